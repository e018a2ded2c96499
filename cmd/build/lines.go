package main

import (
	"bytes"
	"encoding/binary"
)

// The layout of the runtime's table of functions, from pcHeader and _func in its source.
// The magic number in the header changes when the layout does.
const (
	tableMagic = "\xf1\xff\xff\xff\x00\x00\x01\x08"
	// Offsets in the header.
	functionCountAt, unitsAt, valuesAt, functionsAt = 8, 40, 56, 64
	// Offsets in a function's record. The fields at stackAt, fileAt, lineAt and from dataAt on point into the values.
	stackAt, fileAt, lineAt, dataCountAt, unitAt, startLineAt, dataAt = 16, 20, 24, 28, 32, 36, 44
)

// eraseLineNumbers shrinks the download by zeroing the tables that map code to source files and lines. Only tracebacks
// read them, and a traceback still names its functions. No byte moves, so all offsets stay valid, and zeros gzip to almost nothing.
//
// The module must have been through joinDataSegments, so that the table lies in one piece.
func eraseLineNumbers(module []byte) {
	start := bytes.Index(module, []byte(tableMagic))
	if start < 0 || bytes.Count(module, []byte(tableMagic)) > 1 {
		return // another Go, or a table that cannot be told from other data
	}
	table := module[start:]
	values, functions := table[word(table, valuesAt):word(table, functionsAt)], table[word(table, functionsAt):]
	// The values mix line numbers with series that the runtime needs, such as stack sizes. Those are copied, and the rest stays zero.
	needed := make([]byte, len(values))
	keep := func(at int) {
		if at > 0 {
			copy(needed[at:], values[at:at+seriesLength(values[at:])])
		}
	}
	for function := range word(table, functionCountAt) {
		record := functions[word(functions, 8*function+4):]
		keep(word(record, stackAt))
		for series := range word(record, dataCountAt) {
			keep(word(record, dataAt+4*series))
		}
		for _, field := range []int{fileAt, lineAt, unitAt, startLineAt} {
			clear(record[field : field+4])
		}
	}
	copy(values, needed)
	clear(table[word(table, unitsAt):word(table, valuesAt)]) // the files of each package, and their names
}

func word(data []byte, at int) int { return int(binary.LittleEndian.Uint32(data[at:])) }

// seriesLength returns the length in bytes of a series of pairs of varints. A pair that starts with zero ends the series,
// unless it is the first.
func seriesLength(series []byte) (length int) {
	for length == 0 || series[length] != 0 {
		for range 2 {
			_, size := binary.Uvarint(series[length:])
			length += size
		}
	}
	return length
}
