package exact

import "math"

// slice is the work that the search gets before the neighbourhoods have a turn.
const slice = 200_000

// optimise works until the run is finished or its budget is spent.
//
// A search for anything better than the best schedule is slow while that schedule is poor. So each
// round looks only for values just above the bound, where nearly all choices can be ruled out. A
// round that finds nothing raises the bound to its aim, and the next one aims further.
func (r *run) optimise(seed int64) {
	if r.finished() {
		return
	}
	// A short dive settles most cases.
	t := newTree(r, newSimplex)
	root := t.domain.mark()
	t.begin(math.Inf(1))
	t.visit()
	t.search(slice)
	if r.prove(t.proven()); !r.finished() && r.ticksPerSecond() > 0 {
		t.search(5 * slice)
		if r.prove(t.proven()); r.finished() {
			return
		}
		t = newTree(r, newKnapsacks)
		t.begin(math.Inf(1))
		t.visit()
		r.prove(t.proven())
	}
	var helper *neighbourhoods
	for stride := min((r.cutoff()-r.bound)/8, 0.01*r.unit); !r.finished() && !r.spent(); stride *= 2 {
		t.domain.undo(root)
		t.relax.restore(0)
		if r.wholeValues {
			t.begin(math.Floor(r.bound+float64(stride/8)) + 1 - wholeStep)
		} else {
			t.begin(r.bound + max(stride, r.tolerance()))
		}
		for !t.search(slice) && !r.spent() && !r.finished() {
			r.prove(t.proven())
			if helper == nil {
				helper = newNeighbourhoods(r, seed)
			}
			helper.improve(slice / 3)
		}
		r.prove(t.proven())
	}
}

// improve spends the budget on better schedules and none on proof: first a dive that follows the
// relaxation, then neighbourhoods of the best schedule.
func (r *run) improve(seed int64) {
	if r.finished() {
		return
	}
	h := newNeighbourhoods(r, seed)
	root := h.domain.mark()
	h.begin(math.Inf(1))
	h.search(r.budget / 4)
	for r.best == nil && !r.spent() && !h.search(slice) { // the deadline is still missed
		r.prove(h.proven())
	}
	r.prove(h.proven())
	h.domain.undo(root)
	h.improve(r.budget)
}
