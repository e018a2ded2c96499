package simplex

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
)

// breakpoint is a distance along the direction at which a component, or a span, changes its mind.
type breakpoint struct {
	at         float64
	index      int32 // a component, or −1 − a span
	connection uint8
}

func (s *simplex) findBreakpoints(tiny float64) {
	s.heap = s.heap[:0]
	for _, i := range s.Free[:s.FreeCount] {
		s.dotColumns(s.rate[int(i)*s.M:][:s.M], int(i), s.direction)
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
	priced, rate, key := s.priced[int(i)*s.M:][:s.M], s.rate[int(i)*s.M:][:s.M], s.key[i]
	for rest := s.Allowed[i] &^ s.nonkeys[i]; rest != 0; rest &= rest - 1 {
		j := bitset.First(rest)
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
		if slope -= s.rate[i*s.M+int(s.key[i])] - s.rate[i*s.M+int(b.connection)]; slope <= 0 || s.nonkeys[i] != 0 {
			s.nonkeys[i] |= 1 << b.connection
			clear(s.column)
			s.addChoice(s.column, i, int(b.connection), 1)
			s.addChoice(s.column, i, int(s.key[i]), -1)
			s.enter(p, basicVariable{nonkey, b.index, b.connection, s.key[i]})
			return slope, true
		}
		s.rekey(i, b.connection)
		following, found = s.nextBreakpoint(b.index, b.at, tiny)
		s.run.Spend(4 * s.M)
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
