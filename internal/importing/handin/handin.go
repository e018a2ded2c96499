// Package handin finds the links that students have handed in, in whatever a teacher pastes or drops:
// mail, a web page, the export of a form, or a zip of those.
//
// Links are looked for in the text as a whole, so that no fault in a table can hide one. A table only says whose they are.
package handin

import (
	"archive/zip"
	"bytes"
	"cmp"
	"errors"
	"io"
	"path"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Place is where something was found.
type Place struct {
	// File is empty for pasted text. Line counts from 1, and is 0 for a file as a whole.
	File string
	Line int
}

// Entry is a link, or a row of a table that lacks one.
type Entry struct {
	Place
	// Beside is the other text of its line or row, and Sender what stands in the row's columns for names.
	Beside, Sender string
	// Fragment is the part after #, as the playground wrote it.
	Fragment string
	// Name is the name inside the link, which a link that is cut off may still have.
	Name string
	// Link is nil if Err says why.
	Link *scenario.Link
	Err  error
}

// Remark tells of something that has no entry.
type Remark struct {
	Place
	Text string
}

// Findings is all that has been read.
type Findings struct {
	Entries []Entry
	// Notices are about whole files, and Addresses are those that do not lead to the playground.
	Notices, Addresses []Remark
}

// ErrNoLink is the fault of a table's row that has no link.
var ErrNoLink = errors.New("this row has no hand-in link")

const saveAsText = "It is not text, so it was not read. Copy its content and paste it, or save it as CSV."

// Read adds what a file holds.
func (f *Findings) Read(name string, data []byte) {
	if bytes.HasPrefix(data, []byte("PK\x03\x04")) {
		f.readArchive(name, data)
		return
	}
	f.readText(name, data)
}

func (f *Findings) notice(file, says string) {
	f.Notices = append(f.Notices, Remark{Place{File: file}, says})
}

func (f *Findings) readArchive(name string, data []byte) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		f.notice(name, "The archive is damaged, so it was not read.")
		return
	}
	// Workbooks and documents are archives too.
	marksDocument := func(part *zip.File) bool { return part.Name == "[Content_Types].xml" || part.Name == "mimetype" }
	if slices.ContainsFunc(archive.File, marksDocument) {
		f.notice(name, saveAsText)
		return
	}
	room := int64(scenario.MaxFileBytes)
	for _, part := range archive.File {
		if part.FileInfo().IsDir() || strings.HasPrefix(part.Name, "__MACOSX/") {
			continue
		}
		if part.UncompressedSize64 > uint64(room) {
			f.notice(path.Join(name, part.Name), "It was not read: unpacked, the archive is larger than the limit of 100 MB.")
			continue
		}
		room -= int64(part.UncompressedSize64)
		if content, err := unzip(part); err != nil {
			f.notice(path.Join(name, part.Name), "It is damaged or locked, so it was not read.")
		} else {
			f.readText(path.Join(name, part.Name), content)
		}
	}
}

func unzip(part *zip.File) ([]byte, error) {
	reader, err := part.Open()
	if err != nil {
		return nil, err
	}
	defer reader.Close()
	return io.ReadAll(reader) // it fails beyond the size that the archive states
}

func (f *Findings) readText(name string, data []byte) {
	content := string(text.Decode(data))
	// Zeros alone do not make a file binary, since some exports pad their cells with them.
	binary := strings.Contains(content, "\x00") && strings.ContainsAny(content, "\x01\x02\x03\x04")
	if binary || strings.HasPrefix(content, "%PDF") {
		f.notice(name, saveAsText)
		return
	}
	if text.IsLegacy(data) {
		f.notice(name, text.LegacyNotice)
	}
	if strings.Contains(strings.ToLower(content), "content-transfer-encoding: base64") {
		f.notice(name, "Parts of this mail are encoded, and were not read. If a link is missing, copy it from your mail program.")
	}
	content = tidy(content)
	entries, addresses := findLinks(content)
	byLine := func(a, b Entry) int { return cmp.Compare(a.Line, b.Line) }
	slices.SortStableFunc(entries, byLine)
	entries = label(entries, content)
	if len(entries) == 0 {
		f.notice(name, "It has no hand-in link.")
	}
	slices.SortStableFunc(entries, byLine)
	for _, entry := range entries {
		entry.File = name
		f.Entries = append(f.Entries, entry)
	}
	for _, address := range addresses {
		address.File = name
		f.Addresses = append(f.Addresses, address)
	}
}
