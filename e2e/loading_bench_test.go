package e2e

import (
	"fmt"
	"os"
	"regexp"
	"slices"
	"strconv"
	"testing"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/systeminfo"
	"github.com/chromedp/chromedp"
)

// stopwatch clicks Step forward as soon as that works.
// It notes, in ms since the navigation began, when the step is drawn and when all has loaded.
const stopwatch = `if (top === window) { window.marks = {}; addEventListener("DOMContentLoaded", () => (` + stepped + `)?.scrollIntoView()) }
	const mark = (name) => (top.marks[name] ??= top.performance.now())
	new MutationObserver(() => {
		const { waiting, ready } = document.documentElement.dataset, scrubber = document.getElementById("scrubber")
		if (waiting === "stepping") {
			const before = scrubber.value
			document.querySelector('[aria-label="Step forward"]').click()
			if (scrubber.value !== before) requestAnimationFrame(() => mark("step"))
		}
		if (ready === "" && scrubber) mark("ready")
	}).observe(document, {subtree: true, attributeFilter: ["data-waiting", "data-ready"]})`

// BenchmarkLoading times visits over a link of 1.6 Mbit/s and 150 ms, and weighs a page with ten embeds.
func BenchmarkLoading(b *testing.B) {
	site := serveSite(b)
	lesson := newTab(b).lessonWithSteps(site)
	for _, host := range [][2]string{{"compressing", site}, {"bare", serveBare(b)}} {
		for _, page := range [][2]string{{"playground", ""}, {"lesson", lesson}} {
			b.Run(host[0]+"/"+page[0], func(b *testing.B) { timeVisits(b, host[1]+page[1]) })
		}
	}
	b.Run("embeds", func(b *testing.B) { weighEmbeds(b, site) })
}

func timeVisits(b *testing.B, url string) {
	times := map[string][]float64{}
	for b.Loop() {
		page := newTab(b).beforeScripts(stopwatch)
		page.tolerate("favicon.ico")
		call(page, network.EmulateNetworkConditionsByRule, network.EmulateNetworkConditionsByRuleParams{
			MatchedNetworkConditions: []*network.Conditions{{Latency: 150, DownloadThroughput: 1.6e6 / 8, UploadThroughput: 750e3 / 8}},
		})
		for _, visit := range []string{"first", "again"} {
			page.visit(url).until(`marks.step && marks.ready`)
			for mark, ms := range eval[map[string]float64](page, `marks`) {
				times[visit+"-"+mark+"-ms"] = append(times[visit+"-"+mark+"-ms"], ms)
			}
			page.until(`navigator.serviceWorker.controller`)
			page.visit("about:blank")
		}
	}
	b.ReportMetric(0, "ns/op")
	for unit, all := range times {
		slices.Sort(all)
		b.ReportMetric(all[len(all)/2], unit)
	}
}

func weighEmbeds(b *testing.B, site string) {
	page := newTab(b)
	for b.Loop() {
		page.visit(servePage(b, `<link rel="icon" href="data:,"><script src="`+site+`ncs-embed.js"></script>`))
		empty := megabytes(page)
		eval[any](page, `document.body.insertAdjacentHTML("beforeend", '<ncs-playground example="news"></ncs-playground>'.repeat(10))`)
		for number := range 10 {
			page.element(number).sees("#fold-compare", "optimal")
		}
		b.ReportMetric(megabytes(page)-empty, "MB")
	}
	b.ReportMetric(0, "ns/op")
}

var proportionalSize = regexp.MustCompile(`Pss:\s+(\d+) kB`)

// megabytes adds up the memory of the browser's processes, as Linux counts it.
func megabytes(b *tab) (sum float64) {
	all, err := chromedp.CallBrowser(b.ctx, systeminfo.GetProcessInfo, cdp.Empty{})
	if err != nil {
		b.t.Fatal(err)
	}
	for _, process := range all.ProcessInfo {
		sizes, _ := os.ReadFile(fmt.Sprintf("/proc/%d/smaps_rollup", process.ID)) // it may have ended
		if size := proportionalSize.FindSubmatch(sizes); size != nil {
			kilobytes, _ := strconv.ParseFloat(string(size[1]), 64)
			sum += kilobytes * 1024 / 1e6
		}
	}
	if sum == 0 {
		b.t.Skip("memory is measured on Linux only")
	}
	return sum
}
