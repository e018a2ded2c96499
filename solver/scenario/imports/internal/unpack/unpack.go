// Package unpack takes a file out of gzip, and a HAR out of a zip archive.
//
// It reads the archive's directory itself, because archive/zip is too heavy for the page's WASM.
package unpack

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"io"
	"path"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

var (
	errWorkbook = errors.New("this is a workbook (such as .xlsx) or an archive without a HAR; " +
		"copy its cells and paste them, or save the sheet as CSV; if it is an archive, unzip it")
	errZip  = errors.New("the archive is damaged, locked or packed in an unusual way; unzip it, and import the HAR")
	errGzip = errors.New("the gzipped file is damaged or cut off")
)

// File returns what a packed file holds, and any other file as it is.
func File(file []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(file, []byte("\x1f\x8b")):
		packed, err := gzip.NewReader(bytes.NewReader(file))
		if err != nil {
			return nil, errGzip
		}
		return readAll(packed, errGzip)
	case bytes.HasPrefix(file, []byte("PK\x03\x04")):
		return zippedHAR(file)
	case bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")):
		return nil, errWorkbook
	}
	return file, nil
}

func readAll(packed io.Reader, damaged error) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(packed, scenario.MaxFileBytes+1))
	if len(data) > scenario.MaxFileBytes {
		return nil, text.ErrTooLarge
	}
	if err != nil {
		return nil, damaged
	}
	return data, nil
}

// The lengths of a zip archive's records without their names, and its methods (APPNOTE.TXT, 4.3 and 4.4.5).
const (
	localHeader, directoryHeader, directoryEnd = 30, 46, 22
	stored, deflated                           = 0, 8
)

func short(record []byte, at int) int   { return int(binary.LittleEndian.Uint16(record[at:])) }
func long(record []byte, at int) uint32 { return binary.LittleEndian.Uint32(record[at:]) }

// from returns the data from an offset on, or nothing if it is not that long.
func from(data []byte, offset uint32) []byte { return data[min(uint64(offset), uint64(len(data))):] }

func zippedHAR(archive []byte) ([]byte, error) {
	end := bytes.LastIndex(archive, []byte("PK\x05\x06"))
	if end < 0 || len(archive) < end+directoryEnd {
		return nil, errWorkbook
	}
	var found []byte
	for record := from(archive, long(archive, end+16)); len(record) > directoryHeader && bytes.HasPrefix(record, []byte("PK\x01\x02")); {
		nameEnd := min(len(record), directoryHeader+short(record, 28))
		name := strings.ToLower(path.Base(string(record[directoryHeader:nameEnd])))
		if strings.HasSuffix(name, ".har") && !strings.HasPrefix(name, "._") { // macOS adds a ._ file to each
			if found != nil {
				return nil, errors.New("the archive holds several HARs; unzip it, and import one")
			}
			found = record
		}
		record = from(record, uint32(nameEnd+short(record, 30)+short(record, 32)))
	}
	if found == nil {
		return nil, errWorkbook
	}
	return member(archive, found)
}

// member unpacks the file that a record of the directory describes.
func member(archive, record []byte) ([]byte, error) {
	local, method := from(archive, long(record, 42)), short(record, 10)
	if len(local) < localHeader || method != stored && method != deflated {
		return nil, errZip
	}
	packed := io.LimitReader(bytes.NewReader(from(local, uint32(localHeader+short(local, 26)+short(local, 28)))), int64(long(record, 20)))
	if method == deflated {
		packed = flate.NewReader(packed)
	}
	data, err := readAll(packed, errZip)
	if err == nil && crc32.ChecksumIEEE(data) != long(record, 16) {
		return nil, errZip
	}
	return data, err
}
