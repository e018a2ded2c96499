package text

import (
	"strconv"
	"strings"
	"unicode"
)

// Shorten cuts s to at most limit characters, ending in an ellipsis if it was longer.
func Shorten(s string, limit int) string {
	count, cut := 0, 0
	for at := range s {
		count++
		if count == limit {
			cut = at
		} else if count > limit {
			return s[:cut] + "…"
		}
	}
	return s
}

// Quote returns a user's text as it should stand in a message.
func Quote(s string) string { return strconv.Quote(Shorten(s, 60)) }

// Printable replaces the control characters that would break a line, steer a terminal or spoil XML.
func Printable(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, s)
}

// Count returns "1 pass" or "2 passes".
func Count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return Grouped(n) + " " + many
}

// Grouped returns a count with commas between the thousands.
func Grouped(n int) string {
	s := strconv.Itoa(n)
	for at := len(s) - 3; at > 0; at -= 3 {
		s = s[:at] + "," + s[at:]
	}
	return s
}

// Names hands out names that are unique. Make one with Names{}.
type Names map[string]int

// Take returns name, or "name (2)" and so on if it has been taken.
func (taken Names) Take(name string) string {
	unique := name
	for taken[unique] > 0 {
		taken[name]++
		unique = name + " (" + strconv.Itoa(taken[name]) + ")"
	}
	taken[unique] = 1
	return unique
}

// Suggest ends a message about an unknown word with the nearest of the known ones.
func Suggest(word string, known []string) string {
	typed := []rune(strings.ToLower(Shorten(word, 60)))
	nearest, least := "", -1
	for _, candidate := range known {
		lower := strings.ToLower(Shorten(candidate, 60))
		d := distance(typed, []rune(lower))
		if len(typed) > 2 && strings.HasPrefix(lower, string(typed)) {
			d = min(d, 1)
		}
		if least < 0 || d < least {
			nearest, least = candidate, d
		}
	}
	switch {
	case least < 0:
		return ""
	case least <= max(1, len(typed)/2):
		return "; did you mean " + Quote(nearest) + "?"
	}
	quoted := make([]string, len(known))
	for at, name := range known {
		quoted[at] = Quote(name)
	}
	return "; the choices are " + Shorten(strings.Join(quoted, ", "), 300)
}

// distance is the Levenshtein distance.
func distance(a, b []rune) int {
	row := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		diagonal := row[0]
		row[0] = i + 1
		for j := range b {
			if a[i] != b[j] {
				diagonal++
			}
			diagonal, row[j+1] = row[j+1], min(diagonal, row[j]+1, row[j+1]+1)
		}
	}
	return row[len(b)]
}
