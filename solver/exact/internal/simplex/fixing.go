package simplex

import "example.org/ncs/solver/exact/internal/bitset"

// fixByReducedCost does reduced-cost fixing.
//
// Sending a component over another connection than its key raises the bound by at least that choice's reduced cost.
// If that exceeds the gap between the bound and the cutoff, no schedule of interest makes the choice, and it is removed.
func (s *Simplex) fixByReducedCost() {
	for at := s.FreeCount - 1; at >= 0; at-- {
		i := int(s.Free[at])
		priced, allowed := s.priced[i*s.M:][:s.M], s.Allowed[i]
		limit := priced[s.key[i]] + s.gap
		for rest := allowed &^ (1 << s.key[i]); rest != 0; rest &= rest - 1 {
			if j := bitset.First(rest); priced[j] > limit {
				allowed &^= 1 << j
			}
		}
		s.Restrict(i, allowed)
	}
}
