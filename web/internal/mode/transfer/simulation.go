package transfer

import (
	"cmp"
	"errors"
	"slices"
	"sort"

	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// strategies are in the order of the runs.
var strategies = [2]dynamic.Strategy{dynamic.Static, dynamic.Dynamic}

// mostWork bounds events × components × connections, so that an edit does not stop the page.
const mostWork = 5_000_000

// simulation is a scenario played under both strategies.
type simulation struct {
	Scenario *scenario.Scenario
	Runs     [2]*dynamic.Run
	// Order has the events by time.
	Order []int
	// Span covers both runs and all events.
	Span float64

	// foreseen are the runs as they would go if only the first known events happened.
	foreseen [2]*dynamic.Run
	known    int
}

func simulate(s *scenario.Scenario) (t *simulation, err error) {
	if len(s.Events)*max(100, len(s.Components)*len(s.Connections)) > mostWork {
		return nil, errors.New("there are too many events for the page to play; ncs simulate takes them")
	}
	t = &simulation{Scenario: s, Order: s.EventOrder(), known: len(s.Events)}
	if t.Runs, err = dynamic.Both(s); err != nil {
		return nil, err
	}
	t.foreseen, t.Span = t.Runs, max(t.Runs[0].Objectives[solver.Time], t.Runs[1].Objectives[solver.Time])
	if len(t.Order) > 0 {
		t.Span = max(t.Span, s.Events[t.Order[len(t.Order)-1]].At)
	}
	return t, nil
}

// Past returns the events up to and including a time.
func (t *simulation) Past(time float64) []int {
	return t.Order[:sort.Search(len(t.Order), func(at int) bool { return t.Scenario.Events[t.Order[at]].At > time })]
}

// Foreseen returns the runs as they are known at a time: what has happened, and then the plan.
func (t *simulation) Foreseen(time float64) [2]*dynamic.Run {
	if past := t.Past(time); len(past) != t.known {
		s := *t.Scenario
		s.Events = nil
		for _, e := range past {
			s.Events = append(s.Events, t.Scenario.Events[e])
		}
		t.foreseen, _ = dynamic.Both(&s) // the start of what has been simulated already
		t.known = len(past)
	}
	return t.foreseen
}

// Connections returns the connections as they are at a time.
func (t *simulation) Connections(time float64) []scenario.Connection {
	links, names := slices.Clone(t.Scenario.Connections), t.Scenario.ConnectionNames()
	for _, e := range t.Past(time) {
		event := &t.Scenario.Events[e]
		event.Apply(&links[slices.Index(names, event.Connection)])
	}
	return links
}

// progress is how far a run has come. Within a piece, cost counts in proportion to time.
type progress struct {
	Arrived               int
	Time, Cost, Delivered float64
}

// progressOf returns the progress of a run at a time.
func progressOf(run *dynamic.Run, time float64) progress {
	p := progress{Time: time}
	if run.Completed() {
		p.Time = min(time, run.Objectives[solver.Time])
	}
	for at := range run.Pieces {
		piece := &run.Pieces[at]
		part := 1.0
		if piece.End > time {
			part = max(0, (time-piece.Start)/(piece.End-piece.Start))
		} else if piece.Outcome == dynamic.Delivered {
			p.Arrived++
		}
		p.Cost += part * piece.Amounts[0]
		if part < 1 || piece.Outcome != dynamic.Wasted {
			p.Delivered += part * piece.Bytes
		}
	}
	return p
}

// Moments returns, in order, the times at which something happens.
func (t *simulation) Moments() []float64 {
	moments := []float64{0, t.Span}
	for _, run := range t.Runs {
		for at := range run.Pieces {
			moments = append(moments, run.Pieces[at].End)
		}
	}
	for e := range t.Scenario.Events {
		moments = append(moments, t.Scenario.Events[e].At)
	}
	slices.Sort(moments)
	return slices.CompactFunc(moments, func(a, b float64) bool { return max(a-b, b-a) <= 1e-12*t.Span })
}

// LatestReplan returns the index of the last replan up to a time, or −1.
func (t *simulation) LatestReplan(time float64) int {
	replans := t.Runs[1].Replans
	return sort.Search(len(replans), func(at int) bool { return replans[at].At > time }) - 1
}

// Steps records the heuristic's steps in a replan.
func (t *simulation) Steps(replan int) (trace *replay.Trace, err error) {
	var problem *dynamic.Replanning
	_, err = dynamic.Simulate(t.Scenario, dynamic.Dynamic, func(index int, r *dynamic.Replanning) {
		if index == replan {
			problem = r
		}
	})
	if problem == nil {
		return nil, cmp.Or(err, errors.New("nothing could be sent at that moment, so this replan has no steps"))
	}
	return replay.Resume(problem.Scenario, problem.Instance, problem.Start)
}
