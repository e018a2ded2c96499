package bnb

// Relaxation bounds the schedules of a domain from below.
type Relaxation interface {
	// Solve returns a lower bound on the values below cutoff. It may narrow the domain to what can
	// still beat the cutoff, and offers the run any schedule that it comes by.
	Solve(cutoff float64) float64
	// Branch says how to divide the domain, which must have a free component, after solve.
	Branch() Branching
	// Save and restore keep the state after solve, by depth, as a warm start for the second branch.
	Save(depth int)
	Restore(depth int)
	// Restart returns to the state of the root, for a new search.
	Restart()
}

// Branching divides a domain in two. The first branch puts the component on the connection, and the
// second forbids that. With a component of −1, one branch allows the connection at most count
// components and the other asks for more.
type Branching struct {
	Component, Connection int
	Count                 float64
	MoreFirst             bool
}

// apply narrows the domain to a branch, and reports whether a schedule may remain.
func (t *Tree) apply(s Branching, firstBranch bool) bool {
	d := t.Domain
	switch {
	case s.Component < 0 && firstBranch == s.MoreFirst:
		d.set(&d.Fewest[s.Connection], s.Count+1)
	case s.Component < 0:
		// With more on an equal connection, a schedule is only a relabelling of one in the other branch.
		for j := range d.M {
			if j != s.Connection && d.Count[j] == d.Count[s.Connection] && d.EqualConnections(j, s.Connection) {
				d.set(&d.Most[j], s.Count)
			}
		}
		d.set(&d.Most[s.Connection], s.Count)
	case firstBranch:
		d.Restrict(s.Component, 1<<s.Connection)
	default:
		return d.exclude(s.Component, s.Connection)
	}
	return true
}
