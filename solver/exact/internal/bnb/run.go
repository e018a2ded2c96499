// Package bnb is the frame of a branch and bound, without any particular bound.
//
//   - A [Run] holds the incumbent, which is the best schedule so far, and the global lower bound. All methods share it.
//   - A [Domain] holds the choices that a node still allows, and propagates the limit on time.
//   - A [Tree] searches depth first. It gets its bounds and its branching rule from a [Relaxation].
//   - [Deepening] searches a tree again and again, with a rising cutoff.
package bnb

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/mip"
)

const (
	// DiveWork is the work of the first depth-first dive, which settles most problems: a few milliseconds.
	DiveWork = 200_000
	// TurnWork is the work that one method does on a run before another may go on.
	TurnWork = DiveWork / 2
)

const (
	// RoundingNoise is the relative difference between two values that rounding alone may cause.
	RoundingNoise = 1e-11
	// SumError bounds the rounding error of a sum, as a fraction of the total size of its terms. It is about 45 times the machine epsilon.
	// A relaxation takes that much off its bound.
	SumError = 1e-14
	// JustUnder shrinks a tolerance that the caller has asked for, so that the result keeps it in spite of rounding.
	JustUnder = 0.999
	// If all values are whole numbers, a better one is at least 1 lower. integerStep is just under 1, to allow for rounding.
	integerStep = 0.999
	// integerTolerance is how far a bound may lie above a whole number by rounding. It is then not rounded up to the next.
	integerTolerance = 1e-6
	// upperBoundMargin is relative. It keeps the first cutoff above the worst value, also where that is far larger than the unit.
	upperBoundMargin = 1e-6
)

// Run is one optimisation: the best schedule so far, and what is proven about the rest.
type Run struct {
	*mip.Model
	*meter.Meter
	// Gap is the absolute difference between the incumbent's value and the bound at which the run is finished.
	Gap float64
	// ObjectiveLimit caps the cutoff: the run is finished once the bound reaches it, whatever the incumbent. It starts at +Inf.
	ObjectiveLimit float64

	Incumbent          []int   // nil until a schedule keeps the deadline
	IncumbentValue     float64 // +Inf until then
	IncumbentMagnitude float64 // see [mip.Model.Magnitude]
	// Bound is a lower bound on the value of every schedule.
	Bound float64

	scratch []float64
}

// NewRun returns a run whose first incumbent is start, unless that is nil or late.
func NewRun(md *mip.Model, work *meter.Meter, gap float64, start []int) *Run {
	r := &Run{
		Model: md, Meter: work, Gap: gap, ObjectiveLimit: math.Inf(1),
		IncumbentValue: math.Inf(1), IncumbentMagnitude: md.Unit, Bound: md.LeastValue(), scratch: make([]float64, md.M),
	}
	if start != nil {
		r.Offer(start)
	}
	return r
}

// Offer makes a copy of a schedule the incumbent, if it is better.
func (r *Run) Offer(assignment []int) {
	r.Spend(r.N)
	if value := r.Value(assignment, r.scratch); value < r.IncumbentValue {
		r.Incumbent, r.IncumbentValue, r.IncumbentMagnitude = slices.Clone(assignment), value, r.Magnitude(assignment, value)
	}
}

// Tolerance returns how much better than the incumbent a schedule must be to be worth looking for.
func (r *Run) Tolerance() float64 {
	tolerance := max(JustUnder*r.Gap, RoundingNoise*r.IncumbentMagnitude)
	if r.Integral {
		return max(tolerance, integerStep)
	}
	return tolerance
}

// Cutoff returns the value that a schedule must stay below to be of interest. A node whose bound reaches it is pruned.
func (r *Run) Cutoff() float64 {
	if r.Incumbent == nil {
		worst := r.MostValue()
		return min(r.ObjectiveLimit, worst+r.Unit+float64(upperBoundMargin*math.Abs(worst)))
	}
	return min(r.ObjectiveLimit, r.IncumbentValue-r.Tolerance())
}

// RaiseBound records that no schedule has a value below bound.
func (r *Run) RaiseBound(bound float64) {
	if r.Integral {
		bound = max(bound, math.Ceil(bound-integerTolerance))
	}
	r.Bound = max(r.Bound, bound)
}

// Finished reports whether the bound has reached the cutoff, so that nothing of interest is left to find.
func (r *Run) Finished() bool { return r.Bound >= r.Cutoff() }

// Active reports whether the run should go on: it is neither finished nor stopped.
func (r *Run) Active() bool { return !r.Finished() && !r.Stopped() }
