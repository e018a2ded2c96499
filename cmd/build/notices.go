package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
)

// credits has the folders of the third-party works in a deliverable, by their names and versions.
// They come from what the compiler and the bundler really read.
type credits map[string]string

var (
	// The innermost package of a path, as in node_modules/a/node_modules/@b/c/index.js.
	npmPackage = regexp.MustCompile(`^.*node_modules/(@[^/]+/)?[^/]+`)
	legalFile  = regexp.MustCompile(`(?i)^(licen[cs]e|copying|copyright|notice|patents)`)
)

// addProgram credits the modules that a main package imports.
func (c credits) addProgram(root, main string) error {
	const format = `{{with .Module}}{{if not .Main}}{{.Path}} {{.Version}}{{"\t"}}{{.Dir}}{{end}}{{end}}`
	modules, err := output(root, wasmEnvironment, "go", "list", "-deps", "-f", format, main)
	if err != nil {
		return err
	}
	for line := range strings.Lines(modules) {
		if name, folder, found := strings.Cut(strings.TrimSpace(line), "\t"); found {
			c[name] = folder
		}
	}
	return nil
}

// addGo credits the runtime and the standard library. Some distributions move Go's licence out of
// GOROOT; the Go project's vendored modules carry the same text.
func (c credits) addGo(goRoot string) {
	folder := goRoot
	if _, err := os.Stat(filepath.Join(goRoot, "LICENSE")); err != nil {
		folder = filepath.Join(goRoot, "src", "vendor", "golang.org", "x", "net")
	}
	c["Go: its runtime, standard library and wasm_exec.js"] = folder
}

// addBundle credits the npm packages that esbuild's metafile lists.
func (c credits) addBundle(root, metafile string) error {
	var bundle struct{ Inputs map[string]struct{} }
	if err := json.Unmarshal([]byte(metafile), &bundle); err != nil {
		return err
	}
	folders := map[string]bool{}
	for input := range bundle.Inputs {
		if folder := npmPackage.FindString(input); folder != "" {
			folders[filepath.Join(root, folder)] = true
		}
	}
	for folder := range folders {
		file, err := os.ReadFile(filepath.Join(folder, "package.json"))
		if err != nil {
			return err
		}
		var about struct{ Name, Version string }
		if err := json.Unmarshal(file, &about); err != nil {
			return fmt.Errorf("%s: package.json: %w", folder, err)
		}
		c[about.Name+" "+about.Version] = folder
	}
	return nil
}

// notices returns every work's licence and NOTICE texts. A work that has none is an error.
func (c credits) notices() ([]byte, error) {
	// The byte order mark tells a browser the encoding where the host does not.
	text := []byte("\ufeffNCS Playground includes the works below, each under its own terms.\n")
	for _, name := range slices.Sorted(maps.Keys(c)) {
		files := legalFiles(c[name])
		if len(files) == 0 {
			return nil, fmt.Errorf("%s would be shipped, but %s holds no licence", name, c[name])
		}
		text = fmt.Appendf(text, "\n%[1]s\n%[2]s\n%[1]s\n", strings.Repeat("=", 78), name)
		for _, file := range files {
			content, err := os.ReadFile(filepath.Join(c[name], file))
			if err != nil {
				return nil, err
			}
			text = fmt.Appendf(text, "\n--- %s ---\n\n%s\n", file, bytes.Trim(bytes.ReplaceAll(content, []byte("\r"), nil), "\n"))
		}
	}
	return text, nil
}

// legalFiles lists those at the top of a work's folder, and those in a folder such as licenses/.
func legalFiles(folder string) (files []string) {
	entries, _ := os.ReadDir(folder) // the caller reports that there are none
	for _, entry := range entries {
		if !legalFile.MatchString(entry.Name()) || strings.HasSuffix(entry.Name(), ".go") {
			continue
		}
		if !entry.IsDir() {
			files = append(files, entry.Name())
			continue
		}
		inner, _ := os.ReadDir(filepath.Join(folder, entry.Name()))
		for _, file := range inner {
			files = append(files, entry.Name()+"/"+file.Name())
		}
	}
	return files
}

// legalComment returns text as a comment that bundlers keep.
func legalComment(text []byte) []byte {
	return slices.Concat([]byte("/*!\n"), bytes.ReplaceAll(text, []byte("*/"), []byte("* /")), []byte("*/\n"))
}
