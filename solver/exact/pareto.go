package exact

import (
	"cmp"
	"context"
	"errors"
	"math"

	"example.org/ncs/solver"
)

// Front is a set of schedules of which none is both faster and cheaper than another.
type Front struct {
	// Complete is true if every schedule is matched or beaten, in both, by one of the points.
	Complete bool
	// Within is proven: for every schedule there is a point that is at most Within × the scale worse,
	// in time and in cost. The scale is nadir − ideal: see [solver.Scalarizer.Scale]. A complete front has 0.
	Within float64
	// Points are by increasing time, and so by falling cost.
	Points []*solver.Solution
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

// Pareto returns the time × cost front, as closely as options.Within asks. When the budget or ctx
// ends first, it returns what it has proven. Further objectives play no part, and of s only the
// scales matter, besides that it gives each point its score.
func Pareto(ctx context.Context, p *solver.Problem, s *solver.Scalarizer, method solver.Method, options Options) (*Front, error) {
	plane := *p
	plane.Additive = p.Additive[:1]
	if p.Spent != nil {
		plane.Spent = p.Spent[:1]
	}
	f := &frontSearch{problem: &plane, seed: method.Seed, meter: options.meter(ctx, paretoWork)}
	f.scale = vector{s.Scale(solver.Time), s.Scale(solver.Cost)}
	if total := f.meter.budget; options.Progress != nil {
		f.meter.onCheck = func() {
			options.Progress(Progress{Spent: min(1, float64(f.meter.used)/float64(total)), Gap: math.Inf(1), Work: f.meter.used})
		}
	}
	complete, err := f.search(options.Within, cmp.Or(options.MostPoints, math.MaxInt), hasRanges(s))
	if err != nil {
		return nil, err
	}

	front := &Front{}
	if !complete {
		front.Within = f.within()
	}
	front.Complete = front.Within == 0
	method.Passes = 0
	for _, found := range f.points {
		point, err := solver.Resume(p, s, method, found.assignment, nil)
		if err != nil {
			return nil, err
		}
		front.Points = append(front.Points, point)
	}
	return front, nil
}

// hasRanges reports whether time and cost are both measured by nadir − ideal, not by a stand-in for a range of 0.
func hasRanges(s *solver.Scalarizer) bool {
	has := func(k int) bool { return s.Scale(k) == s.Nadir[k]-s.Ideal[k] }
	return has(solver.Time) && has(solver.Cost)
}

// search fills the staircase, and reports whether a sweep has made it complete.
func (f *frontSearch) search(within *float64, mostPoints int, hasRanges bool) (complete bool, err error) {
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
		total := f.meter.budget
		f.meter.budget = total / 2
		err = f.refine(rough, mostPoints)
		f.meter.budget = total
		if err == nil && f.within() > 0 {
			complete, err = f.epsilonConstraint(total/2, mostPoints, insist)
		}
		if complete || err != nil {
			return complete, err
		}
	}
	return false, f.refine(max(aim, finestWithin), mostPoints)
}

// epsilonConstraint finds the cheapest schedule that is faster than the last point, then the cheapest that is faster
// than that, and so on. If it comes to the end, it adds them all and the front is complete.
// Unless it must insist, it gives up as soon as the way so far shows that the front is not small.
func (f *frontSearch) epsilonConstraint(work int64, mostPoints int, insist bool) (complete bool, err error) {
	if !insist {
		mostPoints = min(mostPoints, smallPoints, smallEntries/max(1, f.problem.Components()))
	}
	var found [][]int
	began := f.meter.used
	for time := f.points[len(f.points)-1].time; time > 0; {
		deadline := float64(time * (1 - distinct))
		ahead, allowance := f.countBy(deadline), 1.0
		if !insist {
			passed := float64(len(f.points)-1-ahead) / float64(len(f.points))
			allowance = min(1, 1/unevenness+float64(unevenness*passed))
		}
		s, err := f.scalarizer(f.problem, solver.Deadline, vector{time: deadline}, 1)
		if err != nil {
			return false, err
		}
		r := newRun(newModel(f.problem, s, s.Measure), f.meter, 0, nil)
		if ahead > 0 {
			r.offer(f.points[ahead-1].assignment)
		}
		f.optimiseUntil(r, began+int64(allowance*float64(work)))
		if r.finished() && r.incumbent == nil {
			break
		}
		if !r.finished() || f.meter.stopped() || len(found)+1 >= mostPoints {
			return false, nil
		}
		found, time = append(found, r.incumbent), f.vectorOf(r.incumbent).time
	}
	for _, assignment := range found {
		f.add(assignment)
	}
	return true, nil
}
