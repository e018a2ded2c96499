package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
)

// breakpoint is a step length at which a reduced cost reaches 0. Beyond it, a component prefers another
// connection to its key, or a continuous variable prefers its other bound.
type breakpoint struct {
	at         float64
	index      int32 // a component, or −1 − the index of a continuous variable
	connection uint8
}

// ratioTest is the long-step ratio test. It returns the length of the step, and the bound at its end.
//
// Along the direction, the bound rises with the given slope. At each breakpoint a component changes its key, or a variable
// flips to its other bound, and the slope falls. The one that would end the rise enters the basis at position p instead.
// If the bound reaches the goal first, the step ends there and nothing enters.
func (s *Simplex) ratioTest(p int, slope, bound, goal float64) (step, reached float64) {
	leastPivot := pivotTolerance * math.Sqrt(dot(s.direction, s.direction))
	s.findBreakpoints(leastPivot)
	for entered := false; !entered; {
		if len(s.heap) == 0 || bound+float64(slope*(s.heap[0].at-step)) >= goal {
			return step + (goal-bound)/slope, goal
		}
		next := s.heap[0]
		bound, step = bound+float64(slope*(next.at-step)), next.at
		if next.index < 0 {
			slope, entered = s.passVariable(-1-next.index, p, slope)
		} else {
			slope, entered = s.passComponent(next, p, slope, leastPivot)
		}
	}
	return step, bound
}

// findBreakpoints works out the rates, and fills the heap with the first breakpoint of each component and variable.
func (s *Simplex) findBreakpoints(leastPivot float64) {
	s.heap = s.heap[:0]
	for _, i := range s.Free[:s.FreeCount] {
		s.dotColumns(s.rate[int(i)*s.M:][:s.M], int(i), s.direction)
		if next, found := s.nextBreakpoint(i, 0, leastPivot); found {
			s.heap = append(s.heap, next)
		}
	}
	for at := range s.variables {
		v := &s.variables[at]
		v.rate = v.dot(s.direction)
		if v.basic || !(v.high > v.low) {
			continue
		}
		if v.atHigh && v.rate > leastPivot || !v.atHigh && v.rate < -leastPivot {
			s.heap = append(s.heap, breakpoint{at: max(0, -v.priced/v.rate), index: int32(-1 - at)})
		}
	}
	for at := len(s.heap)/2 - 1; at >= 0; at-- {
		s.siftDown(at)
	}
}

// nextBreakpoint returns the least step, from a given one on, at which a nonbasic connection gets cheaper than i's key.
func (s *Simplex) nextBreakpoint(i int32, from, leastPivot float64) (next breakpoint, found bool) {
	priced, rate, key := s.priced[int(i)*s.M:][:s.M], s.rate[int(i)*s.M:][:s.M], s.key[i]
	for rest := s.Allowed[i] &^ s.nonkeys[i]; rest != 0; rest &= rest - 1 {
		j := bitset.First(rest)
		if gain := rate[key] - rate[j]; gain > leastPivot {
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

// passVariable handles the nearest breakpoint, which is a continuous variable's. That flips, or enters the basis at position p.
func (s *Simplex) passVariable(index int32, p int, slope float64) (newSlope float64, entered bool) {
	v := &s.variables[index]
	width := v.high - v.low
	slope -= float64(math.Abs(v.rate) * width)
	if v.atHigh { // whether it flips or enters, it now counts from its lower bound
		v.addTo(s.residual, -width)
	} else if slope > 0 {
		v.addTo(s.residual, width)
	}
	if slope <= 0 {
		v.basic, v.atHigh = true, false
		clear(s.column)
		v.addTo(s.column, 1)
		s.enter(p, basicVariable{kind: continuous, index: index})
		return slope, true
	}
	v.atHigh = !v.atHigh
	s.dropNearest()
	return slope, false
}

// passComponent handles the nearest breakpoint, which is a component's. The connection becomes its key, or enters the
// basis at position p. A component that is already split cannot simply change its key, so there it always enters.
func (s *Simplex) passComponent(b breakpoint, p int, slope, leastPivot float64) (newSlope float64, entered bool) {
	i := int(b.index)
	slope -= s.rate[i*s.M+int(s.key[i])] - s.rate[i*s.M+int(b.connection)]
	if slope <= 0 || s.nonkeys[i] != 0 {
		s.nonkeys[i] |= 1 << b.connection
		clear(s.column)
		s.addChoice(s.column, i, int(b.connection), 1)
		s.addChoice(s.column, i, int(s.key[i]), -1)
		s.enter(p, basicVariable{nonkey, b.index, b.connection, s.key[i]})
		return slope, true
	}
	s.setKey(i, b.connection)
	s.run.Spend(4 * s.M)
	if following, found := s.nextBreakpoint(b.index, b.at, leastPivot); found {
		s.heap[0] = following
		s.siftDown(0)
	} else {
		s.dropNearest()
	}
	return slope, false
}

func (s *Simplex) dropNearest() {
	last := len(s.heap) - 1
	s.heap[0] = s.heap[last]
	s.heap = s.heap[:last]
	s.siftDown(0)
}

// siftDown restores the order of the heap below an index. container/heap would cost an interface call per comparison.
func (s *Simplex) siftDown(at int) {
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
