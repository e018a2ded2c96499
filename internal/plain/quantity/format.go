// Package quantity reads and writes numbers with units, the way people type and read them.
package quantity

import (
	"math"
	"strconv"
	"strings"
)

// Round returns v with the given number of significant digits.
func Round(v float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(v, 'e', digits-1, 64), 64)
	return rounded
}

// RoundUp is [Round] for an upper limit: the result is never less than v. v must not be negative.
func RoundUp(v float64, digits int) float64 {
	rounded := Round(v, digits)
	if rounded >= v {
		return rounded
	}
	_, exponent, _ := strings.Cut(strconv.FormatFloat(v, 'e', -1, 64), "e")
	power, _ := strconv.Atoi(exponent)
	return Round(rounded+math.Pow10(power+1-digits), digits)
}

// shown returns v as it is written, with the given number of significant digits.
//
// A sum that is 0.6235 on paper comes out a little above or below that, by the order of its terms, and would show as
// 0.624 in one place and 0.623 in another. So v is first moved away from 0, by about a millionth of its last digit.
func shown(v float64, digits int) float64 {
	return Round(v*(1+max(math.Pow10(-digits-6), 1e-13)), digits)
}

// Digits writes v with about the given number of significant digits and a true minus sign.
func Digits(v float64, digits int) string {
	var s string
	switch size := math.Abs(v); {
	case size == 0:
		return "0"
	case size < 1e-6 || size >= 1e9:
		s = strconv.FormatFloat(shown(v, digits), 'g', digits, 64)
	case size >= math.Pow10(digits):
		s = strconv.FormatFloat(shown(v, len(strconv.Itoa(int(size)))), 'f', 0, 64)
	default:
		s = strconv.FormatFloat(shown(v, digits), 'f', -1, 64)
	}
	return strings.Replace(s, "-", "−", 1)
}

// Number writes v with three significant digits.
func Number(v float64) string { return Digits(v, 3) }

// Apart returns how many digits, from 3 to 8, it takes to tell apart those of the values that differ.
func Apart(values ...float64) int {
	digits := 3
	for at, a := range values {
		for _, b := range values[:at] {
			for digits < 8 && math.Abs(a-b) > 1e-8*math.Abs(a) && shown(a, digits) == shown(b, digits) {
				digits++
			}
		}
	}
	return digits
}

// With writes v and its unit, which may be empty, so that no line breaks between them.
func With(v float64, unit string) string {
	if unit == "" {
		return Number(v)
	}
	return Number(v) + "\u00a0" + unit
}

// ByteUnit returns the decimal unit that suits a size, and its number of bytes.
func ByteUnit(bytes float64) (unit string, factor float64) {
	unit, factor = "B", 1
	for _, next := range []string{"kB", "MB", "GB", "TB"} {
		if shown(bytes/factor, 3) < 1000 {
			break
		}
		unit, factor = next, factor*1000
	}
	return unit, factor
}

// Bytes writes a size in the unit that suits it.
func Bytes(bytes float64) string {
	unit, factor := ByteUnit(bytes)
	return With(bytes/factor, unit)
}

// Editable writes v for a text field. It keeps twelve digits, which is all of them but the rounding noise.
func Editable(v float64) string {
	return strconv.FormatFloat(Round(v, 12), 'f', -1, 64)
}
