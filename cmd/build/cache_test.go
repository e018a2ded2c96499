package main

import (
	"bytes"
	"os"
	"path/filepath"
	"testing"
)

func TestAProgramIsLinkedAgainOnlyWhenItsSourcesChange(t *testing.T) {
	root := t.TempDir()
	kept := cache(filepath.Join(root, "cache"))
	write := func(name, content string) {
		if err := writeWhole(filepath.Join(root, name), []byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	compile := func(want string) os.FileInfo {
		t.Helper()
		p, err := compileProgram(root, "hello", kept)
		if err != nil {
			t.Fatal(err)
		}
		if !bytes.Contains(p.wasm, []byte(want)) || !bytes.Equal(p.packed, pack(p.wasm)) {
			t.Errorf("the program lacks %q, or its packed form is stale", want)
		}
		file, err := os.Stat(filepath.Join(string(kept), "hello.wasm"))
		if err != nil {
			t.Fatal(err)
		}
		return file
	}
	write("go.mod", "module hello\ngo 1.26\n")
	write("wasm/hello/main.go", "package main\nimport `hello/word`\nfunc main() { println(word.Get()) }")
	write("word/word.go", "package word\nimport _ `embed`\n//go:embed word.txt\nvar word string\nfunc Get() string { return word }")
	write("word/word.txt", "aardvark")
	first := compile("aardvark")
	write("word/word.txt", "aardvark")
	if !os.SameFile(first, compile("aardvark")) {
		t.Error("the same sources were linked again")
	}
	write("word/word.txt", "antelope")
	compile("antelope")
	write("word/word.go", "package word\nfunc Get() string { return `armadillo` }")
	compile("armadillo")
}
