package e2e

import (
	"encoding/json"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
)

// window is a window of WebKit or Firefox. It has the few verbs of a tab that these tests need.
type window struct {
	t    *testing.T
	send driver
}

func (w window) do(c command, parameters object) json.RawMessage {
	w.t.Helper()
	value, err := w.send(c, parameters)
	if err != nil {
		w.t.Fatal(c.path, ": ", err)
	}
	return value
}

func script(expression string) object {
	return object{"script": prelude + "return " + expression, "args": []any{}}
}

func (w window) read(expression string, into any) {
	w.t.Helper()
	if err := json.Unmarshal(w.do(executeScript, script(expression)), into); err != nil {
		w.t.Fatal(expression, ": ", err)
	}
}

func (w window) until(condition string) {
	w.t.Helper()
	var met json.RawMessage
	var err error
	if !eventually(func() bool {
		met, err = w.send(executeScript, script("Boolean("+condition+")"))
		return string(met) == "true"
	}) {
		w.t.Fatalf("never true: %s (%v)\nThe page says: %.1500s", condition, err, w.do(executeScript, script("document.body.innerText")))
	}
}

func (w window) visit(url string) { w.t.Helper(); w.do(navigate, object{"url": url}) }

func (w window) ready() { w.t.Helper(); w.until(`"ready" in document.documentElement.dataset`) }

// enter goes into an iframe, given as a JavaScript expression, and waits for its embed.
func (w window) enter(iframe string) {
	w.t.Helper()
	w.until(iframe)
	w.do(switchToFrame, object{"id": w.do(executeScript, script(iframe))})
	w.ready()
}

func (w window) centre(selector string) (p point) {
	w.t.Helper()
	w.until(`$(` + quote(selector) + `)`)
	w.read(`((e) => { e.scrollIntoView({block: "nearest"}); const r = e.getBoundingClientRect();
		return {X: r.left + r.width / 2, Y: r.top + r.height / 2} })($(`+quote(selector)+`))`, &p)
	return p
}

// drag presses the mouse at one point and lets go at another. If they are the same, that is a click.
func (w window) drag(from, to point) {
	w.t.Helper()
	move := func(part float64) object {
		return object{"type": "pointerMove", "x": int(from.X + (to.X-from.X)*part), "y": int(from.Y + (to.Y-from.Y)*part), "duration": 20}
	}
	actions := []object{move(0), {"type": "pointerDown", "button": 0}, move(0.25), move(0.5), move(1), {"type": "pointerUp", "button": 0}}
	w.do(performActions, object{"actions": []object{{"type": "pointer", "id": "mouse", "parameters": object{"pointerType": "mouse"}, "actions": actions}}})
}

// steps clicks Step forward, and sees the step's number go up by one.
func (w window) steps() {
	w.t.Helper()
	const number = `Number($("#why").textContent.match(/Step\s(\d+)/)[1])`
	var before int
	w.read(number, &before)
	button := w.centre("=Step forward")
	w.drag(button, button)
	w.until(fmt.Sprint(number, " === ", before+1))
}

// servePage serves one page on an origin of its own.
func servePage(t testing.TB, body string) string {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, `<!doctype html><meta charset="utf-8"><title>Course</title>`, body)
	}))
	t.Cleanup(server.Close)
	return server.URL
}

func TestWebKit(t *testing.T)  { loadStepDragAndEmbed(t, startWebKit(t)) }
func TestFirefox(t *testing.T) { loadStepDragAndEmbed(t, startFirefox(t)) }

func loadStepDragAndEmbed(t *testing.T, send driver) {
	site, bare := serveSite(t), serveBare(t)
	window{t, send}.do(setWindowRect, object{"width": 1400, "height": 1000})
	try := func(name string, test func(w window)) { t.Run(name, func(t *testing.T) { test(window{t, send}) }) }

	try("the playground", func(w window) {
		w.visit(site)
		w.ready()
		w.steps()
		w.until(`$("#plot-plane > div svg path")`) // ECharts has taken over from the build's picture

		w.until(`!$("#lane-2")`)
		w.drag(w.centre("#port"), w.centre(".network"))
		w.until(`$("#lane-2") && $("#plot-value").textContent.includes("optimum") && $("[data-sign=front]")`) // from the background thread
		w.drag(w.centre("#lane-0 strong").plus(-8, 0), w.centre("#lane-2").plus(30, 0))
		var selected string
		w.read(`String(getSelection())`, &selected)
		if selected != "" {
			w.t.Errorf("dragging over the stage selects %q", selected)
		}
	})
	try("before the solver", func(w window) {
		slow, release := serveHolding(w.t, ".wasm.gz")
		w.visit(slow)
		w.until(`document.documentElement.dataset.waiting === "stepping"`)
		w.steps()
		release()
		w.ready()
		w.steps()
	})
	try("a lesson's figure", func(w window) {
		w.visit(site + newTab(w.t).lessonWithSteps(site))
		// WebKit's driver counts a click from the window's corner, not the frame's, so the figure goes there.
		w.until(`((e) => (e.parentNode.style.marginLeft = 0, e.scrollIntoView(), true))(` + stepped + `)`)
		w.until(`!` + stepped + `.shadowRoot.querySelector(".behind")`)
		w.enter(stepped + `.shadowRoot.querySelector("iframe")`)
		w.steps()
	})
	try("without a network", func(w window) {
		host := startChangingHost(w.t, release(w.t, "1"))
		w.visit(host.url)
		w.until(`navigator.serviceWorker.controller?.state === "activated"`)
		host.files.Store(nil)
		w.visit(host.url + "?example=exchanges")
		w.ready()
		w.until(`/of\s24/.test($("#why").textContent)`)
	})
	try("the single file", func(w window) {
		file, _ := filepath.Abs(root + "/build/packages/ncs-playground.html")
		w.visit("file://" + filepath.ToSlash(file))
		w.ready()
		w.steps()
	})
	for name, iframe := range map[string]string{
		"an iframe":                           `src="` + site,
		"a sandboxed iframe":                  `sandbox="allow-scripts" src="` + site,
		"a sandboxed iframe on a bare server": `sandbox="allow-scripts" src="` + bare,
	} {
		try(name, func(w window) {
			w.visit(servePage(w.t, `<iframe width="1300" height="760" `+iframe+`embed.html?example=exchanges&step=7"></iframe>`))
			w.enter(`$("iframe")`)
			w.until(`getComputedStyle(document.body).margin === "0px"`) // the style sheet is in force
			w.steps()
		})
	}
	try("the element and the module", func(w window) {
		w.visit(servePage(w.t, `<script src="`+site+`ncs-embed.js"></script><ncs-playground example="exchanges" step="7"></ncs-playground>
			<script type="module">
				import { solve } from "`+site+`ncs-solver.js";
				const position = await document.querySelector("ncs-playground").step(2);
				const result = await solve({connections: [{mbps: 1}], components: [{}]}, {solver: "exact"});
				document.title = position.step + " " + result.status;
			</script>`))
		w.until(`document.title === "9 optimal"`)
	})
}

// The WebKit above is a recent one. These are newer than Safari 16.4, and esbuild does not replace them.
func TestNothingIsNewerThanTheOldestSafari(t *testing.T) {
	tooNew := map[string][]string{
		".css": {"light-dark(", "@starting-style", "@scope", ":popover-open", "anchor-name", "position-area", "field-sizing", "(from "},
		".js": {
			".checkVisibility(", ".groupBy(", ".withResolvers(", "URL.canParse(", "URL.parse(", "AbortSignal.any(", "requestIdleCallback(",
			".showPopover(", ".togglePopover(", ".fromBase64(", ".toBase64(", ".bytes()", "Promise.try(", ".isSubsetOf(", ".symmetricDifference(",
		},
	}
	files, _ := filepath.Glob(dist + "/*.js")
	assets, _ := filepath.Glob(dist + "/assets/*")
	if len(files) == 0 || len(assets) == 0 {
		t.Fatal("the site has no scripts")
	}
	for _, file := range append(files, assets...) {
		content, _ := os.ReadFile(file)
		for _, feature := range tooNew[filepath.Ext(file)] {
			if strings.Contains(string(content), feature) {
				t.Errorf("%s uses %s", filepath.Base(file), feature)
			}
		}
	}
}

// After one such rule, Chromium restyles the whole page whenever an element comes or goes.
func TestNoSelectorWithHasEndsInAStar(t *testing.T) {
	sheets, _ := filepath.Glob(dist + "/assets/*.css")
	if len(sheets) == 0 {
		t.Fatal("the site has no styles")
	}
	for _, sheet := range sheets {
		content, _ := os.ReadFile(sheet)
		for _, selector := range regexp.MustCompile(`[^{}]*:has\([^{},]*\*[,{]`).FindAll(content, -1) {
			t.Errorf("%s has %s", filepath.Base(sheet), selector)
		}
	}
}
