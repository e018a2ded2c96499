// Package generate makes seeded random scenarios that resemble web pages sent over wireless connections,
// and some kinds that solvers find hard.
package generate

import (
	"math"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// Scenario returns n components and m connections. Faster connections tend to cost more.
// Odd seeds give connections with latency, and even seeds without.
func Scenario(n, m int, seed int64) *scenario.Scenario {
	random := rng.New(seed, uint64(n)<<8|uint64(m))
	s := &scenario.Scenario{Version: scenario.Version, Components: make([]scenario.Component, n)}
	s.Method.Seed = &seed
	for j := range m {
		link := Connection("link "+strconv.Itoa(j+1), random)
		if seed%2 != 0 {
			link.LatencyMs = math.Round(random.Between(10, 120))
		}
		s.Connections = append(s.Connections, link)
	}
	for i := range s.Components {
		s.Components[i] = scenario.Component{Name: "part " + strconv.Itoa(i+1), Bytes: Bytes(16_000, random)}
	}
	return s
}

// Seed returns the seed for one run of a series. Odd and even seeds take turns, and the series of
// different seeds do not overlap.
func Seed(series int64, run int) int64 { return series<<24 + int64(run) + 1 }

// Connection returns a connection of 0.5 to 16 Mbit/s whose price grows with the square root of its rate, give or take 30%.
func Connection(name string, random *rng.Source) scenario.Connection {
	mbps := quantity.Round(Doubled(random.Between(-1, 4)), 3)
	return scenario.Connection{Name: name, Mbps: &mbps, PricePerMB: quantity.Round(0.05*math.Sqrt(mbps)*random.Between(0.7, 1.3), 3)}
}

// Bytes returns a size that is roughly log-normal around a median, from 1/64 of it to 64 times.
func Bytes(median float64, random *rng.Source) float64 {
	return math.Ceil(median * Doubled(random.Between(-2, 2)+random.Between(-2, 2)+random.Between(-2, 2)))
}

// Doubled returns 2 to the given power, interpolated linearly between whole powers.
// Unlike math.Exp2, it gives the same bits on every processor.
func Doubled(times float64) float64 {
	whole := math.Floor(times)
	return math.Ldexp(1+times-whole, int(whole))
}
