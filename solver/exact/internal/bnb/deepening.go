package bnb

import "math"

// deepening raises the bound step by step.
//
// A search for anything better than the best schedule is slow while that schedule is poor. So each
// round looks only for values just above the bound, where nearly all choices can be ruled out. A
// round that finds nothing raises the bound to its aim, and the next one aims further.
type deepening struct {
	Tree
	root mark
	// step is how far above the bound the next round aims.
	step float64
	// The work of the present round, which is 0 between rounds, and of the one before it.
	work, lastWork int64
}

const (
	// roundGrowth is how many times the work of the round before a round should take.
	roundGrowth = 3
	// mostStretch limits how fast the stride grows: work rises steeply once an aim passes the optimum.
	mostStretch = 1.4
	// A round that takes patience times the work of the one before has aimed too far, and is given up.
	// The next aims retreat times nearer, and may take morePatience times as long, so that one ends at last.
	patience, retreat, morePatience = 10, 3, 4
)

func NewDeepening(r *Run, d *Domain, relax Relaxation) *deepening {
	return &deepening{Tree: Tree{Run: r, Domain: d, Relax: relax}, root: d.Mark()}
}

// Advance goes on for about the given work.
func (t *deepening) Advance(work int64) {
	r := t.Run
	for until := r.Used + work; r.Used < until && !r.Finished() && !r.Stopped(); {
		if t.work == 0 || t.target <= r.Bound {
			t.Domain.Undo(t.root)
			t.Relax.Restart()
			t.Begin(t.nextTarget())
			t.work = 0
		}
		before := r.Used
		exhausted := t.Search(until - r.Used)
		t.work += r.Used - before
		r.RaiseBound(t.LowerBound())
		expected, reach := max(t.lastWork, Slice), t.cutoff()-r.Bound
		if exhausted {
			t.step *= min(mostStretch, max(0.5, roundGrowth*float64(expected)/float64(t.work)))
			t.work, t.lastWork = 0, t.work
		} else if t.work > patience*expected && reach > retreat*r.Tolerance() {
			t.step, t.work, t.lastWork = reach/retreat, 0, morePatience*expected
		}
	}
}

func (t *deepening) nextTarget() float64 {
	r := t.Run
	if t.step == 0 {
		t.step = min((r.Cutoff()-r.Bound)/8, 0.01*r.Unit)
	}
	t.step = max(t.step, r.Tolerance()/2)
	aim := r.Bound + t.step
	if r.Integral {
		aim = math.Floor(aim) + 1 - wholeStep
	}
	// One longer round is quicker than two, and an aim must lie above the bound in spite of rounding.
	if aim+float64(t.step/2) >= r.Cutoff() || aim <= r.Bound {
		return math.Inf(1)
	}
	return aim
}
