// Package importing holds what was read from people's files, and makes scenarios of it.
//
// The readers lie below it, in the order that a file meets them: detect tells its kind, and har, rates or table reads it.
// They are kept apart from this package so that the page can use the result without loading them.
package importing

import (
	"errors"

	"example.org/ncs/solver/scenario"
)

// Import is what was understood of one or more files.
type Import struct {
	// Parts has the components and connections found. It is a valid scenario only if Whole is true.
	Parts scenario.Scenario
	Whole bool
	// Recording is true if a file was a recording of rates. It has become a connection.
	Recording bool
	// Pages describes the pages of a HAR, if it has several.
	Pages []string
	// Columns says how the first table was read, and is nil if there was none.
	Columns *Columns
	// Notices say what was assumed or left out.
	Notices []string
	// Remarks name the lines of tables that were left out, and the rows that look suspect.
	Remarks []Remark
}

// Columns are those of a table.
type Columns struct {
	// Labels are the titles or, without a header, the first cells.
	Labels []string
	// Name and Size are the columns that were taken, counted from 1, or 0. For connections, Size is that of the rates.
	Name, Size int
	// Unit is that of the numbers which have none of their own. If it is empty, they are bytes.
	Unit string
	// Doubtful is true if little shows that the text lists sizes at all, so that it may be prose with numbers in it.
	Doubtful bool
	// Rows are the header and the first rows, in cells. They come with an error that asks for a choice.
	Rows [][]string
}

// Choice overrules what a reader would choose. Its zero value overrules nothing.
type Choice struct {
	// Page is that of a HAR, counted from 0.
	Page int
	// Name and Size are columns of a table: a title, or a number from 1.
	Name, Size string
	// Unit is that of the numbers in the size column which have none, such as kB or 512B. One such as Mbit/s makes them rates.
	Unit string
	// KeepAll takes every row of a table that has a size, such as a total or a folder.
	KeepAll bool
	// Ticks takes or leaves the rows that have a [Remark], by their lines. It overrules KeepAll.
	Ticks map[int]bool
	// NamedAsTrace is true if the file is named like a Mahimahi trace, so that its numbers need not prove it.
	NamedAsTrace bool
}

// PicksColumns reports whether the choice says anything of a table's columns.
func (c Choice) PicksColumns() bool { return c.Name != "" || c.Size != "" || c.Unit != "" }

// ColumnsError is a fault that a choice of columns, or of a unit, may mend.
type ColumnsError struct{ Cause error }

func (e *ColumnsError) Error() string { return e.Cause.Error() }
func (e *ColumnsError) Unwrap() error { return e.Cause }

// ErrNotData matches the error for an ordinary file, as opposed to a HAR, a table or a scenario with a fault.
var ErrNotData = errors.New("the file is no HAR, table or scenario")

// NotData returns an error that reads like its cause, and matches [ErrNotData] too.
func NotData(cause error) error { return notData{cause} }

type notData struct{ error }

func (notData) Is(target error) bool { return target == ErrNotData }
func (e notData) Unwrap() error      { return e.error }
