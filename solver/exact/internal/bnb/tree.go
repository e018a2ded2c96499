package bnb

import "math"

// Tree is a depth-first branch and bound that can be paused.
type Tree struct {
	Run    *Run
	Domain *Domain
	Relax  Relaxation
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
	split Branching
	bound float64
}

// Begin starts a search of the domain as it stands.
func (t *Tree) Begin(aim float64) {
	t.target, t.open, t.bound, t.alive = aim, t.open[:0], t.Run.Bound, true
}

func (t *Tree) cutoff() float64 { return min(t.target, t.Run.Cutoff()) }

// Search goes on for some work, and reports whether the tree is exhausted.
func (t *Tree) Search(work int64) bool {
	for until := t.Run.Used + work; t.Run.Used < until && !t.Run.Stopped(); {
		if !t.alive && !t.backtrack() {
			return true
		}
		t.Visit()
	}
	return !t.alive && len(t.open) == 0
}

// LowerBound returns a lower bound on all schedules of the domain that the search began with.
func (t *Tree) LowerBound() float64 {
	bound := t.cutoff()
	if t.alive {
		bound = min(bound, t.bound)
	}
	for _, b := range t.open {
		bound = min(bound, b.bound)
	}
	return bound
}

func (t *Tree) Visit() {
	d, cutoff := t.Domain, t.cutoff()
	t.Run.Spend(60 + d.FreeCount*2)
	t.alive = t.bound < cutoff && d.propagate(d.LatestTime(cutoff))
	if t.alive && d.FreeCount > 0 {
		if bound := t.Relax.Solve(cutoff); !math.IsNaN(bound) {
			t.bound = max(t.bound, bound)
		}
		t.alive = t.bound < t.cutoff()
	}
	if t.alive && d.FreeCount == 0 {
		t.Run.Offer(d.Choice)
		t.alive = false
	}
	if t.alive {
		b := openNode{d.Mark(), t.Relax.Branch(), t.bound}
		t.Relax.Save(len(t.open))
		t.open = append(t.open, b)
		t.apply(b.split, true)
	}
}

func (t *Tree) backtrack() bool {
	for len(t.open) > 0 {
		b := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		if t.Domain.Undo(b.mark); b.bound < t.cutoff() && t.apply(b.split, false) {
			t.Relax.Restore(len(t.open))
			t.bound, t.alive = b.bound, true
			return true
		}
	}
	return false
}
