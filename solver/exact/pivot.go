package exact

import "math"

const (
	// feasible is how far an amount may lie outside its range.
	feasible = 1e-9
	// smallestPivot is the least rate, relative to the direction's length, that may enter the basis.
	smallestPivot = 1e-11
)

// breakpoint is a distance along the direction at which a component, or a span, changes its mind.
type breakpoint struct {
	at         float64
	index      int32 // a component, or −1 − a span
	connection uint8
}

// repairBasis fits the basis to the domain. A tie that the domain has broken becomes a leftover with the
// same column, so the inverse stays as it is.
func (s *simplex) repairBasis() {
	s.untie()
	for p, member := range s.basics {
		if member.kind == nonkey && s.allowed[member.index]>>s.basics[p].key&1 == 0 && s.allowed[member.index]>>member.connection&1 == 1 {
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
		case member.kind == nonkey && s.allowed[member.index]&both == both:
			s.key[member.index] = member.key
			s.nonkeys[member.index] |= 1 << member.connection
		default:
			s.basics[p].kind = artificial
		}
	}
}

func (s *simplex) untie() {
	for _, i := range s.free[:s.freeCount] {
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

func dot(a, b []float64) (sum float64) {
	for at, v := range b[:len(a)] {
		sum += float64(a[at] * v)
	}
	return sum
}

// keyValue returns the part of a tied component that is on its key.
func (s *simplex) keyValue(i int32) float64 {
	amount := 1.0
	for q, member := range s.basics {
		if member.kind == nonkey && member.index == i {
			amount -= s.values[q]
		}
	}
	return amount
}

// chooseLeaving returns the member whose amount is most out of range, by the steepest edge, and by how
// much: negative if it is too low. It returns −1 if the amounts are a solution.
func (s *simplex) chooseLeaving() (worst int, excess float64) {
	for p := range s.values {
		s.values[p] = -dot(s.inverseRow(p), s.residual)
	}
	worst = -1
	steepest := 0.0
	for p, member := range s.basics {
		out := s.values[p]
		if out > 0 && member.kind == nonkey {
			out = max(0, -s.keyValue(member.index))
		} else if out > 0 && member.kind == continuous {
			out = max(0, out-(s.variables[member.index].high-s.variables[member.index].low))
		}
		if math.Abs(out) > feasible {
			if slope := out * out / dot(s.inverseRow(p), s.inverseRow(p)); slope > steepest {
				worst, excess, steepest = p, out, slope
			}
		}
	}
	return worst, excess
}

// leave takes member p out of the basis, and sets the direction in which the prices then gain.
func (s *simplex) leave(p int, excess float64) {
	member, sign := s.basics[p], -math.Copysign(1, excess)
	switch i := int(member.index); {
	case member.kind == nonkey && excess > 0: // it is the key that must go
		s.swapKey(p)
		s.rekey(i, member.connection)
		sign = 1
		fallthrough
	case member.kind == nonkey:
		s.nonkeys[i] &^= 1 << member.connection
	case member.kind == continuous:
		v := &s.variables[i]
		if v.basic, v.atHigh = false, excess > 0; v.atHigh {
			v.addTo(s.residual, v.high-v.low)
		}
	}
	s.basics[p].kind = artificial
	for r, v := range s.inverseRow(p) {
		s.direction[r] = sign * v
	}
}

func (s *simplex) rekey(i int, j uint8) {
	s.addChoice(s.residual, i, int(s.key[i]), -1)
	s.addChoice(s.residual, i, int(j), 1)
	s.key[i] = j
}

// pivot makes one step of the dual simplex method, and returns the bound that it should have reached.
//
// It goes along the direction for as long as the bound rises. On the way it passes breakpoints, where
// components switch keys and the rise slows; the one that ends the rise enters the basis.
func (s *simplex) pivot(bound, cutoff float64) (reached float64, optimal bool) {
	p, excess := s.chooseLeaving()
	if p < 0 {
		return bound, true
	}
	s.leave(p, excess)
	tiny := smallestPivot * math.Sqrt(dot(s.direction, s.direction))
	s.findBreakpoints(tiny)

	// Past the cutoff nothing more is needed. Going a little further covers the rounding allowance.
	goal := cutoff + float64(1e-7*(s.unit+math.Abs(cutoff)))
	slope, distance := math.Abs(excess), 0.0
	for entered := false; !entered; {
		if len(s.heap) == 0 || bound+float64(slope*(s.heap[0].at-distance)) >= goal {
			distance, bound = distance+(goal-bound)/slope, goal
			break
		}
		next := s.heap[0]
		bound, distance = bound+float64(slope*(next.at-distance)), next.at
		slope, entered = s.passBreakpoint(next, p, slope, tiny)
	}
	s.moveDuals(distance)
	s.run.spend(s.freeCount*s.m + s.rows*s.rows + 8*s.rows)
	return bound, false
}

func (s *simplex) findBreakpoints(tiny float64) {
	s.heap = s.heap[:0]
	for _, i := range s.free[:s.freeCount] {
		s.dotColumns(s.rate[int(i)*s.m:][:s.m], int(i), s.direction)
		if next, found := s.nextBreakpoint(i, 0, tiny); found {
			s.heap = append(s.heap, next)
		}
	}
	for at := range s.variables {
		v := &s.variables[at]
		if v.rate = v.dot(s.direction); !v.basic && v.high > v.low && (v.atHigh && v.rate > tiny || !v.atHigh && v.rate < -tiny) {
			s.heap = append(s.heap, breakpoint{at: max(0, -v.priced/v.rate), index: int32(-1 - at)})
		}
	}
	for at := len(s.heap)/2 - 1; at >= 0; at-- {
		s.siftDown(at)
	}
}

// nextBreakpoint returns where, from a distance on, another connection gets cheaper than i's key.
func (s *simplex) nextBreakpoint(i int32, from, tiny float64) (next breakpoint, found bool) {
	priced, rate, key := s.priced[int(i)*s.m:][:s.m], s.rate[int(i)*s.m:][:s.m], s.key[i]
	for rest := s.allowed[i] &^ s.nonkeys[i]; rest != 0; rest &= rest - 1 {
		j := first(rest)
		if gain := rate[key] - rate[j]; gain > tiny {
			if at := (priced[j] - priced[key]) / gain; !found || at < next.at {
				next, found = breakpoint{at, i, uint8(j)}, true
			}
		}
	}
	if next.at < from {
		next.at = from
	}
	return next, found
}

// passBreakpoint handles the nearest breakpoint: it either switches over, or enters the basis at position p.
func (s *simplex) passBreakpoint(b breakpoint, p int, slope, tiny float64) (remaining float64, entered bool) {
	following, found := breakpoint{}, false
	if b.index < 0 {
		v := &s.variables[-1-b.index]
		width := v.high - v.low
		slope -= float64(math.Abs(v.rate) * width)
		if v.atHigh {
			v.addTo(s.residual, -width)
		} else if slope > 0 {
			v.addTo(s.residual, width)
		}
		if v.atHigh = !v.atHigh; slope <= 0 {
			v.basic, v.atHigh = true, false
			clear(s.column)
			v.addTo(s.column, 1)
			s.enter(p, basicVariable{kind: continuous, index: -1 - b.index})
			return slope, true
		}
	} else {
		i := int(b.index)
		if slope -= s.rate[i*s.m+int(s.key[i])] - s.rate[i*s.m+int(b.connection)]; slope <= 0 || s.nonkeys[i] != 0 {
			s.nonkeys[i] |= 1 << b.connection
			clear(s.column)
			s.addChoice(s.column, i, int(b.connection), 1)
			s.addChoice(s.column, i, int(s.key[i]), -1)
			s.enter(p, basicVariable{nonkey, b.index, b.connection, s.key[i]})
			return slope, true
		}
		s.rekey(i, b.connection)
		following, found = s.nextBreakpoint(b.index, b.at, tiny)
		s.run.spend(4 * s.m)
	}
	if s.heap[0] = following; !found {
		s.heap[0] = s.heap[len(s.heap)-1]
		s.heap = s.heap[:len(s.heap)-1]
	}
	s.siftDown(0)
	return slope, false
}

// siftDown restores the heap below a position. container/heap would cost an interface call per comparison.
func (s *simplex) siftDown(at int) {
	heap := s.heap
	for child := 2*at + 1; child < len(heap); at, child = child, 2*child+1 {
		if child+1 < len(heap) && heap[child+1].at < heap[child].at {
			child++
		}
		if !(heap[child].at < heap[at].at) {
			return
		}
		heap[at], heap[child] = heap[child], heap[at]
	}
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

// moveDuals moves the prices along the direction.
func (s *simplex) moveDuals(distance float64) {
	for r, v := range s.direction {
		s.duals[r] += float64(distance * v)
	}
	for at := range s.variables {
		s.variables[at].priced += float64(distance * s.variables[at].rate)
	}
	for _, i := range s.free[:s.freeCount] {
		priced, rate := s.priced[int(i)*s.m:][:s.m], s.rate[int(i)*s.m:][:s.m]
		for rest := s.allowed[i]; rest != 0; rest &= rest - 1 {
			j := first(rest)
			priced[j] += float64(distance * rate[j])
		}
	}
}
