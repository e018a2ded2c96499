package e2e

import (
	"fmt"
	"io"
	"net/http"
	"net/http/httptest"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/serving/hosting"
)

// onWasm is a wrapper for serveSite that changes how the WASM is served.
func onWasm(serve func(w http.ResponseWriter, r *http.Request, next http.Handler)) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.HasSuffix(r.URL.Path, ".wasm.gz") {
				serve(w, r, next)
			} else {
				next.ServeHTTP(w, r)
			}
		})
	}
}

// instead is a wrapper for serveSite that answers for the files whose paths have one of the parts.
func instead(answer http.HandlerFunc, parts ...string) func(http.Handler) http.Handler {
	return func(next http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if slices.ContainsFunc(parts, func(part string) bool { return strings.Contains(r.URL.Path, part) }) {
				answer(w, r)
			} else {
				next.ServeHTTP(w, r)
			}
		})
	}
}

// Apache does this under "AddEncoding gzip .gz".
func TestAHostThatDeclaresTheWasmAsEncoded(t *testing.T) {
	b := newTab(t).visit(serveSite(t, onWasm(func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		w.Header().Set("Content-Encoding", "gzip")
		next.ServeHTTP(w, r)
	})))
	b.stepsAndSearches()
	b.keeps("")
}

func TestAHostThatSendsAPageInPlaceOfTheWasm(t *testing.T) {
	b := newTab(t)
	b.tolerate("SyntaxError") // the page comes in place of a script too
	b.visit(serveSite(t, instead(func(w http.ResponseWriter, _ *http.Request) {
		fmt.Fprint(w, "<!doctype html><title>Please log in</title>")
	}, ".wasm.gz", "-packed-"))).sees("#loader", "the server sent something else")
}

func TestAHostThatRefusesGzFiles(t *testing.T) {
	site, b := serveSite(t, instead(http.NotFound, ".gz")), newTab(t)
	b.tolerate(".gz")
	b.visit(site).ready().imports()
	b.visit(site + "lab/").runsAStudy()
}

// answerOf describes a response by what a browser acts on. It follows no redirect.
func answerOf(t *testing.T, method, site, path string) string {
	ask := func(etag string) *http.Response {
		request, _ := http.NewRequest(method, site+path, nil)
		if etag != "" {
			request.Header.Set("If-None-Match", etag)
		}
		response, err := client.Transport.RoundTrip(request)
		if err != nil {
			t.Fatal(err)
		}
		t.Cleanup(func() { _ = response.Body.Close() })
		return response
	}
	response := ask("")
	if target, err := response.Request.URL.Parse(response.Header.Get("Location")); err == nil && response.StatusCode/100 == 3 {
		return fmt.Sprint(response.StatusCode, " to ", target.RequestURI())
	}
	if response.StatusCode == http.StatusMethodNotAllowed {
		return response.Status
	}
	body, _ := io.ReadAll(response.Body)
	answer := fmt.Sprintf("%d, %d bytes", response.StatusCode, len(body))
	for _, name := range []string{"Cache-Control", "Content-Security-Policy", "Access-Control-Allow-Origin", "X-Content-Type-Options"} {
		answer += "\n" + name + ": " + strings.Join(response.Header.Values(name), ", ")
	}
	if response.StatusCode == http.StatusOK {
		answer += fmt.Sprint("\nasked again: ", ask(response.Header.Get("ETag")).StatusCode)
	}
	return answer
}

func TestTheLocalServerAnswersAsCloudflareDoes(t *testing.T) {
	cloudflare := start(t, root, "node", "e2e/worker/serve.mjs", bundleWorker(t))
	local := httptest.NewServer(hosting.Handler(os.DirFS(dist)))
	t.Cleanup(local.Close)
	built, err := os.ReadFile(dist + "/.ncs-build")
	if err != nil {
		t.Fatal(err)
	}
	paths := append(strings.Fields(string(built)), "", "index", "embed", "embed/", "embed.html?step=1&example=news", "lessons", "lessons/", "lessons/one-number",
		"lessons/none", "lab?x=1", "assets", "assets/", "assets/app-0000000000.js", "ncs-embed.js/", "no/such/page", ".ncs-build")
	for _, path := range paths {
		if ours, theirs := answerOf(t, "GET", local.URL+"/", path), answerOf(t, "GET", cloudflare, path); ours != theirs {
			t.Errorf("/%s gives\n%s\nbut on Cloudflare\n%s", path, ours, theirs)
		}
	}
	if ours, theirs := answerOf(t, "POST", local.URL+"/", ""), answerOf(t, "POST", cloudflare, ""); ours != theirs {
		t.Errorf("a POST gives %s, but on Cloudflare %s", ours, theirs)
	}
}
