package exact

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/mip"
)

// noise is the relative difference between two values that rounding alone may cause.
const noise = 1e-11

// wholeStep is all but the least difference between two whole values.
const wholeStep = 0.999

// run is one optimisation: the best schedule so far, and what is proven about the rest.
type run struct {
	*mip.Model
	*meter.Meter
	gap float64
	// objectiveLimit is a bound that ends the run however far it is from the best value. It starts at +Inf.
	objectiveLimit float64

	incumbent          []int // nil until a schedule keeps the deadline
	incumbentValue     float64
	incumbentMagnitude float64 // see model.size
	bound              float64
	scratch            []float64
}

func newRun(md *mip.Model, w *meter.Meter, gap float64, start []int) *run {
	r := &run{Model: md, Meter: w, gap: gap, objectiveLimit: math.Inf(1), incumbentValue: math.Inf(1), incumbentMagnitude: md.Unit, bound: md.LeastValue(), scratch: make([]float64, md.M)}
	if start != nil {
		r.offer(start)
	}
	return r
}

// offer keeps a schedule if it is the best so far.
func (r *run) offer(assignment []int) {
	r.Spend(r.N)
	if value := r.Value(assignment, r.scratch); value < r.incumbentValue {
		r.incumbent, r.incumbentValue, r.incumbentMagnitude = slices.Clone(assignment), value, r.Magnitude(assignment, value)
	}
}

// tolerance is how much better than the best a schedule must be to be worth looking for.
func (r *run) tolerance() float64 {
	// A little less than the gap, so that value − bound ≤ gap survives rounding.
	tolerance := max(0.999*r.gap, noise*r.incumbentMagnitude)
	if r.Integral {
		return max(tolerance, wholeStep)
	}
	return tolerance
}

// cutoff is the value from which on a schedule is of no interest.
func (r *run) cutoff() float64 {
	if r.incumbent == nil {
		ceiling := r.MostValue()
		return min(r.objectiveLimit, ceiling+r.Unit+float64(1e-6*math.Abs(ceiling)))
	}
	return min(r.objectiveLimit, r.incumbentValue-r.tolerance())
}

// raiseBound records that no schedule has a value below bound.
func (r *run) raiseBound(bound float64) {
	if r.Integral {
		bound = max(bound, math.Ceil(bound-1e-6))
	}
	r.bound = max(r.bound, bound)
}

func (r *run) finished() bool { return r.bound >= r.cutoff() }
