package judge

import (
	"math"

	"example.org/ncs/internal/plain/quantity"
)

const (
	// MarkAt is the place of a verdict's mark on the track. It is the same at every step, so that the picture holds still.
	MarkAt = 0.6
	// shortestBar is the least length of a bar, so that even the best one can be seen.
	shortestBar = 0.04
)

// aroundMark turns distances from the mark into lengths of bars, all on the largest scale that fits the track.
func aroundMark(distances []float64) []float64 {
	// fill is the distance that the whole track stands for. It is the least at which every bar fits on its side of the mark.
	fill := math.SmallestNonzeroFloat64
	for _, d := range distances {
		fill = max(fill, d/(1-MarkAt), -d/(MarkAt-shortestBar))
	}
	lengths := make([]float64, len(distances))
	for at, d := range distances {
		lengths[at] = MarkAt + d/fill
	}
	return lengths
}

// fromZero turns amounts into lengths of bars, of which the longest fills the given room.
func fromZero(amounts []float64, room float64) []float64 {
	most := math.SmallestNonzeroFloat64
	for _, amount := range amounts {
		most = max(most, amount)
	}
	lengths := make([]float64, len(amounts))
	for at, amount := range amounts {
		lengths[at] = room * (shortestBar + (1-shortestBar)*(max(0, amount)/most))
	}
	return lengths
}

// column returns one number of each choice.
func column(choices []Choice, number func(amounts []float64) float64) []float64 {
	numbers := make([]float64, len(choices))
	for at := range choices {
		numbers[at] = number(choices[at].amounts)
	}
	return numbers
}

// written returns amounts with their unit, and with enough digits to tell them apart.
func written(amounts []float64, unit string) []string {
	digits, texts := quantity.Apart(amounts...), make([]string, len(amounts))
	for at, amount := range amounts {
		texts[at] = quantity.Digits(math.Abs(amount), digits)
		if unit != "" {
			texts[at] += "\u00a0" + unit
		}
	}
	return texts
}

// margins puts into words how far amounts lie beyond a mark, or short of it if they are negative.
func margins(excesses []float64, unit string) []string {
	texts := written(excesses, unit)
	for at, excess := range excesses {
		switch {
		case excess > 0:
			texts[at] += " over"
		case excess < 0:
			texts[at] += " to spare"
		default:
			texts[at] = "just met"
		}
	}
	return texts
}

// excess returns amount − mark, or 0 if the two differ only by a rounding error.
func excess(amount, mark float64) float64 {
	const rounding = 1e-13
	if math.Abs(amount-mark) <= rounding*math.Abs(amount) {
		return 0
	}
	return amount - mark
}
