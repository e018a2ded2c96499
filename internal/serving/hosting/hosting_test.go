package hosting

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"strings"
	"testing"
	"testing/fstest"
)

func TestEveryPageHasOnePolicyAndOnlyPresentAssetsLast(t *testing.T) {
	files := []string{"index.html", "embed.html", "new.html", "lessons/index.html", "lessons/a.html", "lessons/b/c.html", "assets/app-1.js"}
	headers, err := HeadersFile(files)
	if err != nil {
		t.Fatal(err)
	}
	site := fstest.MapFS{"_headers": {Data: headers}}
	for _, file := range files {
		site[file] = &fstest.MapFile{Data: []byte(file)}
	}
	get := func(path string) *httptest.ResponseRecorder {
		answer := httptest.NewRecorder()
		Handler(site).ServeHTTP(answer, httptest.NewRequest(http.MethodGet, path, nil))
		return answer
	}
	for path, sources := range map[string]string{
		"/": "'self'", "/index.html": "'self'", "/new": "'self'", "/lessons/": "'self'", "/lessons/a": "'self'", "/lessons/b/c": "'self'",
		"/embed": "*", "/embed.html": "*",
	} {
		if got := get(path).Header().Values("Content-Security-Policy"); len(got) != 1 || !strings.Contains(got[0], "script-src "+sources+" 'wasm-unsafe-eval';") {
			t.Errorf("%s has the policies %q", path, got)
		}
	}
	for path, want := range map[string]string{"/assets/app-1.js": "200 public, max-age=31536000", "/assets/app-2.js": "404 public, max-age=0"} {
		answer := get(path)
		if got := fmt.Sprint(answer.Code, " ", answer.Header().Get("Cache-Control")); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %s", path, got)
		}
	}
}

func TestTooManyRulesAreAnError(t *testing.T) {
	var files []string
	for number := range mostRules {
		files = append(files, fmt.Sprint("assets/", number))
	}
	if _, err := HeadersFile(files); err == nil {
		t.Error("Cloudflare would drop some of these rules")
	}
}
