package bnb

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/mip"
)

// Noise is the relative difference between two values that rounding alone may cause.
const Noise = 1e-11

// wholeStep is all but the least difference between two whole values.
const wholeStep = 0.999

// Run is one optimisation: the best schedule so far, and what is proven about the rest.
type Run struct {
	*mip.Model
	*meter.Meter
	Gap float64
	// ObjectiveLimit is a bound that ends the run however far it is from the best value. It starts at +Inf.
	ObjectiveLimit float64

	Incumbent          []int // nil until a schedule keeps the deadline
	IncumbentValue     float64
	IncumbentMagnitude float64 // see model.size
	Bound              float64
	scratch            []float64
}

func NewRun(md *mip.Model, w *meter.Meter, gap float64, start []int) *Run {
	r := &Run{Model: md, Meter: w, Gap: gap, ObjectiveLimit: math.Inf(1), IncumbentValue: math.Inf(1), IncumbentMagnitude: md.Unit, Bound: md.LeastValue(), scratch: make([]float64, md.M)}
	if start != nil {
		r.Offer(start)
	}
	return r
}

// Offer keeps a schedule if it is the best so far.
func (r *Run) Offer(assignment []int) {
	r.Spend(r.N)
	if value := r.Value(assignment, r.scratch); value < r.IncumbentValue {
		r.Incumbent, r.IncumbentValue, r.IncumbentMagnitude = slices.Clone(assignment), value, r.Magnitude(assignment, value)
	}
}

// Tolerance is how much better than the best a schedule must be to be worth looking for.
func (r *Run) Tolerance() float64 {
	// A little less than the gap, so that value − bound ≤ gap survives rounding.
	tolerance := max(0.999*r.Gap, Noise*r.IncumbentMagnitude)
	if r.Integral {
		return max(tolerance, wholeStep)
	}
	return tolerance
}

// Cutoff is the value from which on a schedule is of no interest.
func (r *Run) Cutoff() float64 {
	if r.Incumbent == nil {
		ceiling := r.MostValue()
		return min(r.ObjectiveLimit, ceiling+r.Unit+float64(1e-6*math.Abs(ceiling)))
	}
	return min(r.ObjectiveLimit, r.IncumbentValue-r.Tolerance())
}

// RaiseBound records that no schedule has a value below bound.
func (r *Run) RaiseBound(bound float64) {
	if r.Integral {
		bound = max(bound, math.Ceil(bound-1e-6))
	}
	r.Bound = max(r.Bound, bound)
}

func (r *Run) Finished() bool { return r.Bound >= r.Cutoff() }
