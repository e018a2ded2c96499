package bnb

import "math"

// nodeWork is the fixed part of the work that visiting a node counts for.
const nodeWork = 60

// Tree is a depth-first branch and bound that can be paused.
type Tree struct {
	run        *Run
	domain     *Domain
	relaxation Relaxation
	// target is a cutoff of the tree's own, which may lie below the run's.
	target float64
	// open is the stack of second children that are still to be searched.
	open []openNode
	// hasNode is true if the domain holds a node that is yet to be visited, and bound is that node's.
	hasNode bool
	bound   float64
}

// openNode is the second child of a branching, with the mark and the bound of its parent.
type openNode struct {
	mark      Mark
	branching Branching
	bound     float64
}

// NewTree returns a tree that searches d. The relaxation must work on the same domain.
func NewTree(r *Run, d *Domain, relaxation Relaxation) *Tree {
	return &Tree{run: r, domain: d, relaxation: relaxation}
}

// Begin starts a search of the domain as it stands, for values below target. With +Inf, only the run's cutoff counts.
func (t *Tree) Begin(target float64) {
	t.target, t.open = target, t.open[:0]
	t.hasNode, t.bound = true, t.run.Bound
}

func (t *Tree) cutoff() float64 { return min(t.target, t.run.Cutoff()) }

// Search goes on for about the given work, and reports whether the tree is exhausted.
func (t *Tree) Search(work int64) (exhausted bool) {
	until := t.run.Used + work
	for t.run.Used < until && !t.run.Stopped() {
		if !t.hasNode {
			t.backtrack()
		}
		if !t.hasNode {
			return true
		}
		t.Visit()
	}
	return !t.hasNode && len(t.open) == 0
}

// LowerBound returns a lower bound on all schedules of the domain that the search began with.
func (t *Tree) LowerBound() float64 {
	bound := t.cutoff()
	if t.hasNode {
		bound = min(bound, t.bound)
	}
	for _, node := range t.open {
		bound = min(bound, node.bound)
	}
	return bound
}

// Visit processes the present node: it either prunes it, or branches and moves on to the first child.
func (t *Tree) Visit() {
	t.hasNode = t.boundNode()
	if !t.hasNode {
		return
	}
	second := openNode{t.domain.Mark(), t.relaxation.Branch(), t.bound}
	t.relaxation.Save(len(t.open))
	t.open = append(t.open, second)
	t.domain.apply(second.branching, true)
}

// boundNode propagates and solves the relaxation, and reports whether the node needs branching.
func (t *Tree) boundNode() bool {
	d, cutoff := t.domain, t.cutoff()
	t.run.Spend(nodeWork + 2*d.FreeCount)
	if !(t.bound < cutoff) {
		return false
	}
	feasible := d.propagate(d.LatestTime(cutoff))
	if !feasible {
		return false
	}
	if d.FreeCount > 0 {
		bound := t.relaxation.Solve(cutoff)
		if !math.IsNaN(bound) {
			t.bound = max(t.bound, bound)
		}
		if !(t.bound < t.cutoff()) { // Solve may have found a better incumbent, and so lowered the cutoff
			return false
		}
	}
	if d.FreeCount == 0 { // a leaf, perhaps only since Solve fixed the last components
		t.run.Offer(d.Choice)
		return false
	}
	return true
}

// backtrack moves on to the latest open node that is not pruned, if there is one.
func (t *Tree) backtrack() {
	for !t.hasNode && len(t.open) > 0 {
		node := t.open[len(t.open)-1]
		t.open = t.open[:len(t.open)-1]
		t.domain.Undo(node.mark)
		if node.bound < t.cutoff() {
			t.hasNode = t.domain.apply(node.branching, false)
		}
		if t.hasNode {
			t.relaxation.Restore(len(t.open))
			t.bound = node.bound
		}
	}
}
