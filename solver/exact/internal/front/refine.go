package front

import (
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
)

const (
	// closeness is the part of the aim by which a new point may miss the best one for its notch.
	// Less makes each search longer, and saves hardly any points.
	closeness = 0.5
	// roughness does the same as a part of the notch's depth, so that a fine aim does not slow the first points.
	roughness = 0.005
	// turnPerEntry is a search's first turn, per table entry: a few times what its first bound takes.
	turnPerEntry = 200
	// fewestTurns fit in any budget, so that the points of a huge problem still span its front.
	fewestTurns = 32
	// setUp is the work of starting a search, however small the problem.
	setUp = 3000
)

// findEnds finds the two ends, each about as well as aim asks.
func (f *FrontSearch) findEnds(aim float64) error {
	cheapest := *f.Problem
	cheapest.Allowed = cheapestChoices(f.Problem)
	unplaced := slices.Repeat([]int{solver.Unplaced}, f.Problem.Components())
	r, err := f.minimiseTime(&cheapest, unplaced, aim, 0)
	if err != nil {
		return err
	}
	f.least.Cost = f.vectorOf(r.Incumbent).Cost
	f.add(r.Incumbent)
	return f.searchFastEnd(unplaced, aim)
}

// cheapestChoices returns for each component the connections on which it costs least.
func cheapestChoices(p *solver.Problem) []uint64 {
	choices := make([]uint64, p.Components())
	for i, allowed := range p.Allowed {
		costs, least := p.Additive[0][i*p.Connections():], math.Inf(1)
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			if costs[j] < least {
				choices[i], least = 0, costs[j]
			}
			if costs[j] == least {
				choices[i] |= 1 << j
			}
		}
	}
	return choices
}

// refine searches the deepest notch until none is deeper than aim, the budget is spent, or the points are enough.
func (f *FrontSearch) refine(aim float64, mostPoints int) (err error) {
	for err == nil && !f.Meter.Stopped() && len(f.Points) < mostPoints {
		f.Meter.Spend(4 * len(f.Points))
		switch at := f.mostUrgent(aim); at {
		case -1:
			return nil
		case 0:
			err = f.searchFastEnd(f.Points[0].Assignment, aim)
		default:
			err = f.searchBelowNadir(at, aim)
		}
	}
	return err
}

// searchBelowNadir aims the ASF at a notch. The value of a schedule is then minus its depth below the
// notch, so the best one is the point that the front lacks most, and the bound limits the notch's depth.
func (f *FrontSearch) searchBelowNadir(at int, aim float64) error {
	notch, point := f.localNadir(at), &f.Points[at]
	s, err := f.scalarizer(f.Problem, solver.ASF, notch, 1)
	if err != nil {
		return err
	}
	start, err := f.exchange(f.Problem, s, point.Assignment)
	if err != nil {
		return err
	}
	r := bnb.NewRun(mip.New(f.Problem, s, s.Measure), f.Meter, max(closeness*aim, roughness*point.gap), start)
	r.ObjectiveLimit = -0.999 * aim // a little less, so that depth ≤ aim survives rounding
	f.takeTurn(r, point.tries)
	point.tries++

	bound := min(r.Bound, r.IncumbentValue)
	clear := Vector{notch.Time + float64(bound*f.Scale.Time), notch.Cost + float64(bound*f.Scale.Cost)}
	if f.distance(notch, clear) > aim {
		f.add(r.Incumbent)
	}
	f.prove(clear)
	return nil
}

// searchFastEnd looks for the fastest schedule, and then for the cheapest that is as fast.
func (f *FrontSearch) searchFastEnd(start []int, aim float64) error {
	r, err := f.minimiseTime(f.Problem, start, aim, f.Points[0].tries)
	if err != nil {
		return err
	}
	f.Points[0].tries++
	time := f.vectorOf(r.Incumbent).Time
	f.least.Time = max(f.least.Time, time-float64(max(0, r.IncumbentValue-r.Bound)*f.Scale.Time))
	f.prove(Vector{f.least.Time, math.Inf(1)})

	s, err := f.scalarizer(f.Problem, solver.Deadline, Vector{Time: time}, 1)
	if err != nil {
		return err
	}
	cheaper := bnb.NewRun(mip.New(f.Problem, s, s.Measure), f.Meter, closeness*aim*f.Scale.Cost, r.Incumbent)
	f.takeTurn(cheaper, 0)
	if cheaper.Incumbent != nil { // rounding may have put even the start past the deadline
		r = cheaper
	}
	f.add(r.Incumbent)
	return nil
}

// minimiseTime searches for the fastest schedule of a problem, whatever it costs.
func (f *FrontSearch) minimiseTime(p *solver.Problem, start []int, aim float64, tries int) (*bnb.Run, error) {
	s, err := f.scalarizer(p, solver.WeightedSum, Vector{}, 0)
	if err != nil {
		return nil, err
	}
	start, err = f.exchange(p, s, start)
	if err != nil {
		return nil, err
	}
	r := bnb.NewRun(mip.New(p, s, s.Measure), f.Meter, closeness*aim, start)
	f.takeTurn(r, tries)
	return r, nil
}
