// Package cell tells what a piece of text looks like: a number, a size, the name of a file or a total.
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
	if strings.HasPrefix(s, "(") && IsDigits(strings.Trim(s, "()")) { // as PowerShell shows a file that is in the cloud
		return strings.Trim(s, "()")
	}
	measure, _, _ := strings.Cut(s, " (")
	measure = strings.Trim(measure, "~≈< ")
	if word, rest, _ := strings.Cut(measure, " "); Among(word, "about", "approx.", "ca.") {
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

var powers = map[string]int{"k": 1, "K": 1, "M": 2, "G": 3, "T": 4, "К": 1, "М": 2, "Г": 3, "Т": 4}

// Power returns 1 for K or Ki, 2 for M or Mi and so on, in Latin or Cyrillic, and 0 for any other unit.
func Power(unit string) int { return powers[strings.TrimSuffix(unit, "i")] }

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

// Among reports whether s, in any case, is one of some words.
func Among(s string, words ...string) bool {
	return slices.ContainsFunc(words, func(word string) bool { return strings.EqualFold(s, word) })
}
