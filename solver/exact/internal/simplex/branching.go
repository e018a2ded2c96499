package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
)

// undecided is the part of the room below the cutoff within which two choices count as equally good.
const undecided = 0.3

// Branch divides by the number of components on a connection while that is fractional. Under latency,
// small components are so alike that deciding one only makes the next fractional, whereas whole
// counts close nearly all of the gap. After that it decides the heaviest undecided component.
func (s *simplex) Branch() bnb.Branching {
	if byCount, found := s.branchOnCount(); found {
		return byCount
	}
	chosen, heaviest := -1, -1
	for _, i32 := range s.Free[:s.FreeCount] {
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
	if j := s.Choice[chosen]; s.Allowed[chosen]>>j&1 == 1 {
		return bnb.Branching{Component: chosen, Connection: j}
	}
	return bnb.Branching{Component: chosen, Connection: int(s.key[chosen])}
}

func (s *simplex) isUndecided(i int) bool {
	priced := s.priced[i*s.M:][:s.M]
	for rest := s.Allowed[i] &^ (1 << s.key[i]); rest != 0; rest &= rest - 1 {
		if priced[bitset.First(rest)]-priced[s.key[i]] <= undecided*s.gap {
			return true
		}
	}
	return false
}

// branchOnCount takes the fractional count whose rounding is worth most at the present prices.
func (s *simplex) branchOnCount() (best bnb.Branching, found bool) {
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
		if worth := math.Abs(s.Duals[j]) * s.Overhead[j] * part; part > 1e-6 && worth > most && below >= v.low && below < v.high {
			best, most = bnb.Branching{Component: -1, Connection: j, Count: below, UpFirst: count-below > 0.5}, worth
		}
	}
	return best, most > 0
}
