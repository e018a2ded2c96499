package grid

import (
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
)

// labelled reads lines such as "Download: 94 Mbit/s" as the cells of a table whose titles are the labels.
// It returns nil unless the top lines have labels for a name and a size, or for a rate.
func labelled(lines, top []Line, understand Understand) *Grid {
	titles := understand(byLabels(top).Header.Cells)
	if titles.Score <= WholePoints || titles.Name < 0 && !titles.Rates {
		return nil
	}
	return byLabels(lines)
}

// byLabels starts a new row wherever a label comes again.
func byLabels(lines []Line) *Grid {
	g := newGrid(Titled, lines)
	for _, l := range lines {
		label, value, found := strings.Cut(strings.TrimFunc(l.Text, func(r rune) bool { return r <= ' ' || isDrawing(r) }), ": ")
		label = strings.TrimSpace(label)
		if !found || cell.HasDigit(label) || cell.IsFile(label) || strings.Contains(label, "  ") || g.Width == MostColumns {
			continue
		}
		at := slices.Index(g.Header.Cells, label)
		if at < 0 {
			at, g.Header.Cells, g.Width = g.Width, append(g.Header.Cells, label), g.Width+1
		}
		if len(g.Rows) == 0 || g.Rows[len(g.Rows)-1].Cell(at) != "" {
			g.Rows = append(g.Rows, Row{Line: l})
		}
		r := &g.Rows[len(g.Rows)-1]
		r.Cells = append(r.Cells, make([]string, max(0, at+1-len(r.Cells)))...)
		r.Cells[at], r.More = strings.TrimSpace(value), append(r.More, l.Number)
	}
	return g
}
