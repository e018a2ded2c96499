package dynamic

import (
	"math"

	"example.org/ncs/solver/scenario"
)

// belief is what the adaptive strategy has learnt of one connection. Rates are in Mbit/s.
type belief struct {
	// latest is the rate now, or before the outage. It is 0 until the connection has been up with a rate.
	latest float64
	// average is a moving average of the rate while the connection is up. It starts at the nominal rate.
	average float64
	// travelled is the sum of the rate's rises and falls. Old ones lose weight as fast as old rates do in the average.
	travelled float64

	down bool
	// outage is how many seconds the connection has been down.
	outage float64
}

// pass lets some seconds go by without a change. memory is the time over which the average is taken.
func (b *belief) pass(seconds, memory float64) {
	switch {
	case b.down:
		b.outage += seconds
	case seconds > 0:
		kept := memory / (memory + seconds)
		b.average = between(b.latest, b.average, kept)
		b.travelled = float64(kept * b.travelled)
	}
}

// see updates the belief with the connection's present state.
func (b *belief) see(c *scenario.Connection) {
	b.down = !c.IsUp()
	if b.down {
		return
	}
	b.outage = 0
	if c.Mbps == nil {
		return
	}
	if b.latest == 0 {
		b.latest, b.average = *c.Mbps, *c.Mbps
	}
	b.travelled += math.Abs(*c.Mbps - b.latest)
	b.latest = *c.Mbps
}

// mbps returns the rate to plan with, which lies between the average and the latest rate.
//
// A rate that went straight to where it is has travelled just that distance, and is believed in full.
// One that jitters has travelled much further than it has come, and then the average is believed.
// The quotient of the two distances is known as Kaufman's efficiency ratio.
func (b *belief) mbps() float64 {
	distance := math.Abs(b.latest - b.average)
	if distance >= b.travelled {
		return b.latest
	}
	return between(b.average, b.latest, distance/b.travelled)
}

// jitters reports whether the latest rate counts for less than the average.
func (b belief) jitters() bool { return b.travelled > 2*math.Abs(b.latest-b.average) }

// between interpolates: it returns a if part is 0, and b if part is 1.
func between(a, b, part float64) float64 { return float64((1-part)*a) + float64(part*b) }
