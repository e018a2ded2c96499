package main

import (
	"archive/zip"
	"bytes"
	"testing"
	"time"
)

// nginx and Apache make a file's validators of its date and its size.
func TestReleasesWhosePagesKeepTheirSizeDifferInTheirDates(t *testing.T) {
	b := &build{root: t.TempDir()}
	pack := func(page string) ([]byte, time.Time) {
		archive, err := b.zipped(map[string][]byte{"index.html": []byte(page), "notices.txt": []byte("the same")})
		if err != nil {
			t.Fatal(err)
		}
		reader, err := zip.NewReader(bytes.NewReader(archive), int64(len(archive)))
		if err != nil {
			t.Fatal(err)
		}
		return archive, reader.File[0].Modified
	}
	first, firstDate := pack("app-1.js")
	again, _ := pack("app-1.js")
	if _, secondDate := pack("app-2.js"); firstDate.Equal(secondDate) {
		t.Errorf("both releases are dated %v", firstDate)
	}
	if !bytes.Equal(first, again) {
		t.Error("two builds of one release differ")
	}
}

func TestAReleaseIsDatedInTheDayBeforeItsCommit(t *testing.T) {
	committed := time.Date(2031, 5, 6, 7, 8, 9, 0, time.UTC)
	for _, page := range []string{"a", "b", "c", "d"} {
		if age := committed.Sub(releaseDate(committed, map[string][]byte{"index.html": []byte(page)})); age < 0 || age > 24*time.Hour {
			t.Errorf("a release is dated %v before its commit", age)
		}
	}
}
