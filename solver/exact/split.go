package exact

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
)

// undecided is the part of the room below the cutoff within which two choices count as equally good.
const undecided = 0.3

// branch divides by the number of components on a connection while that is fractional. Under latency,
// small components are so alike that deciding one only makes the next fractional, whereas whole
// counts close nearly all of the gap. After that it decides the heaviest undecided component.
func (s *simplex) branch() branching {
	if byCount, found := s.branchOnCount(); found {
		return byCount
	}
	chosen, heaviest := -1, -1
	for _, i32 := range s.free[:s.freeCount] {
		i := int(i32)
		if heaviest < 0 || s.Weight[i] > s.Weight[heaviest] {
			heaviest = i
		}
		if (chosen < 0 || s.Weight[i] > s.Weight[chosen]) && s.isUndecided(i) {
			chosen = i
		}
	}
	if chosen < 0 {
		chosen = heaviest
	}
	if j := s.choice[chosen]; s.allowed[chosen]>>j&1 == 1 {
		return branching{component: chosen, connection: j}
	}
	return branching{component: chosen, connection: int(s.key[chosen])}
}

func (s *simplex) isUndecided(i int) bool {
	priced := s.priced[i*s.M:][:s.M]
	for rest := s.allowed[i] &^ (1 << s.key[i]); rest != 0; rest &= rest - 1 {
		if priced[bitset.First(rest)]-priced[s.key[i]] <= undecided*s.gap {
			return true
		}
	}
	return false
}

// branchOnCount takes the fractional count whose rounding is worth most at the present prices.
func (s *simplex) branchOnCount() (best branching, found bool) {
	most := 0.0
	for p, member := range s.basics {
		j := int(member.index) - firstSlack - s.countRow
		if member.kind != continuous || s.countRow < 0 || j < 0 {
			continue
		}
		v := &s.variables[member.index]
		count := v.low + s.values[p]
		below := math.Floor(count)
		part := min(count-below, below+1-count)
		if worth := math.Abs(s.duals[j]) * s.Overhead[j] * part; part > 1e-6 && worth > most && below >= v.low && below < v.high {
			best, most = branching{component: -1, connection: j, count: below, moreFirst: count-below > 0.5}, worth
		}
	}
	return best, most > 0
}
