package main

import (
	"archive/zip"
	"bytes"
	"cmp"
	"fmt"
	"hash/fnv"
	"maps"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"time"

	"example.org/ncs/site"
)

func (b *build) writePackages(folder string) error {
	single, err := site.SingleFile(func(name string) []byte { return b.files[cmp.Or(b.assets[name], name)] })
	if err != nil {
		return err
	}
	archive, err := b.zipped(b.files)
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
		fmt.Printf("Wrote %s, %.2f MB\n", filepath.Join(folder, name), float64(len(packages[name]))/1e6)
	}
	return nil
}

// releaseDate returns the date of the files in an archive. The same commit gives the same date, so the archive is reproducible.
//
// The date must differ between releases: nginx and Apache take a file for unchanged if its date and size are, and a page often keeps
// its size. So the date is the commit's, less an offset taken from a hash of the content, which also tells uncommitted changes apart.
// Two releases of one day share a date once in 43,200 times.
// The offset is under a day, because without cache headers a browser keeps a page for a tenth of the page's age.
func releaseDate(committed time.Time, files map[string][]byte) time.Time {
	hash := fnv.New64a()
	for _, path := range slices.Sorted(maps.Keys(files)) {
		fmt.Fprintln(hash, path, digest(files[path]))
	}
	const tick = 2 * time.Second // a zip's dates are no finer
	ticks := hash.Sum64() % uint64(24*time.Hour/tick)
	return committed.UTC().Truncate(tick).Add(-time.Duration(ticks) * tick)
}

// commitTime returns when the checkout's commit was made, or a fixed time for sources that came without git.
func commitTime(root string) time.Time {
	printed, _ := output(root, nil, "git", "log", "-1", "--no-show-signature", "--format=%ct")
	seconds, err := strconv.ParseInt(printed, 10, 64)
	if err != nil {
		return time.Date(2026, 1, 1, 0, 0, 0, 0, time.UTC)
	}
	return time.Unix(seconds, 0)
}

func (b *build) zipped(files map[string][]byte) ([]byte, error) {
	date := releaseDate(commitTime(b.root), files)
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, path := range slices.Sorted(maps.Keys(files)) {
		header := &zip.FileHeader{Name: path, Method: zip.Deflate, Modified: date}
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
