package quantity

import (
	"cmp"
	"fmt"
	"math"
	"strings"
	"unicode"

	"example.org/ncs/internal/plain/text"
)

// Kind is a kind of quantity. Each has a base unit.
type Kind int

// The kinds, with their base units.
const (
	Plain        Kind = iota // no unit, or the one on the label
	Size                     // bytes
	Rate                     // Mbit/s
	Duration                 // seconds
	Milliseconds             // a duration in ms
	PricePerSize             // per MB
	PricePerTime             // per minute
)

var examples = [...]string{
	Plain: "a plain number", Size: "B, kB, KiB, MB or GB", Rate: "kbit/s, Mbit/s or MB/s", Duration: "ms, s or min",
	Milliseconds: "ms or s", PricePerSize: "€/MB or €/GB", PricePerTime: "€/min or €/h",
}

// Factor returns the number of base units in a written unit. label is the unit of the field or column, and may be empty.
// It fills in what the written unit leaves out: "€" under the label "€/GB" means €/GB.
func (k Kind) Factor(written, label string) (float64, error) {
	if k == PricePerSize || k == PricePerTime {
		if currency, per := Per(written); per == "" && IsCurrency(currency) && written != label {
			labelCurrency, labelPer := Per(label)
			written = cmp.Or(currency, labelCurrency) + "/" + labelPer
		}
	}
	if written == "" || written == label {
		written = label
		if written == "" || k == Plain {
			return 1, nil
		}
	}
	factor, err := k.factor(written)
	if err == nil && factor == 0 {
		err = fmt.Errorf("unknown unit %s; use %s", text.Quote(written), examples[k])
	}
	return factor, err
}

// Knows reports whether a unit is of this kind, even if it is too vague to be read.
func (k Kind) Knows(unit string) bool {
	factor, err := k.factor(unit)
	return factor > 0 || err != nil
}

// factor returns 0 for a unit that is not of this kind.
func (k Kind) factor(unit string) (float64, error) {
	top, per := Per(unit)
	switch {
	case k == Size && per == "":
		return bytesIn(top), nil
	case k == Rate:
		return megabitsPerSecondIn(top, per)
	case k == Duration && per == "":
		return secondsIn(top), nil
	case k == Milliseconds && per == "":
		return 1000 * secondsIn(top), nil
	case k == PricePerSize && IsCurrency(top) && bytesIn(per) > 0:
		return 1e6 / bytesIn(per) * worth(top), nil
	case k == PricePerTime && IsCurrency(top) && secondsIn(per) > 0:
		return 60 / secondsIn(per) * worth(top), nil
	}
	return 0, nil
}

// Per splits "€/GB" or "€ per GB" into "€" and "GB".
func Per(unit string) (top, per string) {
	top, per, found := strings.Cut(unit, "/")
	if !found {
		words := strings.Fields(unit)
		for at, word := range words {
			if strings.EqualFold(word, "per") {
				return strings.Join(words[:at], " "), strings.Join(words[at+1:], " ")
			}
		}
	}
	return strings.TrimSpace(top), strings.TrimSpace(per)
}

// IsCurrency reports whether s is a currency's sign or code, or empty.
func IsCurrency(s string) bool {
	const codes = " eur euro euros usd dollar dollars gbp chf jpy cny inr cad aud nzd sek nok dkk kr pln zł czk huf brl mxn zar krw "
	return s == "" || worth(s) != 1 || strings.Contains(codes, " "+strings.ToLower(s)+" ") ||
		len(s) <= 5 && strings.ContainsFunc(s, func(r rune) bool { return unicode.Is(unicode.Sc, r) })
}

// Currency returns the sign or code in a price's unit, or "" if it has none.
func Currency(unit string) string {
	currency, _ := Per(unit)
	switch lower := strings.ToLower(currency); {
	case !IsCurrency(currency) || worth(currency) != 1:
		return ""
	case strings.HasPrefix(lower, "eur"):
		return "€"
	case lower == "usd" || strings.HasPrefix(lower, "dollar"):
		return "$"
	case lower == "gbp":
		return "£"
	case len(currency) == 3:
		return strings.ToUpper(currency)
	}
	return currency
}

// worth is 0.01 for the names of a cent, and 1 otherwise.
func worth(currency string) float64 {
	switch strings.ToLower(currency) {
	case "¢", "ct", "cent", "cents":
		return 0.01
	}
	return 1
}

// prefix splits the multiplier off a unit of data: "KiB" is 1024 and "B".
func prefix(unit string) (factor float64, rest string) {
	lower := strings.ToLower(unit)
	if len(lower) != len(unit) { // an index into one would not fit the other
		return 1, unit
	}
	for at, names := range [][2]string{{"kilo", "kibi"}, {"mega", "mebi"}, {"giga", "gibi"}, {"tera", "tebi"}} {
		decimal, binary := math.Pow10(3*(at+1)), float64(uint64(1024)<<(10*at))
		letter := names[0][:1]
		switch {
		case strings.HasPrefix(lower, names[0]):
			return decimal, unit[len(names[0]):]
		case strings.HasPrefix(lower, names[1]):
			return binary, unit[len(names[1]):]
		case strings.HasPrefix(lower, letter+"i"):
			return binary, unit[2:]
		case strings.HasPrefix(lower, letter):
			return decimal, unit[1:]
		}
	}
	return 1, unit
}

var cyrillic = map[string]string{"б": "B", "байт": "B", "кб": "kB", "мб": "MB", "гб": "GB", "тб": "TB"}

// bytesIn returns the bytes in a unit of size, or 0 if it is none.
// It reads "kb" as kilobytes: nobody measures a file in bits without spelling them out.
func bytesIn(unit string) float64 {
	factor, rest := prefix(cmp.Or(cyrillic[strings.ToLower(unit)], unit))
	switch strings.ToLower(rest) {
	case "b", "byte", "bytes", "o", "octets":
		return factor
	case "bit", "bits":
		return factor / 8
	}
	return 0
}

// megabitsPerSecondIn returns the Mbit/s in the unit top/per, or 0 if that is no rate. "b" is bits and "B" is bytes.
// A unit that is all in one case, such as "mb/s" or "MB/S", may mean either, and is an error.
func megabitsPerSecondIn(top, per string) (float64, error) {
	factor, rest := prefix(top)
	seconds := secondsIn(per)
	if per == "" {
		seconds = 1
	}
	switch lower := strings.ToLower(rest); {
	case seconds == 0:
		return 0, nil
	case per == "" && rest == "Bps":
		factor *= 8
	case per == "" && lower == "bps", lower == "bit", lower == "bits":
	case per == "":
		return 0, nil
	case rest == "b" && top == "mb", rest == "B" && per == "S":
		return 0, fmt.Errorf("%s can mean bits or bytes; write Mbit/s or MB/s", text.Quote(top+"/"+per))
	case rest == "b":
	case lower == "b", lower == "byte", lower == "bytes", lower == "o":
		factor *= 8
	default:
		return 0, nil
	}
	return factor / 1e6 / seconds, nil
}

// secondsIn returns the seconds in a unit of time, or 0 if it is none.
func secondsIn(unit string) float64 {
	switch strings.ToLower(unit) {
	case "ms", "msec", "millisecond", "milliseconds":
		return 0.001
	case "s", "sec", "secs", "second", "seconds":
		return 1
	case "min", "mins", "minute", "minutes":
		return 60
	case "h", "hr", "hour", "hours":
		return 3600
	}
	return 0
}
