package e2e

import (
	"fmt"
	"strings"
	"testing"

	"github.com/chromedp/chromedp/kb"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/scenario"
)

// outOfView returns those of the elements that are not wholly in the window, or whose middle or foot is covered.
func (b *tab) outOfView(selectors string) []string {
	return eval[[]string](b, `$$(`+quote(selectors)+`).filter((e) => {
		const r = e.getBoundingClientRect(), over = (y) => document.elementFromPoint(r.left + r.width / 2, y)
		return r.top < 0 || r.left < 0 || r.bottom > innerHeight || r.right > innerWidth || [r.top + r.height / 2, r.bottom - 2].some((y) => !e.closest(".card, #player").contains(over(y)))
	}).map((e) => e.outerHTML.slice(0, 80))`)
}

// clipped returns the texts within the elements that stick out of their card, or are cut off by their own box.
func (b *tab) clipped(selectors string) []string {
	return eval[[]string](b, `$$(`+quote(selectors)+`).flatMap((e) => [e, ...e.querySelectorAll(":not(.unseen)")]).filter((e) => {
		const range = new Range(), card = e.closest(".card").getBoundingClientRect()
		range.selectNodeContents(e)
		const r = range.getBoundingClientRect(), cut = e.clientHeight > 0 && getComputedStyle(e).overflowX !== "visible" && e.scrollWidth > e.clientWidth + 1
		return cut || r.width > 0 && (r.left < card.left || r.right > card.right)
	}).map((e) => e.textContent)`)
}

func TestAPhoneShowsLanesSentenceAndButtonsTogether(t *testing.T) {
	b := newTab(t).phone()
	b.resize(390, 664)
	b.visit(serveSite(t)).onTheNews().press(kb.Home)
	for step := range 41 {
		b.sees("#why h2", fmt.Sprintf("Step %d ", step))
		if out := b.outOfView(".lane, .sentence, .transport button"); len(out) > 0 || b.count(".lane") != 3 {
			t.Fatalf("step %d: out of view: %q", step, out)
		}
		b.press(kb.ArrowRight)
	}
	b.focus("=Step back")
	if moved := eval[float64](b, `scrollY`); moved != 0 {
		t.Errorf("focusing a step button scrolls the page by %g px", moved)
	}
	eval[any](b, `$("[data-chart=value]").scrollIntoView({block: "center"})`)
	if out := b.outOfView("[data-chart=value], .transport button"); len(out) > 0 {
		t.Errorf("a chart cannot be seen while stepping: %q", out)
	}
}

func TestNothingIsClippedWithEightObjectivesAndTwelveConnections(t *testing.T) {
	s := generate.Scenario(20, 12, 1)
	for k := range 6 {
		objective := scenario.Objective{Name: fmt.Sprint("objective ", k), Unit: "kWh", PerMB: map[string]float64{}}
		for j, name := range s.ConnectionNames() {
			objective.PerMB[name] = float64(1 + (5*k+3*j)%7)
		}
		s.Objectives = append(s.Objectives, objective)
	}
	fragment, err := (&scenario.Link{Scenario: s, Step: new(21)}).Fragment()
	if err != nil {
		t.Fatal(err)
	}
	b := newTab(t).visit(serveSite(t) + "#" + strings.TrimPrefix(fragment, "#")).ready()
	for range 3 {
		b.click("=Step forward")
		if rows, bars := b.count("[aria-label=Candidates] tbody tr"), b.count("[aria-label=Candidates] .track i"); rows != 12 || bars != 96 {
			t.Fatalf("%d candidates with %d bars", rows, bars)
		}
		if out := append(b.outOfView(".sentence, #candidates tr, .transport button"), b.clipped("#candidates :is(th, td), #balance p, figcaption")...); len(out) > 0 {
			t.Fatalf("clipped: %q", out)
		}
	}
	b.sees("#balance", "kWh of objective 5")
}

func TestPresentHasLargeTypeAndFollowsAClicker(t *testing.T) {
	for _, page := range []string{"", "embed.html?example=news&step=13&present"} {
		b := newTab(t)
		b.resize(1920, 1080)
		b.visit(serveSite(t) + page).ready()
		if page == "" {
			b.onTheNews().click("=Present")
			b.press(" ") // plays, and does not press Exit
			b.sees("#why", "Step 14 ")
			b.press(" " + kb.Home + strings.Repeat(kb.PageDown, 13))
		}
		b.press(kb.PageDown + kb.PageDown + kb.PageUp)
		b.sees("#why", "Step 14 ")
		b.until(`$$(".plot svg").length === 1 && [...document.querySelectorAll("body *")].every((e) =>
			!e.checkVisibility() || e.closest(".unseen") || ![...e.childNodes].some((n) => n.data?.trim()) || parseFloat(getComputedStyle(e).fontSize) >= 18)`)
		if out := b.outOfView(".lane, .sentence, #candidates tr, .chart, .transport button, #balance-slider"); len(out) > 0 || !eval[bool](b, `$("#balance-slider").checkVisibility()`) {
			t.Errorf("%q: out of view: %q", page, out)
		}
		if page == "" {
			b.click("=Exit")
			b.until(`$$(".plot svg").length === 4 && !document.fullscreenElement`)
		}
	}
}

func TestTheSuggestedFrameFitsACoursePagesColumn(t *testing.T) {
	b := open(t)
	for _, example := range []string{"news", "energy", "tunnel"} {
		b.choose("=Example", example)
		b.click("=Share")
		b.click("=Embed")
		b.until(`$(".preview[data-measured]")?.contentDocument.documentElement.matches("[data-ready]")`)
		frame := eval[struct {
			Src    string
			Height float64
		}](b, `(({src, height}) => ({src, height: Number(height)}))(new DOMParser().parseFromString($("#share-iframe").value, "text/html").querySelector("iframe"))`)
		b.press(kb.Escape)
		embed := newTab(t).visit(frame.Src).ready()
		for _, width := range []int64{700, 900} {
			embed.resize(width, int64(frame.Height))
			if gap := frame.Height - eval[float64](embed, `document.body.offsetHeight`); gap < 0 || gap > 100 {
				t.Errorf("%s at %d px: a gap of %g px", example, width, gap)
			}
			if lane := eval[float64](embed, `$(".pipe").offsetWidth`); lane < 0.85*float64(width) {
				t.Errorf("%s at %d px: lanes of %g px", example, width, lane)
			}
		}
	}
}
