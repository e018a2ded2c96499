package main

import (
	"encoding/binary"
	"errors"
)

// The parts of the WebAssembly binary format that joinDataSegments meets.
const (
	headerLength = 8
	dataSection  = 11
	opI32Const   = 0x41
	opEnd        = 0x0b
)

// joinDataSegments rewrites a module's data as one segment. Go's linker cuts the data into tens of
// thousands of segments to leave out the zeros, and their offsets gzip far worse than the zeros do:
// joining them saves about a tenth of the download.
func joinDataSegments(module []byte) ([]byte, error) {
	at := headerLength
	number := func() int { // offsets are signed, but never negative, so this reads them too
		v, length := binary.Uvarint(module[at:])
		at += length
		return int(v)
	}
	for at < len(module) {
		start, id := at, module[at]
		at++
		length := number()
		end := at + length
		if id != dataSection {
			at = end
			continue
		}
		var memory []byte
		for range number() {
			if module[at] != 0 || module[at+1] != opI32Const {
				return nil, errors.New("the WASM has a kind of data segment that the build does not know")
			}
			at += 2
			offset := number()
			at++ // opEnd
			size := number()
			memory = append(memory, make([]byte, max(0, offset+size-len(memory)))...)
			at += copy(memory[offset:offset+size], module[at:])
		}
		segment := binary.AppendUvarint([]byte{1, 0, opI32Const, 0, opEnd}, uint64(len(memory))) // one segment, in memory 0, at 0
		joined := binary.AppendUvarint(append(module[:start:start], dataSection), uint64(len(segment)+len(memory)))
		return append(append(append(joined, segment...), memory...), module[end:]...), nil
	}
	return module, nil
}
