package transfer

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"sort"

	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// mostWork bounds changes × components × connections, so that an edit does not stop the page.
const mostWork = 5_000_000

// simulation is a scenario played under every strategy, two of which race: static and a rival.
type simulation struct {
	// Scenario is the visitor's. Expanded is a copy in which each recorded rate is an event too, listed after the visitor's events.
	Scenario, Expanded *scenario.Scenario
	// Order has the indices of the visitor's events, sorted by time. changes has the same for all events of Expanded.
	Order, changes []int
	// All has the runs of [dynamic.Strategies]. Hindsight is nil if there is no bound.
	All       []*dynamic.Run
	Hindsight *float64

	// Strategies are the two that race, and Runs are theirs.
	Strategies [2]dynamic.Strategy
	Runs       [2]*dynamic.Run
	// Span is the length of the timeline in seconds. It covers both runs and the visitor's events.
	Span float64

	// foreseen caches the result of Foreseen, and known is how many changes had happened at the time that it was made for.
	foreseen [2]*dynamic.Run
	known    int
}

func simulate(s *scenario.Scenario, rival dynamic.Strategy) (t *simulation, err error) {
	if s.Changes()*max(100, len(s.Components)*len(s.Connections)) > mostWork {
		return nil, errors.New("there are too many events and recorded rates for the page to play; ncs simulate takes them")
	}
	t = &simulation{Scenario: s, Expanded: s.WithRatesAsEvents(), Order: s.EventOrder()}
	t.changes = t.Expanded.EventOrder()
	t.All, err = dynamic.All(s)
	if err != nil {
		return nil, err
	}
	for _, run := range t.All {
		if t.Hindsight == nil {
			t.Hindsight = dynamic.Hindsight(s, run)
		}
	}
	t.Race(rival)
	return t, nil
}

// Race sets a strategy against static.
func (t *simulation) Race(rival dynamic.Strategy) {
	t.Strategies = [2]dynamic.Strategy{dynamic.Static, rival}
	t.Runs = [2]*dynamic.Run{t.All[0], t.All[slices.Index(dynamic.Strategies(), rival)]}
	t.foreseen, t.known = t.Runs, len(t.changes)
	t.Span = max(t.Runs[0].Objectives[solver.Time], t.Runs[1].Objectives[solver.Time])
	if len(t.Order) > 0 {
		t.Span = max(t.Span, t.Scenario.Events[t.Order[len(t.Order)-1]].At)
	}
}

// Recorded reports whether any connection has recorded rates.
func (t *simulation) Recorded() bool { return len(t.changes) > len(t.Order) }

// Past returns the visitor's events up to and including a time.
func (t *simulation) Past(time float64) []int { return t.upTo(t.Order, time) }

// upTo returns those of some events, sorted by time, that happen up to and including a time.
func (t *simulation) upTo(order []int, time float64) []int {
	return order[:sort.Search(len(order), func(at int) bool { return t.Expanded.Events[order[at]].At > time })]
}

// Foreseen returns the runs as they are known at a time: what has happened, and then the plan.
func (t *simulation) Foreseen(time float64) [2]*dynamic.Run {
	past := t.upTo(t.changes, time)
	if len(past) == t.known {
		return t.foreseen
	}
	t.known = len(past)
	for racer, strategy := range t.Strategies {
		s := *t.Expanded
		s.Events = t.expectedRates(racer, past)
		for _, e := range past {
			s.Events = append(s.Events, t.Expanded.Events[e])
		}
		t.foreseen[racer], _ = dynamic.Simulate(&s, strategy, nil) // cannot fail: the scenario has been simulated with all its events
	}
	return t.foreseen
}

// expectedRates returns events that set each recorded connection, at the next change, to the rate that a
// racer believes in. Without them its plan would be drawn at the rate of the moment, and shake with that.
func (t *simulation) expectedRates(racer int, past []int) (events []scenario.Event) {
	if len(past) == 0 || len(past) == len(t.changes) {
		return nil
	}
	now, next := t.Expanded.Events[past[len(past)-1]].At, t.Expanded.Events[t.changes[len(past)]].At
	for j, connection := range t.Scenario.Connections {
		if connection.Rates == nil {
			continue
		}
		believed := t.Beliefs(racer, j, now)
		if mbps := believed[len(believed)-1].mbps; mbps > 0 {
			events = append(events, scenario.Event{At: next, Connection: connection.Name, Mbps: &mbps})
		}
	}
	return events
}

// Connections returns the connections as they are at a time.
func (t *simulation) Connections(time float64) []scenario.Connection {
	return t.after(t.upTo(t.changes, time))
}

// IsCut reports whether connection j is down at a time, and not merely because its recording is at 0.
func (t *simulation) IsCut(j int, time float64) bool {
	return !t.Connections(time)[j].IsUp() && !t.after(t.Past(time))[j].IsUp()
}

// after returns the connections as some events leave them.
func (t *simulation) after(events []int) []scenario.Connection {
	connections, names := slices.Clone(t.Expanded.Connections), t.Expanded.ConnectionNames()
	for _, e := range events {
		event := &t.Expanded.Events[e]
		event.Apply(&connections[slices.Index(names, event.Connection)])
	}
	return connections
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

// LatestReplan returns the index of the rival's last replan up to a time, or −1.
func (t *simulation) LatestReplan(time float64) int {
	replans := t.Runs[1].Replans
	return sort.Search(len(replans), func(at int) bool { return replans[at].At > time }) - 1
}

// Reason says why a replan was made. Of recorded changes it names only those that begin or end an outage.
func (t *simulation) Reason(replan dynamic.Replan) string {
	before, names := t.Connections(math.Nextafter(replan.At, -1)), t.Expanded.ConnectionNames()
	named := slices.DeleteFunc(slices.Clone(replan.Events), func(e int) bool {
		event := &t.Expanded.Events[e]
		flips := event.Up != nil && *event.Up != before[slices.Index(names, event.Connection)].IsUp()
		return e >= len(t.Scenario.Events) && !flips
	})
	if len(named) == 0 && len(replan.Events) > 0 {
		return "the rates have changed"
	}
	return describe.Reason(t.Expanded, named)
}

// Steps records the heuristic's steps in a replan.
func (t *simulation) Steps(replan int) (trace *replay.Trace, err error) {
	var problem *dynamic.Replanning
	_, err = dynamic.Simulate(t.Scenario, t.Strategies[1], func(index int, r *dynamic.Replanning) {
		if index == replan {
			problem = r
		}
	})
	if problem == nil {
		return nil, cmp.Or(err, errors.New("nothing could be sent at that moment, so this replan has no steps"))
	}
	return replay.Resume(problem.Scenario, problem.Instance, problem.Start)
}
