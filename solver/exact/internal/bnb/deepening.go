package bnb

import "math"

// Deepening raises the run's bound by iterative deepening on the objective value.
//
// A search for anything better than the incumbent is slow while the incumbent is poor. So each round looks
// only for values below a target just above the bound, where variable fixing rules out nearly all choices.
// A round that finds nothing raises the bound to its target, and the next one aims higher.
type Deepening struct {
	*Tree
	root Mark
	// step is how far above the bound the next target lies.
	step float64
	// The work of the present round, which is 0 between rounds, and of the one before it.
	work, lastWork int64
}

const (
	// The first step is a small part of the gap, or of the model's unit if that is less: a timid round costs little.
	firstStepOfGap, firstStepOfUnit = 1.0 / 8, 0.01
	// Each round should take roundGrowth times the work of the one before. The step is scaled to bring that about.
	roundGrowth = 3
	// The step is scaled by a factor within these limits. Work rises steeply once a target passes the optimum.
	leastStepFactor, mostStepFactor = 0.5, 1.4
	// A round that takes patience times the work of the one before has aimed too high, and is given up.
	patience = 10
	// The next target is then retreat times nearer to the bound. That round may work morePatience times as long,
	// so that some round ends at last.
	retreat, morePatience = 3, 4
)

// NewDeepening returns a search of d, in its present state. The relaxation must work on the same domain.
func NewDeepening(r *Run, d *Domain, relaxation Relaxation) *Deepening {
	return &Deepening{Tree: NewTree(r, d, relaxation), root: d.Mark()}
}

// Advance goes on for about the given work.
func (t *Deepening) Advance(work int64) {
	r := t.run
	until := r.Used + work
	for r.Used < until && r.Active() {
		if t.work == 0 || t.target <= r.Bound { // another method may have raised the bound past the target
			t.beginRound()
		}
		before := r.Used
		exhausted := t.Search(until - r.Used)
		t.work += r.Used - before
		r.RaiseBound(t.LowerBound())

		expected, remaining := max(t.lastWork, DiveWork), t.cutoff()-r.Bound
		if exhausted {
			t.step *= min(mostStepFactor, max(leastStepFactor, roundGrowth*float64(expected)/float64(t.work)))
			t.work, t.lastWork = 0, t.work
		} else if t.work > patience*expected && remaining > retreat*r.Tolerance() {
			t.step = remaining / retreat
			t.work, t.lastWork = 0, morePatience*expected
		}
	}
}

func (t *Deepening) beginRound() {
	t.domain.Undo(t.root)
	t.relaxation.Restart()
	t.Begin(t.nextTarget())
	t.work = 0
}

// nextTarget returns the target of a new round, or +Inf if the round should go all the way to the run's cutoff.
func (t *Deepening) nextTarget() float64 {
	r := t.run
	if t.step == 0 {
		t.step = min(firstStepOfGap*(r.Cutoff()-r.Bound), firstStepOfUnit*r.Unit)
	}
	t.step = max(t.step, r.Tolerance()/2)
	target := r.Bound + t.step
	if r.Integral {
		target = math.Floor(target) + 1 - integerStep // just above a whole number, so that the round includes it
	}
	nearCutoff := target+float64(t.step/2) >= r.Cutoff() // one longer round is quicker than two
	lostToRounding := target <= r.Bound
	if nearCutoff || lostToRounding {
		return math.Inf(1)
	}
	return target
}
