package exact

import "math"

// tree is a depth-first branch and bound that can be paused.
type tree struct {
	run    *run
	domain *domain
	relax  relaxation
	// target is a cutoff of the tree's own, which may lie below the run's.
	target float64
	// open has the second branches that are still to be searched.
	open []openNode
	// bound is that of the node to be visited next, and alive is false if there is none.
	bound float64
	alive bool
}

type openNode struct {
	mark  mark
	split branching
	bound float64
}

// begin starts a search of the domain as it stands.
func (t *tree) begin(aim float64) {
	t.target, t.open, t.bound, t.alive = aim, t.open[:0], t.run.bound, true
}

func (t *tree) cutoff() float64 { return min(t.target, t.run.cutoff()) }

// search goes on for some work, and reports whether the tree is exhausted.
func (t *tree) search(work int64) bool {
	for until := t.run.Used + work; t.run.Used < until && !t.run.Stopped(); {
		if !t.alive && !t.backtrack() {
			return true
		}
		t.visit()
	}
	return !t.alive && len(t.open) == 0
}

// lowerBound returns a lower bound on all schedules of the domain that the search began with.
func (t *tree) lowerBound() float64 {
	bound := t.cutoff()
	if t.alive {
		bound = min(bound, t.bound)
	}
	for _, b := range t.open {
		bound = min(bound, b.bound)
	}
	return bound
}

func (t *tree) visit() {
	d, cutoff := t.domain, t.cutoff()
	t.run.Spend(60 + d.freeCount*2)
	t.alive = t.bound < cutoff && d.propagate(d.LatestTime(cutoff))
	if t.alive && d.freeCount > 0 {
		if bound := t.relax.solve(cutoff); !math.IsNaN(bound) {
			t.bound = max(t.bound, bound)
		}
		t.alive = t.bound < t.cutoff()
	}
	if t.alive && d.freeCount == 0 {
		t.run.offer(d.choice)
		t.alive = false
	}
	if t.alive {
		b := openNode{d.mark(), t.relax.branch(), t.bound}
		t.relax.save(len(t.open))
		t.open = append(t.open, b)
		t.apply(b.split, true)
	}
}

func (t *tree) backtrack() bool {
	for len(t.open) > 0 {
		b := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		if t.domain.undo(b.mark); b.bound < t.cutoff() && t.apply(b.split, false) {
			t.relax.restore(len(t.open))
			t.bound, t.alive = b.bound, true
			return true
		}
	}
	return false
}
