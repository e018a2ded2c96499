package table

import (
	"bytes"
	"fmt"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/address"
	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/listing"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// row is a record that is not empty, with its line in the file.
type row struct {
	line  int
	cells []string
	// width also counts the empty cells at the end.
	width int
}

func (r row) cell(at int) string {
	if at < 0 || at >= len(r.cells) {
		return ""
	}
	return r.cells[at]
}

// grid is a text in rows and columns.
type grid struct {
	separator rune
	header    row
	columns   []column
	rows      []row
	// others are the lines that are no part of the table.
	others []row
	// bare is true if no header says where the sizes or rates are.
	bare bool
	// tentative is true if a fault may only mean that the text should be split in another way.
	tentative bool
	// listing is set for a text without separators or header.
	listing *listing.Listing
}

// splitters are the ways to make a grid, the surest first. One that does not apply returns nil.
var splitters = []func(data []byte) (*grid, error){delimited, aligned, labelled, bareDelimited, bareListing}

const (
	// headerRows is how far down a header may stand, and headerBytes how far it is looked for.
	headerRows  = 30
	headerBytes = 1 << 16
	longestRow  = 1 << 20
	mostRows    = scenario.MaxComponents + headerRows + 2
	mostColumns = 500
)

var errTooLong = fmt.Errorf("the table has more rows than the limit of %s components", text.Grouped(scenario.MaxComponents))

// plainText removes a terminal's colours, and mends line ends and no-break spaces, which stay only where they group digits.
func plainText(data []byte) ([]byte, error) {
	if !bytes.Contains(data, []byte("\n")) {
		data = bytes.ReplaceAll(data, []byte("\r"), []byte("\n"))
	}
	var out []byte
	number := 0
	for line := range bytes.Lines(data) {
		if number++; len(line) > longestRow {
			return nil, fmt.Errorf("row %d is longer than the limit of 1 MB", number)
		}
		for at := 0; at < len(line); at++ {
			switch rest := line[at:]; {
			case bytes.HasPrefix(rest, []byte("\x1b[")):
				at += len(rest) - len(bytes.TrimLeft(rest[2:], "0123456789;?"))
			case bytes.HasPrefix(rest, []byte("ÿ")) && groupsDigits(line, at):
				out, at = append(out, "\u00a0"...), at+1 // a DOS code page's no-break space, read as Windows-1252
			case bytes.HasPrefix(rest, []byte("\u00a0")) && !groupsDigits(line, at):
				out, at = append(out, ' '), at+1 // as a web page or a chat keeps the blanks of a listing
			default:
				out = append(out, rest[0])
			}
		}
	}
	return out, nil
}

// groupsDigits reports whether a character of two bytes has a digit before it and three after it.
func groupsDigits(line []byte, at int) bool {
	return at > 0 && at+5 <= len(line) && cell.IsDigits(string(line[at-1:at])+string(line[at+2:at+5]))
}

// takeRows keeps the rows below the header, but for its repeats, also those that rename a column.
func (g *grid) takeRows(rows []row) {
	amount := g.amount()
	g.rows = slices.DeleteFunc(rows, func(r row) bool {
		headsSection := amount >= 0 && len(r.cells) == len(g.header.cells) && r.cell(amount) == g.header.cell(amount) && !slices.ContainsFunc(r.cells, cell.HasDigit)
		return r.line <= g.header.line || slices.Equal(r.cells, g.header.cells) || headsSection
	})
	g.takeUnitsRow()
	for at := 1; at < len(g.columns) && len(g.columns) > 2; at++ {
		g.takeUnitsColumn(at)
	}
}

// takeUnitsColumn joins a column that has nothing but units to the numbers before it.
func (g *grid) takeUnitsColumn(at int) {
	isOther := func(r row) bool { return r.cell(at) != "" && fits(r.cell(at), size, rate) == ignored }
	if g.columns[at].role == name || g.columns[at].role == link || slices.ContainsFunc(g.rows, isOther) {
		return
	}
	for _, r := range g.rows {
		if r.cell(at) != "" && cell.KindOf(r.cell(at-1)) == cell.Number {
			r.cells[at-1], r.cells[at] = r.cells[at-1]+" "+r.cells[at], ""
		}
	}
}

// takeUnitsRow joins a second header row, which has the units, to the first.
func (g *grid) takeUnitsRow() {
	if len(g.rows) == 0 || slices.ContainsFunc(g.rows[0].cells, cell.HasDigit) || slices.ContainsFunc(g.rows[0].cells, cell.HasExtension) {
		return
	}
	columns, units := slices.Clone(g.columns), 0
	for at, c := range columns {
		unit := strings.Trim(g.rows[0].cell(at), "-–()[] ")
		if with := understand(c.title + " (" + unit + ")"); unit != "" && c.unit == "" && fits(with.unit, with.role) > link {
			columns[at] = with
			units++
		} else if unit != "" && strings.EqualFold(unit, c.unit) {
			units++
		}
	}
	if units > 0 {
		g.columns, g.rows = columns, g.rows[1:]
	}
}

func rowsOf(listed []listing.Row) (rows []row) {
	for _, r := range listed {
		rows = append(rows, row{r.Line, r.Cells, len(r.Cells)})
	}
	return rows
}

// head returns the start of a text, by which its kind is told before all of it is split.
func head(data []byte) string {
	if len(data) <= headerBytes {
		return string(data)
	}
	return string(data[:bytes.LastIndexByte(data[:headerBytes], '\n')+1])
}

// whole returns a text to be split at blanks, unless it has too many lines.
func whole(data []byte) (string, error) {
	if bytes.Count(data, []byte("\n")) > 2*mostRows {
		return "", errTooLong
	}
	return string(data), nil
}

// titled returns the grid whose first row is its header.
func titled(listed []listing.Row) *grid {
	rows := rowsOf(listed)
	g := &grid{separator: ' ', header: rows[0]}
	g.columns, _ = readHeader(g.header.cells)
	g.takeRows(rows[1:])
	g.endAtRemarks()
	// Without its header a column of sizes is still one, unless the header has the unit.
	g.tentative = slices.ContainsFunc(g.columns, func(c column) bool { return c.role == size && c.unit == "" })
	return g
}

// endAtRemarks ends a table of sizes with units at the first line of words that runs through their column.
func (g *grid) endAtRemarks() {
	at := g.find(size)
	end := slices.IndexFunc(g.rows, func(r row) bool { return cell.KindOf(r.cell(at)) != cell.Size && !lacksSize(r.cell(at)) })
	if end > 0 && !cell.HasDigit(g.rows[end].cell(at)) && !cell.IsFile(g.rows[end].cell(0)) {
		g.rows, g.others = g.rows[:end], g.rows[end:]
	}
}

// aligned finds a header whose titles are set apart by blanks.
func aligned(data []byte) (*grid, error) {
	rate := func(titles []string) int {
		_, score := readHeader(titles)
		return score
	}
	if listing.UnderHeader(head(data), headerRows, rate) == nil {
		return nil, nil
	}
	all, err := whole(data)
	if rows := listing.UnderHeader(all, headerRows, rate); rows != nil {
		return titled(rows), nil
	}
	return nil, err
}

// labelled finds a table that is written as a label and a value to a line.
func labelled(data []byte) (*grid, error) {
	understood := func(rows []listing.Row) bool {
		if rows == nil {
			return false
		}
		columns, score := readHeader(rows[0].Cells)
		return score > 3 && slices.ContainsFunc(columns, func(c column) bool { return c.role == name || c.role == rate })
	}
	if !understood(listing.Labelled(head(data))) {
		return nil, nil
	}
	all, err := whole(data)
	if rows := listing.Labelled(all); understood(rows) {
		return titled(rows), nil
	}
	return nil, err
}

// bareListing finds columns that have neither separators nor a header.
func bareListing(data []byte) (*grid, error) {
	if listing.Split(head(data)) == nil {
		return nil, nil
	}
	all, err := whole(data)
	found := listing.Split(all)
	if found == nil {
		return nil, err
	}
	g := &grid{separator: ' ', bare: true, listing: found, rows: rowsOf(found.Rows), others: rowsOf(found.Others)}
	for _, r := range g.rows {
		for len(g.columns) < len(r.cells) {
			g.columns = append(g.columns, column{})
		}
	}
	return g, nil
}

// dated reports whether the text is a list of files beyond doubt.
func (g *grid) dated() bool { return g.listing != nil && g.listing.Dated }

func (g *grid) find(r role) int {
	return slices.IndexFunc(g.columns, func(c column) bool { return c.role == r })
}

// amount returns the column of the sizes or of the rates, or -1.
func (g *grid) amount() int { return max(g.find(size), g.find(rate)) }

// label is a column's title or, without one, its first cell.
func (g *grid) label(at int) string {
	label := g.columns[at].title
	for _, r := range g.rows {
		if label != "" {
			break
		}
		label = r.cell(at)
	}
	if isAddress(label) {
		return address.Name(label)
	}
	return text.Shorten(text.Printable(label), 40)
}

// mention names a column in a message.
func (g *grid) mention(at int) string { return fmt.Sprintf("column %d (%s)", at+1, g.label(at)) }

func isAddress(s string) bool { return strings.Contains(s, "://") }
