package dynamic

import (
	"math"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Weather describes random events.
type Weather struct {
	// Changes is their number. A loss and its return count as one.
	Changes int
	// PricesFollow makes a price per MB change with the square root of the rate, as it does between generated connections.
	PricesFollow bool
	// Rates gives each connection that is up a synthetic recording, in place of any that it has.
	Rates bool
}

// entriesPerPlan is how many entries of a synthetic recording fall within the time that the first plan takes.
// entries is the length of the whole recording.
const (
	entriesPerPlan = 50
	entries        = 200
)

// The probability of each kind of change. The rest are changes of rate.
const (
	lossOdds      = 0.4
	newcomerOdds  = 0.15
	permanentOdds = 0.1 // of a loss
)

// Disturb returns a copy of a scenario with random events in place of its own. They fall within the
// time that the first plan takes. An outage lasts from 10% to 60% of that time, unless it is for
// good; a rate changes to between a quarter and four times its first value.
func (w Weather) Disturb(original *scenario.Scenario, seed int64) (*scenario.Scenario, error) {
	in, err := original.Compile()
	if err != nil {
		return nil, err
	}
	plan, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
	if err != nil {
		return nil, err
	}
	s, random, span := *original, rng.New(seed, 5), plan.Objectives[solver.Time]
	s.Connections, s.Events = slices.Clone(s.Connections), nil
	for j := range s.Connections {
		c := &s.Connections[j]
		getsRecording := w.Rates && c.IsUp() && c.Mbps != nil && span > 0
		if getsRecording {
			c.Rates = generate.Rates(*c.Mbps, quantity.Round(span/entriesPerPlan, 2), entries, rng.New(seed, 6+uint64(j)))
		}
	}
	for range w.Changes {
		connection := original.Connections[random.Intn(len(original.Connections))]
		event := scenario.Event{At: span * random.Float(), Connection: connection.Name}
		switch kind := random.Float(); {
		case kind < lossOdds || connection.Mbps == nil:
			event.Up = new(false)
			comesBack := random.Float() >= permanentOdds
			if comesBack && connection.IsUp() {
				back := event.At + float64(span*random.Between(0.1, 0.6))
				s.Events = append(s.Events, scenario.Event{At: back, Connection: connection.Name, Up: new(true)})
			}
		case kind < lossOdds+newcomerOdds && len(s.Connections) < min(solver.MaxConnections, 2*len(original.Connections)):
			newcomer := generate.Connection(edit.Unused("new "+strconv.Itoa(len(s.Connections)+1), s.ConnectionNames()), random)
			newcomer.Up, newcomer.LatencyMs = new(false), connection.LatencyMs
			s.Connections, event.Connection, event.Up = append(s.Connections, newcomer), newcomer.Name, new(true)
		default:
			factor := generate.Doubled(random.Between(-2, 2))
			event.Mbps = new(quantity.Round(*connection.Mbps*factor, 3))
			if w.PricesFollow {
				event.PricePerMB = new(quantity.Round(connection.PricePerMB*math.Sqrt(factor), 3))
			}
		}
		s.Events = append(s.Events, event)
	}
	return &s, nil
}
