package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"maps"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"example.org/ncs/site"
)

func (b *build) writePackages(folder string) error {
	single, err := site.SingleFile(func(name string) []byte { return b.files[cmp.Or(b.assets[name], name)] })
	if err != nil {
		return err
	}
	archive, err := zipped(b.files)
	if err != nil {
		return err
	}
	course, err := b.coursePackage()
	if err != nil {
		return err
	}
	packages := map[string][]byte{"ncs-course-scorm.zip": course, "ncs-playground.html": single, "ncs-playground.zip": archive}
	if err := publish(packages, folder); err != nil {
		return err
	}
	for _, name := range slices.Sorted(maps.Keys(packages)) {
		fmt.Printf("Wrote %s, %.1f MB\n", filepath.Join(folder, name), float64(len(packages[name]))/1e6)
	}
	return nil
}

// zipped gives every file the same date, so that the archive is reproducible.
func zipped(files map[string][]byte) ([]byte, error) {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, path := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: path, Method: zip.Deflate, Modified: time.Date(2000, 1, 1, 0, 0, 0, 0, time.UTC)}
		if strings.HasSuffix(path, ".gz") {
			header.Method = zip.Store
		}
		header.SetMode(0o644)
		file, err := writer.CreateHeader(header)
		if err == nil {
			_, err = file.Write(files[path])
		}
		if err != nil {
			return nil, err
		}
	}
	err := writer.Close()
	return archive.Bytes(), err
}
