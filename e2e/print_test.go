package e2e

import (
	"fmt"
	"math"
	"testing"

	"github.com/chromedp/cdproto/emulation"
)

// onPaper lays the tab out as for A4 less its margins, from a dark screen.
func (b *tab) onPaper() *tab {
	eval[any](b, `dispatchEvent(new Event("beforeprint"))`)
	dark := []*emulation.MediaFeature{{Name: "prefers-color-scheme", Value: "dark"}}
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Media: "print", Features: dark})
	b.resize(703, 1017)
	return b
}

// printsWhole checks a playground, given as a JavaScript expression.
func (b *tab) printsWhole(what, playground string) {
	b.t.Helper()
	for _, fault := range eval[[]string](b, `((root) => [
		root.checkVisibility({visibilityProperty: true}) || "is not shown",
		root.getBoundingClientRect().right <= innerWidth && root.scrollWidth <= root.clientWidth || "is wider than the page",
		root.offsetHeight <= innerHeight || "is taller than the page",
		[...root.querySelectorAll(".card")].every((e) => getComputedStyle(e).backgroundColor === "rgb(255, 255, 255)") || "is dark",
		[...root.querySelectorAll(".block, .track i")].every((e) => getComputedStyle(e).printColorAdjust === "exact") || "loses its blocks with backgrounds off",
		[...root.querySelectorAll(".plot")].every((e) => e.querySelector(".still path")?.checkVisibility()) || "has an empty chart",
	].filter((fault) => fault !== true))(`+playground+`)`) {
		b.t.Errorf("on paper, %s %s", what, fault)
	}
}

func TestThePlaygroundPrintsOnOnePage(t *testing.T) {
	b := open(t)
	b.choose("=Example", "exchanges")
	b.click("=Skip and speed")
	b.click("=Last step")
	b.sees("#fold-compare", "optimal")
	b.onPaper().printsWhole("the playground", `$("main")`)
	// The dot is the page's own, and the curve is the picture's. After the last step, they meet.
	if off := eval[float64](b, `((dot, plot) => dot.x + dot.width / 2 - plot.x - plot.width)($(".dot").getBoundingClientRect(),
		((s) => ({x: s.getScreenCTM().e, width: s.clientWidth}))($(".still")))`); math.Abs(off) > 1 {
		t.Errorf("the last step's dot lies %g px from the end of its chart", off)
	}
	eval[any](b, `dispatchEvent(new Event("afterprint"))`)
	b.until(`!$(".still")`)
}

func TestEveryFigurePrintsAliveOrNot(t *testing.T) {
	b := newTab(t).visit(serveSite(t) + "lessons/")
	for at, lesson := range eval[[]string](b, `$$(".contents a").map((a) => a.href)`) {
		b.prefer("dark")
		b.visit(lesson)
		if at == 0 {
			b.element(0)
		}
		for number := range b.onPaper().count("ncs-playground") {
			b.printsWhole(fmt.Sprintf("figure %d of %s", number, lesson), fmt.Sprintf(`$$("ncs-playground > [role=img]")[%d].shadowRoot.querySelector("main")`, number))
		}
	}
}
