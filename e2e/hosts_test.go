package e2e

import (
	"fmt"
	"net/http"
	"strings"
	"testing"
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

// Apache does this under "AddEncoding gzip .gz".
func TestAHostThatDeclaresTheWasmAsEncoded(t *testing.T) {
	newTab(t).visit(serveSite(t, onWasm(func(w http.ResponseWriter, r *http.Request, next http.Handler) {
		w.Header().Set("Content-Encoding", "gzip")
		next.ServeHTTP(w, r)
	}))).stepsAndSearches()
}

func TestAHostThatSendsAPageInPlaceOfTheWasm(t *testing.T) {
	newTab(t).visit(serveSite(t, onWasm(func(w http.ResponseWriter, _ *http.Request, _ http.Handler) {
		fmt.Fprint(w, "<!doctype html><title>Please log in</title>")
	}))).sees("#loader", "the server sent something else")
}
