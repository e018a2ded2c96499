package exact

import (
	"math"
	"slices"
	"sort"

	"example.org/ncs/solver/exact/internal/bnb"
)

// vector is a place in the plane of time and cost.
type vector struct{ time, cost float64 }

// staircase is a front in the making, with what is proven about the schedules that are not on it.
//
// Its points, by rising time, form stairs. Between two of them is a notch, with the time of the slower
// and the cost of the dearer. A schedule that no point matches lies below a notch, in both time and
// cost. So if nothing lies more than d below any notch, every schedule has a point within d.
//
// The cheapest schedule must be added first, so that nothing lies below the last point.
type staircase struct {
	// scale is what counts as a distance of 1.
	scale  vector
	points []point
	// least has a time and a cost that are at most those of any schedule.
	least vector
}

// point is a point, and the notch on its faster side. The first one's notch has an infinite cost.
type point struct {
	vector
	assignment []int
	// bound is proven to have no schedule below it, and depth is how far the notch is from there.
	bound vector
	gap   float64
	// tries counts the searches that have left the notch as it is.
	tries int
}

func atMost(a, b float64) bool { return a-b <= bnb.Noise*math.Abs(b) }

func (a vector) dominates(b vector) bool { return atMost(a.time, b.time) && atMost(a.cost, b.cost) }

// countBy returns how many points are done by a time.
func (s *staircase) countBy(time float64) int {
	return sort.Search(len(s.points), func(at int) bool { return !atMost(s.points[at].time, time) })
}

// localNadir returns the corner of a notch, moved in so far that no point matches what lies below it.
func (s *staircase) localNadir(at int) vector {
	justBelow := func(v float64) float64 { return v - float64(10*bnb.Noise*math.Abs(v)) }
	if at == 0 {
		return vector{justBelow(s.points[0].time), math.Inf(1)}
	}
	return vector{justBelow(s.points[at].time), justBelow(s.points[at-1].cost)}
}

// insert takes in a schedule unless a point matches it, and drops the points that it matches.
func (s *staircase) insert(f vector, assignment []int) {
	at := s.countBy(f.time)
	if at > 0 && s.points[at-1].dominates(f) {
		return
	}
	from, to := at, at
	for from > 0 && f.dominates(s.points[from-1].vector) {
		from--
	}
	for to < len(s.points) && f.dominates(s.points[to].vector) {
		to++
	}
	// The two new notches lie below the old ones, whose proofs therefore still serve.
	proofs := []vector{{s.least.time, math.Inf(1)}, {math.Inf(1), s.least.cost}}
	for _, old := range s.points[from:min(to+1, len(s.points))] {
		proofs = append(proofs, old.bound)
	}
	s.points = slices.Replace(s.points, from, to, point{vector: f, assignment: assignment})
	for at := from; at < min(from+2, len(s.points)); at++ {
		s.points[at].gap, s.points[at].tries = math.Inf(1), 0
		for _, proof := range proofs {
			s.proveAt(at, proof)
		}
	}
}

// prove records that no schedule is both faster and cheaper than a spot.
func (s *staircase) prove(clear vector) {
	for at := range s.points {
		s.proveAt(at, clear)
	}
}

func (s *staircase) proveAt(at int, clear vector) {
	if depth := s.distance(s.localNadir(at), clear); depth < s.points[at].gap {
		s.points[at].bound, s.points[at].gap = clear, depth
	}
}

// distance returns by how much a is worse than b, in time or in cost, whichever is more.
func (s *staircase) distance(a, b vector) float64 {
	excess := func(a, b float64) float64 {
		if a == b || atMost(a, b) { // both may be infinite
			return 0
		}
		return a - b
	}
	return max(excess(a.time, b.time)/s.scale.time, excess(a.cost, b.cost)/s.scale.cost)
}

// within returns the distance within which every schedule is proven to have a point.
func (s *staircase) within() (deepest float64) {
	for at := range s.points {
		deepest = max(deepest, s.points[at].gap)
	}
	return deepest
}

// mostTries is when a notch is given up. Each try has twice the work, so only rounding resists that long.
const mostTries = 20

// mostUrgent returns the deepest of the notches that are deeper than aim, or −1 if there is none.
//
// Where proofs are hard to come by, that alone would put all the work in one place. So a notch counts
// for no more than the step between its two points, and for less with each search that it has resisted.
func (s *staircase) mostUrgent(aim float64) int {
	chosen, greatest := -1, -1.0
	for at := range s.points {
		point := &s.points[at]
		if point.gap <= aim || point.tries >= mostTries {
			continue
		}
		urgency := point.gap
		if at > 0 {
			urgency = min(urgency, s.distance(s.localNadir(at), vector{s.points[at-1].time, point.cost}))
		}
		urgency /= float64(1 + point.tries)
		if urgency > greatest {
			chosen, greatest = at, urgency
		}
	}
	return chosen
}
