package axis

import (
	"math"
	"strconv"
	"strings"
)

// Uneven is an axis from 0 to End that gives some stretches more room than others.
type Uneven struct {
	End   float64
	stops []float64
	// written is what String returns. The page asks for it several times at every step.
	written string
}

// NewUneven returns an axis from the places, from 0 to 1, of evenly spaced points from 0 to end.
func NewUneven(end float64, stops []float64) Uneven {
	numbers := []string{strconv.FormatFloat(end, 'g', -1, 64)}
	for _, stop := range stops {
		numbers = append(numbers, strconv.FormatFloat(math.Round(stop*1e4)/1e4, 'f', -1, 64))
	}
	return Uneven{end, stops, strings.Join(numbers, " ")}
}

// Even returns the axis on which all stretches have the same room.
func Even(end float64) Uneven { return NewUneven(end, []float64{0, 1}) }

// Place returns how far along the axis v lies, from 0 to 1. web/assets/page/scrubbing.js does the reverse.
func (u Uneven) Place(v float64) float64 {
	if u.End == 0 {
		return 0
	}
	last := len(u.stops) - 1
	along := v / u.End * float64(last)
	at := min(int(along), last-1)
	return u.stops[at] + (along-float64(at))*(u.stops[at+1]-u.stops[at])
}

// String writes the axis for web/assets/page/scrubbing.js: End, and then the stops.
func (u Uneven) String() string { return u.written }
