package exact

import (
	"cmp"
	"context"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/front"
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
	f := &front.FrontSearch{Problem: &plane, Seed: method.Seed, Meter: options.meter(ctx, paretoWork)}
	f.Scale = front.Vector{Time: s.Scale(solver.Time), Cost: s.Scale(solver.Cost)}
	if total := f.Meter.Limit; options.Progress != nil {
		f.Meter.OnCheck = func() {
			options.Progress(Progress{Spent: min(1, float64(f.Meter.Used)/float64(total)), Gap: math.Inf(1), Work: f.Meter.Used})
		}
	}
	complete, err := f.Search(options.Within, cmp.Or(options.MostPoints, math.MaxInt), hasRanges(s))
	if err != nil {
		return nil, err
	}

	result := &Front{}
	if !complete {
		result.Within = f.Within()
	}
	result.Complete = result.Within == 0
	method.Passes = 0
	for _, found := range f.Points {
		point, err := solver.Resume(p, s, method, found.Assignment, nil)
		if err != nil {
			return nil, err
		}
		result.Points = append(result.Points, point)
	}
	return result, nil
}

// hasRanges reports whether time and cost are both measured by nadir − ideal, not by a stand-in for a range of 0.
func hasRanges(s *solver.Scalarizer) bool {
	has := func(k int) bool { return s.Scale(k) == s.Nadir[k]-s.Ideal[k] }
	return has(solver.Time) && has(solver.Cost)
}
