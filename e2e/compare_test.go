package e2e

import (
	"testing"

	"github.com/chromedp/chromedp/kb"
)

func TestComparisonWithTheOptimum(t *testing.T) {
	b := open(t)
	b.choose("=Example", "local-optimum")
	b.sees("#fold-compare summary", "0.17 from optimal")
	b.sees("[data-chart=value] svg text", "optimum")
	b.click("#fold-compare summary")
	b.sees(".comparison tbody", "time\t7 s\t6 s\t6 s")
	b.click("=Optimum")
	b.sees(".mark.finish", "6 s")
	b.sees("#why", "1 s faster")
	if marked := b.count(".block.marked"); marked < 2 {
		t.Errorf("%d blocks are marked", marked)
	}
	b.audit("comparison")
	b.click("=Step back")
	b.until(`!$(".block.marked")`)

	b.choose("=Example", "weighted-sum")
	b.sees(".comparison", "The complete Pareto front: 3 points")
	b.clickAt(eval[point](b, `((r) => ({X: r.left + r.width / 10, Y: r.top}))($("[data-chart=plane] .overlay").getBoundingClientRect())`))
	b.sees("#why", "1 s and 1 €")
	b.focus("#front-point")
	b.press(kb.End)
	b.sees("#why", "10 s and 0 €")
}

func TestALongSearchShowsProgressAndCanBeCancelled(t *testing.T) {
	// Once there is progress, further news is held back, so that no machine is fast enough to finish first.
	b := newTab(t).beforeScripts(`hold = true; Worker = class extends Worker {
		constructor(script) {
			super(script)
			this.addEventListener("message", (e) => hold && document.querySelector(".comparison progress")?.value > 0 && e.stopImmediatePropagation())
		}
		terminate() { window.ended = true; super.terminate() }
	}`).visit(serveSite(t)).onTheNews()
	b.click("#fold-components summary")
	b.click("#fold-compare summary")
	for range 5 {
		b.click("=+1,000")
	}
	b.until(`$(".comparison progress").value > 0`)
	b.click("=Last step") // the page stays free
	b.click("=Step back")
	b.sees("#why", "Step 20,039")
	eval[any](b, `ended = false`)
	b.click("=Cancel")
	b.until(`ended`)
	eval[any](b, `hold = false`)
	b.click("=Search again")
	b.choose("=Example", "local-optimum")
	b.sees(".comparison tbody", "time\t7 s\t6 s\t6 s")
}

func TestTheFrontIsRefinedAndOutlastsAMovedTarget(t *testing.T) {
	b := open(t)
	b.click("#fold-components summary")
	b.click("#fold-compare summary")
	b.click("=+100")
	b.sees(".guarantee", "No plan beats the front by over")
	b.until(`!$(".comparison progress")`)
	proven := eval[string](b, `$(".guarantee").innerText`)
	// The slider's event is handled at once, so no search can have found the front anew.
	if got := eval[string](b, `(() => { const s = $("#balance-slider"); s.value = 0.5; s.dispatchEvent(new Event("input", {bubbles: true}));
		return $(".comparison progress") ? $(".guarantee").innerText : "no new search" })()`); got != proven {
		t.Errorf("%q, want %q", got, proven)
	}
	if got := eval[string](b, `($("=+100").click(), $(".guarantee").innerText)`); got != "" {
		t.Errorf("after an edit of the problem: %q", got)
	}
	b.sees(".guarantee", "No plan beats the front by over")
}
