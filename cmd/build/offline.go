package main

import (
	"bytes"
	"compress/gzip"
	"io"
	"maps"
	"path"
	"slices"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

const serviceWorker = "service-worker.js"

// onlineOnly matches the files that the service worker does not keep, because the playground and the lessons do not need them:
// the hosts' settings, the WASM of the lab and of the teachers' page, the solver module, and the script form of each WASM.
var onlineOnly = []string{
	".*", "_headers", "404.html", "ncs-solver.*", "assets/solver-*",
	"assets/lab-*.wasm.gz", "assets/collect-*.wasm.gz", "assets/*-packed-*",
}

// addServiceWorker adds the service worker, with a list of the files to keep offline. Call it once all of those have been added.
func (b *build) addServiceWorker() {
	const source = "web/assets/offline/service-worker.js"
	wasm := b.assets["playground.wasm.gz"]
	kept := []string{withHashes(wasm, b.files[wasm])} // the service worker fetches the first file before all others
	for _, file := range slices.Sorted(maps.Keys(b.files)) {
		if file != wasm && !matchesAny(onlineOnly, file) {
			kept = append(kept, withHashes(file, b.files[file]))
		}
	}
	files := strings.Join(kept, " ")
	release := digest(append(b.read(source), files...))
	b.files[serviceWorker] = b.bundle(source, esbuild.FormatIIFE, map[string]string{"files": files, "release": release})
}

// withHashes returns "file:hash". A gzipped file has the hash of its content too, since some hosts make the browser unpack it.
func withHashes(file string, data []byte) string {
	entry := file + ":" + digest(data)
	if packed, err := gzip.NewReader(bytes.NewReader(data)); err == nil {
		content, _ := io.ReadAll(packed) // the build has just packed it
		entry += ":" + digest(content)
	}
	return entry
}

func matchesAny(patterns []string, file string) bool {
	return slices.ContainsFunc(patterns, func(pattern string) bool {
		matches, _ := path.Match(pattern, file) // the patterns are well formed
		return matches
	})
}
