package handin

import (
	"encoding/csv"
	"html"
	"regexp"
	"slices"
	"strings"
)

// row is a record of a table. A quoted cell can make it take several lines.
type row struct {
	first, last int
	cells       []string
	// links are the places, among all entries, of those in this row.
	links []int
}

var (
	// nameHeadings match the headings of columns of people's names, and then of the next best: their numbers and addresses.
	nameHeadings = []*regexp.Regexp{
		regexp.MustCompile(`(?i)^\W*(?:(?:your|full|first|last|given|family|student|sur)[ _-]?)*name\b|^student$`),
		regexp.MustCompile(`(?i)student[ _]?(?:id|number)|id number|user ?name|e-?mail`),
	}
	tag = regexp.MustCompile(`</?[a-z][a-z0-9]*(?:\s[^<>]*)?/?>`)
	// linkWord matches a word that is an address, or a piece of a link.
	linkWord = regexp.MustCompile(`[(<\["]*(?:https?://|file://)[^\s,;]*|[^\s,;]*(?:v` + equals + `\d|&\w+=)[^\s,;]*|[\w-]{40,}`)
)

// label says of each entry what stands beside it. They must be in the order of their lines.
// In a table, it adds an entry for each row that has no link.
func label(entries []Entry, content string) []Entry {
	if len(entries) == 0 {
		return nil
	}
	for _, separator := range "\t,;|" {
		rows := readRows(content, separator, entries)
		if width := tableWidth(rows); width > 1 {
			return labelByRows(entries, rows, width)
		}
	}
	lines := strings.Split(content, "\n")
	for at := range entries {
		line := entries[at].Line
		alone := (at == 0 || entries[at-1].Line != line) && (at+1 == len(entries) || entries[at+1].Line != line)
		if alone { // otherwise nothing tells which words go with which link
			entries[at].Beside = withoutLinks(html.UnescapeString(tag.ReplaceAllString(withoutLinks(lines[line-1]), " ")))
		}
	}
	return entries
}

func withoutLinks(s string) string {
	s = strings.Join(strings.Fields(linkWord.ReplaceAllString(s, " ")), " ")
	return strings.TrimRight(strings.TrimLeft(s, " :,;>"), " :,;–-")
}

// readRows returns the rows that are not empty.
func readRows(content string, separator rune, entries []Entry) (rows []row) {
	reader := csv.NewReader(strings.NewReader(content))
	reader.Comma, reader.FieldsPerRecord, reader.LazyQuotes, reader.TrimLeadingSpace = separator, -1, true, separator != '\t'
	next := 0
	for {
		cells, err := reader.Read()
		if err != nil { // with these settings, only the end
			return rows
		}
		r := row{cells: cells}
		r.first, _ = reader.FieldPos(0)
		r.last = r.first + strings.Count(strings.Join(cells, ""), "\n")
		for ; next < len(entries) && entries[next].Line <= r.last; next++ {
			r.links = append(r.links, next)
		}
		if strings.Trim(strings.Join(cells, ""), " -:") != "" {
			rows = append(rows, r)
		}
	}
}

// tableWidth returns the number of columns, or 0 if the rows are no table. In one, most rows have as many cells as the first with a link.
// A title above it and a note below it may have fewer.
func tableWidth(rows []row) int {
	first := slices.IndexFunc(rows, func(r row) bool { return r.links != nil })
	if first < 0 {
		return 0
	}
	width, fitting := len(rows[first].cells), 0
	for _, r := range rows {
		if len(r.cells) == width {
			fitting++
		}
	}
	if 2*fitting <= len(rows) {
		return 0
	}
	return width
}

func labelByRows(entries []Entry, rows []row, width int) []Entry {
	first := slices.IndexFunc(rows, func(r row) bool { return r.links != nil })
	// The heading is the first row above the links that has a cell for most columns.
	heading := slices.IndexFunc(rows[:first], func(r row) bool {
		filled := len(slices.DeleteFunc(slices.Clone(r.cells), func(cell string) bool { return strings.TrimSpace(cell) == "" }))
		return filled > 1 && 2*filled > width
	})
	var names []int
	if heading >= 0 {
		names = nameColumns(rows[heading].cells)
	}
	for _, r := range rows[heading+1:] {
		if r.links == nil && len(r.cells) > 1 && (heading < 0 || !slices.Equal(r.cells, rows[heading].cells)) {
			r.links = []int{len(entries)}
			entries = append(entries, Entry{Place: Place{Line: r.first}, Err: ErrNoLink})
		}
		// A quotation mark that is never closed swallows the rows below it. Their links must not get this row's name.
		if swallowsRows(r, entries) {
			continue
		}
		var beside, sender []string
		for column, cell := range r.cells {
			words := withoutLinks(cell)
			if words == "" {
				continue
			}
			beside = append(beside, words)
			if slices.Contains(names, column) {
				sender = append(sender, words)
			}
		}
		for _, at := range r.links {
			entries[at].Beside, entries[at].Sender = strings.Join(beside, ", "), strings.Join(sender, " ")
		}
	}
	return entries
}

// swallowsRows reports whether a row has links on several lines.
func swallowsRows(r row, entries []Entry) bool {
	return len(r.links) > 1 && entries[r.links[0]].Line != entries[r.links[len(r.links)-1]].Line
}

func nameColumns(headings []string) (columns []int) {
	for _, pattern := range nameHeadings {
		for column, heading := range headings {
			if pattern.MatchString(strings.TrimSpace(heading)) {
				columns = append(columns, column)
			}
		}
		if columns != nil {
			break
		}
	}
	return columns
}
