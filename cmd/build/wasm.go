package main

import (
	"compress/gzip"
	_ "embed"
	"fmt"
	"os"
	"path/filepath"
	"runtime"
	"slices"

	"example.org/ncs/internal/serving/hosting"
)

// inlined lists the packages whose speed depends on inlining. Everywhere else it only adds size.
var inlined = []string{
	"math", "math/bits", "runtime", "internal/runtime/...",
	"example.org/ncs/solver", "example.org/ncs/solver/exact/...",
	"example.org/ncs/internal/plain/rng", "example.org/ncs/internal/plain/jsonread",
}

var wasmEnvironment = []string{"GOOS=js", "GOARCH=wasm", "GOWASM="}

// These sources are part of the cache's key, so that a change to how a program is linked or shrunk makes it anew.
var (
	//go:embed wasm.go
	linker string
	//go:embed segments.go
	joiner string
	//go:embed lines.go
	eraser string
)

// program is a main package in wasm/, compiled. packed is wasm, gzipped.
type program struct{ wasm, packed []byte }

// wasmFlags make the same source give the same bytes in any folder.
func wasmFlags() []string {
	flags := []string{"-trimpath", "-buildvcs=false", "-ldflags=-s -w -buildid=", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		flags = append(flags, "-gcflags="+pattern+"=")
	}
	return flags
}

// compileProgram links and packs a program only if one of its packages has changed.
func compileProgram(root, name string, kept cache) (p program, err error) {
	main := "./wasm/" + name
	// A package's build ID is Go's own hash of its sources, embedded files, flags and compiler.
	list := slices.Concat([]string{"list", "-deps", "-export", "-f", "{{.BuildID}}"}, wasmFlags(), []string{main})
	ids, err := output(root, wasmEnvironment, "go", list...)
	if err != nil {
		return p, err
	}
	p.wasm, err = kept.get(name+".wasm", fmt.Append(nil, ids, linker, joiner, eraser), func() ([]byte, error) { return link(root, main) })
	if err != nil {
		return p, err
	}
	packingInputs := append([]byte(runtime.Version()+linker), p.wasm...)
	p.packed, err = kept.get(name+".wasm.gz", packingInputs, func() ([]byte, error) { return pack(p.wasm), nil })
	return p, err
}

func link(root, main string) ([]byte, error) {
	scratch, err := os.MkdirTemp("", "ncs-wasm-")
	if err != nil {
		return nil, err
	}
	defer os.RemoveAll(scratch)
	file := filepath.Join(scratch, "main.wasm")
	if _, err := output(root, wasmEnvironment, "go", slices.Concat([]string{"build", "-o", file}, wasmFlags(), []string{main})...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(file)
	if err != nil {
		return nil, err
	}
	module, err = joinDataSegments(module)
	if err != nil {
		return nil, err
	}
	eraseLineNumbers(module)
	return module, nil
}

func pack(wasm []byte) []byte { return hosting.Gzip(wasm, gzip.BestCompression) }
