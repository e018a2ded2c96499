package e2e

import (
	"fmt"
	"math"
	"net/http"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"
)

// serveSlowly serves the site, but holds back the WASM and ECharts until release is called.
func serveSlowly(t testing.TB) (site string, release func()) {
	return serveHolding(t, ".wasm.gz", "/echarts-")
}

// serveHolding holds back the files whose paths have one of the parts.
func serveHolding(t testing.TB, parts ...string) (site string, release func()) {
	released := make(chan struct{})
	site = serveSite(t, func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(r.URL.Path, part) }) {
				<-released
			}
			next.ServeHTTP(w, r)
		})
	})
	release = sync.OnceFunc(func() { close(released) })
	t.Cleanup(release)
	return site, release
}

// enter starts on a page without waiting for it to load.
func (b *tab) enter(url string) *tab {
	b.t.Helper()
	eval[any](b, `void (window.left = true, location.href = `+quote(url)+`)`)
	b.until(`!window.left && document.readyState !== "loading"`)
	return b
}

func (b *tab) replaying() *tab {
	b.t.Helper()
	b.until(`document.documentElement.dataset.waiting === "stepping"`)
	return b
}

// drawing is the HTML of the playground, without what ECharts draws, what is only spoken or shown on hover,
// and the marks on controls that wait.
const drawing = `((copy) => {
	for (const e of copy.querySelectorAll(".plot, #announcer, #gloss")) e.remove();
	for (const e of copy.querySelectorAll("[data-waits]")) { e.ariaDisabled = null; delete e.dataset.waits }
	return copy.outerHTML })($("main").cloneNode(true))`

func (b *tab) stillDraws(recorded string) {
	b.t.Helper()
	before, after := strings.Split(recorded, "<"), strings.Split(eval[string](b, drawing), "<")
	for at := range min(len(before), len(after)) {
		if before[at] != after[at] {
			b.t.Fatalf("the recording showed\n<%s\nwhere Go shows\n<%s", before[at], after[at])
		}
	}
}

func TestThePlayerWorksBeforeTheSolverAndGoTakesOverInPlace(t *testing.T) {
	site, release := serveSlowly(t)
	b := newTab(t).enter(site).replaying()
	b.sees("#wait", "Loading the solver")
	for _, c := range []struct {
		key  string
		step int
	}{{kb.End, 24}, {kb.Home, 0}, {"p", 1}, {"p", 7}, {"m", 8}, {kb.Home, 0}} {
		b.press(c.key)
		b.sees("#announcer", fmt.Sprintf("Step %d of 24", c.step))
	}
	b.click("=Play")
	b.until(`Number($("#scrubber").value) > 1`)
	b.click("=Pause")
	b.clickAt(b.along("#scrubber", 0.45))
	b.click("=Step forward")
	b.sees("#why", "Step 5 of 24")

	// None of these may happen now, or later.
	before := eval[string](b, drawing)
	b.click("#add-image")
	b.click("=Share")
	b.click("=Present")
	b.click("=Take the tour")
	b.click("=Formula")
	b.choose("=Example", "energy")
	if chosen := eval[string](b, `$("=Example").value`); chosen != "holiday" {
		t.Errorf("the menu shows %s over the steps of the opening", chosen)
	}
	b.audit("while loading")
	b.focus("=Step forward")
	if eval[bool](b, `"ready" in document.documentElement.dataset`) {
		t.Error("the page is ready without its solver")
	}

	release()
	b.ready().stillDraws(before)
	b.until(`!$("#wait, [data-waits]") && document.activeElement === $("=Step forward")`)
	b.press("\r")
	b.sees("#why", "Step 6 of 24")
}

func TestTheLoadingNoteCoversNoStepButton(t *testing.T) {
	site, _ := serveSlowly(t)
	b := newTab(t).enter(site).replaying()
	for _, size := range [][2]int64{{360, 740}, {800, 600}, {1024, 500}} {
		b.resize(size[0], size[1])
		if eval[bool](b, `((a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom)(...$$("#wait, #player").map((e) => e.getBoundingClientRect()))`) {
			t.Errorf("in a window of %v it lies over the player", size)
		}
	}
}

func TestPlayingGoesOnWhenGoTakesOver(t *testing.T) {
	site, release := serveSlowly(t)
	b := newTab(t).enter(site).replaying()
	b.click("=Play")
	release()
	b.ready().sees("#why", "Step 24 of 24")
}

// curves has the box around each chart's widest line in the accent colour.
const curves = `$$(".plot").map((plot) => [...plot.querySelectorAll("path")]
	.filter((path) => getComputedStyle(path).stroke === getComputedStyle($("#play")).backgroundColor && getComputedStyle(path).fill === "none")
	.map((path) => { const b = path.getBBox(), m = path.getScreenCTM(); return [b.width * m.a, b.height * m.d, b.x * m.a + m.e, b.y * m.d + m.f] })
	.sort((a, b) => b[0] - a[0])[0])`

func TestTheChartsHaveTheirCurvesFromTheStart(t *testing.T) {
	site, release := serveSlowly(t)
	b := newTab(t)
	b.prefer("dark")
	built := eval[[][4]float64](b.enter(site).replaying(), curves)
	release()
	live := eval[[][4]float64](b.ready(), curves)
	if len(built) == 0 || len(built) != len(live) {
		t.Fatal(built, live)
	}
	for chart := range built {
		for side := range 4 {
			if built[chart][0] == 0 || math.Abs(built[chart][side]-live[chart][side]) > 1 {
				t.Fatalf("chart %d: the build's curve lies at %v, and the live one at %v", chart, built[chart], live[chart])
			}
		}
	}
}

func TestAnotherScenarioNeverShowsTheOpeningMeanwhile(t *testing.T) {
	const saved = `localStorage["ncs-playground:work:a"] = JSON.stringify({version: 1, step: 2, scenario: {connections: [{mbps: 1}], components: [{}]}})`
	_, link, _ := strings.Cut(strings.TrimSpace(mustRun(t, root, "go", "run", "./cmd/ncs", "link", "example:exchanges")), "#")
	for _, c := range []struct{ address, script, want string }{
		{"?example=energy", "", "of 32"}, {"#" + link, "", "of 24"}, {"", saved, "Step 2 of 4"},
		{"?variant=ada", "", "Step"}, {"embed.html?example=energy", "", "of 32"},
	} {
		site, release := serveSlowly(t)
		b := newTab(t).beforeScripts(c.script).enter(site + c.address)
		b.sees("#wait", "Loading the solver")
		b.press(kb.ArrowRight)
		if shown := b.text("main, #toolbar"); strings.Contains(shown, "Step") || strings.Contains(shown, "album") {
			t.Errorf("%q shows %q while it loads", c.address, shown)
		}
		release()
		b.ready().sees("#why", c.want)
	}
}

func TestTheOpeningShowsWithoutScriptsButNotBeforeThem(t *testing.T) {
	const shown = `$(".block").checkVisibility({visibilityProperty: true})`
	site, release := serveHolding(t, ".js")
	b := newTab(t).enter(site + "?example=energy")
	if !eval[bool](b, `(document.getAnimations().forEach((a) => (a.currentTime = 0)), !`+shown+`)`) {
		t.Error("the opening shows before the script has seen the link")
	}
	b.until(shown) // the script may never come
	release()

	plain := newTab(t)
	call(plain, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	if !eval[bool](plain.visit(site), `document.getAnimations().length === 0 && `+shown) {
		t.Error("without scripts, the opening does not show at once")
	}
}

// stepped is a lesson's first figure of the plan that has a player.
const stepped = `[...document.querySelectorAll("ncs-playground")].find((e) => e.querySelector("[slot=picture]").shadowRoot.querySelector("#scrubber:not([step])"))`

// lessonWithSteps enters the first lesson that has such a figure, and returns its path in the site.
func (b *tab) lessonWithSteps(site string) string {
	b.t.Helper()
	for _, lesson := range eval[[]string](b.enter(site+"lessons/"), `$$(".contents a").map((a) => a.href)`) {
		if eval[bool](b.enter(lesson), `Boolean(`+stepped+`)`) {
			return strings.TrimPrefix(lesson, site)
		}
	}
	b.t.Fatal("no lesson has a figure to step through")
	return ""
}

func TestAFigureStepsBeforeTheSolver(t *testing.T) {
	site, release := serveSlowly(t)
	b := newTab(t)
	b.lessonWithSteps(site)
	eval[any](b, stepped+`.scrollIntoView()`)
	figure := b.loadingFrame(stepped + `.shadowRoot.querySelector("iframe")`).replaying()
	b.until(stepped + `.shadowRoot.querySelector("iframe").checkVisibility({visibilityProperty: true})`)
	figure.click("=First step")
	figure.click("=Step forward")
	figure.sees("#announcer", "Step 1 of")
	before := eval[string](figure, drawing)
	release()
	figure.ready().stillDraws(before)
}

func TestFiguresArePicturesFirstAndComeAliveInPlace(t *testing.T) {
	site := serveSite(t)
	plain, b := newTab(t), newTab(t)
	call(plain, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	// boxes has the size of a figure, and where its blocks lie in it.
	const boxes = `((root) => [root, ...root.querySelectorAll(".block")].map((e) => {
		const r = e.getBoundingClientRect(), o = root.getBoundingClientRect(); return [r.x - o.x, r.y - o.y, r.width, r.height].map(Math.round) }).join(" "))`
	for at, lesson := range eval[[]string](b.visit(site+"lessons/"), `$$(".contents a").map((a) => a.href)`) {
		for _, tab := range []*tab{plain, b} {
			tab.resize([]int64{1366, 360, 800}[at%3], 768)
			tab.visit(lesson)
		}
		for number := range b.count("ncs-playground") {
			picture := fmt.Sprintf(`$$("ncs-playground > [role=img]")[%d]`, number)
			if words := eval[string](plain, picture+`.ariaLabel`); len(words) < 20 {
				t.Errorf("%s, figure %d is described as %q", lesson, number, words)
			}
			still, embed := eval[string](plain, boxes+`(`+picture+`.shadowRoot.querySelector(".embed"))`), b.element(number)
			b.fits(number, embed)
			if live := eval[string](embed, boxes+`(document.body)`); live != still {
				t.Errorf("%s, figure %d: the picture has the boxes\n%s\nand the embed\n%s", lesson, number, still, live)
			}
		}
		if shift := eval[float64](b, `new Promise((done) => {
			new PerformanceObserver((list) => done(list.getEntries().reduce((sum, e) => sum + e.value, 0))).observe({type: "layout-shift", buffered: true});
			setTimeout(done, 100, 0) })`); shift > 0.001 {
			t.Errorf("%s shifts its layout by %g", lesson, shift)
		}
	}
}
