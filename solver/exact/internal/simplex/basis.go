package simplex

// basis is the state that carries over from one node to the next.
type basis struct {
	Duals, inverse []float64
	basics         []basicVariable
}

// basicVariable is a column of the basis: a component's tie between a connection and its key; a span; or
// a leftover that no longer stands for anything, whose amount must become 0.
type basicVariable struct {
	kind            basicKind
	index           int32
	connection, key uint8
}

type basicKind uint8

// resetBasis empties the basis and keeps the prices.
func (s *simplex) resetBasis() {
	clear(s.basics)
	clear(s.inverse)
	for row := range s.rows {
		s.inverse[row*s.rows+row] = 1
	}
}

// savedNumbers bounds the memory of the saved bases. Deeper nodes go on from whatever basis is at hand.
const savedNumbers = 2_000_000

func (s *simplex) Save(depth int) {
	if depth*len(s.inverse) > savedNumbers {
		return
	}
	for depth >= len(s.saved) {
		s.saved = append(s.saved, basis{})
	}
	s.saved[depth].copy(&s.basis)
}

func (s *simplex) Restore(depth int) {
	if depth*len(s.inverse) <= savedNumbers {
		s.copy(&s.saved[depth])
	}
}

func (s *simplex) Restart() { s.Restore(0) }

func (b *basis) copy(from *basis) {
	b.Duals, b.inverse, b.basics = append(b.Duals[:0], from.Duals...), append(b.inverse[:0], from.inverse...), append(b.basics[:0], from.basics...)
}

// repairBasis fits the basis to the domain. A tie that the domain has broken becomes a leftover with the
// same column, so the inverse stays as it is.
func (s *simplex) repairBasis() {
	s.untie()
	for p, member := range s.basics {
		if member.kind == nonkey && s.Allowed[member.index]>>s.basics[p].key&1 == 0 && s.Allowed[member.index]>>member.connection&1 == 1 {
			s.swapKey(p)
		}
	}
	for at := range s.variables {
		s.variables[at].basic = false
	}
	for p, member := range s.basics {
		both := uint64(1)<<member.key | 1<<member.connection
		switch {
		case member.kind == continuous:
			s.variables[member.index].basic = true
		case member.kind == nonkey && s.Allowed[member.index]&both == both:
			s.key[member.index] = member.key
			s.nonkeys[member.index] |= 1 << member.connection
		default:
			s.basics[p].kind = artificial
		}
	}
}

func (s *simplex) untie() {
	for _, i := range s.Free[:s.FreeCount] {
		s.nonkeys[i] = 0
	}
}

func (s *simplex) inverseRow(p int) []float64 { return s.inverse[p*s.rows:][:s.rows] }

// swapKey makes the tied connection of member p its component's key, and the old key the tie.
func (s *simplex) swapKey(p int) {
	swapped, row := s.basics[p], s.inverseRow(p)
	for q, member := range s.basics {
		if member.kind != nonkey || member.index != swapped.index {
			continue
		}
		s.basics[q].key = swapped.connection
		for r := 0; q != p && r < s.rows; r++ {
			row[r] += s.inverse[q*s.rows+r]
		}
	}
	for r := range row {
		row[r] = -row[r]
	}
	s.basics[p].connection = swapped.key
}

// enter puts s.column into the basis at position p.
func (s *simplex) enter(p int, entering basicVariable) {
	s.basics[p] = entering
	for q := range s.image {
		s.image[q] = dot(s.inverseRow(q), s.column)
	}
	pivotRow, reciprocal := s.inverseRow(p), 1/s.image[p]
	for r := range pivotRow {
		pivotRow[r] *= reciprocal
	}
	for q, factor := range s.image {
		if q != p && factor != 0 {
			row := s.inverseRow(q)[:len(pivotRow)]
			for r, v := range pivotRow {
				row[r] -= float64(factor * v)
			}
		}
	}
}
