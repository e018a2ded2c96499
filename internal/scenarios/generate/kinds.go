package generate

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// Kinds lists what [OfKind] makes.
var Kinds = []string{"page", "twins", "measured", "gap-b", "gap-c", "gap-d", "gap-e"}

// OfKind returns a scenario of n components and m connections. All kinds but "page", which is
// [Scenario], are there because solvers find them hard.
func OfKind(kind string, n, m int, seed int64) (*scenario.Scenario, error) {
	random := rng.New(seed, uint64(n)<<8|uint64(m))
	switch kind {
	case "page":
		return Scenario(n, m, seed), nil
	case "twins":
		return twins(n, m, seed, random), nil
	case "measured":
		return tables(n, m, func() (seconds, cost float64) {
			seconds = quantity.Round(random.Between(0.1, 10), 3)
			return seconds, quantity.Round(11.1-seconds+random.Between(-1, 1), 3)
		}), nil
	case "gap-b", "gap-c", "gap-d", "gap-e":
		return assignment(kind, n, m, random), nil
	}
	return nil, fmt.Errorf("unknown kind %q: use one of %q", kind, Kinds)
}

// twins has copies of three connections, and components of similar size.
func twins(n, m int, seed int64, random *rng.Source) *scenario.Scenario {
	s := Scenario(n, m, seed)
	for j := 3; j < m; j++ {
		name := s.Connections[j].Name
		s.Connections[j] = s.Connections[j-3]
		s.Connections[j].Name = name
	}
	for i := range s.Components {
		s.Components[i].Bytes = math.Ceil(300_000 * Doubled(random.Between(-1.2, 1.2)+random.Between(-1.2, 1.2)+random.Between(-1.2, 1.2)))
	}
	return s
}

// tables returns a scenario in which every pair has a duration and a cost of its own.
func tables(n, m int, draw func() (seconds, cost float64)) *scenario.Scenario {
	s := &scenario.Scenario{Version: scenario.Version}
	for j := range m {
		s.Connections = append(s.Connections, scenario.Connection{Name: "link " + strconv.Itoa(j+1)})
	}
	for i := range n {
		c := scenario.Component{Name: "part " + strconv.Itoa(i+1), Seconds: map[string]float64{}, Cost: map[string]float64{}}
		for _, link := range s.Connections {
			c.Seconds[link.Name], c.Cost[link.Name] = draw()
		}
		s.Components = append(s.Components, c)
	}
	return s
}

// assignment returns a generalised assignment problem of type B, C or D (Chu and Beasley, 1997) or
// E (Yagiura, Ibaraki and Glover, 2004), as least cost under a deadline. Backlog sets each capacity.
func assignment(kind string, n, m int, random *rng.Source) *scenario.Scenario {
	between := func(low, high int) float64 { return float64(low + random.Intn(high-low+1)) }
	s := tables(n, m, func() (seconds, cost float64) {
		switch kind {
		case "gap-d":
			seconds = between(1, 100)
			return seconds, 111 - seconds + between(-10, 10)
		case "gap-e":
			// This is ⌊1 − 10·ln u⌋ without math.Log, whose last bit depends on the processor.
			for seconds = 1; random.Float() < 0.904837; { // e to the −0.1
				seconds++
			}
			return seconds, max(1, math.Floor(1000/seconds-random.Between(0, 10)))
		}
		return between(5, 25), between(10, 50)
	})

	names := s.ConnectionNames()
	capacities, cheapestLoads := make([]float64, m), make([]float64, m)
	for _, c := range s.Components {
		cheapest := 0
		for j, name := range names {
			capacities[j] += 0.8 * c.Seconds[name] / float64(m)
			if c.Cost[name] < c.Cost[names[cheapest]] {
				cheapest = j
			}
		}
		cheapestLoads[cheapest] += c.Seconds[names[cheapest]]
	}
	for j, name := range names {
		switch kind {
		case "gap-b":
			capacities[j] = 0.7 * (9*float64(n)/float64(m) + float64(0.4*slices.Max(cheapestLoads)))
		case "gap-e":
			for _, c := range s.Components {
				capacities[j] = max(capacities[j], c.Seconds[name])
			}
		}
		capacities[j] = math.Floor(capacities[j])
	}
	deadline := slices.Max(capacities)
	for j, capacity := range capacities {
		s.Connections[j].BacklogSeconds = deadline - capacity
	}
	s.Preference.DeadlineSeconds = &deadline
	return s
}
