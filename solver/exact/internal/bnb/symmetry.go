package bnb

import "example.org/ncs/solver/exact/internal/bitset"

// exclude forbids connection j to component i, once the schedules with i on j have been searched.
//
// It also forbids what is only a relabelling of those: the same for a component equal to i, or for
// a connection that is equal to j as things stand. It reports whether a schedule may remain.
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
		if other := int(d.Free[at]); d.Weight[other] == d.Weight[i] && d.Allowed[other] == allowed && d.equalComponents(i, other, allowed) {
			d.Restrict(other, allowed&^forbidden)
		}
	}
	return true
}

func (d *Domain) equalComponents(a, b int, allowed uint64) bool {
	for ; allowed != 0; allowed &= allowed - 1 {
		if j := bitset.First(allowed); !d.SameEntries(a*d.M+j, b*d.M+j) {
			return false
		}
	}
	return true
}

func (d *Domain) EqualConnections(a, b int) bool {
	room := func(j int) [2]float64 {
		return [2]float64{max(0, d.Fewest[j]-d.Count[j]), min(float64(d.FreeCount), d.Most[j]-d.Count[j])}
	}
	if d.Load[a] != d.Load[b] || room(a) != room(b) {
		return false
	}
	for _, i := range d.Free[:d.FreeCount] {
		onA, onB := d.Allowed[i]>>a&1 == 1, d.Allowed[i]>>b&1 == 1
		if onA != onB || onA && !d.SameEntries(int(i)*d.M+a, int(i)*d.M+b) {
			return false
		}
	}
	return true
}
