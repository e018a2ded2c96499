package quantity

import (
	"fmt"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// Mark is a decimal mark: '.', ',' or Unknown.
type Mark byte

// Unknown is the mark of a text that does not show which one it uses.
const Unknown Mark = 0

// Other returns the mark that groups digits where m is the decimal mark.
func (m Mark) Other() Mark {
	if m == '.' {
		return ','
	}
	return '.'
}

// Written is a number as it was written, taken apart but not yet read.
type Written struct {
	digits   string // with marks, and with a space for any other kind of grouping
	exponent string
	negative bool
	// Unit is the text around the number.
	Unit string
}

var spaces = strings.NewReplacer("\u00a0", " ", "\u202f", " ", "\u2009", " ", "’", "'", "−", "-")

func isDigit(b byte) bool { return b >= '0' && b <= '9' }

// continuesNumber reports whether a text starts with a digit, or with a mark or separator that a digit follows.
func continuesNumber(s string) bool {
	return len(s) > 0 && isDigit(s[0]) || len(s) > 1 && strings.IndexByte("., '_", s[0]) >= 0 && isDigit(s[1])
}

// Split finds the number in a text such as "1 234,5 kB" or "€0.40/MB".
func Split(s string) (Written, error) {
	s = strings.TrimSpace(spaces.Replace(s))
	start := strings.IndexAny(s, "0123456789")
	if start < 0 {
		if s == "" {
			return Written{}, fmt.Errorf("a number is needed")
		}
		return Written{}, fmt.Errorf("%s is not a number", text.Quote(s))
	}
	end := start
	for continuesNumber(s[end:]) {
		end++
	}
	if start > 0 && (s[start-1] == '.' || s[start-1] == ',') {
		start--
	}
	w := Written{digits: strings.ReplaceAll(strings.ReplaceAll(s[start:end], "'", " "), "_", " ")}
	before, after := s[:start], s[end:]
	if len(after) > 1 && (after[0] == 'e' || after[0] == 'E') {
		power := strings.TrimLeft(after[1:], "+-")
		if rest := strings.TrimLeft(power, "0123456789"); rest != power {
			w.exponent, after = after[:len(after)-len(rest)], rest
		}
	}
	w.negative = strings.Contains(before, "-")
	w.Unit = strings.TrimSpace(strings.Trim(before, "+- ") + " " + strings.TrimLeft(after, "., "))
	return w, nil
}

// Mark returns the decimal mark that the number proves to be in use: "1,5" and "1.234.567" both
// prove a comma. It is Unknown for "15", and for "1,500", which can be read in two ways.
func (w Written) Mark() Mark {
	_, point := w.plain('.')
	_, comma := w.plain(',')
	switch {
	case point == comma:
		return Unknown
	case point:
		return '.'
	default:
		return ','
	}
}

// Doubt returns the mark in a number that can be read in two ways, such as "1,500"; else Unknown.
func (w Written) Doubt() Mark {
	at := strings.IndexAny(w.digits, ".,")
	if _, ok := w.plain('.'); ok && at >= 0 && w.Mark() == Unknown {
		return Mark(w.digits[at])
	}
	return Unknown
}

// plain returns the digits as strconv reads them, if they make sense with the given decimal mark.
func (w Written) plain(decimal Mark) (string, bool) {
	whole, fraction, marked := strings.Cut(w.digits, string(rune(decimal)))
	if !marked && !strings.ContainsAny(whole, "., ") {
		return whole, true
	}
	separator := string(rune(decimal.Other()))
	if strings.Contains(whole, " ") {
		separator = " "
	}
	groups := strings.Split(whole, separator)
	if len(groups) > 1 {
		if first := groups[0]; first == "" || len(first) > 3 || first[0] == '0' || w.exponent != "" {
			return "", false
		}
		for at, group := range groups[1:] {
			// Groups of two before the last group are the Indian way.
			if len(group) != 3 && (len(group) != 2 || at == len(groups)-2) {
				return "", false
			}
		}
	}
	whole = strings.Join(groups, "")
	return whole + "." + fraction, !strings.ContainsAny(whole+fraction, "., ")
}

// Value reads the number. decimal is used only if the number itself leaves the mark open;
// if that is Unknown too, such a number is an error.
func (w Written) Value(decimal Mark) (float64, error) {
	if own := w.Mark(); own != Unknown {
		decimal = own
	} else if doubt := w.Doubt(); doubt == Unknown {
		decimal = '.'
	} else if decimal == Unknown {
		fraction, _ := w.Value(doubt)
		grouped, _ := w.Value(doubt.Other())
		return 0, fmt.Errorf("%s can mean %s or %s; write it without grouping, or with one more decimal",
			text.Quote(w.digits), Editable(fraction), Editable(grouped))
	}
	plain, ok := w.plain(decimal)
	v, err := strconv.ParseFloat(plain+w.exponent, 64)
	if !ok || err != nil {
		return 0, fmt.Errorf("%s is not a usable number", text.Quote(w.digits+w.exponent))
	}
	if w.negative && v != 0 {
		v = -v
	}
	return v, nil
}

// Typed reads what someone typed into a field that is labelled with the given unit of a kind.
// The result is in the kind's base unit. A point is a decimal point, as the fields show it.
func Typed(s string, kind Kind, unit string) (float64, error) {
	w, err := Split(s)
	if err != nil {
		return 0, err
	}
	decimal := Unknown
	if w.Doubt() == '.' {
		decimal = '.'
	}
	v, err := w.Value(decimal)
	if err != nil {
		return 0, err
	}
	factor, err := kind.Factor(w.Unit, unit)
	return Scale(v, factor), err
}

// Scale returns v times a unit's factor, without the rounding noise of the product.
func Scale(v, factor float64) float64 {
	if factor == 1 {
		return v
	}
	return Round(v*factor, 15)
}
