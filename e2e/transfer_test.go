package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestCuttingAConnectionWhileItPlays(t *testing.T) {
	b := open(t)
	b.click("=Transfer")
	b.choose("=Speed", "0.5")
	b.click("=Play")
	b.until(`$("#scrubber").value > 0.05`)
	b.click("=Cut LTE")
	b.sees("#why", "LTE is lost")
	b.sees("#play", "Pause")
	b.click("=Pause")
	b.sees("#why", "stranded")
	if outages, wasted := b.count(".outage"), b.count(".wasted"); outages != 2 || wasted != 1 {
		t.Errorf("%d outages and %d wasted pieces, want 2 and 1", outages, wasted)
	}
	b.click("=Step forward")
	b.fill("#live-2-mbps", "1,5")
	b.sees("#why", "5G runs at 1.5 Mbit/s")
	b.audit("transfer")

	title := func() string { return eval[string](b, `$("#event-0").title`) }
	before := title()
	b.drag(b.centre("#event-0"), b.centre("#event-0").plus(90, 0))
	dragged := title()
	b.focus("#event-0")
	b.press(kb.ArrowRight)
	if before == dragged || dragged == title() {
		t.Errorf("the event does not move: %s; %s; %s", before, dragged, title())
	}
	b.click("#event-0")
	b.fill("=At", "-1")
	b.sees("#editor", "Must not be negative")
	b.click("=Delete")
	b.until(`$$(".event").length === 1 && !$(".outage")`)
}

func TestAReplanCanBeSteppedThroughAndShared(t *testing.T) {
	b := newTab(t).phone().visit(serveSite(t)).ready()
	b.choose("=Example", "congestion")
	b.click("=Next event")
	b.sees("#why", "Replan at 1.5 s: 5G runs at 8 Mbit/s and costs 0.3 €/MB")
	b.audit("transfer on a phone")
	b.click("=Step through this replan")
	b.click("#toggle-skips")
	b.click("=Next move")
	b.sees("#why", "from 5G to")
	b.click("=Back to the transfer")
	b.click("=Share")
	newTab(t).visit(eval[string](b, `$("#share-link").value`)).ready().sees("#why h2", "At 1.5 s")
	b.click("=Embed")
	embed := coursePage(t, eval[string](b, `$("#share-element").value`)).element(0)
	embed.sees("#why", "Replan at 1.5 s")
	embed.click("=Last step")
	if got := embed.text(".heading"); !strings.Contains(got, "3.08 €") || !strings.Contains(got, "0.898 €") {
		t.Errorf("the bills: %s", got)
	}
}

func TestRecordedRatesAreCurvesAndCanBeCut(t *testing.T) {
	b := open(t)
	b.choose("=Example", "bus")
	b.click("=Adaptive")
	b.sees("#why", "adaptive beats static")
	if curves, marks := b.count(".curve"), b.count(".event"); curves != 6 || marks != 0 {
		t.Errorf("%d curves and %d event marks, want 6 and none", curves, marks)
	}
	b.click("=Step forward")
	b.click("=Cut LTE")
	b.sees("#why", "LTE is lost")
	b.sees("#gantt", "Adaptive: ")
	b.audit("recorded rates")
	b.click("=Share")
	shared := newTab(t).visit(eval[string](b, `$("#share-link").value`)).ready()
	shared.sees("#gantt", "Adaptive: ")

	shared.click("=Plan")
	shared.click("#lane-0")
	shared.click("=Remove them")
	shared.until(`!$("#editor").textContent.includes("recorded rates")`)
}

func TestARecordingIsDroppedOnAConnection(t *testing.T) {
	b := open(t)
	file := writeFile(t, filepath.Join(t.TempDir(), "ride.csv"), []byte("time (s),rate (Mbit/s)\n0,3\n1,0\n2,6\n"))
	b.drop(b.centre(`.lane[data-lane="1"] .pipe`), file)
	b.sees("#notice", "3 s of rates, 3 Mbit/s on average")
	b.click("=Transfer")
	b.until(`$(".curve")`)
}
