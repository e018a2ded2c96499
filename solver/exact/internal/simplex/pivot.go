package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
)

const (
	// feasible is how far an amount may lie outside its range.
	feasible = 1e-9
	// smallestPivot is the least rate, relative to the direction's length, that may enter the basis.
	smallestPivot = 1e-11
)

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
	goal := cutoff + float64(1e-7*(s.Unit+math.Abs(cutoff)))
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
	s.run.Spend(s.FreeCount*s.M + s.rows*s.rows + 8*s.rows)
	return bound, false
}

// moveDuals moves the prices along the direction.
func (s *simplex) moveDuals(distance float64) {
	for r, v := range s.direction {
		s.Duals[r] += float64(distance * v)
	}
	for at := range s.variables {
		s.variables[at].priced += float64(distance * s.variables[at].rate)
	}
	for _, i := range s.Free[:s.FreeCount] {
		priced, rate := s.priced[int(i)*s.M:][:s.M], s.rate[int(i)*s.M:][:s.M]
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			priced[j] += float64(distance * rate[j])
		}
	}
}
