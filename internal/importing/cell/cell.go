// Package cell tells what a piece of text looks like: a number, a size, a date, the name of a file or a total.
package cell

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"example.org/ncs/internal/plain/quantity"
)

// Kind is the look of a cell.
type Kind int

// The kinds. Those from Number to Size are amounts: they may be a file's size.
const (
	Text     Kind = iota
	Number        // 18,432
	Lettered      // 1.5M, as du -h writes it; but 5G may as well be a name
	Size          // 18 kB
	Rate
	Duration
	Price
	Kinds // their number
)

// IsAmount reports whether a cell of this kind may be a size.
func (k Kind) IsAmount() bool { return k >= Number && k <= Size }

// KindOf judges a cell. A number with a leading zero, such as a track's 01, is text.
func KindOf(s string) Kind {
	number := strings.TrimLeft(s, "€$£")
	if number == "" || len(s) > 40 || !isDigit(number[0]) || len(number) > 1 && number[0] == '0' && isDigit(number[1]) {
		return Text
	}
	written, err := quantity.Split(s)
	if err == nil {
		_, err = written.Value('.')
	}
	switch unit := written.Unit; {
	case err != nil, strings.HasSuffix(s, "."+unit), strings.HasSuffix(s, ","): // "1." counts items, and "1.o" is a file
		return Text
	case unit == "":
		return Number
	case Power(unit) > 0:
		return Lettered
	case quantity.Size.Knows(unit):
		return Size
	case quantity.Rate.Knows(unit):
		return Rate
	case quantity.Duration.Knows(unit):
		return Duration
	case quantity.PricePerSize.Knows(unit), quantity.PricePerTime.Knows(unit):
		return Price
	}
	return Text
}

// Measure turns "5 kB (raced)", "~5 kB" and "about 5 kB" into "5 kB". It leaves what is no measure as it is.
func Measure(s string) string {
	measure, _, _ := strings.Cut(s, " (")
	measure = strings.Trim(measure, "~≈< ")
	if word, rest, _ := strings.Cut(measure, " "); Among(word, " about approx. ca. ") {
		measure = rest
	} else if word == "Zero" { // as the Finder shows an empty file
		measure = "0 " + rest
	}
	if measure != s && KindOf(measure) > Lettered {
		return measure
	}
	return s
}

// Unwrapped removes each of some marks in turn, if s both starts and ends with it.
func Unwrapped(s string, marks ...string) string {
	for _, mark := range marks {
		if len(s) > 2*len(mark) && strings.HasPrefix(s, mark) && strings.HasSuffix(s, mark) {
			s = s[len(mark) : len(s)-len(mark)]
		}
	}
	return s
}

// Power returns 1 for the letter K, 2 for M and so on, in Latin or Cyrillic, and 0 for any other unit.
func Power(unit string) int {
	if unit == "k" {
		return 1
	}
	return 1 + slices.Index([]string{"K", "M", "G", "T", "К", "М", "Г", "Т"}, strings.TrimSuffix(unit, "i"))%4
}

// Roughly returns an amount in bytes, well enough to compare columns.
func Roughly(s string) float64 {
	written, _ := quantity.Split(s)
	v, _ := written.Value(written.Doubt().Other())
	if factor, err := quantity.Size.Factor(written.Unit, ""); err == nil {
		return v * factor
	}
	return v * math.Pow10(3*Power(written.Unit))
}

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// IsDigits reports whether s is one or more digits and nothing else.
func IsDigits(s string) bool { return s != "" && strings.Trim(s, "0123456789") == "" }

// HasDigit reports whether there is a digit in s.
func HasDigit(s string) bool { return strings.ContainsAny(s, "0123456789") }

// IsTime reports whether s is a time of day, such as 9:12, 09:12:00.5 or 09:12p.
func IsTime(s string) bool {
	hour, rest, _ := strings.Cut(s, ":")
	return len(hour) <= 2 && IsDigits(hour) && len(rest) >= 2 && IsDigits(rest[:2]) && strings.Trim(rest, "0123456789:.+-ZAPMapm") == ""
}

// IsDate reports whether s is a date in three parts, such as 14.03.2026, 14-Mar-2026 or 2026-03-14T09:12:00Z.
func IsDate(s string) bool {
	at := strings.IndexAny(s, "-/.")
	if at < 1 || at > 4 || !IsDigits(s[:at]) {
		return false
	}
	month, rest, _ := strings.Cut(s[at+1:], s[at:at+1])
	clock := strings.TrimLeft(rest, "0123456789")
	last := len(rest) - len(clock)
	return month != "" && len(month) <= 3 && (len(month) < 3 || !HasDigit(month)) && (last == 2 || last == 4 || last == 1 && at == 4) &&
		(clock == "" || clock == "." || clock == "," || strings.Contains(clock, ":") && HasDigit(clock[:min(2, len(clock))]))
}

// HasExtension reports whether s ends like photo.jpg or .gitignore.
func HasExtension(s string) bool {
	dot := strings.LastIndexByte(s, '.')
	extension := s[dot+1:]
	if dot > 0 && extension != "" && isDigit(s[dot-1]) && isDigit(extension[0]) { // 18.4kB, 09:12:00.5Z
		return false
	}
	return dot >= 0 && len(extension) <= 10 && strings.ContainsFunc(extension, unicode.IsLetter) &&
		!strings.ContainsFunc(extension, func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
}

// IsFile reports whether s looks like a file's name, path or address.
func IsFile(s string) bool {
	first, _, _ := strings.Cut(s, " ")
	return HasExtension(s) || strings.ContainsAny(first, `/\`) && strings.ContainsFunc(first, unicode.IsLetter) && KindOf(s) == Text
}

// IsMode reports whether s is a file's permissions or attributes, such as -rw-r--r-- or d-----.
func IsMode(s string) bool {
	return len(s) >= 5 && len(s) <= 11 && strings.Trim(s, "-.@+dlbcprwxsStTah") == "" && (strings.Contains(s, "--") || strings.Contains(s[1:], "rw") && len(s) >= 10 || strings.Contains(s, "r-x"))
}

// MarksNoFile reports whether a cell says that its row is a folder, a symbolic link or a device.
func MarksNoFile(s string) bool {
	if IsMode(s) {
		return s[0] == 'd' || len(s) >= 10 && s[0] != '-' && s[0] != '.'
	}
	return s == "D...." || len(s) > 4 && s[0] == '<' && s[len(s)-1] == '>' && s == strings.ToUpper(s) // <DIR>, <REP>, <JUNCTION>
}

// Among reports whether s, in any case, is one of some words, which have a space on either side.
func Among(s, words string) bool {
	return s != "" && !strings.Contains(s, " ") && strings.Contains(words, " "+strings.ToLower(s)+" ")
}

// Words returns the runs of letters in s.
func Words(s string) []string {
	return strings.FieldsFunc(s, func(r rune) bool { return !unicode.IsLetter(r) })
}

const (
	totals = " total totals subtotal subtotals sum overall gesamt insgesamt summe zwischensumme totale totaal totalt yhteensä razem celkem итого всего 合计 总计 总用量 合計 小計 합계 "
	// fillers stand beside a total's word and name nothing.
	fillers = " grand sub sous size bytes file files objects items of all "
)

// Total reports whether a name has a word for a total in it, and whether that is all it says.
func Total(name string) (mentioned, alone bool) {
	if len(name) > 60 || IsFile(name) {
		return false, false
	}
	alone = true
	for _, word := range Words(name) {
		if Among(word, totals) {
			mentioned = true
		} else if !Among(word, fillers) {
			alone = false
		}
	}
	return mentioned, mentioned && alone
}

// IsRule reports whether a line is only drawn, as the one below a header is.
func IsRule(line string) bool {
	return strings.ContainsAny(line, "-=─━═") && !strings.ContainsFunc(line, func(r rune) bool { return !strings.ContainsRune("-=+|: \t\r\n", r) && !IsDrawing(r) })
}

// IsDrawing reports whether r is one of the characters that boxes and trees are drawn with.
func IsDrawing(r rune) bool { return r >= 0x2500 && r < 0x2580 }

// Command returns what was typed, if a line starts with a shell's prompt.
func Command(line string) (typed string, found bool) {
	if strings.HasPrefix(line, "du ") && !HasDigit(line[len(line)-1:]) {
		return line, true
	}
	if len(line) > 3 && (line[1:3] == `:\` || strings.HasPrefix(line, "PS ")) {
		_, typed, found = strings.Cut(line, ">")
		return typed, found
	}
	for _, sign := range []string{"$ ", "% ", "# ", "> ", "❯ "} {
		prompt, typed, found := strings.Cut(line, sign)
		if found && (prompt == "" && sign != "# " || strings.Contains(prompt, "@") && len(strings.Fields(prompt)) <= 2 && !strings.ContainsAny(prompt, "\t,;") || strings.HasPrefix(prompt, "~")) {
			return typed, true
		}
	}
	return "", false
}

// IsChatter reports whether a line is a command, a program's complaint or a fence of Markdown.
func IsChatter(line string) bool {
	_, typed := Command(line)
	program, _, complains := strings.Cut(line, ": ")
	return typed || complains && Among(program, " du ls wc find stat ") || strings.HasPrefix(line, "```")
}
