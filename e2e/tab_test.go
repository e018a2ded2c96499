package e2e

import (
	"context"
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/chromedp/cdproto/cdp"
	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/cdproto/input"
	cdplog "github.com/chromedp/cdproto/log"
	"github.com/chromedp/cdproto/network"
	"github.com/chromedp/cdproto/page"
	"github.com/chromedp/cdproto/runtime"
	"github.com/chromedp/chromedp"

	"example.org/ncs/internal/serving/hosting"
)

// patience is how long a test waits for something that must happen. It is no measure of speed.
const patience = 90 * time.Second

// subPath is where the tests put the site, to show that it needs no particular place.
const subPath = "/courses/or-101/"

// serveBare serves dist/ as the plainest of file servers would: no headers, and the wrong type for WASM.
func serveBare(t testing.TB) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if strings.HasSuffix(r.URL.Path, ".wasm.gz") {
			w.Header().Set("Content-Type", "text/plain")
		}
		http.FileServer(http.Dir(dist)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	return server.URL + "/"
}

// serveSite serves dist/ under its production headers, and returns its address. wrap, if given, stands between it and the browser.
func serveSite(t testing.TB, wrap ...func(http.Handler) http.Handler) string {
	handler := http.StripPrefix(strings.TrimSuffix(subPath, "/"), hosting.Handler(os.DirFS(dist)))
	for _, w := range wrap {
		handler = w(handler)
	}
	server := httptest.NewServer(handler)
	t.Cleanup(server.Close)
	return server.URL + subPath
}

// tab is a browser tab, or a frame in one, driven as a person would: by pointer and keys.
type tab struct {
	t     testing.TB
	ctx   context.Context
	seen  *observations
	world runtime.ExecutionContextID // 0 for the top frame
	// offset returns the place of the frame in the tab.
	offset func() point
	touch  bool
}

type observations struct {
	sync.Mutex
	requests, faults []string
	tolerated        []string
	worlds           []*runtime.ExecutionContextDescription
}

func (o *observations) note(event any) {
	o.Lock()
	defer o.Unlock()
	switch e := event.(type) {
	case *network.EventRequestWillBeSent:
		o.requests = append(o.requests, e.Request.URL)
	case *runtime.EventExceptionThrown:
		o.faults = append(o.faults, describe(e.ExceptionDetails))
	case *cdplog.EventEntryAdded:
		if e.Entry.Level == "error" {
			o.faults = append(o.faults, e.Entry.Text+" "+e.Entry.URL)
		}
	case *runtime.EventExecutionContextCreated:
		o.worlds = append(o.worlds, e.Context)
	}
}

func describe(e *runtime.ExceptionDetails) string {
	if e.Exception != nil {
		return e.Text + " " + e.Exception.Description
	}
	return e.Text
}

// newTab opens a tab with storage of its own. An exception or a browser error in it fails the test.
func newTab(t testing.TB) *tab { return attach(t, browser, chromedp.WithNewBrowserContext()) }

func attach(t testing.TB, parent context.Context, options ...chromedp.ContextOption) *tab {
	seen := &observations{}
	ctx, cancel := chromedp.NewContext(parent, append(options, chromedp.WithListener(seen.note), chromedp.WithNewWindow(true))...)
	b := &tab{t: t, ctx: ctx, seen: seen, offset: func() point { return point{} }}
	t.Cleanup(func() {
		cancel()
		seen.Lock()
		defer seen.Unlock()
	faults:
		for _, fault := range seen.faults {
			for _, tolerated := range seen.tolerated {
				if strings.Contains(fault, tolerated) {
					continue faults
				}
			}
			t.Errorf("the browser reports: %s", fault)
		}
	})
	b.do()
	b.resize(1366, 768)
	b.prefer("light")
	return b
}

// open returns a tab with the playground running in it, on the first exchange of the news page and with all its folds on show.
func open(t testing.TB) *tab { return newTab(t).visit(serveSite(t)).onTheNews() }

func (b *tab) onTheNews() *tab {
	b.t.Helper()
	b.ready().choose("=Example", "news")
	eval[any](b, `($("#more").click(), $("#scrubber").value = 13, $("#scrubber").dispatchEvent(new Event("input", {bubbles: true})), scrollTo(0, 0))`)
	return b
}

// addTen adds ten random components.
func (b *tab) addTen() {
	b.t.Helper()
	if b.count("#settings") == 0 {
		b.click("=More")
	}
	if b.count("#fold-components[open]") == 0 {
		b.click("#fold-components summary")
	}
	b.click("=+10 random")
}

func call[P, R any](b *tab, command cdp.Command[P, R], params P) R {
	b.t.Helper()
	ctx, cancel := context.WithTimeout(b.ctx, patience)
	defer cancel()
	result, err := chromedp.Call(ctx, command, params)
	if err != nil {
		b.t.Fatal(err)
	}
	return result
}

func (b *tab) do(actions ...chromedp.Action[chromedp.Void]) {
	b.t.Helper()
	if err := chromedp.Do(b.ctx, actions...); err != nil {
		b.t.Fatal(err)
	}
}

func (b *tab) tolerate(fault string) {
	b.seen.Lock()
	defer b.seen.Unlock()
	b.seen.tolerated = append(b.seen.tolerated, fault)
}

func (b *tab) requests() []string {
	b.seen.Lock()
	defer b.seen.Unlock()
	return append([]string{}, b.seen.requests...)
}

func (b *tab) resize(width, height int64) {
	metrics := emulation.SetDeviceMetricsOverrideParams{Width: width, Height: height, DeviceScaleFactor: 1, Mobile: b.touch}
	call(b, emulation.SetDeviceMetricsOverride, metrics)
}

// phone makes the tab small, and its pointer a finger.
func (b *tab) phone() *tab {
	b.touch = true
	b.resize(360, 740)
	call(b, emulation.SetTouchEmulationEnabled, emulation.SetTouchEmulationEnabledParams{Enabled: true})
	return b
}

// prefer sets the system's theme. Motion is off, so that a block is where it is going.
func (b *tab) prefer(theme string) {
	call(b, emulation.SetEmulatedMedia, emulation.SetEmulatedMediaParams{Features: []*emulation.MediaFeature{
		{Name: "prefers-color-scheme", Value: theme}, {Name: "prefers-reduced-motion", Value: "reduce"},
	}})
}

func (b *tab) visit(url string) *tab {
	b.t.Helper()
	b.do(chromedp.Navigate(url))
	return b
}

func (b *tab) ready() *tab {
	b.t.Helper()
	b.until(`"ready" in document.documentElement.dataset`)
	return b
}

// prelude gives scripts $ and $$, which take a CSS selector or "=Name" for a control by its name.
const prelude = `const $$ = (s) => s[0] === "=" ? [...document.querySelectorAll("button, summary, a, select, input, textarea")].filter((e) => e.checkVisibility() &&
	(e.ariaLabel ?? e.labels?.[0]?.firstChild?.textContent ?? e.textContent).trim() === s.slice(1)) : [...document.querySelectorAll(s)]; const $ = (s) => $$(s)[0];`

func (b *tab) try(expression string, into any) error {
	ctx, cancel := context.WithTimeout(b.ctx, 5*patience)
	defer cancel()
	result, err := chromedp.Call(ctx, runtime.Evaluate, runtime.EvaluateParams{
		Expression: "(async () => {" + prelude + "return JSON.stringify((await (" + expression + ")) ?? null)})()",
		ContextID:  b.world, AwaitPromise: new(true), ReturnByValue: new(true),
	})
	if err != nil {
		return err
	}
	if result.ExceptionDetails != nil {
		return fmt.Errorf("%s", describe(result.ExceptionDetails))
	}
	var encoded string
	if err := json.Unmarshal(result.Result.Value, &encoded); err != nil {
		return err
	}
	return json.Unmarshal([]byte(encoded), into)
}

func eval[T any](b *tab, expression string) (value T) {
	b.t.Helper()
	if err := b.try(expression, &value); err != nil {
		b.t.Fatalf("%.200s: %v", expression, err)
	}
	return value
}

func quote(v any) string {
	encoded, _ := json.Marshal(v)
	return string(encoded)
}

func eventually(condition func() bool) bool {
	for deadline := time.Now().Add(patience); time.Now().Before(deadline); time.Sleep(15 * time.Millisecond) {
		if condition() {
			return true
		}
	}
	return false
}

func (b *tab) until(condition string) {
	b.t.Helper()
	var err error
	if !eventually(func() (met bool) { err = b.try("Boolean(await ("+condition+"))", &met); return met }) {
		b.t.Fatalf("never true: %s (%v)\nThe page says: %.1500s", condition, err, b.text("body"))
	}
}

func (b *tab) text(selector string) string {
	b.t.Helper()
	return eval[string](b, `$$(`+quote(selector)+`).map((e) => e.innerText ?? e.textContent).join("\n").replaceAll("\u00a0", " ")`)
}

func (b *tab) count(selector string) int { return eval[int](b, `$$(`+quote(selector)+`).length`) }

// sees waits until the elements show a text.
func (b *tab) sees(selector, want string) {
	b.t.Helper()
	if !eventually(func() bool { return strings.Contains(b.text(selector), want) }) {
		b.t.Fatalf("%s shows %q, want %q", selector, b.text(selector), want)
	}
}

type point struct{ X, Y float64 }

func (p point) plus(x, y float64) point { return point{p.X + x, p.Y + y} }

// along returns the point at a part of an element's width, scrolled into view.
func (b *tab) along(selector string, x float64) point {
	b.t.Helper()
	b.until(`$(` + quote(selector) + `)?.checkVisibility()`)
	p := eval[point](b, fmt.Sprintf(`((e) => { e.scrollIntoView({block: "nearest"}); const r = e.getBoundingClientRect();
		return {X: r.left + r.width * %g, Y: r.top + r.height / 2} })($(%s))`, x, quote(selector)))
	offset := b.offset()
	return p.plus(offset.X, offset.Y)
}

func (b *tab) centre(selector string) point { b.t.Helper(); return b.along(selector, 0.5) }

func (b *tab) hover(p point) {
	call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{Type: "mouseMoved", X: p.X, Y: p.Y})
}

// drag presses at one point and lets go at another. If they are the same, that is a click or a tap.
func (b *tab) drag(from, to point) {
	b.t.Helper()
	send := func(phase int, p point) {
		if b.touch {
			points := []*input.TouchPoint{{X: p.X, Y: p.Y}}
			if phase == 2 {
				points = []*input.TouchPoint{}
			}
			kind := []input.DispatchTouchEventType{"touchStart", "touchMove", "touchEnd"}[phase]
			call(b, input.DispatchTouchEvent, input.DispatchTouchEventParams{Type: kind, TouchPoints: points})
			return
		}
		call(b, input.DispatchMouseEvent, input.DispatchMouseEventParams{
			Type: []input.DispatchMouseEventType{"mousePressed", "mouseMoved", "mouseReleased"}[phase], X: p.X, Y: p.Y, Button: "left", Buttons: int64(1 - phase/2), ClickCount: 1,
		})
	}
	send(0, from)
	for part := 0.25; from != to && part <= 1; part += 0.25 {
		send(1, from.plus((to.X-from.X)*part, (to.Y-from.Y)*part))
	}
	if b.touch && from != to {
		time.Sleep(150 * time.Millisecond) // a finger that leaves in motion flings, and the next tap only stops that
		send(1, to)
	}
	send(2, to)
	_ = b.try(`new Promise((done) => setTimeout(done))`, new(any)) // fails if the click has left the page
}

func (b *tab) clickAt(p point) { b.t.Helper(); b.drag(p, p) }

// click clicks an element. News from the background may move it meanwhile: a click that misses is held back, and aimed again.
func (b *tab) click(selector string) {
	b.t.Helper()
	var missed string
	for range 3 {
		at := b.centre(selector)
		eval[any](b, `(window.missed = "", window.aim?.abort(), window.aim = new AbortController(), addEventListener("click", (e) => {
			if ($(`+quote(selector)+`)?.contains(e.target)) return
			window.missed = e.target.outerHTML; e.preventDefault(); e.stopImmediatePropagation()
		}, {capture: true, once: true, signal: aim.signal}))`)
		b.clickAt(at)
		if left := b.try(`(window.aim?.abort(), window.missed ?? "")`, &missed); left != nil || missed == "" {
			return
		}
	}
	b.t.Fatalf("a click on %s lands on %.200s", selector, missed)
}

func (b *tab) press(keys string, options ...chromedp.KeyOption) {
	b.t.Helper()
	b.do(chromedp.KeyEvent(keys, options...))
}

func (b *tab) focus(selector string) {
	b.t.Helper()
	b.centre(selector)
	eval[any](b, `$(`+quote(selector)+`).focus()`)
}

// fill replaces a field's text and presses Enter.
func (b *tab) fill(selector, text string) {
	b.t.Helper()
	b.focus(selector)
	eval[any](b, `document.activeElement.select()`)
	call(b, input.InsertText, input.InsertTextParams{Text: text})
	b.press("\r")
}

// choose picks an option. Headless Chromium has no popup to click in.
func (b *tab) choose(selector, value string) {
	b.t.Helper()
	b.centre(selector)
	eval[any](b, `((e) => { e.value = `+quote(value)+`; e.dispatchEvent(new Event("change", {bubbles: true})) })($(`+quote(selector)+`))`)
}

// drop drops files from the desktop.
func (b *tab) drop(at point, paths ...string) {
	for _, phase := range []input.DispatchDragEventType{"dragEnter", "dragOver", "drop"} {
		call(b, input.DispatchDragEvent, input.DispatchDragEventParams{
			Type: phase, X: at.X, Y: at.Y, Data: &input.DragData{Items: []*input.DragDataItem{}, Files: paths, DragOperationsMask: 1},
		})
	}
}

// beforeScripts runs a script in every document before the document's own.
func (b *tab) beforeScripts(source string) *tab {
	call(b, page.AddScriptToEvaluateOnNewDocument, page.AddScriptToEvaluateOnNewDocumentParams{Source: source})
	return b
}

// audit fails on any violation that axe finds, and on sideways scrolling.
func (b *tab) audit(state string) {
	b.t.Helper()
	axe, err := os.ReadFile(root + "/node_modules/axe-core/axe.min.js")
	if err != nil {
		b.t.Fatal(err)
	}
	call(b, runtime.Evaluate, runtime.EvaluateParams{Expression: string(axe), ContextID: b.world})
	for _, violation := range eval[[]string](b, `axe.run({iframes: false, preload: false}).then((r) => r.violations.map((v) => v.id + ": " + v.nodes.map((n) => n.html + n.failureSummary).slice(0, 3)))`) {
		b.t.Errorf("%s: %s", state, violation)
	}
	if over := eval[int](b, `document.documentElement.scrollWidth - document.documentElement.clientWidth`); over > 0 {
		b.t.Errorf("%s: scrolls %d px sideways", state, over)
	}
}

func writeFile(t testing.TB, path string, data []byte) string {
	t.Helper()
	if err := os.WriteFile(path, data, 0o644); err != nil {
		t.Fatal(err)
	}
	return path
}
