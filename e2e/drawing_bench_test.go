package e2e

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/cdproto/emulation"
)

// BenchmarkDrawing times steps, frames of a transfer and edits in the page with 6 connections: from the event until
// script, style and layout are done. Steps are spread evenly over the run.
func BenchmarkDrawing(b *testing.B) {
	actions := [][2]string{
		{"step", `const s = $("#scrubber"); s.value = s.max * (round % 40) / 40; s.dispatchEvent(new Event("input", {bubbles: true})); await frame();
			start = performance.now(); $("=Step forward").click()`},
		{"transfer", `if (round === 0) { $("=Transfer").click(); $("=Step forward").click(); $("=Cut 5G").click() }
			const s = $("#scrubber"); s.value = s.max * (1 + round % 40) / 50; start = performance.now(); s.dispatchEvent(new Event("input", {bubbles: true}))`},
		{"edit", `const s = $("#balance-slider"); s.value = (round % 40) / 25 - 0.8; start = performance.now(); s.dispatchEvent(new Event("input", {bubbles: true}))`},
	}
	for _, n := range []int{200, 10_000} {
		for _, action := range actions {
			b.Run(fmt.Sprint(action[0], "/", n), func(b *testing.B) {
				page := openWith(b, n)
				var times []float64
				for b.Loop() {
					times = append(times, eval[float64](page, fmt.Sprintf(`(async (round) => {
						const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
						let start; await frame(); %s; document.body.offsetHeight; return performance.now() - start })(%d)`, action[1], len(times))))
				}
				reportTimes(b, times)
			})
		}
	}
}

// BenchmarkFirstFront times from an edit until a front for it is drawn, with 200 and 210 components in turn on 6 connections.
// The search before has either ended, or it is still running and its thread must be replaced.
func BenchmarkFirstFront(b *testing.B) {
	for _, c := range [][2]string{{"idle", `!$(".comparison progress")`}, {"busy", `$(".comparison progress").value >= 0.2`}} {
		b.Run(c[0], func(b *testing.B) {
			page := openWith(b, 200)
			page.click("#fold-compare summary")
			page.addTen()
			var times []float64
			for b.Loop() {
				page.until(c[1])
				times = append(times, eval[float64](page, `new Promise((done) => {
					const start = performance.now(), said = () => $(".guarantee").textContent;
					$(`+quote([]string{"=Undo", "=Redo"}[len(times)%2])+`).click();
					if (said()) throw new Error("the front is stale");
					new MutationObserver(() => said() && done(performance.now() - start)).observe($("#charts"), {subtree: true, childList: true, characterData: true});
				})`))
			}
			reportTimes(b, times)
		})
	}
}

// openWith opens the page with 6 connections and some hundreds of components.
func openWith(b *testing.B, n int) *tab {
	page := open(b)
	call(page, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{}) // with motion
	for at, preset := range []string{"=Roaming", "=Satellite", "=Bluetooth"} {
		page.click("#port")
		page.click(fmt.Sprint("#lane-", 3+at))
		page.click(preset)
		page.click("=Done")
	}
	page.click("#fold-components summary")
	page.click("=Remove all")
	for range n / 100 {
		eval[any](page, `$("=+100").click()`)
	}
	page.click("#fold-components summary")
	return page
}

func reportTimes(b *testing.B, times []float64) {
	slices.Sort(times)
	b.ReportMetric(0, "ns/op")
	b.ReportMetric(times[len(times)/2], "median-ms")
	b.ReportMetric(times[len(times)*95/100], "p95-ms")
}
