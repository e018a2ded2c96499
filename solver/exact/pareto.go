package exact

import (
	"cmp"
	"context"
	"math"
	"slices"

	"example.org/ncs/solver"
)

// Front is a set of schedules of which none is both faster and cheaper than another.
type Front struct {
	// Complete is true if every schedule is matched or beaten, in both, by one of the points.
	Complete bool
	// Points are by increasing time, and so by falling cost.
	Points []*solver.Solution
}

const (
	// mostPoints is the size from which a front no longer counts as small.
	mostPoints = 5000
	// mostEntries does the same for points × components, which bounds the memory.
	mostEntries = 200_000
	// samples is the number of points tried for an incomplete front.
	samples = 33
	// distinct is the relative difference from which two times, or two costs, are not the same.
	distinct = 1e-9
	// sampleGap is in the ASF's units: a two-thousandth of the front's extent.
	sampleGap = 5e-4
)

// Pareto returns the time × cost front: complete if that fits in half of the budget, and otherwise
// an evenly spread sample of good schedules, which are not proven to lie on it.
// Further objectives play no part, and s only gives each point its score.
func Pareto(ctx context.Context, p *solver.Problem, s *solver.Scalarizer, method solver.Method, options Options) (*Front, error) {
	plane := *p
	if plane.Additive = p.Additive[:1]; p.Spent != nil {
		plane.Spent = p.Spent[:1]
	}
	preference, err := solver.DefaultPreference(&plane)
	if err != nil {
		return nil, err
	}
	f := &frontSearch{problem: &plane, preference: preference, seed: method.Seed, meter: options.meter(ctx, paretoWork)}
	total := f.meter.budget
	if options.Progress != nil {
		f.meter.looked = func() { options.Progress(Progress{min(1, float64(f.meter.used)/float64(total)), math.Inf(1)}) }
	}
	front := &Front{}
	var found [][]int
	if found, front.Complete, err = f.sweep(total / 2); err == nil && !front.Complete {
		found, err = f.sample(total / 2)
	}
	if err != nil {
		return nil, err
	}
	method.Passes = 0
	for _, assignment := range found {
		point, err := solver.Resume(p, s, method, assignment, nil)
		if err != nil {
			return nil, err
		}
		front.Points = append(front.Points, point)
	}
	front.Points = undominated(front.Points)
	return front, nil
}

type frontSearch struct {
	problem    *solver.Problem
	preference solver.Preference
	meter      *meter
	seed       int64
}

// sweep finds the cheapest schedule, then the cheapest that is faster than that, and so on.
func (f *frontSearch) sweep(work int64) (found [][]int, complete bool, err error) {
	s, err := solver.NewScalarizer(f.problem, f.preference)
	if err != nil {
		return nil, false, err
	}
	s.DeadlineSeconds = math.Inf(1)
	for len(found) < mostPoints && len(found)*f.problem.Components() < mostEntries {
		// One hard point shows that the rest will not fit either.
		f.meter.budget = min(work, f.meter.used+work/8)
		r := newRun(newModel(f.problem, s, solver.Deadline), f.meter, 0, nil)
		if r.optimise(f.seed); !r.finished() || r.best == nil {
			return found, r.finished(), nil
		}
		found = append(found, r.best)
		time := f.problem.Evaluate(r.best)[solver.Time]
		if time == 0 {
			return found, true, nil
		}
		s.DeadlineSeconds = time * (1 - distinct)
	}
	return nil, false, nil
}

// sample aims the ASF at the two ends of the front, and then at points evenly spaced between them.
func (f *frontSearch) sample(work int64) (found [][]int, err error) {
	var ends [2][]float64
	for at := 0; at < samples && (at < 2 || !f.meter.interrupted); at++ {
		preference := f.preference
		preference.Reference = slices.Clone(preference.Ideal)
		gap := sampleGap
		if at < 2 { // with a reference that it cannot miss, the other objective only breaks ties
			other := 1 - at
			preference.Reference[other] = preference.Nadir[other] + float64(100*(preference.Nadir[other]-preference.Ideal[other]+math.Abs(preference.Nadir[other])))
			preference.Rho, gap = tieBreak, tieBreak/100
		} else {
			part := float64(at-1) / (samples - 1)
			preference.Ideal, preference.Nadir = []float64{ends[0][0], ends[1][1]}, []float64{ends[1][0], ends[0][1]}
			for k := range preference.Reference {
				preference.Reference[k] = ends[0][k] + float64(part*(ends[1][k]-ends[0][k]))
			}
		}
		s, err := solver.NewScalarizer(f.problem, preference)
		if err != nil {
			return nil, err
		}
		method := solver.DefaultMethod()
		method.Order = solver.Descending
		start, err := solver.Heuristic(f.problem, s, method, nil)
		if err != nil {
			return nil, err
		}
		f.meter.budget = f.meter.used + work/samples
		r := newRun(newModel(f.problem, s, solver.ASF), f.meter, gap, start.Assignment)
		r.optimise(f.seed)
		if found = append(found, r.best); at < 2 {
			ends[at] = f.problem.Evaluate(r.best)
		}
	}
	return found, nil
}

func undominated(points []*solver.Solution) []*solver.Solution {
	slices.SortStableFunc(points, func(a, b *solver.Solution) int {
		return cmp.Compare(a.Objectives[solver.Time], b.Objectives[solver.Time])
	})
	less := func(a, b *solver.Solution, k int) bool {
		return b.Objectives[k]-a.Objectives[k] > distinct/10*math.Abs(b.Objectives[k])
	}
	var kept []*solver.Solution
	for _, point := range points {
		last := len(kept) - 1
		if last >= 0 && !less(point, kept[last], solver.Cost) {
			continue
		}
		if last >= 0 && !less(kept[last], point, solver.Time) {
			kept = kept[:last]
		}
		kept = append(kept, point)
	}
	return kept
}
