package cell

import (
	"math"
	"regexp"
	"slices"
)

// IsNumeric reports whether a cell is a number, with or without a unit.
func IsNumeric(s string) bool { return KindOf(s) != Text }

// HasUnit reports whether a cell is a number with a unit that is spelled out.
func HasUnit(s string) bool { return KindOf(s) > Lettered }

// HasGroups reports whether a number's digits are grouped by blanks, as in 18 432.
var HasGroups = regexp.MustCompile(`^\d{1,3} \d{3}`).MatchString

// LacksSize reports whether a cell says that there is no size, as an empty one or "(memory cache)" does.
var LacksSize = regexp.MustCompile(`^(?i:[-–—?]*|n/?a|null|unknown|(?:\(|<|blocked|ns_)\D*|\D*(?:cache|worker)\D*)$`).MatchString

// Likelihood says how well a column of bare numbers would do as sizes in bytes.
type Likelihood int

// The likelihoods.
const (
	Unlikely Likelihood = iota + 1 // a numbering, instants or fractions
	Possible                       // years, HTTP statuses, permissions, inodes, or numbers below 100
	Likely
)

// AsSizes judges the numbers of a column.
func AsSizes(values []float64) Likelihood {
	least, most := slices.Min(values), slices.Max(values)
	numbering, whole := values[0] <= 1 || len(values) > 1, true
	for at, v := range values {
		numbering, whole = numbering && v == values[0]+float64(at), whole && v == math.Trunc(v)
	}
	seconds, milliseconds := least >= 1e9 && most < 2.2e9, least >= 1e12 && most < 2.2e12
	inodes := len(values) > 1 && least > 1e5 && least < most && most < 1.001*least
	switch {
	case numbering, !whole, seconds, milliseconds:
		return Unlikely
	case most < 100, inodes, least >= 1900 && most < 2100, AreStatuses(values), allAmong(values, 600, 644, 664, 700, 755, 775, 777):
		return Possible
	}
	return Likely
}

// AreStatuses reports whether all numbers are common HTTP statuses.
func AreStatuses(values []float64) bool {
	return allAmong(values, 101, 200, 204, 206, 301, 302, 304, 307, 308, 403, 404, 500)
}

func allAmong(values []float64, known ...float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return !slices.Contains(known, v) })
}
