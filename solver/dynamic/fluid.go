package dynamic

import (
	"cmp"
	"math"
	"slices"

	"example.org/ncs/solver/scenario"
)

// byteTolerance is the fraction of the bytes that the relaxation need not send. Without it, rounding could make a
// transfer that ends exactly at an outage seem to need the time after it.
const byteTolerance = 1e-10

// fluid is a relaxation of a transfer, in which bytes can be poured into any moment of any connection.
// A connection pays its latency once, and always the lowest prices that it has had so far.
type fluid struct {
	// pinned has the bytes that must go over each connection, and loose is the rest.
	pinned []float64
	loose  float64
	// cheapestFirst has all stretches once for each additive objective, sorted by what a byte adds to it.
	cheapestFirst [][]stretch
	// No transfer ends before earliest, and none gains by ending after latest.
	earliest, latest float64
}

// stretch is a time during which a connection is up and does not change. The last one may never end.
type stretch struct {
	connection                 int
	start, end, bytesPerSecond float64
	// perByte has an entry for cost and for each further objective.
	perByte []float64
}

// newFluid relaxes a scenario whose recorded rates have been made into events. It returns nil if a component lists its own
// seconds or cost, or if sending lowers an objective, since sending twice would then lower it further.
func newFluid(s *scenario.Scenario) *fluid {
	f := &fluid{pinned: make([]float64, len(s.Connections))}
	names, total := s.ConnectionNames(), 0.0
	for i := range s.Components {
		part := &s.Components[i]
		if len(part.Seconds) > 0 || len(part.Cost) > 0 {
			return nil
		}
		bytes := float64(part.Bytes * (1 - byteTolerance))
		total += part.Bytes
		if len(part.Only) == 1 {
			f.pinned[slices.Index(names, part.Only[0])] += bytes
		} else {
			f.loose += bytes
		}
	}

	var stretches []stretch
	order := s.EventOrder()
	for j, name := range names {
		for _, objective := range s.Objectives {
			if objective.PerMB[name] < 0 || objective.PerSecond[name] < 0 {
				return nil
			}
		}
		stretches = append(stretches, f.stretchesOf(s, j, order)...)
	}
	f.latest = f.earliest
	for _, st := range stretches {
		f.latest = max(f.latest, min(st.end, st.start+total/st.bytesPerSecond))
	}
	for a := range 1 + len(s.Objectives) {
		sorted := slices.Clone(stretches)
		slices.SortStableFunc(sorted, func(x, y stretch) int { return cmp.Compare(x.perByte[a], y.perByte[a]) })
		f.cheapestFirst = append(f.cheapestFirst, sorted)
	}
	return f
}

// stretchesOf returns the stretches of connection j. It also raises f.earliest to the backlog that the
// connection works off from the start, since that counts as time even if nothing is sent.
func (f *fluid) stretchesOf(s *scenario.Scenario, j int, order []int) (stretches []stretch) {
	state, start, upSoFar := s.Connections[j], 0.0, true
	busy := state.BacklogSeconds + state.LatencyMs/1000
	lowest := scenario.Connection{PricePerMB: math.Inf(1), PricePerMinute: math.Inf(1)}
	holdUntil := func(end float64) {
		if end == start {
			return
		}
		upSoFar = upSoFar && state.IsUp()
		if upSoFar {
			f.earliest = max(f.earliest, min(end, state.BacklogSeconds))
		}
		if !state.IsUp() {
			return
		}
		lowest.PricePerMB = min(lowest.PricePerMB, state.PricePerMB)
		lowest.PricePerMinute = min(lowest.PricePerMinute, state.PricePerMinute)
		waited := min(busy, end-start)
		busy -= waited
		if start+waited >= end || state.Mbps == nil {
			return
		}
		st, oneByte := stretch{j, start + waited, end, bytesPerSecond(&state), nil}, scenario.Component{Bytes: 1}
		st.perByte = append(st.perByte, oneByte.CostOn(&lowest, 1/st.bytesPerSecond))
		for k := range s.Objectives {
			st.perByte = append(st.perByte, s.Objectives[k].Amount(state.Name, 1, 1/st.bytesPerSecond))
		}
		stretches = append(stretches, st)
	}
	for _, e := range order {
		if event := &s.Events[e]; event.Connection == state.Name {
			holdUntil(event.At)
			start = event.At
			event.Apply(&state)
		}
	}
	holdUntil(math.Inf(1))
	return stretches
}

// leastAmounts returns the least that each additive objective can be if all is sent by a time, or nil if it cannot be.
func (f *fluid) leastAmounts(time float64) []float64 {
	amounts := make([]float64, len(f.cheapestFirst))
	for a, stretches := range f.cheapestFirst {
		pinned, loose := slices.Clone(f.pinned), f.loose
		for at := range stretches {
			st := &stretches[at]
			if st.start >= time {
				continue
			}
			room := float64(st.bytesPerSecond * (min(time, st.end) - st.start))
			own := min(room, pinned[st.connection])
			other := min(room-own, loose)
			pinned[st.connection] -= own
			loose -= other
			amounts[a] += float64((own + other) * st.perByte[a])
		}
		if loose > 0 || slices.Max(pinned) > 0 {
			return nil
		}
	}
	return amounts
}
