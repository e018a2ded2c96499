package exact

import "example.org/ncs/solver/exact/internal/bitset"

// exclude forbids connection j to component i, once the schedules with i on j have been searched.
//
// It also forbids what is only a relabelling of those: the same for a component equal to i, or for
// a connection that is equal to j as things stand. It reports whether a schedule may remain.
func (d *domain) exclude(i, j int) bool {
	allowed, forbidden := d.allowed[i], uint64(1)<<j
	for rest := allowed &^ forbidden; rest != 0; rest &= rest - 1 {
		if other := bitset.First(rest); d.equalConnections(j, other) {
			forbidden |= 1 << other
		}
	}
	if allowed == forbidden {
		return false
	}
	for at := d.freeCount - 1; at >= 0; at-- {
		if other := int(d.free[at]); d.Weight[other] == d.Weight[i] && d.allowed[other] == allowed && d.equalComponents(i, other, allowed) {
			d.restrict(other, allowed&^forbidden)
		}
	}
	return true
}

func (d *domain) equalComponents(a, b int, allowed uint64) bool {
	for ; allowed != 0; allowed &= allowed - 1 {
		if j := bitset.First(allowed); !d.SameEntries(a*d.M+j, b*d.M+j) {
			return false
		}
	}
	return true
}

func (d *domain) equalConnections(a, b int) bool {
	room := func(j int) [2]float64 {
		return [2]float64{max(0, d.fewest[j]-d.count[j]), min(float64(d.freeCount), d.most[j]-d.count[j])}
	}
	if d.load[a] != d.load[b] || room(a) != room(b) {
		return false
	}
	for _, i := range d.free[:d.freeCount] {
		onA, onB := d.allowed[i]>>a&1 == 1, d.allowed[i]>>b&1 == 1
		if onA != onB || onA && !d.SameEntries(int(i)*d.M+a, int(i)*d.M+b) {
			return false
		}
	}
	return true
}
