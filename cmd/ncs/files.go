package main

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
)

// read returns the contents of a file, or of standard input for "-".
func read(name string) (data []byte, err error) {
	defer func() {
		if path, ok := errors.AsType[*fs.PathError](err); ok {
			err = path.Err // the caller names the file
		}
	}()
	file := os.Stdin
	if name != "-" {
		file, err = os.Open(name)
		if err != nil {
			return nil, err
		}
		defer file.Close()
	}
	var buffer bytes.Buffer
	if info, err := file.Stat(); err == nil && info.Mode().IsRegular() {
		if info.Size() > scenario.MaxFileBytes {
			return nil, text.ErrTooLarge
		}
		buffer.Grow(int(info.Size()) + bytes.MinRead)
	}
	if _, err := buffer.ReadFrom(io.LimitReader(file, scenario.MaxFileBytes+1)); err != nil {
		return nil, err
	}
	if buffer.Len() > scenario.MaxFileBytes {
		return nil, text.ErrTooLarge
	}
	return buffer.Bytes(), nil
}

func load(name string) (*scenario.Scenario, error) {
	if example, ok := strings.CutPrefix(name, "example:"); ok {
		return examples.Load(example)
	}
	data, err := read(name)
	if err != nil {
		return nil, err
	}
	s, err := scenario.Parse(data)
	if err == nil && text.IsLegacy(data) {
		fmt.Fprintf(os.Stderr, "%s: %s\n", displayName(name), text.LegacyNotice)
	}
	return s, err
}

func displayName(file string) string {
	if file == "-" {
		return "standard input"
	}
	return file
}

// eachScenario loads each file and calls use on it.
// A failure does not stop the other files: all errors are returned, with the files' names.
func eachScenario(files []string, use func(file string, s *scenario.Scenario) error) error {
	if len(files) == 0 {
		return usageError("name a scenario file, - for standard input, or example:NAME")
	}
	var errs []error
	for _, file := range files {
		s, err := load(file)
		if err == nil {
			err = use(file, s)
		}
		if err != nil {
			errs = append(errs, fmt.Errorf("%s: %w", displayName(file), err))
		}
	}
	return errors.Join(errs...)
}
