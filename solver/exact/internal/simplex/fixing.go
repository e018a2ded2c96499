package simplex

import "example.org/ncs/solver/exact/internal/bitset"

// fixByReducedCost removes each choice that alone would use up the room between the bound and the cutoff.
func (s *simplex) fixByReducedCost() {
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
