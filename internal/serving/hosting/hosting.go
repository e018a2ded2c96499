// Package hosting defines the site's response headers once, for Netlify, Cloudflare and the local server.
package hosting

import (
	"io/fs"
	"net/http"
	"path"
	"strings"
)

// policy allows the site's own files, WASM, and being framed by anyone. Style attributes place the
// blocks on the stage; the background thread and pictures for download come from blobs.
const policy = "default-src 'none'; script-src 'self' 'wasm-unsafe-eval'; style-src 'self'; style-src-attr 'unsafe-inline'; " +
	"img-src 'self' blob:; connect-src 'self'; worker-src blob:; frame-src 'self'; base-uri 'none'; form-action 'none'"

// rules are by path, where a final * matches anything. Hosts join the values of a header that
// several rules set, so none is set twice. What is not hashed keeps the hosts' default: always revalidate.
var rules = []struct {
	path    string
	headers [][2]string
}{
	{"/*", [][2]string{
		{"Content-Security-Policy", policy},
		{"X-Content-Type-Options", "nosniff"},
		{"Referrer-Policy", "no-referrer"},
	}},
	{"/assets/*", [][2]string{{"Cache-Control", "public, max-age=31536000, immutable"}, anyOrigin}},
	{"/ncs-embed.js", [][2]string{anyOrigin}},
	{"/ncs-solver.js", [][2]string{anyOrigin}},
}

var anyOrigin = [2]string{"Access-Control-Allow-Origin", "*"}

// HeadersFile returns the _headers file that Netlify and Cloudflare both read.
func HeadersFile() []byte {
	var file strings.Builder
	for _, rule := range rules {
		file.WriteString(rule.path + "\n")
		for _, header := range rule.headers {
			file.WriteString("  " + header[0] + ": " + header[1] + "\n")
		}
	}
	return []byte(file.String())
}

// Handler serves a built site as those hosts do: by its own _headers file, and with its 404 page.
func Handler(site fs.FS) http.Handler {
	files := http.FileServerFS(site)
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		w.Header().Set("Cache-Control", "public, max-age=0, must-revalidate")
		applyHeaders(site, r.URL.Path, w.Header())
		name := r.URL.Path
		if strings.HasSuffix(name, "/") {
			name += "index.html"
		}
		if _, err := fs.Stat(site, strings.TrimPrefix(path.Clean(name), "/")); err != nil {
			page, _ := fs.ReadFile(site, "404.html") // without one, the answer is empty
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			w.Header().Set("Cache-Control", "no-store")
			w.WriteHeader(http.StatusNotFound)
			_, _ = w.Write(page) // a visitor who has left needs no answer
			return
		}
		// File times count in seconds, too coarse to tell one rebuild from the next.
		r.Header.Del("If-Modified-Since")
		files.ServeHTTP(w, r)
	})
}

func applyHeaders(site fs.FS, requested string, headers http.Header) {
	file, _ := fs.ReadFile(site, "_headers") // without one, there are no rules
	matches := false
	for line := range strings.Lines(string(file)) {
		if name, value, isHeader := strings.Cut(strings.TrimSpace(line), ": "); !isHeader {
			prefix, wild := strings.CutSuffix(name, "*")
			matches = requested == name || wild && strings.HasPrefix(requested, prefix)
		} else if matches {
			headers.Set(name, value)
		}
	}
}
