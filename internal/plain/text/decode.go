// Package text decodes files into UTF-8 and makes names safe and short for messages.
package text

import (
	"bytes"
	"encoding/binary"
	"errors"
	"unicode/utf16"
	"unicode/utf8"
)

// ErrTooLarge refuses a file of more than scenario.MaxFileBytes.
var ErrTooLarge = errors.New("the file is larger than the limit of 100 MB")

// LegacyNotice is what to tell the user when [IsLegacy] is true of a file.
const LegacyNotice = "The file is not Unicode, and is read as Windows-1252. If names look wrong, save it as UTF-8."

// windows1252 has the characters of bytes 0x80 to 0x9f; all others are their own code points.
// It stands here because x/text's tables are too heavy for the page's WASM.
var windows1252 = []rune("€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008dŽ\u008f\u0090‘’“”•–—˜™š›œ\u009džŸ")

// Decode returns a file's text as UTF-8 without a byte-order mark. It reads UTF-8, UTF-16 with or
// without a mark, and takes whatever is not valid UTF-8 for Windows-1252. Plain UTF-8 is not copied.
func Decode(data []byte) []byte {
	switch {
	case bytes.HasPrefix(data, []byte{0xff, 0xfe}):
		return fromUTF16(data[2:], binary.LittleEndian)
	case bytes.HasPrefix(data, []byte{0xfe, 0xff}):
		return fromUTF16(data[2:], binary.BigEndian)
	case mostlyZero(data, 1):
		return fromUTF16(data, binary.LittleEndian)
	case mostlyZero(data, 0):
		return fromUTF16(data, binary.BigEndian)
	}
	data = bytes.TrimPrefix(data, []byte{0xef, 0xbb, 0xbf})
	if utf8.Valid(data) {
		return data
	}
	out, legacy := make([]byte, 0, len(data)+len(data)/8), IsLegacy(data)
	for len(data) > 0 {
		r, length := utf8.DecodeRune(data)
		if legacy || length == 1 { // in a UTF-8 file, only the stray bytes are taken for Windows-1252
			r, length = fromWindows1252(data[0]), 1
		}
		out, data = utf8.AppendRune(out, r), data[length:]
	}
	return out
}

func fromWindows1252(b byte) rune {
	if b >= 0x80 && b < 0xa0 {
		return windows1252[b-0x80]
	}
	return rune(b)
}

// IsLegacy reports whether [Decode] takes a file for Windows-1252, rather than for Unicode with
// perhaps a few stray bytes. Other code pages cannot be told from it.
func IsLegacy(data []byte) bool {
	if utf8.Valid(data) || bytes.IndexByte(data[:min(len(data), 200)], 0) >= 0 {
		return false
	}
	balance := 0 // the valid characters of several bytes, less the invalid bytes
	for len(data) > 0 {
		r, length := utf8.DecodeRune(data)
		data = data[length:]
		if length > 1 {
			balance++
		} else if r == utf8.RuneError {
			balance--
		}
	}
	return balance < 0
}

// mostlyZero looks at every second byte of the file's start, from first on, and reports whether most are 0.
// That is so for Latin text in UTF-16.
func mostlyZero(data []byte, first int) bool {
	data = data[:min(len(data), 200)]
	zeros := 0
	for at := first; at < len(data); at += 2 {
		if data[at] == 0 {
			zeros++
		}
	}
	return zeros > len(data)/4
}

func fromUTF16(data []byte, order binary.ByteOrder) []byte {
	out := make([]byte, 0, len(data)/2)
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		out = utf8.AppendRune(out, r)
	}
	return out
}
