package exact

import (
	"context"
	"math"
	"slices"
	"time"
)

// meter counts work, in about one unit per table entry visited, and says when to stop.
type meter struct {
	ctx          context.Context
	used, budget int64
	nextLook     int64
	interrupted  bool
	// looked is called now and then, if it is set.
	looked func()
}

// lookEvery is the work between two looks at the clock: about a millisecond.
const lookEvery = 200_000

func (w *meter) spend(units int) {
	if w.used += int64(units); w.used < w.nextLook {
		return
	}
	w.nextLook = w.used + lookEvery
	// In WASM no timer fires during a computation, so the deadline is compared here.
	deadline, limited := w.ctx.Deadline()
	w.interrupted = w.interrupted || w.ctx.Err() != nil || limited && time.Now().After(deadline)
	if w.looked != nil {
		w.looked()
	}
}

func (w *meter) spent() bool { return w.interrupted || w.used >= w.budget }

// noise is the relative difference between two values that rounding alone may cause.
const noise = 1e-11

// wholeStep is all but the least difference between two whole values.
const wholeStep = 0.999

// run is one optimisation: the best schedule so far, and what is proven about the rest.
type run struct {
	*model
	*meter
	gap float64
	// enough is a bound that ends the run however far it is from the best value. It starts at +Inf.
	enough float64

	best      []int // nil until a schedule keeps the deadline
	bestValue float64
	bestSize  float64 // see model.size
	bound     float64
	scratch   []float64
}

func newRun(md *model, w *meter, gap float64, start []int) *run {
	r := &run{model: md, meter: w, gap: gap, enough: math.Inf(1), bestValue: math.Inf(1), bestSize: md.unit, bound: md.floor(), scratch: make([]float64, md.m)}
	if start != nil {
		r.offer(start)
	}
	return r
}

// offer keeps a schedule if it is the best so far.
func (r *run) offer(assignment []int) {
	r.spend(r.n)
	if value := r.value(assignment, r.scratch); value < r.bestValue {
		r.best, r.bestValue, r.bestSize = slices.Clone(assignment), value, r.size(assignment, value)
	}
}

// tolerance is how much better than the best a schedule must be to be worth looking for.
func (r *run) tolerance() float64 {
	// A little less than the gap, so that value − bound ≤ gap survives rounding.
	tolerance := max(0.999*r.gap, noise*r.bestSize)
	if r.wholeValues {
		return max(tolerance, wholeStep)
	}
	return tolerance
}

// cutoff is the value from which on a schedule is of no interest.
func (r *run) cutoff() float64 {
	if r.best == nil {
		ceiling := r.ceiling()
		return min(r.enough, ceiling+r.unit+float64(1e-6*math.Abs(ceiling)))
	}
	return min(r.enough, r.bestValue-r.tolerance())
}

// prove records that no schedule has a value below bound.
func (r *run) prove(bound float64) {
	if r.wholeValues {
		bound = max(bound, math.Ceil(bound-1e-6))
	}
	r.bound = max(r.bound, bound)
}

func (r *run) finished() bool { return r.bound >= r.cutoff() }
