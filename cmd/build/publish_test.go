package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func TestPublishReplacesOnlyItsOwnFiles(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "dist")
	holds := func(name string) bool { _, err := os.Stat(filepath.Join(folder, name)); return err == nil }
	for _, name := range []string{"assets/old.js", "new.js"} {
		if err := publish(map[string][]byte{name: nil}, folder); err != nil {
			t.Fatal(err)
		}
	}
	if holds("assets/old.js") || !holds("new.js") {
		t.Error("the second build did not replace the first")
	}
	if err := publish(map[string][]byte{"a": nil, "a/b": nil}, folder); err == nil || !holds("new.js") {
		t.Errorf("a build that cannot be written gives %v, and must leave the last one", err)
	}
	if err := os.WriteFile(filepath.Join(folder, "thesis.tex"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	if err := publish(map[string][]byte{"x": nil}, folder); err == nil || !strings.Contains(err.Error(), "thesis.tex") || !holds("thesis.tex") {
		t.Errorf("someone's file gives %v", err)
	}
}

func TestAMissingNodeIsExplained(t *testing.T) {
	root := t.TempDir()
	if err := os.WriteFile(filepath.Join(root, "package-lock.json"), nil, 0o644); err != nil {
		t.Fatal(err)
	}
	t.Setenv("PATH", root)
	if err := installPackages(root); err == nil || !strings.Contains(err.Error(), "Node.js 20") {
		t.Errorf("error %v", err)
	}
}
