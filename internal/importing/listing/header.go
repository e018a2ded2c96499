package listing

import (
	"strings"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
)

// UnderHeader splits a text by the titles of a header, which is the first row. rate says how well a
// line's titles are understood; the best of the first lines is taken. Unless a rule underlines it, it must
// rate above its number of titles, as a sentence may have a known word too. If none does, there are no rows.
func UnderHeader(text string, firstLines int, rate func(titles []string) int) []Row {
	lines := readLines(text)
	start, best := 0, 0
	var titles []field
	for at, l := range lines[:min(len(lines), firstLines)] {
		if cell.HasDigit(l.text) {
			continue
		}
		splits := [][]field{l.phrases(2), l.phrases(1)}
		ruled := at+1 < len(lines) && cell.IsRule(lines[at+1].text)
		if ruled {
			splits = append([][]field{l.under(lines[at+1].inColumns(lines[at+1].fields))}, splits...)
		}
		for _, split := range splits {
			if score := rate(texts(split)); score > best && len(split) > 1 && (score > len(split) || ruled && score > 3) {
				start, best, titles = at, score, split
			}
		}
	}
	if titles == nil {
		return nil
	}
	header, body := lines[start], lines[start+1:]
	aligned := false
	for _, l := range lines[start:] {
		aligned = aligned || strings.Contains(l.text, "  ")
	}
	titles = header.inColumns(titles)
	rows := []Row{{header.number, texts(titles)}}
	for at, l := range body {
		for len(l.fields) > 1 && l.word(0)[0] >= utf8.RuneSelf && isDecoration(l.word(0)) {
			l.fields = l.fields[1:]
		}
		switch phrases := l.phrases(2); {
		case cell.IsRule(l.text) && at > 0 && cell.IsRule(body[0].text) && len(body)-at == 2:
			return rows // a total is ruled off
		case cell.IsRule(l.text):
		case len(phrases) == len(titles):
			rows = append(rows, Row{l.number, texts(phrases)})
		case len(phrases) == len(titles)+1 && cell.IsDigits(l.word(0)) && l.fields[0].from == 0 && l.fields[0].to < titles[0].from: // a data frame's index
			rows = append(rows, Row{l.number, texts(phrases[1:])})
		case aligned:
			rows = append(rows, Row{l.number, texts(l.under(titles))})
		default:
			rows = append(rows, Row{l.number, texts(l.squeezed(len(titles)))})
		}
	}
	return rows
}

// inColumns returns fields whose places count characters, not bytes.
func (l *line) inColumns(fields []field) (placed []field) {
	for _, f := range fields {
		placed = append(placed, field{text: f.text, from: l.column(f.from), to: l.column(f.to)})
	}
	return placed
}

func texts(fields []field) (all []string) {
	for _, f := range fields {
		all = append(all, f.text)
	}
	return all
}

// extended returns a field that reaches to the end of a later one.
func (l *line) extended(f, last field) field {
	if f.text == "" {
		return last
	}
	return field{text: l.text[f.from:last.to], from: f.from, to: last.to}
}

// phrases splits a line at gaps of at least some width. A unit in brackets stays with its title.
func (l *line) phrases(width int) (all []field) {
	for at, f := range l.fields {
		if at > 0 && (l.gap(at-1) < width || l.gap(at-1) == 1 && strings.ContainsAny(f.text[:1], "([")) {
			all[len(all)-1] = l.extended(all[len(all)-1], f)
		} else {
			all = append(all, f)
		}
	}
	return all
}

// under gives each field to the title that it overlaps most. One that overlaps none stays with a word
// just before it, or goes to the nearest. The titles' places count characters.
func (l *line) under(titles []field) []field {
	cells := make([]field, len(titles))
	previous := 0
	for at, f := range l.fields {
		from, to := l.column(f.from), l.column(f.to)
		overlap := func(title int) int { return min(to, titles[title].to) - max(from, titles[title].from) }
		nearest := previous
		for title := previous + 1; title < len(titles); title++ {
			if overlap(title) > overlap(nearest) {
				nearest = title
			}
		}
		if at == 0 || l.gap(at-1) > 1 || overlap(nearest) > 0 {
			previous = nearest
		}
		cells[previous] = l.extended(cells[previous], f)
	}
	return cells
}

// squeezed joins neighbouring words of a line until it has no more than some fields.
func (l *line) squeezed(count int) []field {
	for at := 0; len(l.fields) > count && at+1 < len(l.fields); {
		if l.kind(at) == cell.Text {
			l.replace(at, at+2, l.extended(l.fields[at], l.fields[at+1]))
		} else {
			at++
		}
	}
	return l.fields
}

// Labelled reads lines such as "Download: 94 Mbit/s" as the cells of a table, whose first row has the
// labels. A label that comes again starts a new row.
func Labelled(text string) []Row {
	rows := []Row{{}, {}}
	places := map[string]int{}
	number := 0
	for s := range strings.Lines(text) {
		number++
		label, value, found := strings.Cut(strings.TrimFunc(s, func(r rune) bool { return r <= ' ' || cell.IsDrawing(r) }), ": ")
		if label = strings.TrimSpace(label); !found || cell.HasDigit(label) || cell.IsFile(label) || strings.Contains(label, "  ") {
			continue
		}
		at, known := places[label]
		if !known && len(places) == mostFields {
			return nil
		}
		if !known {
			at = len(places)
			places[label], rows[0].Cells = at, append(rows[0].Cells, label)
		}
		if cells := rows[len(rows)-1].Cells; at < len(cells) && cells[at] != "" {
			rows = append(rows, Row{})
		}
		row := &rows[len(rows)-1]
		if row.Line == 0 {
			row.Line = number
		}
		row.Cells = append(row.Cells, make([]string, max(0, at+1-len(row.Cells)))...)
		row.Cells[at] = cell.Measure(strings.TrimSpace(value))
	}
	return rows
}
