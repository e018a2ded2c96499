package exact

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

// apply narrows the domain to a branch, and reports whether a schedule may remain.
func (t *tree) apply(s branching, firstBranch bool) bool {
	d := t.domain
	switch {
	case s.component < 0 && firstBranch == s.moreFirst:
		d.set(&d.fewest[s.connection], s.count+1)
	case s.component < 0:
		// With more on an equal connection, a schedule is only a relabelling of one in the other branch.
		for j := range d.M {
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
