package main

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// manifest lists the files of a build. It is how a later build knows what it may replace.
const manifest = ".ncs-build"

// publish makes the folder hold just these files. The old ones stay until all the new ones are written.
func publish(files map[string][]byte, folder string) error {
	folder, err := filepath.Abs(folder)
	if err != nil {
		return err
	}
	if target, err := filepath.EvalSymlinks(folder); err == nil {
		folder = target
	}
	if err := checkOurs(folder); err != nil {
		return err
	}
	if err := os.MkdirAll(filepath.Dir(folder), 0o755); err != nil {
		return err
	}
	scratch, err := os.MkdirTemp(filepath.Dir(folder), filepath.Base(folder)+".")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)

	fresh, old := filepath.Join(scratch, "new"), filepath.Join(scratch, "old")
	files = maps.Clone(files)
	files[manifest] = []byte(strings.Join(slices.Sorted(maps.Keys(files)), "\n") + "\n")
	for path, data := range files {
		file := filepath.Join(fresh, path)
		if err := errors.Join(os.MkdirAll(filepath.Dir(file), 0o755), os.WriteFile(file, data, 0o644)); err != nil {
			return err
		}
	}
	if err := os.Rename(folder, old); err != nil && !errors.Is(err, fs.ErrNotExist) {
		return err
	}
	if err := os.Rename(fresh, folder); err != nil {
		return errors.Join(err, os.Rename(old, folder))
	}
	return nil
}

// checkOurs fails if the folder holds a file that no build put there.
func checkOurs(folder string) error {
	listed, _ := os.ReadFile(filepath.Join(folder, manifest)) // without one, no file is ours
	ours := append(strings.Split(string(listed), "\n"), manifest)
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() && !slices.Contains(ours, path) && entry.Name() != ".DS_Store" {
			return fmt.Errorf("%s holds %s, which the build did not make; move it away, or choose another folder with -out", folder, path)
		}
		return err
	})
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}
