package listing

import (
	"strings"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
)

// undated returns a line without its permissions, owner and date, so that a size and a name remain.
// It returns nil if the line has no date beside a size, and marks no folder either.
func (l line) undated() *line {
	l.dated = true
	mode := l.find(0, func(f field) bool { return cell.IsMode(f.text) })
	hasMode := mode >= 0 && mode <= 2 // ls -is puts two numbers first
	from, to := l.findDate(hasMode)
	if hasMode && cell.MarksNoFile(l.word(mode)) || l.word(0) == "PRE" && strings.HasSuffix(l.text, "/") {
		l.noFile = true
		return &l
	}
	if from < 0 {
		return nil
	}
	before := from - 1
	for hasMode && before > mode && !l.kind(before).IsAmount() {
		before--
	}
	after := to // past AM, p. m., or attributes
	for after < min(to+2, len(l.fields)) && !l.kind(after).IsAmount() && !cell.MarksNoFile(l.word(after)) && utf8.RuneCountInString(l.word(after)) <= 5 {
		after++
	}
	last := len(l.fields) - 1
	timed := strings.Contains(l.text[l.fields[from].from:l.fields[to-1].to], ":")
	switch {
	case l.kind(before).IsAmount() && l.fields[to-1].to < l.to && (hasMode || timed && l.find(0, func(f field) bool { return !isAmount(f) }) == from && cell.KindOf(l.text[l.fields[to-1].to+1:]) == cell.Text):
		l.nameAt = l.fields[to-1].to // size, date, name
		if !hasMode && cell.Among(l.word(to), " am pm ") && to < last {
			l.nameAt = l.fields[to].to
		}
		if l.fields = l.fields[:before+1]; hasMode {
			l.fields = l.fields[before:]
		}
	case cell.MarksNoFile(l.word(after)):
		l.noFile = true
	case l.kind(after).IsAmount() && l.fields[after].to < l.to && (hasMode || l.find(0, func(f field) bool { return !strings.HasSuffix(f.text, ".") }) >= from):
		l.fields = l.fields[after:] // date, size, name
		l.from = l.fields[0].from
	case l.kind(after).IsAmount() && from > 0 && after == last && (timed || l.gap(from-1) > 1):
		l.to = l.fields[from].from // name, date, size
		l.replace(from, after)
	case l.kind(before).IsAmount() && before > 0 && after > last:
		l.fields = l.fields[:from] // name, size, date
	default:
		return nil
	}
	return &l
}

// findDate returns the fields of the first date with its time, or -1 twice. A day and a month in any
// language are a date before a time and, after a file's permissions, before a year.
func (l *line) findDate(hasMode bool) (from, to int) {
	for at := range l.fields {
		first, second, third := l.word(at), l.word(at+1), l.word(at+2)
		switch {
		case cell.IsDate(first) && strings.Contains(first, ":"):
			return at, at + 1
		case cell.IsDate(first) && cell.IsTime(third) && !cell.HasDigit(second): // the half of the day stands first in Korean
			return at, l.pastTime(at + 2)
		case cell.IsDate(first) && (cell.IsTime(second) || len(second) == 5 && cell.IsTime(strings.Replace(second, ".", ":", 1)) && l.kind(at+2) != cell.Text),
			len(first) == 5 && first[2] == '-' && cell.IsTime(second):
			return at, l.pastTime(at + 1)
		case cell.IsDate(first):
			return at, at + 1
		case cell.IsTime(first):
			return at, l.pastTime(at)
		case hasMode && isDay(first) && isDay(second) && cell.IsTime(third) && l.kind(at-1).IsAmount(): // the month is a number too
			return at, l.pastTime(at + 2)
		case !l.isDayAndMonth(at) && !l.isMonthAndDay(at):
		case cell.IsTime(third) && cell.Among(l.word(at-1), " mon tue wed thu fri sat sun "):
			return at - 1, l.pastTime(at + 2)
		case cell.IsTime(third):
			return at, l.pastTime(at + 2)
		case !hasMode && isYear(third) && cell.IsTime(l.word(at+3)):
			return at, l.pastTime(at + 3)
		case hasMode && isYear(third) && l.kind(at-1).IsAmount() && !cell.IsMode(l.word(at-2)) && !l.startsDate(at+3):
			return at, at + 3
		}
	}
	return -1, -1
}

// startsDate tells an owner, a group's number and a size such as 2024 from a date: the real one follows.
func (l *line) startsDate(at int) bool {
	return (l.isDayAndMonth(at) || l.isMonthAndDay(at)) && at+3 < len(l.fields) && cell.IsTime(l.word(at+2))
}

func (l *line) isDayAndMonth(at int) bool { return isDay(l.word(at)) && l.isMonth(at+1) }
func (l *line) isMonthAndDay(at int) bool { return l.isMonth(at) && isDay(l.word(at+1)) }

func (l *line) isMonth(at int) bool {
	word := l.word(at)
	return word != "" && l.kind(at) == cell.Text && !strings.ContainsAny(word, "-/:") && !cell.HasExtension(word) && utf8.RuneCountInString(word) <= 9
}

func isDay(word string) bool {
	word = strings.TrimRight(word, ".,日")
	return len(word) <= 2 && cell.IsDigits(word)
}

func isYear(word string) bool {
	return len(word) == 4 && cell.IsDigits(word) && word >= "1900" && word < "2200"
}

// pastTime returns the field after a time. One with seconds may be followed by a zone, or by the year of a month's name.
func (l *line) pastTime(at int) int {
	next := l.word(at + 1)
	zone := len(next) == 5 && (next[0] == '+' || next[0] == '-') && cell.IsDigits(next[1:]) || cell.Among(next, " utc gmt ")
	if strings.Count(l.word(at), ":") == 2 && (zone || isYear(next) && isDay(l.word(at-1))) {
		return at + 2
	}
	return at + 1
}
