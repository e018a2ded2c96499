// Package intake takes several files at once, for the page and for ncs import alike. It tells
// data, which is read, from ordinary files, which become components by their names and sizes.
package intake

import (
	"cmp"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// File is one that was given, or that was found in a Folder. Its name is then its path in there.
type File struct {
	Name   string
	Bytes  float64
	Folder string
}

// promise is what a file's name says of its content.
type promise int

const (
	nothing   promise = iota // photo.jpg
	maybeData                // notes.txt
	table
	har
)

func (f File) promise() promise {
	name := strings.ToLower(f.Name)
	extension := path.Ext(name)
	switch {
	case f.Folder != "":
		return nothing
	case strings.Contains(name+".", ".har."):
		return har
	case extension == "", f.namedAsTrace():
		return maybeData
	case slices.Contains([]string{".csv", ".tsv", ".tab", ".xlsx", ".xls", ".ods"}, extension):
		return table
	case slices.Contains([]string{".txt", ".md", ".json", ".gz", ".zip"}, extension):
		return maybeData
	}
	return nothing
}

// namedAsTrace reports whether the name ends as those of Mahimahi's traces do.
func (f File) namedAsTrace() bool {
	return slices.Contains([]string{".up", ".down", ".mahi", ".trace"}, path.Ext(strings.ToLower(f.Name)))
}

// MayBeData reports whether a file's name and size make it worth reading.
func (f File) MayBeData() bool {
	return f.promise() >= table || f.promise() == maybeData && f.Bytes <= scenario.MaxFileBytes
}

// Request says what to take.
type Request struct {
	Files []File
	// Read has the indices of the files to be read. The others are ordinary.
	Read []int
	// Meant is true if the user has asked for an import, so that a lone text which is no data is a fault.
	Meant bool
	// Choice is for every file, but its columns and its unit only for the one whose index is Table.
	Choice importing.Choice
	Table  int
	// Ticks has those of each file, by its index.
	Ticks map[int]map[int]bool
}

// Result is what was taken. Its notices start with the file that they are about.
type Result struct {
	importing.Import
	// Table is the index of the file that the Columns describe.
	Table int
	// Ordinary counts the components, at the end, that are files themselves.
	Ordinary int
}

// Report is a Result as the page gets it from the job that reads. Beside a Failure there is only what can be chosen from.
type Report struct {
	Result
	Failure string
}

// reading is a file and what came of reading it.
type reading struct {
	File
	found  *importing.Import
	err    error
	chosen bool
}

// Reader reads one file. It is passed to [Take] so that the page, which uses the rest of this package, does not load the readers.
type Reader func(file []byte, choice importing.Choice) (*importing.Import, error)

// Take reads the files, whose contents it asks for in order. Beside an error it returns what there is to choose from.
func Take(request Request, contents func(index int) ([]byte, error), read Reader) (*Result, error) {
	result, readings := &Result{}, make([]reading, len(request.Files))
	for at, file := range request.Files {
		readings[at].File = file
	}
	for _, at := range request.Read {
		r, choice := &readings[at], request.Choice
		if at != request.Table {
			choice.Name, choice.Size, choice.Unit = "", "", ""
		}
		r.chosen, choice.Ticks = choice.PicksColumns(), request.Ticks[at]
		choice.NamedAsTrace = r.namedAsTrace()
		data, err := contents(at)
		if err != nil {
			return result, fmt.Errorf("%s: %w", r.Name, err)
		}
		r.found, r.err = read(data, choice)
	}
	alone := request.Meant && len(readings) == 1
	amongOrdinary := slices.ContainsFunc(readings, func(r reading) bool { return r.isOrdinary(alone, false) })
	if !request.Meant && len(readings) > 1 { // a workbook that is dropped with a shopping list is no import
		amongOrdinary = amongOrdinary || !slices.ContainsFunc(readings, func(r reading) bool { return !r.isOrdinary(false, true) })
	}
	var ordinary []File
	for at, r := range readings {
		if !r.isOrdinary(alone, amongOrdinary) {
			if err := result.addData(at, r); err != nil {
				return result, fmt.Errorf("%s: %w", r.Name, err)
			}
			continue
		}
		ordinary = append(ordinary, r.File)
		if r.found != nil && r.promise() > nothing {
			result.Notices = append(result.Notices,
				r.Name+": It does not read as a table, so the file itself is a component. To import what it lists, give it alone.")
		}
	}
	return result, result.AddOrdinary(ordinary)
}

// isOrdinary judges a file by its content, its name and its company: a spreadsheet among photos is just another file.
func (r reading) isOrdinary(alone, amongOrdinary bool) bool {
	if r.found == nil {
		return true
	}
	notData := errors.Is(r.err, importing.ErrNotData) || errors.Is(r.err, text.ErrTooLarge) // as an archive may be, unpacked
	doubtful := r.found.Columns != nil && r.found.Columns.Doubtful
	switch promise := r.promise(); {
	case r.chosen, promise == har:
		return false
	case promise == nothing:
		return notData || !alone && r.err != nil || amongOrdinary && doubtful
	case promise == maybeData && !alone && r.err != nil:
		return notData || doubtful || amongOrdinary && r.found.Columns != nil
	}
	return amongOrdinary && (notData || doubtful)
}

func (result *Result) addData(at int, r reading) error {
	for n := range r.found.Remarks {
		r.found.Remarks[n].File = at
	}
	if r.err != nil {
		result.Pages, result.Columns, result.Table = r.found.Pages, r.found.Columns, at
		result.Remarks = append(result.Remarks, r.found.Remarks...)
		return r.err
	}
	if result.Columns == nil {
		result.Table = at
	}
	if r.found.Recording {
		name := path.Base(r.Name)
		r.found.Parts.Connections[0].Name = cmp.Or(strings.TrimSpace(strings.TrimSuffix(name, path.Ext(name))), name)
	}
	for n, notice := range r.found.Notices {
		r.found.Notices[n] = r.Name + ": " + notice
	}
	return result.Add(r.found)
}

// AddOrdinary makes components of files, but for the hidden ones in folders. A file without a name stands for its folder.
func (result *Result) AddOrdinary(files []File) error {
	var more importing.Import
	hidden := map[string]int{}
	for _, f := range files {
		switch {
		case f.Folder != "" && strings.Contains("/"+f.Name, "/."):
			hidden[f.Folder]++
		case f.Name != "":
			more.Parts.Components = append(more.Parts.Components, scenario.Component{Name: f.Name, Bytes: f.Bytes})
		}
		more.Parts.Title = cmp.Or(more.Parts.Title, f.Folder)
	}
	for _, f := range files {
		if count := hidden[f.Folder]; count > 0 {
			what := text.Count(count, "hidden file or folder", "hidden files or folders")
			more.Notices = append(more.Notices, f.Folder+": Left out "+what+".")
			delete(hidden, f.Folder)
		}
	}
	result.Ordinary = len(more.Parts.Components)
	if result.Ordinary == 0 && files != nil {
		return fmt.Errorf("%s: the folder has no files, or only hidden ones", files[0].Folder)
	}
	return result.Add(&more)
}
