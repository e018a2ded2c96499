package exact

import (
	"cmp"
	"context"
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
	if total := f.meter.Limit; options.Progress != nil {
		f.meter.OnCheck = func() {
			options.Progress(Progress{Spent: min(1, float64(f.meter.Used)/float64(total)), Gap: math.Inf(1), Work: f.meter.Used})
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
