package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// row is a record that is not empty, with its line in the file.
type row struct {
	line  int
	cells []string
}

func (r row) cell(at int) string {
	if at < 0 || at >= len(r.cells) {
		return ""
	}
	return r.cells[at]
}

// grid is a table's header and the rows below it.
type grid struct {
	separator rune
	header    row
	columns   []column
	rows      []row
	// listing is true for the output of du: a size and a path to a line.
	listing bool
}

const (
	// headerRows is how far down a header may stand, and headerBytes how far it is looked for.
	headerRows  = 30
	headerBytes = 1 << 16
	longestRow  = 1 << 20
	mostRows    = scenario.MaxComponents + headerRows + 2
)

var errTooLong = fmt.Errorf("the table has more rows than the limit of %s components", text.Grouped(scenario.MaxComponents))

// records returns up to limit rows. A quote inside a cell is text, but one that is left open is an error.
func records(data []byte, separator rune, limit int, lazy bool) (rows []row, err error) {
	reader := csv.NewReader(bytes.NewReader(data))
	reader.Comma, reader.FieldsPerRecord, reader.TrimLeadingSpace, reader.LazyQuotes = separator, -1, separator != '\t', lazy
	for len(rows) < limit {
		cells, err := reader.Read()
		if fault, broken := errors.AsType[*csv.ParseError](err); broken {
			if fault.StartLine == fault.Line && !lazy {
				return records(data, separator, limit, true)
			}
			return rows, fmt.Errorf("row %d: a quotation mark is opened and not closed", fault.StartLine)
		}
		if errors.Is(err, io.EOF) {
			break
		}
		line, _ := reader.FieldPos(0)
		for at, cell := range cells {
			if lazy && strings.Contains(cell, "\n") && strings.ContainsRune(cell, separator) {
				return rows, fmt.Errorf("row %d, column %d: a quotation mark is opened and not closed", line, at+1)
			}
			if cells[at] = strings.TrimSpace(cell); strings.HasPrefix(cells[at], `="`) { // Excel's way to keep text as it is
				cells[at] = strings.Trim(cells[at][1:], `"`)
			}
		}
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 0 {
			rows = append(rows, row{line, slices.Clone(cells)})
		}
	}
	return rows, nil
}

// findGrid finds the separator and the header.
func findGrid(data []byte) (*grid, error) {
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	number := 0
	for line := range bytes.Lines(data) {
		if number++; len(line) > longestRow {
			return nil, fmt.Errorf("row %d is longer than the limit of 1 MB", number)
		}
	}
	separators := "\t;,|"
	first, _, _ := bytes.Cut(data, []byte("\n"))
	if declared := strings.Trim(string(first), "\"\r"); len(declared) >= 5 && strings.EqualFold(declared[:4], "sep=") {
		if !strings.ContainsRune(separators+":", rune(declared[4])) {
			return nil, fmt.Errorf("row 1: the separator in %s is not supported; use a comma, a semicolon or a tab", text.Quote(declared))
		}
		separators, data = declared[4:5], data[len(first):]
	}

	var best *grid
	bestScore := 0
	for _, separator := range separators {
		top, _ := records(data[:min(len(data), headerBytes)], separator, headerRows, true) // faults show when all is read
		for _, r := range top {
			g := &grid{separator: separator, header: r}
			if score := g.readHeader(); score > bestScore {
				best, bestScore = g, score
			}
		}
	}
	if best == nil {
		return bareGrid(data, separators)
	}
	rows, err := records(data, best.separator, mostRows, false)
	if len(rows) == mostRows {
		return nil, errTooLong
	}
	best.rows = slices.DeleteFunc(rows, func(r row) bool { return r.line <= best.header.line || slices.Equal(r.cells, best.header.cells) })
	best.takeUnitsRow()
	return best, err
}

// takeUnitsRow joins a second header row, which has the units, to the first.
func (g *grid) takeUnitsRow() {
	if len(g.rows) == 0 || strings.ContainsAny(strings.Join(g.rows[0].cells, ""), "0123456789") {
		return
	}
	columns, units := slices.Clone(g.columns), 0
	for at, c := range columns {
		unit := strings.Trim(g.rows[0].cell(at), "-–()[] ")
		if with := understand(c.title + " (" + unit + ")"); unit != "" && c.unit == "" && fits(with.unit, with.role) > link {
			columns[at] = with
			units++
		}
	}
	if units > 0 {
		g.columns, g.rows = columns, g.rows[1:]
	}
}

// readHeader rates how well it understood the columns, or returns 0 if the row is no header.
func (g *grid) readHeader() (score int) {
	essential := false
	for _, title := range g.header.cells[:min(len(g.header.cells), 500)] {
		if len(title) > 80 {
			title = text.Shorten(title, 40)
		}
		c := understand(title)
		switch g.columns = append(g.columns, c); {
		case c.loose:
			score++
		case c.role != ignored:
			score += 3
		case title != "" && (strings.Trim(title, "0123456789., ") == "" || isSize(title)):
			return 0
		}
		// A lone cell such as "Page weight" is the table's title.
		essential = essential || (c.role == size || c.role == rate) && (!c.loose || len(g.header.cells) > 1)
	}
	if !essential {
		return 0
	}
	return score
}

// isSize reports whether a cell is a number, alone or with a unit of size.
func isSize(cell string) bool {
	written, err := quantity.Split(cell)
	return err == nil && cell[0] >= '0' && cell[0] <= '9' && (written.Unit == "" || quantity.Size.Knows(written.Unit))
}

// bareGrid reads a table without a header: the output of du -b, or a column of names beside one of sizes.
func bareGrid(data []byte, separators string) (*grid, error) {
	g := &grid{separator: '\t', columns: []column{{title: "size", role: size}, {title: "name", role: name}}}
	number := 0
	for line := range strings.Lines(string(data)) {
		if number++; strings.TrimSpace(line) == "" {
			continue
		}
		line = strings.TrimSpace(line)
		cut := strings.IndexByte(line, '\t')
		if cut < 0 {
			cut = strings.IndexByte(line, ' ')
		}
		if cut >= 0 && isSize(line[:cut]) && !quantity.Size.Knows(line[cut+1:]) {
			g.rows, g.listing = append(g.rows, row{number, []string{line[:cut], strings.TrimSpace(line[cut:])}}), true
		} else if !strings.HasPrefix(line, "$ ") && !strings.HasPrefix(line, "du: ") { // the prompt, and du's complaints
			if g.listing {
				return nil, fmt.Errorf("row %d, column 1: expected a size in bytes and a name, as du -b prints them, but found %s", number, text.Quote(line))
			}
			if number > headerRows || strings.ContainsAny(line, "\t;,|") { // no title, but a row of some other table
				break
			}
		}
		if len(g.rows) == mostRows {
			return nil, errTooLong
		}
	}
	if g.listing {
		return g, nil
	}
	for _, g.separator = range separators {
		if top, _ := records(data, g.separator, 1, true); len(top) == 1 && len(top[0].cells) == 2 && isSize(top[0].cells[0]) != isSize(top[0].cells[1]) {
			if isSize(top[0].cells[1]) {
				slices.Reverse(g.columns)
			}
			var err error
			if g.rows, err = records(data, g.separator, mostRows, false); len(g.rows) == mostRows {
				return nil, errTooLong
			}
			return g, err
		}
	}
	return nil, errors.New(`row 1: no header was found; a table needs a column such as "size (kB)" or "bytes" for components, or "rate (Mbit/s)" for connections`)
}
