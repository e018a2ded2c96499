package exact

import "math"

// relaxation bounds the schedules of a domain from below.
type relaxation interface {
	// solve returns a lower bound on the values below cutoff. It may narrow the domain to what can
	// still beat the cutoff, and offers the run any schedule that it comes by.
	solve(cutoff float64) float64
	// branch says how to divide the domain, which must have a free component, after solve.
	branch() branching
	// save and restore keep the state after solve, by depth, as a warm start for the second branch.
	save(depth int)
	restore(depth int)
	// restart returns to the state of the root, for a new search.
	restart()
}

// branching divides a domain in two. The first branch puts the component on the connection, and the
// second forbids that. With a component of −1, one branch allows the connection at most count
// components and the other asks for more.
type branching struct {
	component, connection int
	count                 float64
	moreFirst             bool
}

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
	for until := t.run.used + work; t.run.used < until && !t.run.stopped(); {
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
	t.run.spend(60 + d.freeCount*2)
	t.alive = t.bound < cutoff && d.propagate(d.latestTime(cutoff))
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

// apply narrows the domain to a branch, and reports whether a schedule may remain.
func (t *tree) apply(s branching, firstBranch bool) bool {
	d := t.domain
	switch {
	case s.component < 0 && firstBranch == s.moreFirst:
		d.set(&d.fewest[s.connection], s.count+1)
	case s.component < 0:
		// With more on an equal connection, a schedule is only a relabelling of one in the other branch.
		for j := range d.m {
			if j != s.connection && d.count[j] == d.count[s.connection] && d.equalConnections(j, s.connection) {
				d.set(&d.most[j], s.count)
			}
		}
		d.set(&d.most[s.connection], s.count)
	case firstBranch:
		d.restrict(s.component, 1<<s.connection)
	default:
		return d.exclude(s.component, s.connection)
	}
	return true
}
