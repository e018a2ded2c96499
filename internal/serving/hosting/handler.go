package hosting

import (
	"bytes"
	"cmp"
	"compress/gzip"
	"crypto/sha256"
	"fmt"
	"io/fs"
	"mime"
	"net/http"
	"net/url"
	"path"
	"strings"
	"time"
)

// Handler serves a built site as Cloudflare does: by its own _headers file, with its 404 page, with
// pages at their short addresses, and with text compressed. Netlify differs in redirecting less.
func Handler(site fs.FS) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		requested := cmp.Or(r.URL.Path, "/")
		applyHeaders(site, requested, w.Header())
		file, content := find(site, requested)
		switch {
		case r.Method != http.MethodGet && r.Method != http.MethodHead:
			w.WriteHeader(http.StatusMethodNotAllowed)
		case file == "":
			page, _ := fs.ReadFile(site, "404.html") // without one, the answer is empty
			w.Header().Set("Content-Type", "text/html; charset=utf-8")
			w.WriteHeader(http.StatusNotFound)
			_, _ = w.Write(page) // a visitor who has left needs no answer
		case shortAddress(file) != requested:
			// Relative, as the site may be mounted below the root.
			toRoot := "./" + strings.Repeat("../", strings.Count(requested, "/")-1)
			w.Header().Set("Location", (&url.URL{Path: toRoot + shortAddress(file)[1:], RawQuery: r.URL.RawQuery}).String())
			w.WriteHeader(http.StatusTemporaryRedirect)
		default:
			send(w, r, file, content)
		}
	})
}

// find returns the file that an address means, or "". The hosts' own settings are not part of the site.
func find(site fs.FS, requested string) (file string, content []byte) {
	clean := path.Clean(requested)
	if clean == "/_headers" || strings.HasPrefix(clean, "/.") {
		return "", nil
	}
	candidates := []string{clean + ".html", path.Join(clean, "index.html")}
	if !strings.HasSuffix(requested, "/") {
		candidates = append(candidates, clean)
	}
	for _, file := range candidates {
		if content, err := fs.ReadFile(site, file[1:]); err == nil {
			return file, content
		}
	}
	return "", nil
}

func send(w http.ResponseWriter, r *http.Request, file string, content []byte) {
	kind := cmp.Or(mime.TypeByExtension(path.Ext(file)), http.DetectContentType(content))
	w.Header().Set("Content-Type", kind)
	w.Header().Set("ETag", fmt.Sprintf(`W/"%.16x"`, sha256.Sum256(content)))
	if strings.HasPrefix(kind, "text/") || strings.Contains(kind, "xml") || strings.Contains(kind, "json") {
		w.Header().Set("Vary", "Accept-Encoding")
		if strings.Contains(r.Header.Get("Accept-Encoding"), "gzip") {
			w.Header().Set("Content-Encoding", "gzip")
			content = Gzip(content, gzip.DefaultCompression)
		}
	}
	http.ServeContent(w, r, file, time.Time{}, bytes.NewReader(content))
}

// Gzip compresses data at one of gzip's levels.
func Gzip(data []byte, level int) []byte {
	var packed bytes.Buffer
	writer, _ := gzip.NewWriterLevel(&packed, level)
	_, _ = writer.Write(data) // writing to a buffer cannot fail
	_ = writer.Close()
	return packed.Bytes()
}

// applyHeaders sets the headers that the site's _headers file gives to a path. Like the hosts, it does so whether or not the file exists.
func applyHeaders(site fs.FS, requested string, headers http.Header) {
	file, _ := fs.ReadFile(site, "_headers") // without one, there are no rules
	matches := false
	for line := range strings.Lines(string(file)) {
		if name, value, isHeader := strings.Cut(strings.TrimSpace(line), ": "); !isHeader {
			prefix, wild := strings.CutSuffix(name, "*")
			matches = requested == name || wild && strings.HasPrefix(requested, prefix)
		} else if matches {
			headers.Add(name, value)
		}
	}
	if headers.Get("Cache-Control") == "" {
		headers.Set("Cache-Control", "public, max-age=0, must-revalidate")
	}
}
