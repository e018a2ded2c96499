// Package front finds the Pareto front of time and cost, either all of it or an approximation with a proven distance.
//
//	staircase.go  the points found so far, their local nadir points, and what is proven below those
//	ends.go       the cheapest and the fastest schedule
//	refine.go     the approximation: it aims the ASF at the local nadir point with the largest gap
//	epsilon.go    the complete front, by the ε-constraint method
//
// Distances are in parts of the scalarizer's scales. An accuracy is the distance within which every schedule should have a point.
package front

import (
	"errors"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/portfolio"
)

const (
	// defaultAccuracy is for a front that is not small. It is a pixel or two of a chart.
	defaultAccuracy = 0.005
	// finestAccuracy is the least that the ASF can tell from rounding. Anything finer takes the ε-constraint method.
	finestAccuracy = 1e-9
)

const (
	// turnPerEntry is the work of a subproblem's first try, per table entry: a few times what its first bound takes.
	turnPerEntry = 200
	// At least fewestTurns first tries fit in any budget, so that the points of a huge problem still span its front.
	fewestTurns = 32
	// setUpWork is the work of starting a subproblem, however small.
	setUpWork = 3000
)

// Request says how closely the front is wanted.
type Request struct {
	// Within is the accuracy. If it is nil, a small front comes out complete, and any other within defaultAccuracy.
	Within *float64
	// MostPoints stops the search at so many points.
	MostPoints int
	Seed       int64
}

// search builds a staircase by solving one subproblem after another, all on the same meter.
type search struct {
	staircase
	Request
	problem *solver.Problem // with time and cost alone
	meter   *meter.Meter
}

// Find returns the assignments of the front's points, by rising time, and the distance within which every schedule is
// proven to have one. That is 0 for a complete front. Of s, only the scales of time and cost matter.
func Find(p *solver.Problem, s *solver.Scalarizer, work *meter.Meter, request Request) (assignments [][]int, within float64, err error) {
	f := &search{Request: request, problem: timeAndCostOf(p), meter: work}
	f.scale = vector{s.Scale(solver.Time), s.Scale(solver.Cost)}
	complete, err := f.fill(hasRanges(s))
	if err != nil {
		return nil, 0, err
	}
	for _, found := range f.points {
		assignments = append(assignments, found.assignment)
	}
	if complete {
		return assignments, 0, nil
	}
	return assignments, f.largestGap(), nil
}

// timeAndCostOf returns a problem without its further objectives.
func timeAndCostOf(p *solver.Problem) *solver.Problem {
	plain := *p
	plain.Additive = p.Additive[:1]
	if p.Spent != nil {
		plain.Spent = p.Spent[:1]
	}
	return &plain
}

// hasRanges reports whether time and cost are both measured by nadir − ideal, not by a stand-in for a range of 0.
func hasRanges(s *solver.Scalarizer) bool {
	has := func(k int) bool { return s.Scale(k) == s.Nadir[k]-s.Ideal[k] }
	return has(solver.Time) && has(solver.Cost)
}

// fill builds the staircase, and reports whether the ε-constraint method has made it complete.
func (f *search) fill(hasRanges bool) (complete bool, err error) {
	accuracy := defaultAccuracy
	if f.Within != nil {
		accuracy = *f.Within
	}
	if !(accuracy >= 0) || math.IsInf(accuracy, 1) {
		return false, errors.New("within must be a number from 0")
	}
	rough := max(accuracy, defaultAccuracy)
	if err := f.findEnds(rough); err != nil {
		return false, err
	}
	insist := accuracy < finestAccuracy
	if insist || f.Within == nil || !hasRanges { // without a range, only the complete front is surely close enough
		complete, err = f.tryToComplete(rough, insist)
		if complete || err != nil {
			return complete, err
		}
	}
	return false, f.refine(max(accuracy, finestAccuracy))
}

// tryToComplete gives up to half of the budget to a rough approximation, and up to half to the ε-constraint method.
// The approximation comes first: it is all that a stopped search will have, and its points are the method's first incumbents.
func (f *search) tryToComplete(rough float64, insist bool) (complete bool, err error) {
	budget := f.meter.Limit
	f.meter.Limit = budget / 2
	err = f.refine(rough)
	f.meter.Limit = budget
	if err != nil || !(f.largestGap() > 0) {
		return false, err
	}
	return f.epsilonConstraint(budget/2, insist)
}

// scalarizer returns a subproblem's scalarizer, in the staircase's scale. The reference point's time is also the deadline.
func (f *search) scalarizer(p *solver.Problem, measure solver.Measure, reference vector, costWeight float64) (*solver.Scalarizer, error) {
	return solver.NewScalarizer(p, solver.Preference{
		Measure: measure, Ideal: []float64{0, 0}, Nadir: []float64{f.scale.time, f.scale.cost},
		Reference: []float64{reference.time, reference.cost}, Weights: []float64{1, costWeight}, DeadlineSeconds: reference.time,
	})
}

// heuristicRun returns the run of a subproblem. Its first incumbent is what the heuristic makes of start, which may be partial.
func (f *search) heuristicRun(p *solver.Problem, s *solver.Scalarizer, gap float64, start []int) (*bnb.Run, error) {
	method := solver.DefaultMethod()
	method.Order, method.SendOrder, method.Passes = solver.Descending, solver.Given, 1
	f.meter.Spend(setUpWork + 10*len(p.Seconds))
	solution, err := solver.Resume(p, s, method, start, nil)
	if err != nil {
		return nil, err
	}
	return bnb.NewRun(mip.New(p, s, s.Measure), f.meter, gap, solution.Assignment), nil
}

// deadlineRun returns the run that looks for the cheapest schedule within a time. start may be nil.
func (f *search) deadlineRun(deadline, gap float64, start []int) (*bnb.Run, error) {
	s, err := f.scalarizer(f.problem, solver.Deadline, vector{time: deadline}, 1)
	if err != nil {
		return nil, err
	}
	return bnb.NewRun(mip.New(f.problem, s, s.Measure), f.meter, gap, start), nil
}

// takeTurn gives a run a part of the budget, which doubles with each earlier try.
func (f *search) takeTurn(r *bnb.Run, tries int) {
	turn := min(max(bnb.DiveWork, turnPerEntry*int64(len(r.Seconds))), f.meter.Limit/fewestTurns)
	f.optimiseUntil(r, f.meter.Used+turn<<tries)
}

// optimiseUntil works on a run until the meter reads used, at the latest.
func (f *search) optimiseUntil(r *bnb.Run, used int64) {
	budget := f.meter.Limit
	f.meter.Limit = min(budget, used)
	portfolio.Optimise(r, f.Seed)
	f.meter.Limit = budget
}

func (f *search) vectorOf(assignment []int) vector {
	objectives := f.problem.Evaluate(assignment)
	return vector{objectives[solver.Time], objectives[solver.Cost]}
}

func (f *search) add(assignment []int) { f.insert(f.vectorOf(assignment), assignment) }
