package testcase

import (
	"fmt"

	"pgregory.net/rapid"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Draw returns a generator of scenarios with up to the given numbers of components and connections.
// Half are coarse, and so full of ties and zeros. All have a usable connection for every component.
func Draw(components, connections int) func(*rapid.T) *scenario.Scenario {
	return func(t *rapid.T) *scenario.Scenario {
		d := drawer{t, rapid.Bool().Draw(t, "coarse")}
		s := &scenario.Scenario{Version: scenario.Version, Components: []scenario.Component{}}
		latency, perMinute := d.oneIn(2), d.oneIn(4)
		for j := range 1 + d.below(connections) {
			link := scenario.Connection{Name: fmt.Sprint("c", j), Mbps: new(4 + d.number(16)), PricePerMB: d.number(2)}
			if latency {
				link.LatencyMs = d.number(1000)
			}
			if perMinute {
				link.PricePerMinute = d.number(60)
			}
			if d.oneIn(5) {
				link.BacklogSeconds = d.number(8)
			}
			if j > 0 && d.oneIn(12) {
				link.Up = new(false)
			} else if j > 0 && d.oneIn(6) {
				link = s.Connections[j-1]
				link.Name = fmt.Sprint("c", j)
			}
			s.Connections = append(s.Connections, link)
		}
		tables, pins := d.oneIn(4), d.oneIn(3)
		for i := range d.below(components + 1) {
			part := scenario.Component{Name: fmt.Sprint("p", i), Bytes: d.number(4e6)}
			if tables {
				part.Seconds, part.Cost = d.table(s, 8, 0), d.table(s, 8, 2)
			}
			for _, link := range s.Connections {
				if pins && link.IsUp() && d.oneIn(5) {
					part.Only = append(part.Only, link.Name)
				}
			}
			s.Components = append(s.Components, part)
		}
		if d.oneIn(3) {
			s.Objectives = []scenario.Objective{{Name: "energy", PerMB: d.table(s, 4, 1), PerSecond: d.table(s, 2, 0)}}
		}
		d.preference(s)
		d.method(s)
		return s
	}
}

type drawer struct {
	t      *rapid.T
	coarse bool
}

// below is close to uniform, whereas rapid's own ranges favour their ends.
func (d drawer) below(n int) int {
	value := 0
	for range 20 {
		value *= 2
		if rapid.Bool().Draw(d.t, "bit") {
			value++
		}
	}
	return value % n
}

func (d drawer) oneIn(n int) bool { return d.below(n) == 0 }

func (d drawer) number(most float64) float64 {
	if d.coarse {
		return most * float64(d.below(5)) / 4
	}
	return most * float64(d.below(9973)) / 9972
}

func (d drawer) table(s *scenario.Scenario, span, belowZero float64) map[string]float64 {
	table := map[string]float64{}
	for _, link := range s.Connections {
		if !d.oneIn(5) {
			table[link.Name] = d.number(span) - belowZero
		}
	}
	return table
}

func pick[T any](d drawer, choices ...T) T { return choices[d.below(len(choices))] }

func (d drawer) preference(s *scenario.Scenario) {
	p := &s.Preference
	p.Measure = pick(d, "", "", solver.ASF, solver.Deadline, solver.WeightedSum, solver.TimeFirst)
	if p.Measure == solver.Deadline {
		p.DeadlineSeconds = new(d.number(16))
	}
	if d.oneIn(3) {
		p.Weights = map[string]float64{pick(d, s.ObjectiveNames()...): d.number(4)}
	}
	if d.oneIn(4) {
		p.Reference = map[string]float64{pick(d, s.ObjectiveNames()...): d.number(12)}
	}
	if d.oneIn(4) {
		p.Rho = new(pick(d, 0, 0.1, 1))
	}
}

func (d drawer) method(s *scenario.Scenario) {
	orders := []solver.Order{solver.Random, solver.Descending, solver.Ascending, solver.Given}
	s.Method = scenario.Method{
		Initial: pick(d, solver.Scalarized, solver.Scalarized, solver.Unprojected, solver.EvenCount, solver.Fastest, solver.CheapestWithin),
		Order:   pick(d, orders...), ExchangeOrder: pick(d, append(orders, solver.Same)...), SendOrder: pick(d, orders...),
		Passes: new(pick[scenario.Passes](d, 0, 1, 2, 3, solver.UntilStable)), Seed: new(int64(d.below(1000))),
		TimeBoundSeconds: new(d.number(12)),
	}
}
