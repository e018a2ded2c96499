package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/runtime"
)

// snippet returns an HTML example from docs/embedding.md, pointed at a site.
func snippet(t *testing.T, number int, site string) string {
	doc, err := os.ReadFile(root + "/docs/embedding.md")
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(regexp.MustCompile("(?s)```html\n(.*?)```").FindAllStringSubmatch(string(doc), -1)[number][1], "https://ncs.example.org/", site)
}

// coursePage opens a page with the given body on an origin of its own.
func coursePage(t *testing.T, body string) *tab {
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if r.URL.Path == "/my-scenario.json" {
			http.ServeFile(w, r, root+"/internal/scenarios/examples/05-deadline.json")
			return
		}
		fmt.Fprint(w, `<!doctype html><meta charset="utf-8"><title>Course</title><link rel="icon" href="data:,">`, body)
	}))
	t.Cleanup(server.Close)
	return newTab(t).visit(server.URL)
}

// frame returns the running embed in an iframe, given as a JavaScript expression.
func (b *tab) frame(iframe string) *tab {
	b.t.Helper()
	return b.loadingFrame(iframe).ready()
}

func (b *tab) loadingFrame(iframe string) *tab {
	b.t.Helper()
	b.until(iframe)
	name := eval[string](b, `(`+iframe+`).dataset.test ??= String(Math.random())`)
	inner := *b
	inner.offset = func() point {
		return eval[point](b, `((r) => ({X: r.left, Y: r.top}))((`+iframe+`).getBoundingClientRect())`)
	}
	if !eventually(func() bool {
		b.seen.Lock()
		worlds := slices.Clone(b.seen.worlds)
		b.seen.Unlock()
		eval[any](b, `(`+iframe+`).contentWindow.postMessage({name: `+quote(name)+`}, "*")`)
		return slices.ContainsFunc(worlds, func(world *runtime.ExecutionContextDescription) (found bool) {
			inner.world = world.ID
			_ = inner.try(`(window.onmessage ??= (e) => { window.testName ??= e.data.name }, window.testName === `+quote(name)+` && location.pathname.includes("embed"))`, &found)
			return found
		})
	}) {
		b.t.Fatalf("no frame in %s", iframe)
	}
	return &inner
}

func (b *tab) element(number int) *tab {
	b.t.Helper()
	element := fmt.Sprintf(`$$("ncs-playground")[%d]`, number)
	eval[any](b, element+`.scrollIntoView()`)
	return b.frame(element + `.shadowRoot.querySelector("iframe")`)
}

// fits waits until an element is as high as what its embed shows, and returns that height.
func (b *tab) fits(number int, embed *tab) int {
	b.t.Helper()
	var outer, inner int
	if !eventually(func() bool {
		outer = eval[int](b, fmt.Sprintf(`$$("ncs-playground")[%d].offsetHeight`, number))
		inner = eval[int](embed, `Math.ceil(document.body.getBoundingClientRect().height)`)
		return outer == inner
	}) {
		b.t.Fatalf("element %d is %d px high, and its content %d px", number, outer, inner)
	}
	return outer
}

func TestPlainIframe(t *testing.T) {
	for name, c := range map[string]struct{ site, sandbox string }{
		"plain": {serveSite(t), ""}, "sandboxed": {serveSite(t), `sandbox="allow-scripts" `}, "sandboxed on a bare server": {serveBare(t), `sandbox="allow-scripts" `},
	} {
		t.Run(name, func(t *testing.T) {
			host := coursePage(t, strings.Replace(snippet(t, 0, c.site), "src=", c.sandbox+"src=", 1))
			if strings.Contains(name, "bare") {
				host.tolerate(".wasm") // it is refused, and then loaded as a script
			}
			embed := host.frame(`$("iframe")`)
			embed.sees("#why", "Step 7 of 24")
			embed.click("=Step forward")
			embed.sees("#why", "Step 8 of 24")
			embed.click(".lane-label")
			if eval[bool](embed, `Boolean($("#editor, .palette")) || $("#charts").checkVisibility()`) {
				t.Error("the options are not in force")
			}
			embed.audit(name)
		})
	}
}

func TestASandboxedEmbedEditsAndSearches(t *testing.T) {
	embed := coursePage(t, `<iframe sandbox="allow-scripts" width="1300" height="740" src="`+serveSite(t)+`embed.html?example=local-optimum"></iframe>`).frame(`$("iframe")`)
	embed.sees("#fold-compare", "0.17 from optimal")
	embed.addTen()
	embed.sees("#why", "of 60")
}

func TestThreeElementsStayIndependentAndLeaveTheHostAlone(t *testing.T) {
	const hostile = `<style>ncs-playground, ncs-playground *, iframe, div { display: none !important; height: 5px !important; color: red !important; opacity: .1 !important }</style>`
	site := serveSite(t)
	host := coursePage(t, hostile+`<input autofocus><script>heard = []; for (const type of ["step", "finish"]) addEventListener(type, (e) => heard.push(e.target.id + type))</script>`+
		snippet(t, 1, site)+`<p style="height: 3000px"></p><ncs-playground id="far" example="energy" step="3"></ncs-playground>`)
	host.until(`heard.includes("finish")`) // the second one has played by itself
	if got := eval[string](host, `[document.activeElement.tagName, scrollY, $("#far").shadowRoot.querySelector("iframe"), getComputedStyle($("#far")).opacity].join()`); got != "INPUT,0,,1" {
		t.Errorf("focus, scroll, the far frame and its opacity: %s", got)
	}
	first, second, far := host.element(0), host.element(1), host.element(2)
	eval[any](host, `$("#far").step(2)`)
	first.sees("#why h2", "Step 0 of 32")
	second.sees(".mark.finish", "8 s")
	far.sees("#why h2", "Step 5 of 32")
	host.fits(1, second)
	if theme := eval[string](first, `getComputedStyle(document.documentElement).colorScheme + localStorage.length`); theme != "light0" {
		t.Errorf("theme and stored items: %s", theme)
	}

	// Messages from anyone but the partner are ignored: here from the host, and from a frame, to itself.
	eval[any](host, `(heard.length = 0, postMessage({ncs: 1, height: 9, events: [{type: "finish"}]}, "*"))`)
	eval[any](first, `postMessage({ncs: 1, action: {type: "seek", value: "9"}}, "*")`)
	eval[any](host, `$$("ncs-playground")[0].step()`)
	first.sees("#why h2", "Step 1 of 32")
	if heard := eval[[]string](host, `heard`); !slices.Equal(heard, []string{"step"}) {
		t.Errorf("the host heard %q", heard)
	}
}

// Browsers do not render a foreign frame that is out of sight. If its height waited for that, the page would jump under the reader.
func TestAnElementOutOfSightKeepsItsHeightRight(t *testing.T) {
	host := coursePage(t, `<script src="`+serveSite(t)+`ncs-embed.js"></script><p style="height: 3000px"></p><div><ncs-playground></ncs-playground></div>`)
	eval[any](host, `$("ncs-playground").goTo(0)`)
	embed := host.frame(`$("ncs-playground").shadowRoot.querySelector("iframe")`)
	first := host.fits(0, embed)
	eval[any](host, `$("ncs-playground").load({connections: Array.from({length: 8}, () => ({mbps: 1})), components: [{}]})`)
	loaded := host.fits(0, embed)
	eval[any](host, `$("div").style.width = "360px"`)
	embed.until(`innerWidth === 360`)
	if narrow := host.fits(0, embed); loaded <= first || narrow <= loaded {
		t.Errorf("%d px at first, %d px with eight connections, %d px when narrow", first, loaded, narrow)
	}
}

func TestMethodsAndEvents(t *testing.T) {
	host := coursePage(t, snippet(t, 2, serveSite(t)))
	host.click("#next")
	host.sees("#where", "clip.mp4 is on LTE")
	eval[any](host, `$("#figure").goTo(Infinity)`)
	host.sees("#where", "Done in 40 steps")
	if got := eval[string](host, `$("#figure").load({connections: [{mbps: 0}], components: []}).catch((e) => e.message)`); !strings.Contains(got, "connections[0].mbps") {
		t.Errorf("a bad scenario gives %q", got)
	}
	if steps := eval[int](host, `$("#figure").load({connections: [{mbps: 1}], components: [{}]}).then((position) => position.steps)`); steps != 4 {
		t.Errorf("%d steps", steps)
	}
}

func TestSolverModule(t *testing.T) {
	coursePage(t, snippet(t, 4, serveSite(t))).sees("#answer", "optimal: 8 s, 3 €")
}

func TestTheShareDialogsSnippetsWork(t *testing.T) {
	b := open(t)
	b.click(block("hero.jpg"))
	b.fill("=Name", "</script><b>")
	b.click("=Share")
	b.click("=Embed")
	b.fill("#share-step", "2")
	b.frame(`$(".preview")`).sees("#why", "Step 2 of 40")
	b.audit("share")
	plain, element := eval[string](b, `$("#share-iframe").value`), eval[string](b, `$("#share-element").value`)
	for _, embed := range []*tab{coursePage(t, plain).frame(`$("iframe")`), coursePage(t, element).element(0)} {
		embed.sees("#why", "Step 2 of 40")
		embed.sees("#blocks", "</script><b>")
	}
}
