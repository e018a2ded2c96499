package testcase

import (
	"fmt"
	"math/bits"

	"pgregory.net/rapid"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Draw returns a generator of scenarios with up to the given numbers of components and connections.
// Half are coarse, and so full of ties and zeros. All have a usable connection for every component.
func Draw(components, connections int) func(*rapid.T) *scenario.Scenario {
	return func(t *rapid.T) *scenario.Scenario {
		d := drawer{t: t, coarse: !rapid.Bool().Draw(t, "fine")}
		s := &scenario.Scenario{Version: scenario.Version, Components: []scenario.Component{}}
		latency, perMinute := d.oneIn(2), d.oneIn(4)
		d.addConnection(s, latency, perMinute)
		d.repeat(connections-1, func(d drawer) { d.addConnection(s, latency, perMinute) })
		tables, pins := d.oneIn(4), d.oneIn(3)
		d.repeat(components, func(d drawer) { d.addComponent(s, tables, pins) })
		if d.oneIn(3) {
			s.Objectives = []scenario.Objective{{Name: "energy", PerMB: d.table(s, 4, 1), PerSecond: d.table(s, 2, 0)}}
		}
		d.preference(s)
		d.method(s)
		return s
	}
}

// drawer makes the random choices for one scenario.
//
// rapid shrinks a case by clearing the bits that it drew, and by deleting groups of them. So here
// cleared bits always mean the plainest choice, and each component or connection is one group.
type drawer struct {
	t *rapid.T
	// coarse gives each number only five possible values.
	coarse bool
}

func (d drawer) addConnection(s *scenario.Scenario, latency, perMinute bool) {
	j := len(s.Connections)
	connection := scenario.Connection{Mbps: new(4 + d.number(16)), PricePerMB: d.number(2)}
	if latency {
		connection.LatencyMs = d.number(1000)
	}
	if perMinute {
		connection.PricePerMinute = d.number(60)
	}
	if d.oneIn(5) {
		connection.BacklogSeconds = d.number(8)
	}
	if j > 0 && d.oneIn(12) {
		connection.Up = new(false)
	} else if j > 0 && d.oneIn(6) {
		connection = s.Connections[j-1]
	}
	connection.Name = fmt.Sprint("c", j)
	s.Connections = append(s.Connections, connection)
}

func (d drawer) addComponent(s *scenario.Scenario, tables, pins bool) {
	component := scenario.Component{Name: fmt.Sprint("p", len(s.Components)), Bytes: d.number(4e6)}
	if tables {
		component.Seconds, component.Cost = d.table(s, 8, 0), d.table(s, 8, 2)
	}
	for _, connection := range s.Connections {
		if pins && connection.IsUp() && d.oneIn(5) {
			component.Only = append(component.Only, connection.Name)
		}
	}
	s.Components = append(s.Components, component)
}

// repeat calls add from 0 to most times, each count about equally often.
func (d drawer) repeat(most int, add func(drawer)) {
	for left := most; left > 0; left-- {
		added := rapid.Custom(func(t *rapid.T) bool {
			item := drawer{t, d.coarse}
			if item.below(256)*(left+1) < 256 { // stop with a chance of 1 in left+1
				return false
			}
			add(item)
			return true
		})
		if !added.Draw(d.t, "item") {
			return
		}
	}
}

// below returns a number in [0, n), each equally often. It draws single bits, because rapid's own ranges favour their ends.
func (d drawer) below(n int) int {
	number := rapid.Custom(func(t *rapid.T) (value int) {
		for range max(1, bits.Len(uint(n-1))) {
			value *= 2
			if rapid.Bool().Draw(t, "bit") {
				value++
			}
		}
		return value
	})
	for {
		if value := number.Draw(d.t, "number"); value < n {
			return value
		}
	}
}

func (d drawer) oneIn(n int) bool { return d.below(n) == n-1 }

func (d drawer) number(most float64) float64 {
	if d.coarse {
		return most * float64(d.below(5)) / 4
	}
	return most * float64(d.below(9973)) / 9972
}

// table returns a number for most connections, from −belowZero to width − belowZero.
func (d drawer) table(s *scenario.Scenario, width, belowZero float64) map[string]float64 {
	table := map[string]float64{}
	for _, connection := range s.Connections {
		if !d.oneIn(5) {
			table[connection.Name] = d.number(width) - belowZero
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
	starts := []solver.Initial{
		solver.Scalarized, solver.Scalarized, solver.Unprojected, solver.EvenCount, solver.Fastest, solver.CheapestWithin,
	}
	s.Method = scenario.Method{
		Initial:          pick(d, starts...),
		Order:            pick(d, orders...),
		ExchangeOrder:    pick(d, append(orders, solver.Same)...),
		SendOrder:        pick(d, orders...),
		Passes:           new(pick[scenario.Passes](d, 0, 1, 2, 3, solver.UntilStable)),
		Seed:             new(int64(d.below(1000))),
		TimeBoundSeconds: new(d.number(12)),
	}
}
