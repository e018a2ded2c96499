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
	work := options.meter(ctx, paretoWork)
	if options.Progress != nil {
		budget := work.Limit // the search lowers the meter's limit for each subproblem
		work.OnCheck = func() {
			options.Progress(Progress{Spent: min(1, float64(work.Used)/float64(budget)), Gap: math.Inf(1), Work: work.Used})
		}
	}
	request := front.Request{Within: options.Within, MostPoints: cmp.Or(options.MostPoints, math.MaxInt), Seed: method.Seed}
	assignments, within, err := front.Find(p, s, work, request)
	if err != nil {
		return nil, err
	}

	result := &Front{Complete: within == 0, Within: within}
	method.Passes = 0 // only order the queues
	for _, assignment := range assignments {
		point, err := solver.Resume(p, s, method, assignment, nil)
		if err != nil {
			return nil, err
		}
		result.Points = append(result.Points, point)
	}
	return result, nil
}
