package front

import (
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
)

const (
	// A subproblem is solved to within gapOfAccuracy times the accuracy. Less makes each search longer, and saves hardly any points.
	gapOfAccuracy = 0.5
	// It may also stop within gapOfGap times its point's gap, so that a fine accuracy does not slow down the first points.
	gapOfGap = 0.005
	// A local nadir point is given up after mostTries searches. Each gets twice the work of the one before,
	// so only a gap that is due to rounding lasts so long.
	mostTries = 20
)

// refine searches below one local nadir point after another, until no gap exceeds the accuracy,
// the budget is spent, or the points are enough.
func (f *search) refine(accuracy float64) (err error) {
	for err == nil && !f.meter.Stopped() && len(f.points) < f.MostPoints {
		f.meter.Spend(4 * len(f.points))
		switch at := f.mostUrgent(accuracy); at {
		case -1:
			return nil
		case 0:
			err = f.searchFastEnd(f.points[0].assignment, accuracy)
		default:
			err = f.searchBelowNadir(at, accuracy)
		}
	}
	return err
}

// mostUrgent returns the point with the largest gap, or −1 if no gap exceeds the accuracy.
//
// Where proofs are hard to come by, that alone would put all the work in one place. So a gap counts
// for no more than the distance between its two points, and for less with each search that it has resisted.
func (f *search) mostUrgent(accuracy float64) int {
	chosen, greatest := -1, -1.0
	for at := range f.points {
		p := &f.points[at]
		if p.gap <= accuracy || p.tries >= mostTries {
			continue
		}
		urgency := p.gap
		if at > 0 {
			localIdeal := vector{f.points[at-1].time, p.cost}
			urgency = min(urgency, f.distance(f.localNadir(at), localIdeal))
		}
		urgency /= float64(1 + p.tries)
		if urgency > greatest {
			chosen, greatest = at, urgency
		}
	}
	return chosen
}

// searchBelowNadir minimises the ASF with a local nadir point as its reference point. A schedule's value is then minus its
// distance below that point. So the best schedule is the one that the front lacks most, and the run's bound limits the gap.
func (f *search) searchBelowNadir(at int, accuracy float64) error {
	nadir, p := f.localNadir(at), &f.points[at]
	s, err := f.scalarizer(f.problem, solver.ASF, nadir, 1)
	if err != nil {
		return err
	}
	r, err := f.heuristicRun(f.problem, s, max(gapOfAccuracy*accuracy, gapOfGap*p.gap), p.assignment)
	if err != nil {
		return err
	}
	r.ObjectiveLimit = -bnb.JustUnder * accuracy // it is enough to prove that the gap is within the accuracy
	f.takeTurn(r, p.tries)
	p.tries++

	least := min(r.Bound, r.IncumbentValue)
	bound := vector{nadir.time + float64(least*f.scale.time), nadir.cost + float64(least*f.scale.cost)}
	if f.distance(nadir, bound) > accuracy {
		f.add(r.Incumbent)
	}
	f.addBound(bound)
	return nil
}
