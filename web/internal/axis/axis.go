// Package axis chooses round bounds and ticks.
package axis

import (
	"math"

	"example.org/ncs/internal/plain/quantity"
)

// Axis is a range with a tick at every Step.
type Axis struct{ Min, Max, Step float64 }

// Covering returns a round axis over low to high with at most about the given number of intervals.
func Covering(low, high float64, intervals float64) Axis {
	if size := max(math.Abs(low), math.Abs(high)); size < 1e-100 {
		high = 1
	} else if high-low < 1e-6*size {
		low, high = low-size/10, high+size/10
	}
	rough := (high - low) / intervals
	step := math.Pow10(int(math.Floor(math.Log10(rough))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if step*factor >= rough {
			step *= factor
			break
		}
	}
	const slack = 1e-9 // a bound that is on a tick, but for rounding, stays there
	return Axis{quantity.Round(math.Floor(low/step+slack)*step, 12), quantity.Round(math.Ceil(high/step-slack)*step, 12), step}
}

// Place returns how far along the axis v lies, from 0 to 1.
func (a Axis) Place(v float64) float64 { return max(0, min(1, (v-a.Min)/(a.Max-a.Min))) }

// Holds reports whether v lies on the axis. Check it before drawing, since [Axis.Place] puts any other value at an end.
func (a Axis) Holds(v float64) bool {
	slack := 1e-9 * (a.Max - a.Min)
	return a.Min-slack <= v && v <= a.Max+slack
}

// Ends returns the axis with no ticks between its ends.
func (a Axis) Ends() Axis { return Axis{a.Min, a.Max, a.Max - a.Min} }

// Ticks returns the values of the ticks.
func (a Axis) Ticks() []float64 {
	var ticks []float64
	for at := 0.0; a.Min+at*a.Step <= a.Max+a.Step/1e6; at++ {
		ticks = append(ticks, a.Min+at*a.Step)
	}
	return ticks
}
