package listing

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/quantity"
)

// field is a word, or a number with its unit. from and to are its bytes in the line.
type field struct {
	text     string
	kind     cell.Kind
	from, to int
}

// line is a line that is not empty.
type line struct {
	number int
	text   string
	fields []field
	// from and to bound what remains of the text once its permissions, owner and date are set aside.
	from, to int
	// nameAt, if not 0, is where the name must start.
	nameAt               int
	timed, dated, noFile bool
}

// mostFields is far more than a listing has on a line. It bounds the memory that prose can take.
const mostFields = 64

// words splits a text at its blanks.
func words(text string) (fields []field) {
	for at := 0; at < len(text) && len(fields) < mostFields; at++ {
		length := strings.IndexAny(text[at:], " \t")
		if length < 0 {
			length = len(text) - at
		}
		if length > 0 {
			fields = append(fields, newField(text, at, at+length))
		}
		at += length
	}
	return fields
}

// newField judges a part of a line. An amount may stand in brackets, as Windows shows that of a file
// in the cloud. But the (1) of a copy, or a year, is none: it is close to the word before it.
func newField(text string, from, to int) field {
	f := field{text: text[from:to], from: from, to: to}
	bare := strings.Trim(f.text, "[](),~≈")
	if kind := cell.KindOf(bare); kind > cell.Number || kind == cell.Number && (bare == strings.Trim(f.text, "[]") || f.text[0] == '(' && strings.HasSuffix(text[:from], "  ")) {
		f.text, f.kind = bare, kind
	}
	return f
}

// readLines splits a text into lines and fields, without what was typed or complained of.
func readLines(text string) (lines []*line) {
	// Lines with a time are counted apart: the summary below them may have units that they lack.
	number, numbered, withUnit := 0, map[bool]int{}, map[bool]int{}
	for s := range strings.Lines(text) {
		number++
		s = strings.TrimRight(s, " \t\r\n")
		if s == "" || cell.IsChatter(strings.TrimSpace(s)) {
			continue
		}
		l := &line{number: number, text: s, fields: words(s), to: len(s)}
		l.timed = l.find(0, func(f field) bool { return cell.IsTime(f.text) }) >= 0
		lines = append(lines, l)
		if l.find(0, isNumeric) >= 0 {
			numbered[l.timed]++
		}
		for at, f := range l.fields {
			if kind := max(f.kind, l.withNext(at).kind); kind == cell.Size || kind == cell.Rate || kind == cell.Lettered && f.kind == cell.Number {
				withUnit[l.timed]++
				break
			}
		}
	}
	for _, l := range lines {
		l.joinUnits(2*withUnit[l.timed] > numbered[l.timed])
	}
	return lines
}

// withNext returns a number joined to the word after it.
func (l *line) withNext(at int) field {
	if f := l.fields[at]; at+1 < len(l.fields) && cell.HasDigit(f.text[len(f.text)-1:]) && !cell.HasDigit(l.fields[at+1].text) && l.gap(at) <= 2 {
		return newField(l.text, f.from, l.fields[at+1].to)
	}
	return field{}
}

// joinUnits makes one field of "18 kB". Where units are rare, "18 B side.mp3" is 18 bytes of "B side.mp3".
func (l *line) joinUnits(common bool) {
	for at := range l.fields {
		if at >= len(l.fields) {
			break
		}
		joined := l.withNext(at)
		if joined.kind <= cell.Number {
			continue
		}
		unit := strings.Trim(l.fields[at+1].text, "]),")
		if common || unit == "ms" && at > 0 || !l.timed && len(unit) > 1 && strings.ContainsAny(unit, "Bb") && (quantity.Rate.Knows(unit) || !strings.HasPrefix(unit, "bit")) {
			l.replace(at, at+2, joined)
		}
	}
}

// replace puts some fields in the place of those from one index up to another.
func (l *line) replace(from, to int, with ...field) {
	l.fields = append(append(l.fields[:from:from], with...), l.fields[to:]...)
}

// dropDecoration removes bullets, the branches of a tree, and remarks such as (+12 B).
func (l *line) dropDecoration() {
	var kept []field
	for at := 0; at < len(l.fields); at++ {
		f := l.fields[at]
		if (strings.HasPrefix(f.text, "(+") || strings.HasPrefix(f.text, "(-")) && strings.HasSuffix(l.word(at+1), "B)") {
			at++
		} else if !isDecoration(f.text) || strings.Trim(f.text, "./_") == "" && len(f.text) < 3 {
			kept = append(kept, f)
		}
	}
	l.fields = kept
}

func isDecoration(word string) bool {
	return !strings.ContainsFunc(word, func(r rune) bool { return unicode.IsLetter(r) || unicode.IsDigit(r) })
}

// word returns the text of a field, and kind its kind; beyond the line's ends there is empty text.
func (l *line) word(at int) string {
	if at < 0 || at >= len(l.fields) {
		return ""
	}
	return l.fields[at].text
}

func (l *line) kind(at int) cell.Kind {
	if at < 0 || at >= len(l.fields) {
		return cell.Text
	}
	return l.fields[at].kind
}

// gap is the width of the blank after a field. A tab is wide.
func (l *line) gap(at int) int {
	blank := l.text[l.fields[at].to:l.fields[at+1].from]
	return len(blank) + 7*strings.Count(blank, "\t")
}

// column returns how many characters stand before a byte.
func (l *line) column(offset int) int { return utf8.RuneCountInString(l.text[:offset]) }

// find returns the first field from an index on that is wanted, or -1.
func (l *line) find(from int, wanted func(field) bool) int {
	for at := from; at < len(l.fields); at++ {
		if wanted(l.fields[at]) {
			return at
		}
	}
	return -1
}

func isNumeric(f field) bool { return f.kind != cell.Text }
func isAmount(f field) bool  { return f.kind.IsAmount() }
