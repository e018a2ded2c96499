// Package unpack takes a file out of gzip, and a HAR out of a zip archive.
//
// It reads the wrappers itself, because archive/zip and compress/gzip are too heavy for the page's WASM.
package unpack

import (
	"bytes"
	"compress/flate"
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
	// ErrArchive refuses one that holds no HAR.
	ErrArchive = errors.New("this is a workbook (such as .xlsx) or an archive without a HAR; " +
		"copy its cells and paste them, or save the sheet as CSV; if it is an archive, unzip it")
	errZip  = errors.New("the archive is damaged, locked or packed in an unusual way; unzip it, and import the HAR")
	errGzip = errors.New("the gzipped file is damaged or cut off")
)

// File returns what a packed file holds, and any other file as it is.
func File(file []byte) ([]byte, error) {
	switch {
	case bytes.HasPrefix(file, []byte("\x1f\x8b")):
		return gunzip(file)
	case bytes.HasPrefix(file, []byte("PK\x03\x04")):
		return zippedHAR(file)
	case bytes.HasPrefix(file, []byte("\xd0\xcf\x11\xe0")):
		return nil, ErrArchive
	}
	return file, nil
}

// The lengths of gzip's fixed header and of its trailer, and the flags of the header's further parts (RFC 1952).
const (
	gzipHeader, gzipTrailer                     = 10, 8
	hasHeaderSum, hasExtra, hasName, hasComment = 2, 4, 8, 16
)

func gunzip(file []byte) ([]byte, error) {
	if len(file) < gzipHeader+gzipTrailer {
		return nil, errGzip
	}
	flags, body := file[3], file[gzipHeader:]
	if flags&hasExtra != 0 {
		body = from(body, uint32(2+short(body, 0)))
	}
	for _, flag := range []byte{hasName, hasComment} {
		if flags&flag != 0 {
			_, body, _ = bytes.Cut(body, []byte{0})
		}
	}
	if flags&hasHeaderSum != 0 {
		body = from(body, 2)
	}
	return readAll(flate.NewReader(bytes.NewReader(body)), long(file, len(file)-gzipTrailer), errGzip)
}

func readAll(packed io.Reader, checksum uint32, damaged error) ([]byte, error) {
	data, err := io.ReadAll(io.LimitReader(packed, scenario.MaxFileBytes+1))
	if len(data) > scenario.MaxFileBytes {
		return nil, text.ErrTooLarge
	}
	if err != nil || crc32.ChecksumIEEE(data) != checksum {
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
		return nil, ErrArchive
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
		return nil, ErrArchive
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
	return readAll(packed, long(record, 16), errZip)
}
