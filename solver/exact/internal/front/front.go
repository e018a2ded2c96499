package front

import (
	"errors"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/portfolio"
)

// FrontSearch builds a staircase, for a problem with time and cost alone.
type FrontSearch struct {
	staircase
	Problem *solver.Problem
	Meter   *meter.Meter
	Seed    int64
}

// scalarizer returns a scalarizer that measures from a spot, in the staircase's scale. The spot's time is its deadline.
func (f *FrontSearch) scalarizer(p *solver.Problem, measure solver.Measure, from Vector, costWeight float64) (*solver.Scalarizer, error) {
	return solver.NewScalarizer(p, solver.Preference{
		Measure: measure, Ideal: []float64{0, 0}, Nadir: []float64{f.Scale.Time, f.Scale.Cost},
		Reference: []float64{from.Time, from.Cost}, Weights: []float64{1, costWeight}, DeadlineSeconds: from.Time,
	})
}

// exchange improves a schedule, or builds one from nothing, by the heuristic.
func (f *FrontSearch) exchange(p *solver.Problem, s *solver.Scalarizer, start []int) ([]int, error) {
	method := solver.DefaultMethod()
	method.Order, method.SendOrder, method.Passes = solver.Descending, solver.Given, 1
	f.Meter.Spend(setUp + 10*len(p.Seconds))
	solution, err := solver.Resume(p, s, method, start, nil)
	if err != nil {
		return nil, err
	}
	return solution.Assignment, nil
}

// takeTurn gives a run a part of the budget, which doubles with each try.
func (f *FrontSearch) takeTurn(r *bnb.Run, tries int) {
	turn := min(max(bnb.DiveWork, turnPerEntry*int64(len(r.Seconds))), f.Meter.Limit/fewestTurns)
	f.optimiseUntil(r, f.Meter.Used+turn<<tries)
}

// optimiseUntil works on a run until the meter reads used, at the latest.
func (f *FrontSearch) optimiseUntil(r *bnb.Run, used int64) {
	whole := f.Meter.Limit
	f.Meter.Limit = min(whole, used)
	portfolio.Optimise(r, f.Seed)
	f.Meter.Limit = whole
}

func (f *FrontSearch) vectorOf(assignment []int) Vector {
	objectives := f.Problem.Evaluate(assignment)
	return Vector{objectives[solver.Time], objectives[solver.Cost]}
}

func (f *FrontSearch) add(assignment []int) { f.insert(f.vectorOf(assignment), assignment) }

// Search fills the staircase, and reports whether a sweep has made it complete.
func (f *FrontSearch) Search(within *float64, mostPoints int, hasRanges bool) (complete bool, err error) {
	aim := defaultWithin
	if within != nil {
		aim = *within
	}
	if !(aim >= 0) || math.IsInf(aim, 1) {
		return false, errors.New("within must be a number from 0")
	}
	rough := max(aim, defaultWithin)
	if err := f.findEnds(rough); err != nil {
		return false, err
	}
	// Without a range, only the complete front is surely close enough.
	if insist := aim < finestWithin; insist || within == nil || !hasRanges {
		// The stairs come first: they are all that a search that is stopped will have, and the sweep starts from them.
		total := f.Meter.Limit
		f.Meter.Limit = total / 2
		err = f.refine(rough, mostPoints)
		f.Meter.Limit = total
		if err == nil && f.Within() > 0 {
			complete, err = f.epsilonConstraint(total/2, mostPoints, insist)
		}
		if complete || err != nil {
			return complete, err
		}
	}
	return false, f.refine(max(aim, finestWithin), mostPoints)
}

const (
	// defaultWithin is the aim for a front that is not small. It is a pixel or two of a chart.
	defaultWithin = 0.005
	// finestWithin is the least aim that the ASF can tell from rounding. For less, it takes the sweep.
	finestWithin = 1e-9
	// distinct is the relative difference from which the sweep tells two times apart.
	distinct = 1e-9
	// smallPoints is the size from which a front no longer counts as small.
	smallPoints = 5000
	// smallEntries does the same for points × components, which bounds the memory.
	smallEntries = 200_000
	// unevenness is how many times its share of the sweep's work a stretch of a small front may take.
	unevenness = 8.0
)
