// Package table reads components or connections from CSV, pasted cells, Markdown and programs' listings.
//
// It keeps three rules, which docs/importing.md explains: what the file says is taken literally; a listing is read
// only if its lines fit one shape; and every line is a header, is taken, or is named with its reason.
//
// Package grid splits the text into rows. Then the columns get their roles, by their titles (header.go, columns.go)
// or by their cells (judge.go), and each row is taken or left (rows.go, totals.go).
package table

import (
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

var (
	errNoTable = importing.NotData(ask(`no header was found, and no list of names with sizes; ` +
		`a table needs a column such as "size (kB)" or "bytes" for components, or "rate (Mbit/s)" for connections`))
	errTooLong = fmt.Errorf("the table has more rows than the limit of %s components", text.Grouped(scenario.MaxComponents))
)

// ask returns an error that a choice of columns or of a unit may mend.
func ask(format string, args ...any) error {
	return &importing.ColumnsError{Cause: fmt.Errorf(format, args...)}
}

const (
	// mostLines leaves room for as many other lines as there may be components.
	mostLines = 2 * scenario.MaxComponents
	// shownRows is how many rows are shown to choose the columns from.
	shownRows = 6
)

// reading is a table while it is read.
type reading struct {
	*grid.Grid
	found  *importing.Import
	choice importing.Choice
	// others are the lines that are in no row and not in the header.
	others  []grid.Line
	columns []column
	// name and amount are the columns of the names and of the sizes or rates, or -1.
	name, amount int
	// In a listing the name may take further columns: those from nameFrom up to nameTo.
	nameFrom, nameTo int
	doubtful         bool
	currency         string
}

// Read reads UTF-8 text into found. Its names may repeat. With an error it still fills in what there is to choose from.
func Read(found *importing.Import, data []byte, choice importing.Choice) error {
	found.Columns = &importing.Columns{Doubtful: true}
	lines, err := grid.Lines(string(data), mostLines)
	if err != nil {
		return err
	}
	if lines == nil {
		return errNoTable
	}
	g, err := grid.Find(lines, rateTitles)
	if err != nil {
		return err
	}
	t := &reading{Grid: g, found: found, choice: choice, others: g.Others(), name: -1, amount: -1}
	err = t.chooseColumns()
	if err == nil && len(lines) == mostLines {
		err = errTooLong
	}
	if err == nil {
		t.inferUnit()
		t.findMarks()
		err = t.readRows()
	}
	found.Columns = t.describeColumns(err)
	return err
}

func (t *reading) notice(message string) {
	if !slices.Contains(t.found.Notices, message) {
		t.found.Notices = append(t.found.Notices, message)
	}
}

// describeColumns says which columns there are and which were taken. If the error asks for a choice, it shows the first rows.
func (t *reading) describeColumns(err error) *importing.Columns {
	columns := &importing.Columns{Name: t.name + 1, Size: t.amount + 1, Doubtful: t.doubtful}
	for at := range t.columns {
		columns.Labels = append(columns.Labels, t.label(at))
	}
	if t.amount >= 0 {
		columns.Unit = t.columns[t.amount].unit
	}
	if _, asks := errors.AsType[*importing.ColumnsError](err); !asks {
		return columns
	}
	for _, r := range slices.Concat([]grid.Row{t.Header}, t.Rows[:min(len(t.Rows), shownRows)]) {
		cells := make([]string, t.Width)
		for at := range cells {
			cells[at] = shown(r.Cell(at))
		}
		if r.Cells != nil {
			columns.Rows = append(columns.Rows, cells)
		}
	}
	return columns
}

// label is a column's title or, without one, its first cell.
func (t *reading) label(at int) string {
	label := t.columns[at].title
	for next := 0; label == "" && next < min(len(t.Rows), lookedRows); next++ {
		label = t.Rows[next].Cell(at)
	}
	return shown(label)
}

// mention names a column in a message.
func (t *reading) mention(at int) string { return fmt.Sprintf("column %d (%s)", at+1, t.label(at)) }

// shown returns a cell as it stands in a message.
func shown(s string) string { return text.Shorten(text.Printable(withoutSecrets(s)), 40) }

// column is a column of the table.
type column struct {
	title string
	role  role
	// unit is that of the numbers which have none of their own.
	unit string
	// rank orders the titles for a name: the lowest is the best.
	rank int
	// loose is true if only the end of the title was understood.
	loose bool

	look
	mark quantity.Mark
	// unitless is true once a number without any unit has been read.
	unitless bool
}
