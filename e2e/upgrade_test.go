package e2e

import (
	"bytes"
	"net/http"
	"os"
	"path"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

func (b *tab) runsAStudy() {
	b.t.Helper()
	b.until(`$("#run")?.onclick`)
	b.fill("=Runs", "2")
	b.sees("#status", "Done")
}

// duringUpload is a wrapper for serveSite that answers for some assets until the upload is over. Caches may keep that for a year.
func duringUpload(answer http.HandlerFunc, parts ...string) (wrap func(http.Handler) http.Handler, over *atomic.Bool) {
	over = new(atomic.Bool)
	return func(next http.Handler) http.Handler {
		return instead(func(w http.ResponseWriter, r *http.Request) {
			if over.Load() {
				next.ServeHTTP(w, r)
				return
			}
			w.Header().Set("Cache-Control", "public, max-age=31536000, immutable")
			answer(w, r)
		}, parts...)(next)
	}, over
}

func firstHalf(w http.ResponseWriter, r *http.Request) {
	data, _ := os.ReadFile(dist + "/assets/" + path.Base(r.URL.Path))
	http.ServeContent(w, r, r.URL.Path, time.Time{}, bytes.NewReader(data[:len(data)/2]))
}

// unplugged is a wrapper for serveSite that drops every connection while the flag is set.
func unplugged(flag *atomic.Bool) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if flag.Load() {
				panic(http.ErrAbortHandler)
			}
			next.ServeHTTP(w, r)
		})
	}
}

// failsToKeep has the browser try to keep the site, and fails if it does.
func (b *tab) failsToKeep(site string) {
	b.t.Helper()
	if state := eval[string](b, `navigator.serviceWorker.register("`+site+`service-worker.js").then((r) => new Promise((done) => {
		if (!r.installing) done(r.active ? "active" : "redundant")
		r.installing.onstatechange = (e) => done(e.target.state) }))`); state != "redundant" {
		b.t.Fatalf("the service worker of a broken release is %s", state)
	}
}

func TestRetryGoesPastFilesThatWereCachedInPart(t *testing.T) {
	for _, part := range []string{"/playground-", "/echarts-"} {
		upload, over := duringUpload(firstHalf, part)
		b := newTab(t)
		b.tolerate("SyntaxError")
		b.tolerate("cut off")
		b.visit(serveSite(t, upload)).sees("#loader", "could not be loaded")
		over.Store(true)
		b.click("=Retry")
		b.ready().until(`$("#loader").hidden && globalThis.ncsECharts`)
		b.reload().until(`$("#loader").hidden`)
	}
}

func TestAPassingFaultOfTheHostIsNotKept(t *testing.T) {
	for _, fault := range []http.HandlerFunc{firstHalf, http.NotFound} {
		var offline atomic.Bool
		upload, over := duringUpload(fault, ".wasm.gz")
		site, b := serveSite(t, upload, unplugged(&offline)), newTab(t)
		b.tolerate(".wasm.gz")
		b.tolerate("cut off")
		b.visit(site + "lessons/").failsToKeep(site)
		over.Store(true)
		b.visit(site + "lessons/").keeps("")
		offline.Store(true)
		b.visit(site).ready().imports()
	}
}

func TestTheKeptCopyIsShownWhenTheNetworkHangs(t *testing.T) {
	for _, afterHeaders := range []bool{false, true} {
		var hanging atomic.Bool
		ended := make(chan struct{})
		site := serveSite(t, func(next http.Handler) http.Handler {
			return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
				if !hanging.Load() {
					next.ServeHTTP(w, r)
					return
				}
				if afterHeaders {
					w.Header().Set("Content-Type", "text/html")
					_ = http.NewResponseController(w).Flush() // the browser may have gone
				}
				<-ended
			})
		})
		t.Cleanup(func() { close(ended) })
		b := newTab(t).visit(site).ready()
		b.keeps("")
		hanging.Store(true)
		b.enter(site + "?example=energy").ready()
	}
}

// Without a Cache-Control header, a browser keeps an old file for a tenth of its age. That is what nginx and Apache send by default.
func TestAnUpgradeShowsOnAHostThatSetsNoHeaders(t *testing.T) {
	releases := []map[string][]byte{{}, {}}
	for at, digit := range []string{"1", "2"} {
		for name, file := range release(t, digit) {
			releases[at][name] = file.Data
		}
	}
	var current atomic.Int32
	site := serveSite(t, instead(func(w http.ResponseWriter, r *http.Request) {
		at, name := int(current.Load()), strings.TrimPrefix(r.URL.Path, subPath)
		if name == "" {
			name = "index.html"
		}
		http.ServeContent(w, r, name, time.Date(2020+at, 1, 1, 0, 0, 0, 0, time.UTC), bytes.NewReader(releases[at][name]))
	}, "/"))
	b := newTab(t).visit(site).ready()
	b.keeps("1")
	current.Store(1)
	b.visit("about:blank").visit(site).ready().isRelease("2")
}

func TestALabTabLeftOpenOutlivesAnUpgrade(t *testing.T) {
	host := startChangingHost(t, release(t, "1"))
	b := newTab(t).visit(host.url + "lab/")
	b.until(`performance.getEntriesByType("resource").some((e) => e.name.endsWith(".wasm.gz"))`)
	host.files.Store(new(release(t, "2")))
	b.runsAStudy()
}
