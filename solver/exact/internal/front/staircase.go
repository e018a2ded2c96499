package front

import (
	"math"
	"slices"
	"sort"

	"example.org/ncs/solver/exact/internal/bnb"
)

// nadirInset moves a local nadir point inwards, relatively. It is well above rounding, so that no point dominates what lies below it.
const nadirInset = 10 * bnb.RoundingNoise

// vector is a place in the objective space.
type vector struct{ time, cost float64 }

// staircase is a front in the making, with what is proven about the schedules that are not on it.
//
// Its points, by rising time, form stairs. Two neighbours A and B have a local nadir point N, with the time of the slower
// and the cost of the dearer. A schedule that no point dominates lies below some N, in both time and cost.
// So if no schedule lies more than d below any N, every schedule has a point within d.
//
//	cost │  A───────N
//	     │        ╱ │     No schedule lies below the bound X.
//	     │      X   │     The distance from N to X is B's gap.
//	     │          B────
//	     └─────────────── time
//
// The cheapest schedule must be added first, so that nothing lies below the last point.
type staircase struct {
	// scale is what counts as a distance of 1.
	scale  vector
	points []point
	// ideal has lower bounds on the time and on the cost of every schedule.
	ideal vector
}

// point is a schedule on the front, with what is known about the local nadir point on its faster side.
type point struct {
	vector
	assignment []int
	// No schedule is both faster and cheaper than bound, and gap is its distance from the local nadir point.
	bound vector
	gap   float64
	// tries counts the searches that have left the local nadir point where it is.
	tries int
}

// atMost is a ≤ b, give or take rounding.
func atMost(a, b float64) bool { return a-b <= bnb.RoundingNoise*math.Abs(b) }

// dominates is weak dominance: a is no slower and no dearer than b.
func (a vector) dominates(b vector) bool { return atMost(a.time, b.time) && atMost(a.cost, b.cost) }

// countBy returns how many points are done by a time.
func (s *staircase) countBy(time float64) int {
	return sort.Search(len(s.points), func(at int) bool { return !atMost(s.points[at].time, time) })
}

// localNadir returns the local nadir point on the faster side of a point. That of the first point has an infinite cost.
func (s *staircase) localNadir(at int) vector {
	justBelow := func(v float64) float64 { return v - float64(nadirInset*math.Abs(v)) }
	if at == 0 {
		return vector{justBelow(s.points[0].time), math.Inf(1)}
	}
	return vector{justBelow(s.points[at].time), justBelow(s.points[at-1].cost)}
}

// insert takes in a schedule unless a point dominates it, and drops the points that it dominates.
func (s *staircase) insert(v vector, assignment []int) {
	at := s.countBy(v.time)
	if at > 0 && s.points[at-1].dominates(v) {
		return
	}
	from, to := at, at
	for from > 0 && v.dominates(s.points[from-1].vector) {
		from--
	}
	for to < len(s.points) && v.dominates(s.points[to].vector) {
		to++
	}
	// The two new local nadir points lie below the old ones, whose bounds therefore still serve.
	bounds := []vector{{s.ideal.time, math.Inf(1)}, {math.Inf(1), s.ideal.cost}}
	for _, old := range s.points[from:min(to+1, len(s.points))] {
		bounds = append(bounds, old.bound)
	}
	s.points = slices.Replace(s.points, from, to, point{vector: v, assignment: assignment})
	for at := from; at < min(from+2, len(s.points)); at++ {
		s.points[at].gap, s.points[at].tries = math.Inf(1), 0
		for _, bound := range bounds {
			s.tighten(at, bound)
		}
	}
}

// addBound records that no schedule is both faster and cheaper than bound.
func (s *staircase) addBound(bound vector) {
	for at := range s.points {
		s.tighten(at, bound)
	}
}

// tighten gives a point a new bound, if that makes its gap smaller.
func (s *staircase) tighten(at int, bound vector) {
	if gap := s.distance(s.localNadir(at), bound); gap < s.points[at].gap {
		s.points[at].bound, s.points[at].gap = bound, gap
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

// largestGap returns the distance within which every schedule is proven to have a point.
func (s *staircase) largestGap() (largest float64) {
	for at := range s.points {
		largest = max(largest, s.points[at].gap)
	}
	return largest
}
