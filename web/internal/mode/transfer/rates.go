package transfer

import "example.org/ncs/solver/dynamic"

// samples is how many points a curve of rates has.
const samples = 200

// level is a rate that holds from a time until the next level.
type level struct{ from, mbps float64 }

// Rates returns the true rate of connection j up to a time, with 0 for an outage.
func (t *simulation) Rates(j int, until float64) (levels []level) {
	state := t.Expanded.Connections[j]
	add := func(from float64) {
		levels = append(levels, level{from, 0})
		if state.IsUp() && state.Mbps != nil {
			levels[len(levels)-1].mbps = *state.Mbps
		}
	}
	add(0)
	for _, e := range t.upTo(t.changes, until) {
		if event := &t.Expanded.Events[e]; event.Connection == state.Name {
			event.Apply(&state)
			add(event.At)
		}
	}
	return levels
}

// Beliefs returns the rates that a racer has planned with on connection j, up to a time.
// Static keeps the first rate, dynamic believes each true rate, and adaptive has an estimate at each replan.
func (t *simulation) Beliefs(racer, j int, until float64) []level {
	levels := t.Rates(j, until)
	if t.Strategies[racer] == dynamic.Dynamic {
		return levels
	}
	levels = levels[:1]
	for _, replan := range t.Runs[racer].Replans {
		if replan.At <= until {
			levels = append(levels, level{replan.At, replan.Believed[j]})
		}
	}
	return levels
}

// sample divides the seconds from 0 to span into equal parts, and returns the mean rate in each.
func sample(levels []level, span float64) []float64 {
	means := make([]float64, samples)
	for at, l := range levels {
		from, until := l.from/span*samples, float64(samples)
		if at+1 < len(levels) {
			until = min(until, levels[at+1].from/span*samples)
		}
		for part := int(min(from, samples)); float64(part) < until; part++ {
			means[part] += l.mbps * (min(until, float64(part+1)) - max(from, float64(part)))
		}
	}
	return means
}
