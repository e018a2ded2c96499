package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
)

// cache is a folder that keeps the latest result of each slow step. It may be deleted at any time.
type cache string

// get returns what produce returns, and calls it only if the step's inputs differ from last time.
func (c cache) get(step string, inputs []byte, produce func() ([]byte, error)) ([]byte, error) {
	file, key := filepath.Join(string(c), step), fmt.Sprintf("%x\n", sha256.Sum256(inputs))
	kept, _ := os.ReadFile(file) // what cannot be read is made again
	if result, found := strings.CutPrefix(string(kept), key); found {
		return []byte(result), nil
	}
	result, err := produce()
	if err != nil {
		return nil, err
	}
	return result, writeWhole(file, append([]byte(key), result...))
}

// writeWhole never leaves half a file, even if the build is interrupted or another runs beside it.
func writeWhole(file string, data []byte) error {
	if err := os.MkdirAll(filepath.Dir(file), 0o755); err != nil {
		return err
	}
	scratch, err := os.CreateTemp(filepath.Dir(file), "unfinished-")
	if err != nil {
		return err
	}
	defer os.Remove(scratch.Name())
	_, err = scratch.Write(data)
	if err := errors.Join(err, scratch.Close()); err != nil {
		return err
	}
	return os.Rename(scratch.Name(), file)
}
