package e2e

import (
	"fmt"
	"net/http"
	"path/filepath"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/cdproto/input"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver"
	"example.org/ncs/solver/api"
)

func block(name string) string { return `.block[title^="` + name + `,"]` }

// laneOf returns the name of the lane that a block is drawn on.
func (b *tab) laneOf(name string) string {
	p := b.centre(block(name))
	return eval[string](b, fmt.Sprintf(`document.elementsFromPoint(%g, %g).find((e) => e.matches("[data-lane]")).querySelector("strong, span").textContent`, p.X, p.Y))
}

func TestFirstScreenComesBeforeTheWasmAndSurvivesItsFailure(t *testing.T) {
	var working atomic.Bool
	site := serveSite(t, func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.Contains(r.URL.Path, "/playground-") && !working.Load() {
				http.Error(w, "busy", http.StatusServiceUnavailable)
				return
			}
			next.ServeHTTP(w, r)
		})
	})
	b := newTab(t)
	b.tolerate("/playground-")
	b.visit(site).sees("#loader", "could not be loaded: the server answered 503")
	b.sees("#why", "Step 0 of 24")
	if blocks := b.count("main .block.component"); blocks != 6 {
		t.Errorf("%d blocks before the WASM, want 6", blocks)
	}
	b.click("=Step forward")
	b.sees("#why", "Step 1 of 24")
	working.Store(true)
	b.click("=Retry")
	b.ready().sees("#why", "Step 1 of 24")
	for _, url := range b.requests() {
		if !strings.HasPrefix(url, site) && !strings.HasPrefix(url, "blob:") {
			t.Errorf("request outside the site: %s", url)
		}
	}
}

func TestEveryStepOfEveryExampleIsTheNativeOne(t *testing.T) {
	b := open(t)
	for _, name := range examples.Names() {
		s, err := examples.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		native, err := api.Solve(t.Context(), s, api.Options{Trace: true})
		if err != nil {
			t.Fatal(err)
		}
		b.choose("=Example", name)
		b.click("=Plan")
		b.press(kb.Home)
		for at, step := range native.Steps {
			b.press(kb.ArrowRight)
			b.sees("#announcer", fmt.Sprintf("Step %d of %d.", at+1, len(native.Steps)))
			if step.Phase != solver.PhaseOrdering {
				b.sees("#why .winner th", step.To)
			}
			b.sees("[data-chart=value] strong", quantity.Number(step.Value))
			if lane := b.laneOf(step.Component); lane != step.To {
				t.Fatalf("%s, step %d: %s is drawn on %s, want %s", name, at+1, step.Component, lane, step.To)
			}
		}
	}
}

func TestPlayer(t *testing.T) {
	b := open(t)
	for _, c := range [][2]string{
		{"=Step forward", "Step 14 "}, {"=Step back", "Step 13 "}, {"=Next phase", "Step 21 "}, {"=Step forward", "Keep "},
		{"=Next move", "Move "}, {"=Last step", "Step 40 "}, {"=First step", "Step 0 "},
	} {
		b.click(c[0])
		b.sees("#why", c[1])
	}
	// Of the 40 steps, 13 move a block, and the others have a twentieth of their room: 14.35 in all.
	b.clickAt(b.along("[data-chart=value] .overlay", 9/14.35))
	b.sees("#why", "Step 9 ")
	b.drag(b.along("#scrubber", 0.2), b.along("#scrubber", 12.1/14.35))
	b.sees("#why", "Step 14 ")
	b.choose("=Speed", "16")
	b.click("=Play")
	b.sees("#why", "Step 40 ")
	b.sees("#play", "Play")
	if charts := b.count(".plot svg"); charts != 4 {
		t.Errorf("%d charts, want 4", charts)
	}
	b.click("=Formula")
	b.sees(".formula strong", b.text("[data-chart=value] strong"))
}

func TestAChartThatIsRedrawnUnderThePointerKeepsTheClick(t *testing.T) {
	b := open(t)
	b.sees("[data-chart=value] svg text", "optimum")
	at := b.along("[data-chart=value] .overlay", 0.07)
	mouse := func(phase input.DispatchMouseEventType) {
		call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: phase, X: at.X, Y: at.Y, Button: "left", ClickCount: 1})
	}
	mouse("mousePressed")
	eval[any](b, `$("#balance-slider").dispatchEvent(($("#balance-slider").stepUp(10), new Event("input", {bubbles: true})))`)
	b.sees("[data-chart=value] svg text", "optimum")
	mouse("mouseReleased")
	b.sees("#why", "Step 1 ")
}

func TestDrawingAndDropping(t *testing.T) {
	for _, device := range []string{"mouse", "touch"} {
		t.Run(device, func(t *testing.T) {
			b := newTab(t)
			if device == "touch" {
				b.phone()
			}
			b.visit(serveSite(t)).onTheNews().click("=Last step")

			b.drag(b.centre("#port"), b.centre("#port").plus(30, 0))
			if lanes := b.count(".lane"); lanes != 3 {
				t.Fatalf("a wire that does not arrive makes %d lanes", lanes)
			}
			b.drag(b.centre("#port"), b.centre(".network"))
			b.click("#lane-3")
			b.click("=Satellite")
			b.click("=Done")
			b.sees("#lane-3", "Satellite\n25 Mbit/s")

			b.hover(b.centre("#lane-0")) // a mouse gets the knob when it comes near
			knob := b.along(".lane[data-lane='0'] .edge", 0.98)
			b.drag(knob, knob.plus(0, -24))
			b.sees("#lane-0", "1.5 Mbit/s")
			b.click("=Undo") // the whole drag
			b.sees("#lane-0", "3 Mbit/s")

			b.drag(b.centre("=Add video 2\u00a0MB"), b.centre(".waiting"))
			b.sees("#why", "of 44")
			b.drag(b.along(block("video"), 0.3), b.centre(".lane[data-lane='0'] .pipe"))
			if b.count(".pinned") != 1 || b.laneOf("video") != "Wi-Fi" {
				t.Fatalf("video is not pinned to Wi-Fi: %s", b.text("#notice"))
			}
			b.drag(b.along(block("video"), 1).plus(-3, 0), b.centre(block("video")).plus(-3, 0))
			b.until(`$('.block[title="video, 1\u00a0MB"]')`)
			b.drag(b.along(block("video"), 0.3), b.centre(".waiting"))
			b.until(`!$(".pinned")`)

			b.click(block("video"))
			b.click("=Delete")
			b.sees("#why", "of 40")

			before := b.text("#balance")
			b.drag(b.centre("#reference"), b.centre("#reference").plus(40, 30))
			if b.text("#balance") == before {
				t.Error("dragging the reference point changes nothing")
			}
		})
	}
}

func TestDroppedFilesBecomeComponents(t *testing.T) {
	b := open(t)
	b.drop(b.centre(".lane[data-lane='2'] .pipe"), writeFile(t, filepath.Join(t.TempDir(), "holiday.jpg"), make([]byte, 700_000)))
	b.until(`$('.block:not(.pinned)[title="holiday.jpg, 700\u00a0kB"]')`)
}

func TestKeyboardAlone(t *testing.T) {
	b := open(t)
	tabTo := func(selector string) {
		t.Helper()
		for range 120 {
			if eval[bool](b, `document.activeElement === $(`+quote(selector)+`)`) {
				return
			}
			b.press(kb.Tab)
		}
		t.Fatalf("Tab never reaches %s", selector)
	}
	for _, c := range [][2]string{{kb.End, "Step 40 "}, {kb.Home, "Step 0 "}, {"p", "Step 1 "}, {"m", "Step 2 "}, {kb.ArrowLeft, "Step 1 "}} {
		b.press(c[0])
		b.sees("#announcer", c[1])
	}
	b.press(kb.End)
	tabTo(".edge")
	b.press(strings.Repeat(kb.ArrowUp, 4))
	b.sees("#lane-0", "6.1 Mbit/s")
	tabTo("#port")
	b.press("\r")
	tabTo("#lane-3")
	b.press("\r")
	tabTo("=Name")
	b.press("Cable" + kb.Tab + kb.Escape)
	b.until(`document.activeElement.id === "lane-3" && document.activeElement.textContent.startsWith("Cable")`)
	tabTo("#balance-slider")
	b.press(kb.End)
	b.sees("[data-chart='1'] strong", "0 €")
	tabTo("#fold-components summary")
	b.press("\r")
	b.centre("#item-0")
	tabTo("#item-0")
	b.press("\r")
	tabTo("=Pinned to")
	b.press(kb.ArrowDown + kb.Escape)
	b.sees("#item-0", "pinned to Wi-Fi")
	b.press("z", chromedp.KeyModifiers(chromedp.ModifierCtrl))
	b.sees("#item-0", "ends on")
}

func TestBadInputStandsBesideItsField(t *testing.T) {
	b := open(t)
	b.click("#lane-1")
	b.fill("=Rate", "0")
	b.sees(".entry:has([aria-invalid]) .error", "The rate must be greater than 0")
	b.sees("#lane-1", "6 Mbit/s")
	b.fill("=Rate", "1,5")
	b.sees("#lane-1", "1.5 Mbit/s")
	b.fill("=Name", "5G")
	b.sees(".error", "used twice")
	b.click("=Done")
	b.click(block("clip.mp4"))
	b.fill("=Size", "-3")
	b.sees(".error", "Must not be negative")
	b.fill("=Size", "1.5 MB")
	b.until(`$('.block[title="clip.mp4, 1.5\u00a0MB"]') && !$(".error")`)
}

func TestNamesStayText(t *testing.T) {
	const hostile = `<img src=x onerror=hacked=1>{a}`
	b := open(t)
	b.choose("=Example", "weighted-sum")
	b.click(block("film.mp4"))
	b.fill("=Name", hostile)
	b.click("#lane-1")
	b.fill("=Name", hostile)
	b.click("=Done")
	b.hover(b.along("[data-chart=value] .overlay", 0.87)) // the only step that places
	b.sees(".tip", hostile+" on "+hostile)
	b.sees("#why", hostile)
	if eval[bool](b, `Boolean($("img") || window.hacked)`) {
		t.Error("a name became HTML")
	}
}

func TestAccessibleInEveryThemeAndWidth(t *testing.T) {
	for _, theme := range []string{"light", "dark"} {
		for _, width := range []int64{360, 1366} {
			b, state := newTab(t), fmt.Sprint(theme, " at ", width)
			b.prefer(theme)
			b.resize(width, 768)
			b.visit(serveSite(t)).ready().audit(state)
			if width == 1366 && eval[bool](b, `document.documentElement.scrollHeight > innerHeight`) {
				t.Errorf("%s: the first screen scrolls", state)
			}
			b.choose("=Example", "energy")
			b.click("=More")
			eval[any](b, `$$("details").forEach((fold) => { fold.open = true })`)
			b.centre("=Seed")
			b.click("#lane-0")
			b.fill("=Rate", "fast")
			b.audit(state + ", all unfolded")
		}
	}
}

func TestTenThousandComponents(t *testing.T) {
	b := open(t)
	b.click("#fold-components summary")
	b.click("=Remove all")
	b.sees("#why", "nothing to send")
	for range 11 {
		b.click("=+1,000")
	}
	b.sees("#notice", "limit of 10,000")
	b.click("=Last step")
	b.click("=Step back")
	b.sees("#why", "Step 39,999 of 40,000")
	if blocks := b.count(".block"); blocks > 10 {
		t.Errorf("%d blocks, want an aggregate", blocks)
	}
	b.fill("=Find a component", "component 9876")
	b.click(".list button")
	b.until(`$("=Name").value === "component 9876"`)
}
