package solver

import (
	"math/bits"
	"slices"
)

// varies reports whether two assignments can differ in objective k.
func (p *Problem) varies(k int) bool {
	if k == Time {
		return p.timeVaries()
	}
	m, table := p.Connections(), p.Additive[k-1]
	for i, allowed := range p.Allowed {
		first := table[i*m+bits.TrailingZeros64(allowed)]
		for ; allowed != 0; allowed &= allowed - 1 {
			if v := table[i*m+bits.TrailingZeros64(allowed)]; below(v, first) || below(first, v) {
				return true
			}
		}
	}
	return false
}

// timeVaries reports whether any assignment beats the worst time.
//
// Suppose that each connection sent every component that it may. Those that would then finish last set the worst time.
// To beat it, each of them must be relieved: some component that it may send must go elsewhere.
//
// A component with s possible connections relieves s−1 of them. Think of it as joining those connections into a group.
// A group without a cycle is always one relief short. All of a group can be relieved if it has a cycle, if one of
// its connections needs no relief, or if one of its components can go somewhere in no time.
func (p *Problem) timeVaries() bool {
	m := p.Connections()
	worst := slices.Clone(p.Backlog)
	for i, allowed := range p.Allowed {
		for ; allowed != 0; allowed &= allowed - 1 {
			j := bits.TrailingZeros64(allowed)
			worst[j] += p.Seconds[i*m+j]
		}
	}
	worstTime := slices.Max(worst)

	var relieved uint64
	group := make([]uint64, m) // the connections joined to each one
	for j := range group {
		group[j] = 1 << j
		if below(worst[j], worstTime) {
			relieved |= 1 << j
		}
	}
	for i := 0; i < len(p.Allowed) && bits.OnesCount64(relieved) < m; i++ {
		var joined uint64
		spare := false
		for allowed := p.Allowed[i]; allowed != 0; allowed &= allowed - 1 {
			j := bits.TrailingZeros64(allowed)
			if p.Seconds[i*m+j] == 0 {
				spare = true
				continue
			}
			spare = spare || (joined|relieved)&group[j] != 0
			joined |= group[j]
		}
		if spare {
			relieved |= joined
		}
		for rest := joined; rest != 0; rest &= rest - 1 {
			group[bits.TrailingZeros64(rest)] = joined
		}
	}
	return bits.OnesCount64(relieved) == m
}
