package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
)

const (
	// A component is undecided if a second connection has a reduced cost of at most undecidedPart of the gap.
	// Branching on any other gains little, since its second child is all but pruned already.
	undecidedPart = 0.3
	// integralityTolerance is how near to a whole number a count must be to pass for one.
	integralityTolerance = 1e-6
)

// Branch branches on the number of components on a connection while one is fractional, and else on the heaviest undecided component.
//
// Under latency, small components are so alike that fixing one only makes the next fractional, whereas whole counts
// close nearly all of the gap.
func (s *Simplex) Branch() bnb.Branching {
	if onCount, found := s.branchOnCount(); found {
		return onCount
	}
	chosen, heaviest := -1, -1
	for _, free := range s.Free[:s.FreeCount] {
		i := int(free)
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
	// The first child follows the rounded solution, unless fixing has removed that choice.
	if j := s.Choice[chosen]; bitset.Has(s.Allowed[chosen], j) {
		return bnb.Branching{Component: chosen, Connection: j}
	}
	return bnb.Branching{Component: chosen, Connection: int(s.key[chosen])}
}

func (s *Simplex) isUndecided(i int) bool {
	priced := s.priced[i*s.M:][:s.M]
	for rest := s.Allowed[i] &^ (1 << s.key[i]); rest != 0; rest &= rest - 1 {
		if priced[bitset.First(rest)]-priced[s.key[i]] <= undecidedPart*s.gap {
			return true
		}
	}
	return false
}

// branchOnCount takes the fractional count whose rounding is worth most: the overhead that it shifts, at the connection's dual price.
func (s *Simplex) branchOnCount() (best bnb.Branching, found bool) {
	mostWorth := 0.0
	for p, basic := range s.basics {
		j := int(basic.index) - firstSlack - s.countRow
		isCount := basic.kind == continuous && s.countRow >= 0 && j >= 0
		if !isCount {
			continue
		}
		v := &s.variables[basic.index]
		count := v.low + s.values[p]
		below := math.Floor(count)
		fraction := min(count-below, below+1-count)
		worth := math.Abs(s.duals[j]) * s.Overhead[j] * fraction
		if fraction > integralityTolerance && worth > mostWorth && below >= v.low && below < v.high {
			best = bnb.Branching{Component: bnb.OnCount, Connection: j, Count: below, UpFirst: count-below > 0.5}
			mostWorth = worth
		}
	}
	return best, mostWorth > 0
}
