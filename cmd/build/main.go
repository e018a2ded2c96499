// Command build builds the static site into dist/, and with -serve serves it on loopback.
package main

import (
	"errors"
	"flag"
	"fmt"
	"os"
	"path/filepath"
)

func main() {
	out := flag.String("out", "", "the `folder` to build into (default: dist in the checkout)")
	serving := flag.Bool("serve", false, "serve the site after building it")
	address := flag.String("addr", "127.0.0.1:8080", "the `address` to serve on")
	flag.Parse()
	if flag.NArg() > 0 {
		flag.Usage()
		os.Exit(2)
	}
	if err := run(*out, *serving, *address); err != nil {
		fmt.Fprintln(os.Stderr, "build:", err)
		os.Exit(1)
	}
}

func run(out string, serving bool, address string) error {
	root, err := findRoot()
	if err != nil {
		return err
	}
	if out == "" {
		out = filepath.Join(root, "dist")
	}
	if err := installPackages(root); err != nil {
		return err
	}
	b, err := buildSite(root)
	if err != nil {
		return err
	}
	if err := b.reportSizes(os.Stdout); err != nil {
		return err
	}
	if err := publish(b.files, out); err != nil {
		return err
	}
	if serving {
		return serve(out, address)
	}
	return nil
}

// findRoot returns the checkout that holds the working directory.
func findRoot() (string, error) {
	dir, err := os.Getwd()
	for ; err == nil; dir = filepath.Dir(dir) {
		if _, missing := os.Stat(filepath.Join(dir, "web", "assets", "app.js")); missing == nil {
			return dir, nil
		}
		if dir == filepath.Dir(dir) {
			err = errors.New("run this in a checkout of the project")
		}
	}
	return "", err
}
