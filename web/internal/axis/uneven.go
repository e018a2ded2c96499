package axis

import (
	"math"
	"strconv"
	"strings"
)

// Uneven is an axis from 0 to End that gives some stretches more room than others.
type Uneven struct {
	End float64
	// Stops has the places, from 0 to 1, of evenly spaced points from 0 to End. Without any, the axis is even.
	Stops []float64
}

// Place returns how far along the axis v lies, from 0 to 1. web/assets/page/scrubbing.js does the reverse.
func (u Uneven) Place(v float64) float64 {
	if u.End == 0 {
		return 0
	}
	if u.Stops == nil {
		return v / u.End
	}
	last := len(u.Stops) - 1
	along := v / u.End * float64(last)
	at := min(int(along), last-1)
	return u.Stops[at] + (along-float64(at))*(u.Stops[at+1]-u.Stops[at])
}

// String writes the axis for web/assets/page/scrubbing.js: End, and then the stops.
func (u Uneven) String() string {
	stops := u.Stops
	if stops == nil {
		stops = []float64{0, 1}
	}
	numbers := []string{strconv.FormatFloat(u.End, 'g', -1, 64)}
	for _, stop := range stops {
		numbers = append(numbers, strconv.FormatFloat(math.Round(stop*1e4)/1e4, 'f', -1, 64))
	}
	return strings.Join(numbers, " ")
}
