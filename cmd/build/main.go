// Command build builds the static site into dist/ and the Worker into build/worker/.
//
// Start reading at buildAll, in assets.go, which makes the whole site in memory: it compiles the programs in wasm/, bundles the
// scripts and styles, and has package site draw the pages. run then checks the size budgets and writes the files.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"time"
)

type options struct {
	root, out, base, address string
	serve, pack, noWorker    bool
}

func main() {
	var o options
	flag.StringVar(&o.out, "out", "", "the `folder` to build the site into (default dist in the checkout)")
	flag.StringVar(&o.base, "base", "/", "the `path` that the 404 page links to; all other links are relative")
	flag.BoolVar(&o.pack, "package", false, "also write a zip of the site, the playground as one HTML file, and the lessons as a SCORM package into build/packages")
	flag.BoolVar(&o.noWorker, "no-worker", false, "leave out the Worker, which only Cloudflare needs")
	flag.BoolVar(&o.serve, "serve", false, "serve the site and the API, and rebuild when a source file changes; implies -no-worker")
	flag.StringVar(&o.address, "addr", "", "the `address` to serve on (default 127.0.0.1:8080, or a free port)")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	o.noWorker = o.noWorker || o.serve
	if err := run(o); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(o options) (err error) {
	o.root, err = findRoot()
	if err != nil {
		return err
	}
	if o.out == "" {
		o.out = filepath.Join(o.root, "dist")
	}
	o.out, err = filepath.Abs(o.out)
	if err != nil {
		return err
	}
	if err := checkOurs(o.out); err != nil {
		return err
	}
	sources := fingerprint(o)
	b, err := buildAll(o)
	if err != nil {
		return err
	}
	if err := b.reportSizes(os.Stdout); err != nil {
		return err
	}
	if err := publish(b.files, o.out); err != nil {
		return err
	}
	if b.worker != nil {
		if err := publish(b.worker, filepath.Join(o.root, "build", "worker")); err != nil {
			return err
		}
	}
	announce("Wrote " + o.out)
	if o.pack {
		announce("Packaging")
		if err := b.writePackages(filepath.Join(o.root, "build", "packages")); err != nil {
			return err
		}
	}
	if o.serve {
		go rebuildOnChange(o, sources)
		return serve(o)
	}
	return nil
}

var began = time.Now()

// announce names a stage of the build, with the time so far.
func announce(stage string) {
	fmt.Printf("%5.1f s  %s\n", time.Since(began).Seconds(), stage)
}

// findRoot returns the checkout that holds the working directory.
func findRoot() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil; dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "web", "assets", "page")); missing == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			err = errors.New("run this in a checkout of the project")
		}
	}
	return "", err
}
