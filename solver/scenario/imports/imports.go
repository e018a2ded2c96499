// Package imports turns what people have into scenarios: HAR files, tables, listings and scenario files.
// docs/importing.md says how each is read.
package imports

import (
	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
)

// Import is what was understood of one or more files. Its Parts are the components and connections,
// and its Notices say what was assumed or left out. AddTo and Replace make a scenario of it.
type Import = importing.Import

// Columns are those of a table, and say which of them were taken.
type Columns = importing.Columns

// Choice overrules what [Read] would choose. Its zero value overrules nothing.
type Choice struct {
	// Page is that of a HAR, counted from 0.
	Page int
	// Name and Size are columns of a table: a title, or a number from 1.
	Name, Size string
	// Unit is that of the numbers in the size column which have none, such as kB or 512B. One such as Mbit/s makes them rates.
	Unit string
}

// ErrNotData matches the error for an ordinary file, as opposed to a HAR, a table or a scenario with a fault.
var ErrNotData = importing.ErrNotData

// Read reads a file of any supported kind, which it tells by the content. page counts from 0,
// and matters only to a HAR.
func Read(file []byte, page int) (*Import, error) {
	found, err := ReadAs(file, Choice{Page: page})
	if err != nil {
		return nil, err
	}
	return found, nil
}

// ReadAs is [Read] with a choice. Beside an error it returns the Pages or Columns of which another choice can be made, if any.
func ReadAs(file []byte, choice Choice) (*Import, error) {
	found, err := detect.Read(file, importing.Choice{Page: choice.Page, Name: choice.Name, Size: choice.Size, Unit: choice.Unit})
	found.Notices = append(found.Notices, importing.Summarize(found.Remarks)...)
	return found, err
}
