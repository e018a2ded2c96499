package listing

import (
	"strings"

	"example.org/ncs/internal/importing/cell"
)

// joinGroups makes one field of "1 572 864", if the numbers that start at the given field of each line
// can all be read so. It returns an example of what it joined.
func joinGroups(lines []*line, start func(*line) int, trailing bool) (example string) {
	ends := make([]int, len(lines))
	edge, joins, even, padded := -1, false, true, false
	for at, l := range lines {
		first := start(l)
		if len(l.word(first)) > 3 && l.kind(first) == cell.Number {
			return "" // here a long number is written in another way
		}
		end := first
		for cell.IsDigits(l.word(end)) && end+1 < len(l.fields) && l.gap(end) == 1 && isGroup(l.fields[end+1]) && (trailing || end+2 < len(l.fields)) {
			end++
			padded = padded || l.word(end)[0] == '0'
		}
		if trailing && l.kind(end+1).IsAmount() && l.gap(end) == 1 {
			return "" // here two numbers stand side by side
		}
		if ends[at] = end; edge < 0 || l.column(l.fields[end].to) < edge {
			edge = l.column(l.fields[end].to)
		}
		joins, even = joins || end > first, even && end-first == ends[0]-start(lines[0])
	}
	if !joins || even && !padded && !trailing && !lines[0].dated && lines[0].kind(ends[0]) == cell.Number {
		return "" // as many numbers on each line are columns, like those of wc
	}
	if !trailing {
		stopAtEdge(lines, ends, edge)
	}
	for at, l := range lines {
		if first := start(l); ends[at] > first {
			l.replace(first, ends[at]+1, newField(l.text, l.fields[first].from, l.fields[ends[at]].to))
			example = l.word(first)
		}
	}
	return example
}

// isGroup reports whether a field starts with just three digits, which decimals or a unit may follow.
func isGroup(f field) bool {
	digits := len(f.text) - len(strings.TrimLeft(f.text, "0123456789"))
	return digits == 3 && cell.KindOf("1 "+f.text).IsAmount()
}

// stopAtEdge shortens the numbers to a right edge that they all have, since what stands beyond it starts a name.
func stopAtEdge(lines []*line, ends []int, edge int) {
	aligned := make([]int, len(lines))
	for at, l := range lines {
		if aligned[at] = l.find(0, func(f field) bool { return l.column(f.to) == edge }); aligned[at] < 0 {
			return
		}
	}
	copy(ends, aligned)
}
