package e2e

import (
	"bytes"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"regexp"
	"strings"
	"sync/atomic"
	"testing"
	"testing/fstest"

	"example.org/ncs/internal/serving/hosting"
)

// release returns dist/ as another release would be: every asset has another name, and every page says which release it is.
func release(t *testing.T, digit string) fstest.MapFS {
	hash := regexp.MustCompile(`(-|release:")[0-9a-f]([0-9a-f]{9}[."])`)
	files := fstest.MapFS{}
	var rehashed []string // pairs of a file's hash before and after, as the service worker lists it
	if err := fs.WalkDir(os.DirFS(dist), ".", func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := os.ReadFile(dist + "/" + path)
		if !strings.HasSuffix(path, ".gz") && len(data) < 200_000 {
			rehashed = append(rehashed, fmt.Sprintf(":%.5x", sha256.Sum256(data)))
			data = bytes.Replace(hash.ReplaceAll(data, []byte("${1}"+digit+"${2}")), []byte("<html "), []byte(`<html data-release="`+digit+`" `), 1)
			rehashed = append(rehashed, fmt.Sprintf(":%.5x", sha256.Sum256(data)))
		}
		files[hash.ReplaceAllString(path, "${1}"+digit+"${2}")] = &fstest.MapFile{Data: data}
		return err
	}); err != nil {
		t.Fatal(err)
	}
	worker := files["service-worker.js"]
	worker.Data = []byte(strings.NewReplacer(rehashed...).Replace(string(worker.Data)))
	return files
}

// changingHost serves one release at a time, or drops every connection. The browser's own cache is of no help.
type changingHost struct {
	url   string
	files atomic.Pointer[fstest.MapFS]
}

func startChangingHost(t *testing.T, files fstest.MapFS) *changingHost {
	h := &changingHost{}
	h.files.Store(&files)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		files := h.files.Load()
		if files == nil {
			panic(http.ErrAbortHandler)
		}
		w.Header().Set("Cache-Control", "no-store")
		http.StripPrefix(strings.TrimSuffix(subPath, "/"), hosting.Handler(*files)).ServeHTTP(w, r)
	}))
	t.Cleanup(server.Close)
	h.url = server.URL + subPath
	return h
}

// keeps waits until the service worker in charge of the tab is the one that has stored a release.
func (b *tab) keeps(digit string) {
	b.t.Helper()
	b.until(`(async (r) => navigator.serviceWorker.controller?.state === "activated" && !r.installing && !r.waiting &&
		(await caches.keys()).at(-1).split(" ").at(-1).startsWith("` + digit + `"))(await navigator.serviceWorker.ready)`)
}

func (b *tab) isRelease(digit string) {
	b.t.Helper()
	if got := eval[string](b, `document.documentElement.dataset.release`); got != digit {
		b.t.Fatalf("the tab shows release %q, want %q", got, digit)
	}
}

// imports needs the one WASM that is loaded late.
func (b *tab) imports() {
	b.t.Helper()
	b.click("=Import")
	eval[any](b, `$("#import-text").value = "name,bytes\nlate.bin,1000"`)
	b.click("#import-read")
	b.sees("dialog", "late.bin")
}

func TestAfterOneVisitAllWorksWithoutANetwork(t *testing.T) {
	for _, first := range []string{"", "lessons/"} {
		host := startChangingHost(t, release(t, "1"))
		b := newTab(t).visit(host.url + first)
		b.keeps("1")
		host.files.Store(nil)

		b.visit(host.url+"?example=energy").ready().sees("#why", "of 32")
		b.imports()
		lessons := eval[[]string](b.visit(host.url+"lessons/index.html"), `$$(".contents a").map((a) => a.href)`)
		for _, lesson := range []string{lessons[0], strings.TrimSuffix(lessons[len(lessons)-1], ".html")} {
			b.visit(lesson).element(0).until(`$(".block.component")`)
		}
		b.tolerate("net::ERR_")
		for _, foreign := range []string{"api/openapi.yaml", "lessons", "../", "/"} {
			if eval[bool](b, `fetch(new URL("`+foreign+`", "`+host.url+`")).then(() => true, () => false)`) {
				t.Errorf("the service worker answers for %s", foreign)
			}
		}
	}
}

func TestAnUpgradeWithATabLeftOpen(t *testing.T) {
	host := startChangingHost(t, release(t, "1"))
	old := newTab(t).visit(host.url).ready()
	old.keeps("1")
	eval[any](old, `caches.open("someone else's")`)

	host.files.Store(new(release(t, "2")))
	fresh := attach(t, old.ctx).visit(host.url).ready()
	fresh.isRelease("2")
	fresh.keeps("2")
	old.isRelease("1")
	old.imports() // the host no longer has what this needs

	host.files.Store(nil)
	old.visit(host.url).ready().isRelease("2")
	old.imports()

	old.visit("about:blank")
	for range 2 { // a page that has just been left may still count as open
		fresh.visit("about:blank").visit(host.url)
	}
	fresh.until(`caches.keys().then((names) => names.length === 2 && names[0] === "someone else's")`)
}

func TestAHalfUploadedReleaseIsNotKept(t *testing.T) {
	host := startChangingHost(t, release(t, "1"))
	b := newTab(t).visit(host.url).ready()
	b.keeps("1")

	half := release(t, "2")
	half["embed.html"] = release(t, "1")["embed.html"]
	host.files.Store(&half)
	b.tolerate("is not of this release")
	if state := eval[string](b, `navigator.serviceWorker.ready.then((r) => new Promise((done) => {
		r.onupdatefound = () => (r.installing.onstatechange = (e) => done(e.target.state)); r.update() }))`); state != "redundant" {
		t.Errorf("its service worker is %s", state)
	}
	host.files.Store(nil)
	b.visit(host.url).ready().isRelease("1")
}

func TestAllWorksWhereNoServiceWorkerCanRegister(t *testing.T) {
	newTab(t).beforeScripts(`delete Navigator.prototype.serviceWorker`).visit(serveSite(t)).stepsAndSearches()
}

func TestAFramedPageRegistersNoServiceWorker(t *testing.T) {
	site := serveSite(t)
	// A lesson asks after a delay, which this takes away.
	b := newTab(t).beforeScripts(`{ const later = setTimeout; window.setTimeout = (run, _, ...rest) => later(run, 0, ...rest) }
		ServiceWorkerContainer.prototype.register = () => (top.asked = location.href)`).visit(site + "embed.html").ready()
	eval[any](b, `void (document.body.innerHTML = '<iframe src="./"></iframe><iframe src="lessons/"></iframe>')`)
	b.until(`frames[0].document.querySelector("[data-ready]") && frames[1].document.querySelector(".contents") &&
		frames[1].document.readyState === "complete" && new Promise((done) => frames[1].setTimeout(done, 0, true))`)
	if asked := eval[string](b, `window.asked`); asked != "" {
		t.Errorf("%s registers one", asked)
	}
	b.visit(site + "lessons/").until(`window.asked`)
}
