package e2e

import (
	"fmt"
	"slices"
	"testing"

	"github.com/chromedp/chromedp/kb"
)

// onArrival runs a test on the page as it opens: with a mouse, and with a finger on a small phone.
func onArrival(t *testing.T, test func(*testing.T, *tab)) {
	t.Run("mouse", func(t *testing.T) { test(t, newTab(t).visit(serveSite(t)).ready()) })
	t.Run("touch", func(t *testing.T) {
		b := newTab(t).phone()
		b.resize(390, 664)
		test(t, b.visit(serveSite(t)).ready())
	})
}

func (b *tab) drawConnection() {
	b.t.Helper()
	from := b.centre("#port")
	b.drag(from, from.plus(eval[float64](b, `$(".rows").offsetWidth`), 0))
}

func TestANewcomerBuildsAProblemAndWatchesItSolved(t *testing.T) {
	onArrival(t, func(t *testing.T, b *tab) {
		b.click("=New")
		b.drawConnection()
		b.sees("#no-trade-off", "Draw a second one")
		b.drawConnection()
		b.drawConnection()
		b.sees(".lane-label strong", "Wi-Fi\n5G\nLTE")
		for at, kind := range []string{"video", "image", "video", "image", "text"} {
			b.drag(b.centre("#add-"+kind), b.centre(fmt.Sprintf(".lane[data-lane='%d'] .pipe", at%3)))
		}
		b.sees("#why", "Step 0 of 20")
		if waiting, pinned := b.count(".block.unplaced"), b.count(".pinned"); waiting != 5 || pinned != 0 {
			t.Fatalf("%d components wait and %d are pinned", waiting, pinned)
		}

		b.click("=Title and description")
		b.fill("=Title", "My <b>first")
		b.fill("=Description", "Two videos and more.")
		b.click("=Done")
		b.sees(".about", "Two videos and more.")
		b.sees("#example option:checked", "Yours: My <b>first")

		eval[any](b, `(window.dots = new Map(), new MutationObserver(() => $$(".chart .dot").forEach((dot) => {
			const key = dot.closest(".chart").dataset.chart
			dots.set(key, (dots.get(key) ?? new Set()).add(dot.style.bottom))
		})).observe($("#charts"), {subtree: true, attributes: true, childList: true}))`)
		b.click("=Play")
		b.sees("#why", "Done: the plan takes")
		if heights := eval[[]int](b, `[...dots.values()].map((places) => places.size)`); len(heights) != 4 || slices.Min(heights) < 2 {
			t.Errorf("the dots of the charts were seen at %v heights", heights)
		}

		neutral := b.text(".sentence")
		b.focus("#balance-slider")
		b.press(kb.Home)
		if b.text(".sentence") == neutral {
			t.Errorf("the slider changes nothing: %s", neutral)
		}
		b.click("=Watch from the start")
		b.sees("#why", "Step 1 of 20")
	})
}

// census counts what is in sight: words, which have a letter; numbers, which have a digit; and controls.
const census = `(() => {
	const shown = (e) => e.checkVisibility({visibilityProperty: true}), texts = $$("select").filter(shown).map((e) => e.selectedOptions[0].text)
	for (const walker = document.createTreeWalker(document.body, NodeFilter.SHOW_TEXT); walker.nextNode(); ) {
		const {data, parentElement} = walker.currentNode
		if (shown(parentElement) && !parentElement.closest(".unseen, option")) texts.push(data)
	}
	const tokens = texts.join(" ").split(/\s+/), having = (pattern) => tokens.filter((token) => pattern.test(token)).length
	return [having(/\p{L}/u), having(/\d/), $$("button, a, select, input, summary, [role=slider]").filter(shown).length]
})()`

func TestTheFirstScreenIsCalm(t *testing.T) {
	b := newTab(t).visit(serveSite(t)).ready()
	for step := range 24 {
		b.sees("#why h2", fmt.Sprintf("Step %d ", step))
		got := eval[[3]int](b, census)
		t.Log(step, got)
		if got[0] > 150 || got[1] > 50 || got[2] > 26 || slices.Min(got[:]) < 15 {
			t.Errorf("step %d shows %d words, %d numbers and %d controls", step, got[0], got[1], got[2])
		}
		b.press(kb.ArrowRight)
	}
}

func TestTheOpeningsBarsFitAPhone(t *testing.T) {
	b := newTab(t).phone()
	b.resize(390, 664)
	b.visit(serveSite(t)).ready()
	for step := 1; step <= 8; step++ {
		b.click("=Step forward")
		if out := b.outOfView(".lane, .words p, #candidates tr"); len(out) > 0 || b.count("#candidates tr") != 2 {
			t.Errorf("step %d: out of view: %q", step, out)
		}
	}
}

func TestTheTourKeepsTheStageAndItsStopInView(t *testing.T) {
	onArrival(t, func(t *testing.T, b *tab) {
		if b.count("[data-tour]") != 0 {
			t.Fatal("the tour has started unasked")
		}
		b.press(kb.End)
		b.click("=Take the tour")
		b.sees("#why", "Step 0 ")
		next := func() { b.click("=Next") }
		for at, stop := range []struct {
			about string
			do    func()
		}{
			{".gantt", next}, {"#balance", next}, {"#step-forward", func() { b.click("=Step forward") }}, {"#candidates tr", next},
			{"#port", b.drawConnection}, {"#add-video", func() { b.click("#add-video") }},
		} {
			b.sees("#tour", fmt.Sprintf("%d of 6", at+1))
			if out := b.outOfView(".lane, " + stop.about); len(out) > 0 || !eval[bool](b, `$(`+quote(stop.about)+`).checkVisibility()`) {
				t.Errorf("stop %d: out of view: %q", at+1, out)
			}
			stop.do()
		}
		b.audit("on the tour")
		b.click("=Finish")
		b.until(`!$("[data-tour]") && $$(".lane").length === 3 && $$(".block.component").length === 7`)
	})
}

func TestAnExerciseStartsWithItsBlocksInView(t *testing.T) {
	onArrival(t, func(t *testing.T, b *tab) {
		b.click("=More")
		b.click("=Exercises")
		b.click("=Beat the heuristic")
		if out := b.outOfView(".lane"); len(out) > 0 {
			t.Errorf("out of view: %q", out)
		}
	})
}

func TestNoMenuOfTheMethodIsClipped(t *testing.T) {
	onArrival(t, func(t *testing.T, b *tab) {
		b.click("=More")
		b.click("=Method")
		b.centre("=Seed")
		if clipped := eval[[]string](b, `$$("#fold-method select").filter((menu) => {
			const given = menu.offsetWidth
			menu.style.cssText = "width: max-content; max-width: none"
			return menu.offsetWidth > given + 1
		}).map((menu) => menu.id)`); len(clipped) > 0 {
			t.Errorf("clipped: %q", clipped)
		}
	})
}
