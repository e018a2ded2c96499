package exact

import (
	"context"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/portfolio"
)

const (
	// improveWork is the usual budget of Improve. A large problem gets workPerEntry for each table
	// entry instead, since it needs its first relaxation solved.
	improveWork, workPerEntry = 1_000_000, 800
	// Under a deadline, Improve goes on for up to tightWork more, until the gap is at most closeEnough times the cost.
	tightWork, closeEnough = 7_000_000, 0.003
)

// Improve returns a schedule at least as good as the heuristic's, and usually nearly optimal, for
// any measure. It proves nothing.
func Improve(
	ctx context.Context, p *solver.Problem, s *solver.Scalarizer, method solver.Method, options Options,
) (*solver.Solution, error) {
	best, err := solver.Heuristic(p, s, method, nil)
	if err != nil {
		return nil, err
	}
	work := int64(0)
	search := func(measure solver.Measure) error {
		r := improve(ctx, mip.New(p, s, measure), best.Assignment, method.Seed, options)
		work += r.Used
		if r.Incumbent == nil {
			return nil
		}
		found, err := finish(p, s, method, r.Incumbent)
		if err == nil && found.Score.Beats(best.Score) {
			best = found
		}
		return err
	}
	isLate := func() bool { return s.Overrun(best.Objectives[solver.Time]) > 0 }

	err = search(s.Measure)
	if err == nil && isLate() {
		// A late schedule should be as fast as it can. If that keeps the deadline after all, cost counts again.
		err = search(solver.TimeFirst)
		if err == nil && !isLate() {
			err = search(solver.Deadline)
		}
	}
	if options.Progress != nil {
		options.Progress(Progress{Spent: 1, Gap: math.Inf(1), Work: work})
	}
	return best, err
}

// improve is the search of [Solve], with most of the work going to better schedules.
func improve(ctx context.Context, md *mip.Model, start []int, seed int64, options Options) *bnb.Run {
	usual := max(improveWork, workPerEntry*int64(len(md.Seconds)))
	budget, boundsPart := usual, portfolio.BoundsInImprove
	if md.ValueIsCost {
		budget, boundsPart = usual+tightWork, portfolio.BoundsInTight
	}
	r := bnb.NewRun(md, options.meter(ctx, budget), options.Gap, start)
	portfolio.Search(r, seed, boundsPart, func() bool {
		return options.Work == 0 && r.Used >= usual && r.IncumbentValue-r.Bound <= closeEnough*r.IncumbentMagnitude
	})
	return r
}
