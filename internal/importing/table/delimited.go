package table

import (
	"bytes"
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
)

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
		if separator == '|' {
			cells = withoutMarkdown(cells)
		}
		for at, s := range cells {
			if lazy && strings.Contains(s, "\n") && strings.ContainsRune(s, separator) {
				return rows, fmt.Errorf("row %d, column %d: a quotation mark is opened and not closed", line, at+1)
			}
			if cells[at] = strings.TrimSpace(s); strings.HasPrefix(cells[at], `="`) { // Excel's way to keep text as it is
				cells[at] = strings.Trim(cells[at][1:], `"`)
			}
		}
		width := len(cells)
		for len(cells) > 0 && cells[len(cells)-1] == "" {
			cells = cells[:len(cells)-1]
		}
		if len(cells) > 1 || len(cells) == 1 && !cell.IsChatter(cells[0]) {
			rows = append(rows, row{line, slices.Clone(cells), width})
		}
	}
	if separator == '\t' {
		rows = joinWrapped(rows)
	}
	return rows, nil
}

// joinWrapped mends rows copied from a web page in which each name came on a line of its own, above the other cells.
func joinWrapped(rows []row) []row {
	var joined []row
	pairs := 0
	for at, r := range rows {
		switch {
		case len(r.cells) == 1 || !slices.ContainsFunc(r.cells, cell.HasDigit):
			joined = append(joined, r)
		case at == 0 || len(rows[at-1].cells) > 1 || len(r.cells) == 2 && !isNumeric(r.cells[1]) || cell.IsFile(r.cells[0]):
			return rows
		default:
			name := rows[at-1]
			joined[len(joined)-1] = row{name.line, slices.Concat(name.cells, r.cells), r.width + 1}
			pairs++
		}
	}
	if pairs < 2 { // one line above one row is a title
		return rows
	}
	return joined
}

// withoutMarkdown removes a row's outer bars, its emphasis and its links. Of a rule nothing remains.
func withoutMarkdown(cells []string) []string {
	if cell.IsRule(strings.Join(cells, "")) {
		return nil
	}
	if last := len(cells) - 1; last > 1 && cells[0] == "" && strings.TrimSpace(cells[last]) == "" {
		cells = cells[1:last]
	}
	for at, s := range cells {
		s = cell.Unwrapped(strings.TrimSpace(s), "**", "`", "*", "_")
		if label, _, linked := strings.Cut(s, "]("); linked && strings.HasPrefix(label, "[") {
			s = strings.Trim(label[1:], "`")
		}
		cells[at] = strings.ReplaceAll(s, `\_`, "_")
	}
	return cells
}

// separators returns those that a text may use, and the text without a sep= line and with plain bars.
func separators(data []byte) (string, []byte, error) {
	const usual = "\t;,|"
	first, _, _ := bytes.Cut(data, []byte("\n"))
	declared := strings.Trim(string(first), "\"\r")
	if len(declared) < 5 || !strings.EqualFold(declared[:4], "sep=") {
		for _, bar := range []string{"│", "┃", "║"} {
			if bytes.Contains(data, []byte(bar)) {
				data = bytes.ReplaceAll(data, []byte(bar), []byte("|"))
			}
		}
		return usual, data, nil
	}
	if !strings.ContainsRune(usual+":", rune(declared[4])) {
		return "", nil, fmt.Errorf("row 1: the separator in %s is not supported; use a comma, a semicolon or a tab", text.Quote(declared))
	}
	return declared[4:5], data[len(first):], nil
}

// topRows returns the rows among which a header may stand. Their faults show when all is read.
func topRows(data []byte, separator rune) []row {
	rows, _ := records(data[:min(len(data), headerBytes)], separator, headerRows, true)
	return rows
}

// delimited finds a separator and a header that is understood.
func delimited(data []byte) (*grid, error) {
	candidates, data, err := separators(data)
	var best *grid
	bestScore := 0
	for _, separator := range candidates {
		for _, r := range topRows(data, separator) {
			if best != nil && best.header.line == r.line && len(best.columns) > 1 && separator == ',' {
				continue // the comma of "Datei;Größe, kB" is within a title
			}
			if columns, score := readHeader(r.cells); score > bestScore {
				best, bestScore = &grid{separator: separator, header: r, columns: columns, tentative: len(columns) == 1}, score
			}
		}
	}
	if best == nil {
		return nil, err
	}
	rows, err := records(data, best.separator, mostRows, false)
	best.takeRows(rows)
	if best.separator == '|' && len(best.columns) > 1 {
		best.setProseAside()
	}
	return best, err
}

// setProseAside takes the lines without a bar out of a Markdown table.
func (g *grid) setProseAside() {
	rows := g.rows
	g.rows = nil
	for _, r := range rows {
		if r.width > 1 {
			g.rows = append(g.rows, r)
		} else {
			g.others = append(g.others, r)
		}
	}
}

// bareDelimited finds a separator that gives a column of numbers. A first row without any has the titles.
func bareDelimited(data []byte) (*grid, error) {
	candidates, data, _ := separators(data)
	g, most := &grid{bare: true}, 0
	for _, separator := range candidates {
		if count := numbersInAColumn(topRows(data, separator)); count > most && (separator != ',' || !commasAreInNumbers(data)) {
			g.separator, most = separator, count
		}
	}
	if most == 0 {
		return nil, nil
	}
	rows, err := records(data, g.separator, mostRows, false)
	first := max(0, slices.IndexFunc(rows, func(r row) bool { return len(r.cells) > 1 && slices.ContainsFunc(r.cells, isNumeric) }))
	for first > 0 && len(rows[first-1].cells) == len(rows[first].cells) && slices.ContainsFunc(rows[first-1].cells, cell.HasExtension) {
		first-- // a damaged row, and no title
	}
	if first > 0 && len(rows[first-1].cells) > 1 && !slices.ContainsFunc(rows[first-1].cells, cell.HasExtension) {
		g.header, g.others = rows[first-1], rows[:first-1]
		for _, title := range g.header.cells {
			g.columns = append(g.columns, understand(text.Shorten(title, 80)))
		}
	} else if len(rows) > 0 {
		g.others, g.columns = rows[:first], make([]column, min(rows[first].width, mostColumns))
	}
	g.takeRows(rows[first:])
	return g, err
}

func isNumeric(s string) bool { return cell.KindOf(s) != cell.Text }

// numbersInAColumn counts the numbers in the column that has most, if that is most of the rows with a digit.
func numbersInAColumn(rows []row) (most int) {
	var counts [mostColumns]int
	needed := 0 // in half rows
	for number, r := range rows {
		if slices.ContainsFunc(r.cells, cell.HasDigit) {
			needed++
		}
		if number == 0 && len(r.cells) > 1 {
			needed--
		}
		for at, s := range r.cells[:min(len(r.cells), mostColumns)] {
			if len(r.cells) > 1 && isNumeric(s) {
				counts[at]++
				most = max(most, counts[at])
			}
		}
	}
	if 2*most <= needed {
		return 0
	}
	return most
}

// commasAreInNumbers tells "a.js 18,432" and "a.js 1,5 MB" from "track 1,4200000" and "photo 1,20 kB".
func commasAreInNumbers(data []byte) bool {
	balance := 0
	var starts []string
	for line := range strings.Lines(string(data[:min(len(data), headerBytes)])) {
		words := strings.Fields(line)
		at := slices.IndexFunc(words, func(word string) bool { return strings.Contains(word, ",") })
		if len(words) == 0 || cell.IsChatter(line) {
			continue
		}
		if at < 0 {
			starts = append(starts, line)
			continue
		}
		starts = append(starts, strings.Join(words[:at], " "))
		number := strings.Trim(words[at], "[]()")
		_, decimals, _ := strings.Cut(number, ",")
		kind, alone := cell.KindOf(number), len(words) == 1
		if kind == cell.Number && at+1 < len(words) {
			kind = max(kind, cell.KindOf(number+" "+words[at+1]))
		}
		if !alone && (kind > cell.Number || kind == cell.Number && strings.LastIndexByte(number, ',') == len(number)-4) {
			balance++
		} else if cell.HasDigit(decimals) || strings.HasSuffix(number, ",") && at+1 < len(words) && at+3 >= len(words) {
			balance--
		}
	}
	sameNames := len(starts) > 1 && starts[0] != "" && !cell.HasDigit(starts[0]) && !slices.ContainsFunc(starts, func(s string) bool { return s != starts[0] })
	return balance > 0 && !sameNames
}
