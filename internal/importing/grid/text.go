package grid

import (
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"
)

// Line is a line of a text that is not blank. Its Number counts from 1, and counts the blank lines too.
type Line struct {
	Number int
	Text   string
}

const longestLine = 1 << 20

var (
	terminalColour = regexp.MustCompile("\x1b\\[[0-9;?]*[A-Za-z]")
	// ÿ is the no-break space of a DOS code page, read as Windows-1252.
	groupingSpace = regexp.MustCompile(`(\d)[ÿ\x{a0}](\d\d\d)`)
)

// Lines returns the first lines of a text that are not blank, up to a limit.
func Lines(text string, limit int) (lines []Line, err error) {
	if !strings.Contains(text, "\n") {
		text = strings.ReplaceAll(text, "\r", "\n")
	}
	number := 0
	for s := range strings.Lines(text) {
		number++
		if len(s) > longestLine {
			return nil, fmt.Errorf("row %d is longer than the limit of 1 MB", number)
		}
		s = plain(strings.TrimRight(s, " \r\n"))
		if strings.Trim(s, " \t,;") != "" { // a spreadsheet saves an empty row as its separators
			lines = append(lines, Line{number, s})
		}
		if len(lines) == limit {
			break
		}
	}
	return lines, nil
}

// plain removes a terminal's colours, and turns no-break spaces into blanks, since web pages and chats keep
// the blanks of a listing so. One that groups digits becomes a narrow no-break space, and stays part of its number.
func plain(s string) string {
	if strings.Contains(s, "\x1b") {
		s = terminalColour.ReplaceAllString(s, "")
	}
	if strings.Contains(s, "ÿ") || strings.Contains(s, "\u00a0") {
		for range 2 { // in 1 572 864 the two matches overlap
			s = groupingSpace.ReplaceAllString(s, "$1\u202f$2")
		}
		s = strings.ReplaceAll(s, "\u00a0", " ")
	}
	return s
}

// isRule reports whether a line is only drawn, as the one below a header is.
func isRule(line string) bool {
	return strings.TrimFunc(line, func(r rune) bool { return strings.ContainsRune("-=+|: \t", r) || isDrawing(r) }) == ""
}

// isDrawing reports whether r is one of the characters that boxes and trees are drawn with.
func isDrawing(r rune) bool { return r >= 0x2500 && r < 0x2580 }

// span is a part of a line. from and to count bytes, and left and right count characters, as the eye does.
type span struct{ from, to, left, right int }

// through returns the span that reaches from s to the end of a later one. An empty s starts where that does.
func (s span) through(last span) span {
	if s.to == 0 {
		return last
	}
	return span{s.from, last.to, s.left, last.right}
}

// words splits a line at its blanks. A tab counts as a wide gap.
func words(line string) (all []span) {
	var last span
	for word := range strings.FieldsFuncSeq(line, func(r rune) bool { return r == ' ' || r == '\t' }) {
		gap := line[last.to : last.to+strings.Index(line[last.to:], word)]
		from, left := last.to+len(gap), last.right+len(gap)+strings.Count(gap, "\t")
		last = span{from, from + len(word), left, left + utf8.RuneCountInString(word)}
		all = append(all, last)
	}
	return all
}

// phrases joins the words that are only one blank apart.
func phrases(words []span) (all []span) {
	for _, word := range words {
		if last := len(all) - 1; last >= 0 && word.left-all[last].right == 1 {
			all[last] = all[last].through(word)
		} else {
			all = append(all, word)
		}
	}
	return all
}

func texts(line string, spans []span) []string {
	cells := make([]string, len(spans))
	for at, s := range spans {
		cells[at] = line[s.from:s.to]
	}
	return cells
}
