package bnb

// Relaxation gives a tree its lower bounds and its branching rule. It works on the tree's domain.
type Relaxation interface {
	// Solve returns a lower bound on the domain's values below cutoff. It may remove choices that cannot
	// beat the cutoff from the domain, and it offers the run any schedule that it comes by.
	Solve(cutoff float64) float64
	// Branch says how to divide the domain. It follows Solve, and the domain must have a free component.
	Branch() Branching
	// Save keeps the state after Solve at a depth of the tree, and Restore brings it back as a warm start for the second child.
	Save(depth int)
	Restore(depth int)
	// Restart returns to the state of the root, for a new search.
	Restart()
}

// OnCount is the [Branching.Component] of a branching on the number of components on a connection.
const OnCount = -1

// Branching divides a node in two children.
//
// Usually it is on a variable: the first child puts Component on Connection, and the second forbids that.
// If Component is [OnCount], the down child allows Connection at most Count components, and the up child asks for more.
type Branching struct {
	Component, Connection int
	Count                 float64
	// UpFirst makes the up child the first.
	UpFirst bool
}

// apply restricts the domain to one child of a branching, and reports whether a schedule may remain.
func (d *Domain) apply(b Branching, firstChild bool) bool {
	switch {
	case b.Component == OnCount && firstChild == b.UpFirst:
		d.set(&d.Fewest[b.Connection], b.Count+1)
	case b.Component == OnCount:
		d.capCount(b.Connection, b.Count)
	case firstChild:
		d.Restrict(b.Component, 1<<b.Connection)
	default:
		return d.exclude(b.Component, b.Connection)
	}
	return true
}
