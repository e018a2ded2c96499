package front

import (
	"math"
	"slices"
	"sort"

	"example.org/ncs/solver/exact/internal/bnb"
)

// Vector is a place in the plane of time and cost.
type Vector struct{ Time, Cost float64 }

// staircase is a front in the making, with what is proven about the schedules that are not on it.
//
// Its points, by rising time, form stairs. Between two of them is a notch, with the time of the slower
// and the cost of the dearer. A schedule that no point matches lies below a notch, in both time and
// cost. So if nothing lies more than d below any notch, every schedule has a point within d.
//
// The cheapest schedule must be added first, so that nothing lies below the last point.
type staircase struct {
	// Scale is what counts as a distance of 1.
	Scale  Vector
	Points []point
	// least has a time and a cost that are at most those of any schedule.
	least Vector
}

// point is a point, and the notch on its faster side. The first one's notch has an infinite cost.
type point struct {
	Vector
	Assignment []int
	// bound is proven to have no schedule below it, and depth is how far the notch is from there.
	bound Vector
	gap   float64
	// tries counts the searches that have left the notch as it is.
	tries int
}

func atMost(a, b float64) bool { return a-b <= bnb.RoundingNoise*math.Abs(b) }

func (a Vector) dominates(b Vector) bool { return atMost(a.Time, b.Time) && atMost(a.Cost, b.Cost) }

// countBy returns how many points are done by a time.
func (s *staircase) countBy(time float64) int {
	return sort.Search(len(s.Points), func(at int) bool { return !atMost(s.Points[at].Time, time) })
}

// localNadir returns the corner of a notch, moved in so far that no point matches what lies below it.
func (s *staircase) localNadir(at int) Vector {
	justBelow := func(v float64) float64 { return v - float64(10*bnb.RoundingNoise*math.Abs(v)) }
	if at == 0 {
		return Vector{justBelow(s.Points[0].Time), math.Inf(1)}
	}
	return Vector{justBelow(s.Points[at].Time), justBelow(s.Points[at-1].Cost)}
}

// insert takes in a schedule unless a point matches it, and drops the points that it matches.
func (s *staircase) insert(f Vector, assignment []int) {
	at := s.countBy(f.Time)
	if at > 0 && s.Points[at-1].dominates(f) {
		return
	}
	from, to := at, at
	for from > 0 && f.dominates(s.Points[from-1].Vector) {
		from--
	}
	for to < len(s.Points) && f.dominates(s.Points[to].Vector) {
		to++
	}
	// The two new notches lie below the old ones, whose proofs therefore still serve.
	proofs := []Vector{{s.least.Time, math.Inf(1)}, {math.Inf(1), s.least.Cost}}
	for _, old := range s.Points[from:min(to+1, len(s.Points))] {
		proofs = append(proofs, old.bound)
	}
	s.Points = slices.Replace(s.Points, from, to, point{Vector: f, Assignment: assignment})
	for at := from; at < min(from+2, len(s.Points)); at++ {
		s.Points[at].gap, s.Points[at].tries = math.Inf(1), 0
		for _, proof := range proofs {
			s.proveAt(at, proof)
		}
	}
}

// prove records that no schedule is both faster and cheaper than a spot.
func (s *staircase) prove(clear Vector) {
	for at := range s.Points {
		s.proveAt(at, clear)
	}
}

func (s *staircase) proveAt(at int, clear Vector) {
	if depth := s.distance(s.localNadir(at), clear); depth < s.Points[at].gap {
		s.Points[at].bound, s.Points[at].gap = clear, depth
	}
}

// distance returns by how much a is worse than b, in time or in cost, whichever is more.
func (s *staircase) distance(a, b Vector) float64 {
	excess := func(a, b float64) float64 {
		if a == b || atMost(a, b) { // both may be infinite
			return 0
		}
		return a - b
	}
	return max(excess(a.Time, b.Time)/s.Scale.Time, excess(a.Cost, b.Cost)/s.Scale.Cost)
}

// Within returns the distance within which every schedule is proven to have a point.
func (s *staircase) Within() (deepest float64) {
	for at := range s.Points {
		deepest = max(deepest, s.Points[at].gap)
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
	for at := range s.Points {
		point := &s.Points[at]
		if point.gap <= aim || point.tries >= mostTries {
			continue
		}
		urgency := point.gap
		if at > 0 {
			urgency = min(urgency, s.distance(s.localNadir(at), Vector{s.Points[at-1].Time, point.Cost}))
		}
		urgency /= float64(1 + point.tries)
		if urgency > greatest {
			chosen, greatest = at, urgency
		}
	}
	return chosen
}
