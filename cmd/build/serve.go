package main

import (
	"cmp"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"path/filepath"
	"strings"
	"time"

	"example.org/ncs/internal/serving/hosting"
	"example.org/ncs/internal/serving/httpapi"
)

func serve(o options) error {
	listener, err := net.Listen("tcp", cmp.Or(o.address, "127.0.0.1:8080"))
	if err != nil && o.address == "" {
		listener, err = net.Listen("tcp", "127.0.0.1:0")
	}
	if err != nil {
		return err
	}
	routes := http.NewServeMux()
	routes.Handle("/api/", httpapi.Handler())
	routes.Handle("/", hosting.Handler(os.DirFS(o.out)))
	fmt.Printf("Serving on http://%s/\n", listener.Addr())
	return (&http.Server{Handler: routes, ReadHeaderTimeout: 10 * time.Second}).Serve(listener)
}

// rebuildOnChange builds in a new process, because the code that renders the pages may be what changed.
func rebuildOnChange(o options, built string) {
	for range time.Tick(400 * time.Millisecond) {
		now := fingerprint(o)
		if now == built {
			continue
		}
		built = now
		if _, err := output(o.root, nil, "go", "run", "./cmd/build", "-no-worker", "-out", o.out, "-base", o.base); err != nil {
			fmt.Fprintln(os.Stderr, "The rebuild failed, and the previous site stays:", err)
		} else {
			fmt.Println("Rebuilt; reload the page.")
		}
	}
}

// fingerprint changes when a source file does. A few hundred files are cheap to poll, and polling
// also works on mounted folders and with editors that replace a file.
func fingerprint(o options) string {
	var listing strings.Builder
	for _, source := range []string{"cmd", "internal", "site", "solver", "wasm", "web", "go.mod", "package-lock.json"} {
		_ = filepath.WalkDir(filepath.Join(o.root, source), func(path string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || strings.HasPrefix(entry.Name(), ".") || strings.HasPrefix(path, o.out) {
				return nil // a file that has just been deleted is left out, which changes the fingerprint too
			}
			if info, err := entry.Info(); err == nil {
				fmt.Fprintln(&listing, path, info.Size(), info.ModTime().UnixNano())
			}
			return nil
		})
	}
	return listing.String()
}
