package bnb

import "example.org/ncs/solver/exact/internal/bitset"

// Symmetry breaking: a child leaves out the schedules that are only relabellings of those in its sibling.

// exclude forbids connection j to component i, once the schedules with i on j have been searched. It forbids the
// same to each component that is equal to i, and for each connection that is equal to j at this node.
// It reports whether a schedule may remain.
func (d *Domain) exclude(i, j int) bool {
	allowed, forbidden := d.Allowed[i], uint64(1)<<j
	for rest := allowed &^ forbidden; rest != 0; rest &= rest - 1 {
		if other := bitset.First(rest); d.EqualConnections(j, other) {
			forbidden |= 1 << other
		}
	}
	if allowed == forbidden {
		return false
	}
	for at := d.FreeCount - 1; at >= 0; at-- {
		other := int(d.Free[at])
		if d.Weight[other] == d.Weight[i] && d.Allowed[other] == allowed && d.equalComponents(i, other, allowed) {
			d.Restrict(other, allowed&^forbidden)
		}
	}
	return true
}

// capCount allows at most so many components on connection j, and on each connection that is equal to it.
// A schedule with more on an equal connection is a relabelling of one in the up child.
func (d *Domain) capCount(j int, most float64) {
	for other := range d.M {
		if other != j && d.Count[other] == d.Count[j] && d.EqualConnections(other, j) {
			d.set(&d.Most[other], most)
		}
	}
	d.set(&d.Most[j], most)
}

// equalComponents reports whether two components have the same entries on the given connections.
func (d *Domain) equalComponents(a, b int, connections uint64) bool {
	for ; connections != 0; connections &= connections - 1 {
		if j := bitset.First(connections); !d.SameEntries(a*d.M+j, b*d.M+j) {
			return false
		}
	}
	return true
}

// EqualConnections reports whether two connections are interchangeable at this node:
// they have the same load, may take as many more components, and are the same to every free component.
func (d *Domain) EqualConnections(a, b int) bool {
	countRange := func(j int) [2]float64 {
		return [2]float64{max(0, d.Fewest[j]-d.Count[j]), min(float64(d.FreeCount), d.Most[j]-d.Count[j])}
	}
	if d.Load[a] != d.Load[b] || countRange(a) != countRange(b) {
		return false
	}
	for _, i := range d.Free[:d.FreeCount] {
		onA, onB := bitset.Has(d.Allowed[i], a), bitset.Has(d.Allowed[i], b)
		if onA != onB || onA && !d.SameEntries(int(i)*d.M+a, int(i)*d.M+b) {
			return false
		}
	}
	return true
}
