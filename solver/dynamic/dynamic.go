// Package dynamic simulates a transfer while connections vanish, appear, and change rate or price.
// docs/changing-networks.md has the rules.
//
// Components and connections are indices into the scenario's lists. Events are indices into those of
// [scenario.Scenario.WithRatesAsEvents], where the scenario's own come first.
//
// Products are wrapped in float64(…) so that the compiler cannot fuse them with an addition, which would round
// differently on some processors.
package dynamic

import (
	"fmt"
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Strategy is a way to react to events.
type Strategy string

// The strategies. All start from the same plan.
const (
	Static   Strategy = "static"   // keep the first plan, and wait for a lost connection
	Dynamic  Strategy = "dynamic"  // at each event, replan what has not started
	Adaptive Strategy = "adaptive" // replan with smoothed rates, wait through short outages, and start expensive work late
)

// Strategies returns all strategies, from the simplest.
func Strategies() []Strategy { return []Strategy{Static, Dynamic, Adaptive} }

// Outcome is how a piece ended.
type Outcome string

// The outcomes.
const (
	Delivered Outcome = "delivered" // the component has arrived
	Paused    Outcome = "paused"    // the connection was lost, and a later piece goes on from here
	Wasted    Outcome = "wasted"    // the bytes were paid for, and never became part of an arrival
)

// Piece is an unbroken stretch of sending.
type Piece struct {
	Component, Connection int
	Start, End, Bytes     float64
	// Amounts has what the piece adds to cost and to each further objective.
	Amounts []float64
	Outcome Outcome
}

// Move is a component's change of connection in a replan. solver.Unplaced stands for none.
type Move struct{ Component, From, To int }

// Replan is one run of the heuristic during the transfer.
type Replan struct {
	At float64
	// Events are its reason: all that happened at that instant. The adaptive strategy also replans without any.
	Events []int
	Moves  []Move
	// Believed has the Mbit/s that the adaptive strategy expects of each connection while it is up.
	// It has 0 for one without a rate.
	Believed []float64
	// HeldUntil has, for each connection, the time before which the adaptive strategy means to start nothing new on it.
	HeldUntil []float64
}

// Stranded is a component that never arrives, and the connection that it waits on, or solver.Unplaced.
type Stranded struct{ Component, Connection int }

// Run is the record of a transfer.
type Run struct {
	// Objectives count all that was sent. Time is when the last piece ends, even if some are stranded.
	Objectives []float64
	// Score is by the first plan's preference.
	Score       solver.Score
	Pieces      []Piece // each connection's are in order of time
	Replans     []Replan
	Stranded    []Stranded
	WastedBytes float64

	// judge is the scalarizer that gave the score. It is nil if no connection was ever up.
	judge *solver.Scalarizer
}

// Completed reports whether every component arrived.
func (r *Run) Completed() bool { return len(r.Stranded) == 0 }

// Beats reports whether r went better than other: by stranding less or, if both complete, by its score.
// Take the two from [Both] or [All].
func (r *Run) Beats(other *Run) bool {
	return len(r.Stranded) < len(other.Stranded) || r.Completed() && r.Score.Beats(other.Score)
}

// Replanning is the problem that one replan solves: [solver.Resume] on it gives the replan's steps.
type Replanning struct {
	// Scenario has the components that had not started, and the connections as they were.
	Scenario *scenario.Scenario
	Instance *scenario.Instance
	Start    []int
}

// Simulate plays a scenario's events and recorded rates. watch, unless nil, is shown each replan's problem, with the
// replan's index.
func Simulate(s *scenario.Scenario, strategy Strategy, watch func(int, *Replanning)) (*Run, error) {
	if !slices.Contains(Strategies(), strategy) {
		return nil, fmt.Errorf("unknown strategy %q: use one of %q", strategy, Strategies())
	}
	if err := s.Validate(); err != nil {
		return nil, err
	}
	s = s.WithRatesAsEvents()
	t := newTransfer(s, strategy, watch)
	if err := t.planFirst(); err != nil {
		return nil, err
	}
	for order := s.EventOrder(); len(order) > 0 || !math.IsInf(t.nextLook, 1); {
		at, count := t.nextLook, 0
		if len(order) > 0 {
			at = min(at, s.Events[order[0]].At)
		}
		for count < len(order) && s.Events[order[count]].At == at {
			count++
		}
		t.advance(at)
		if t.undelivered == 0 {
			break
		}
		if err := t.meet(at, order[:count:count]); err != nil {
			return nil, err
		}
		order = order[count:]
	}
	t.advance(math.Inf(1))
	return t.close(), nil
}

// Both plays a scenario under the static and the dynamic strategy, in that order, and scores them for comparison:
// an objective that the first plan could not change counts if events have made the two runs differ in it.
func Both(s *scenario.Scenario) (runs [2]*Run, err error) {
	for at, strategy := range []Strategy{Static, Dynamic} {
		runs[at], err = Simulate(s, strategy, nil)
		if err != nil {
			return runs, err
		}
	}
	judgeTogether(runs[:])
	return runs, nil
}

// All is [Both] for all of [Strategies], in that order.
func All(s *scenario.Scenario) ([]*Run, error) {
	var runs []*Run
	for _, strategy := range Strategies() {
		run, err := Simulate(s, strategy, nil)
		if err != nil {
			return nil, err
		}
		runs = append(runs, run)
	}
	judgeTogether(runs)
	return runs, nil
}

// judgeTogether scores runs of one scenario by every objective in which any of them differ.
func judgeTogether(runs []*Run) {
	judge := runs[0].judge
	if judge == nil {
		return
	}
	for _, other := range runs[1:] {
		judge = judge.Between(runs[0].Objectives, other.Objectives)
	}
	for _, run := range runs {
		run.judge, run.Score = judge, judge.Score(run.Objectives)
	}
}

// transfer is a simulation under way.
type transfer struct {
	Run
	scenario *scenario.Scenario
	strategy Strategy
	watch    func(int, *Replanning)

	now         float64
	lanes       []lane
	waiting     []int // components in no queue
	undelivered int
	// first is the first plan's problem, or nil while no connection has been up.
	first *scenario.Instance
	// adaptive is that strategy's state, from the first plan on.
	adaptive *adaptive
	// nextLook is when to replan if no event comes first, or +∞.
	nextLook float64
}

func newTransfer(s *scenario.Scenario, strategy Strategy, watch func(int, *Replanning)) *transfer {
	t := &transfer{scenario: s, strategy: strategy, watch: watch, undelivered: len(s.Components), waiting: make([]int, len(s.Components))}
	t.Objectives, t.Pieces = make([]float64, 2+len(s.Objectives)), make([]Piece, 0, len(s.Components))
	t.nextLook = math.Inf(1)
	for i := range t.waiting {
		t.waiting[i] = i
	}
	for j, connection := range s.Connections {
		t.lanes = append(t.lanes, lane{Connection: connection, index: j, backlog: connection.BacklogSeconds})
	}
	return t
}

// meet applies all events of one instant, and then lets the strategy react once to their combined effect.
func (t *transfer) meet(at float64, events []int) error {
	for j := range t.lanes {
		l := &t.lanes[j]
		after := l.Connection
		for _, e := range events {
			if event := &t.scenario.Events[e]; event.Connection == l.Name {
				event.Apply(&after)
			}
		}
		if l.IsUp() && !after.IsUp() && l.flight != nil {
			t.land(l, at, Paused)
		} else if !l.IsUp() && l.flight != nil {
			l.flight.piece.Start = at
		}
		l.Connection = after
	}
	switch {
	case t.first == nil:
		return t.planFirst()
	case t.strategy == Dynamic:
		return t.replan(events)
	case t.strategy == Adaptive:
		return t.adaptive.meet(events)
	}
	return nil
}

// close ends the simulation. It records what has not arrived as stranded, and scores the run.
func (t *transfer) close() *Run {
	for j := range t.lanes {
		l := &t.lanes[j]
		for _, i := range t.abandon(l) {
			t.Stranded = append(t.Stranded, Stranded{i, j})
		}
	}
	for _, i := range t.waiting {
		t.Stranded = append(t.Stranded, Stranded{i, solver.Unplaced})
	}
	if t.first != nil {
		t.judge, t.Score = t.first.Scalarizer, t.first.Scalarizer.Score(t.Objectives)
	}
	run := t.Run
	return &run
}

// abandon empties a lane and returns what it held.
func (t *transfer) abandon(l *lane) []int {
	held := l.queue
	if l.flight != nil {
		held = slices.Concat([]int{l.flight.piece.Component}, held)
		t.discard(l)
	}
	l.queue = nil
	return held
}

// discard gives up a lane's flight, which must be paused. What was sent of it is wasted.
func (t *transfer) discard(l *lane) {
	for _, at := range l.flight.earlier {
		t.Pieces[at].Outcome = Wasted
		t.WastedBytes += t.Pieces[at].Bytes
	}
	l.flight = nil
}
