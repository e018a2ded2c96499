package simplex

import "example.org/ncs/solver/exact/internal/bitset"

// basis is the state that carries over from one node to the next. A position p counts the basic variables.
type basis struct {
	duals   []float64
	inverse []float64 // the dense inverse of the basis matrix, row by row
	basics  []basicVariable
}

// basicVariable says what a column of the basis stands for.
type basicVariable struct {
	kind basicKind
	// index is the component of a nonkey, or the index of a continuous variable.
	index           int32
	connection, key uint8 // of a nonkey
}

type basicKind uint8

const (
	// An artificial variable only holds a place in the basis. Its value must become 0.
	artificial basicKind = iota
	// A nonkey variable is the part of a component that takes another connection than its key.
	// Its column is that connection's less the key's.
	nonkey
	// continuous is T, z or a slack.
	continuous
)

// resetBasis makes all basic variables artificial, and keeps the duals.
func (s *Simplex) resetBasis() {
	clear(s.basics)
	clear(s.inverse)
	for row := range s.rows {
		s.inverse[row*s.rows+row] = 1
	}
}

// mostSavedEntries bounds the memory of the saved inverses, to 16 MB. Deeper nodes go on from whatever basis is at hand.
const mostSavedEntries = 2_000_000

// Save keeps the basis for a warm start at a depth of the tree.
func (s *Simplex) Save(depth int) {
	if depth*len(s.inverse) > mostSavedEntries {
		return
	}
	for depth >= len(s.saved) {
		s.saved = append(s.saved, basis{})
	}
	s.saved[depth].copyFrom(&s.basis)
}

// Restore returns to the basis that was saved at a depth.
func (s *Simplex) Restore(depth int) {
	if depth*len(s.inverse) <= mostSavedEntries {
		s.copyFrom(&s.saved[depth])
	}
}

// Restart returns to the root's basis, which must have been saved.
func (s *Simplex) Restart() { s.Restore(0) }

func (b *basis) copyFrom(from *basis) {
	b.duals = append(b.duals[:0], from.duals...)
	b.inverse = append(b.inverse[:0], from.inverse...)
	b.basics = append(b.basics[:0], from.basics...)
}

// repairBasis fits the basis to a domain that has changed. A nonkey variable that is no longer allowed
// becomes an artificial one with the same column, so the inverse stays as it is.
func (s *Simplex) repairBasis() {
	for _, i := range s.Free[:s.FreeCount] {
		s.nonkeys[i] = 0
	}
	for p, basic := range s.basics {
		if basic.kind != nonkey {
			continue
		}
		if allowed := s.Allowed[basic.index]; !bitset.Has(allowed, basic.key) && bitset.Has(allowed, basic.connection) {
			s.swapKey(p)
		}
	}
	for at := range s.variables {
		s.variables[at].basic = false
	}
	for p, basic := range s.basics {
		both := uint64(1)<<basic.key | 1<<basic.connection
		switch {
		case basic.kind == continuous:
			s.variables[basic.index].basic = true
		case basic.kind == nonkey && s.Allowed[basic.index]&both == both:
			s.key[basic.index] = basic.key
			s.nonkeys[basic.index] |= 1 << basic.connection
		default:
			s.basics[p].kind = artificial
		}
	}
}

func (s *Simplex) inverseRow(p int) []float64 { return s.inverse[p*s.rows:][:s.rows] }

// swapKey lets the nonkey variable at position p and its component's key trade places, and updates the inverse.
func (s *Simplex) swapKey(p int) {
	swapped, row := s.basics[p], s.inverseRow(p)
	for q, basic := range s.basics {
		if basic.kind != nonkey || basic.index != swapped.index {
			continue
		}
		s.basics[q].key = swapped.connection
		if q == p {
			continue
		}
		for r, v := range s.inverseRow(q) {
			row[r] += v
		}
	}
	for r := range row {
		row[r] = -row[r]
	}
	s.basics[p].connection = swapped.key
}

// enter puts a variable, whose column is in s.column, into the basis at position p.
// It updates the inverse by one step of Gauss-Jordan elimination.
func (s *Simplex) enter(p int, entering basicVariable) {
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

func dot(a, b []float64) (sum float64) {
	for at, v := range b[:len(a)] {
		sum += float64(a[at] * v)
	}
	return sum
}
