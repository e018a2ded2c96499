package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
)

const (
	// primalTolerance is how far a basic variable may lie outside its bounds. Less than that is rounding.
	primalTolerance = 1e-9
	// pivotTolerance is the least pivot element, relative to the direction's length. Dividing by less would spoil the inverse.
	pivotTolerance = 1e-11
	// cutoffOvershoot is how far past the cutoff a step goes, relatively, so that the node is still pruned
	// after lagrangianBound has taken off its allowance for rounding.
	cutoffOvershoot = 1e-7
)

// pivot makes one iteration of the dual simplex method, and returns the bound that it should have reached.
func (s *Simplex) pivot(bound, cutoff float64) (reached float64, optimal bool) {
	p, violation := s.chooseLeaving()
	if p < 0 {
		return bound, true
	}
	s.leave(p, violation)
	goal := cutoff + float64(cutoffOvershoot*(s.Unit+math.Abs(cutoff)))
	step, reached := s.ratioTest(p, math.Abs(violation), bound, goal)
	s.moveDuals(step)
	s.run.Spend(s.FreeCount*s.M + s.rows*s.rows + 8*s.rows)
	return reached, false
}

// chooseLeaving works out the basic variables' values, and picks one that violates its bounds by the dual steepest edge rule.
// It returns the position and the violation, which is negative if the value is too low.
// The position is −1 if all values are feasible, and so optimal.
func (s *Simplex) chooseLeaving() (position int, violation float64) {
	for p := range s.values {
		s.values[p] = -dot(s.inverseRow(p), s.residual)
	}
	position = -1
	steepest := 0.0
	for p, basic := range s.basics {
		outside := s.values[p]
		if outside > 0 && basic.kind == nonkey { // too high if it leaves the key less than nothing
			outside = max(0, -s.keyValue(basic.index))
		} else if outside > 0 && basic.kind == continuous {
			outside = max(0, outside-(s.variables[basic.index].high-s.variables[basic.index].low))
		}
		if math.Abs(outside) > primalTolerance {
			if slope := outside * outside / dot(s.inverseRow(p), s.inverseRow(p)); slope > steepest {
				position, violation, steepest = p, outside, slope
			}
		}
	}
	return position, violation
}

// keyValue returns the part of component i that is on its key.
func (s *Simplex) keyValue(i int32) float64 {
	value := 1.0
	for p, basic := range s.basics {
		if basic.kind == nonkey && basic.index == i {
			value -= s.values[p]
		}
	}
	return value
}

// leave takes the variable at position p out of the basis, and sets the direction in which the duals then raise the bound.
func (s *Simplex) leave(p int, violation float64) {
	leaving, sign := s.basics[p], -math.Copysign(1, violation)
	switch leaving.kind {
	case nonkey:
		if violation > 0 { // it is the key that is negative, and so must leave
			s.swapKey(p)
			s.setKey(int(leaving.index), leaving.connection)
			sign = 1
		}
		s.nonkeys[leaving.index] &^= 1 << leaving.connection
	case continuous:
		v := &s.variables[leaving.index]
		v.basic, v.atHigh = false, violation > 0
		if v.atHigh {
			v.addTo(s.residual, v.high-v.low)
		}
	}
	s.basics[p].kind = artificial
	for r, v := range s.inverseRow(p) {
		s.direction[r] = sign * v
	}
}

// setKey makes connection j the key of component i, and updates the residual.
func (s *Simplex) setKey(i int, j uint8) {
	s.addChoice(s.residual, i, int(s.key[i]), -1)
	s.addChoice(s.residual, i, int(j), 1)
	s.key[i] = j
}

// moveDuals takes a step along the direction, and updates the priced costs.
func (s *Simplex) moveDuals(step float64) {
	for r, v := range s.direction {
		s.duals[r] += float64(step * v)
	}
	for at := range s.variables {
		s.variables[at].priced += float64(step * s.variables[at].rate)
	}
	for _, i := range s.Free[:s.FreeCount] {
		priced, rate := s.priced[int(i)*s.M:][:s.M], s.rate[int(i)*s.M:][:s.M]
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			priced[j] += float64(step * rate[j])
		}
	}
}
