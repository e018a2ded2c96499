// Package table reads components or connections from CSV, pasted cells, Markdown and programs' listings,
// as people really save them. docs/importing.md has the rules.
//
// A text is split into a grid, its columns get their roles by their titles or by their cells, and then the rows are read.
package table

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Table has either components or connections. Their names may repeat.
type Table struct {
	Components  []scenario.Component
	Connections []scenario.Connection
	Currency    string
	// Labels are the columns' titles, or their first cells. Name and Amount are indices, or -1.
	Labels       []string
	Name, Amount int
	// Unit is that of the amounts which have none of their own.
	Unit string
	// Doubtful is true if little shows that the text is about sizes or rates at all.
	Doubtful bool
	// Notices say what was taken as what, and what was assumed or left out.
	Notices []string
}

// Choice overrules the judgement of a table. A column is given by its title, or by its number from 1.
type Choice struct{ Name, Amount, Unit string }

// ErrNoTable is the cause for a text in which neither sizes nor rates are found.
var ErrNoTable = errors.New(`no header was found, and no list of names with sizes; ` +
	`a table needs a column such as "size (kB)" or "bytes" for components, or "rate (Mbit/s)" for connections`)

type reading struct {
	Table
	*grid
	looks []look
	marks []quantity.Mark
	// The name takes the columns from nameFrom up to nameTo.
	nameFrom, nameTo int
	// decimalLetters is true if a size such as 1.5M counts in thousands.
	decimalLetters bool
	// unitless counts each column's numbers that had no unit.
	unitless []int
	noFiles  int
}

func (t *reading) notice(message string) {
	if !slices.Contains(t.Notices, message) {
		t.Notices = append(t.Notices, message)
	}
}

// Read reads a table from UTF-8 text. With an error it may still return the labels, for another choice.
func Read(data []byte, choice Choice) (*Table, error) {
	data, err := plainText(data)
	if err != nil {
		return &Table{Doubtful: true}, err
	}
	var failed *Table
	failure := ErrNoTable
	for _, split := range splitters {
		g, err := split(data)
		if err != nil {
			return &Table{Doubtful: true}, err
		}
		if g == nil {
			continue
		}
		t := &reading{grid: g, unitless: make([]int, len(g.columns))}
		if err = t.read(choice, head(data)); err == nil {
			return &t.Table, nil
		}
		if failed == nil || !errors.Is(err, ErrNoTable) && (!g.bare || len(failed.Labels) < 2) || errors.Is(failure, ErrNoTable) {
			failed, failure = &t.Table, err
		}
		if !g.tentative {
			break
		}
	}
	return failed, failure
}

// read fills in the table. top is the start of the text.
func (t *reading) read(choice Choice, top string) error {
	if t.listing != nil {
		t.noFiles = t.listing.NoFiles
	}
	switch {
	case len(t.rows) > scenario.MaxComponents+1:
		return errTooLong
	case len(t.rows) == 0 && t.noFiles > 0:
		return errOnlySums
	case len(t.rows) == 0:
		t.Doubtful = true
		return fmt.Errorf("row %d: there are no rows below this header", t.header.line)
	}
	if err := t.chooseColumns(choice); err != nil {
		return err
	}
	if err := t.checkOthers(); err != nil {
		return err
	}
	t.inferUnit(top)
	t.Unit = t.columns[t.Amount].unit
	t.findMarks()
	if err := t.readRows(); err != nil {
		return err
	}
	if t.noFiles > 0 {
		t.notice("Left out " + text.Count(t.noFiles, "folder or link", "folders or links") + ".")
	}
	if len(t.others) > 0 {
		t.notice("Left out " + text.Count(len(t.others), "other line", "other lines") + example(t.others))
	}
	if t.listing != nil && t.listing.Grouped != "" {
		t.notice(text.Quote(t.listing.Grouped) + " is read as one number.")
	}
	t.noteMissingUnits()
	return nil
}

// checkOthers refuses a stray line among bare numbers, which have too little shape to tell it from a damaged row.
func (t *reading) checkOthers() error {
	if t.listing == nil || t.dated() || t.looks[t.Amount].hasUnits() {
		return nil
	}
	for _, r := range t.others {
		if line := r.cells[0]; r.line > t.rows[0].line && !strings.HasSuffix(line, ":") && !isTotal(line) && !strings.Contains(line, "director") && !slices.Contains(strings.Fields(line), "-") {
			return fmt.Errorf("row %d: expected a size and a name, as in row %d, but found %s", r.line, t.rows[0].line, text.Quote(line))
		}
	}
	return nil
}
