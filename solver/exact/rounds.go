package exact

import "math"

// deepening raises the bound step by step.
//
// A search for anything better than the best schedule is slow while that schedule is poor. So each
// round looks only for values just above the bound, where nearly all choices can be ruled out. A
// round that finds nothing raises the bound to its aim, and the next one aims further.
type deepening struct {
	tree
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

func newDeepening(r *run, d *domain, relax relaxation) *deepening {
	return &deepening{tree: tree{run: r, domain: d, relax: relax}, root: d.mark()}
}

// advance goes on for about the given work.
func (t *deepening) advance(work int64) {
	r := t.run
	for until := r.Used + work; r.Used < until && !r.finished() && !r.Stopped(); {
		if t.work == 0 || t.target <= r.bound {
			t.domain.undo(t.root)
			t.relax.restart()
			t.begin(t.nextTarget())
			t.work = 0
		}
		before := r.Used
		exhausted := t.search(until - r.Used)
		t.work += r.Used - before
		r.raiseBound(t.lowerBound())
		expected, reach := max(t.lastWork, slice), t.cutoff()-r.bound
		if exhausted {
			t.step *= min(mostStretch, max(0.5, roundGrowth*float64(expected)/float64(t.work)))
			t.work, t.lastWork = 0, t.work
		} else if t.work > patience*expected && reach > retreat*r.tolerance() {
			t.step, t.work, t.lastWork = reach/retreat, 0, morePatience*expected
		}
	}
}

func (t *deepening) nextTarget() float64 {
	r := t.run
	if t.step == 0 {
		t.step = min((r.cutoff()-r.bound)/8, 0.01*r.Unit)
	}
	t.step = max(t.step, r.tolerance()/2)
	aim := r.bound + t.step
	if r.Integral {
		aim = math.Floor(aim) + 1 - wholeStep
	}
	// One longer round is quicker than two, and an aim must lie above the bound in spite of rounding.
	if aim+float64(t.step/2) >= r.cutoff() || aim <= r.bound {
		return math.Inf(1)
	}
	return aim
}
