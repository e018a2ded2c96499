package exact

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/meter"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/portfolio"
)

// DefaultGap is the default gap for a value without a unit. See [DefaultGapFor].
const DefaultGap = 1e-4

// DefaultGapFor returns the gap that the command line and the page prove. Under a deadline the value
// is a cost, and all costs may be tiny, so there it is at most DefaultGap times the cost's range too.
func DefaultGapFor(s *solver.Scalarizer) float64 {
	if s.Measure != solver.Deadline {
		return DefaultGap
	}
	return DefaultGap * min(1, max(0, s.Nadir[solver.Cost]-s.Ideal[solver.Cost]))
}

// The default budgets. A unit of work is about one visit to a table entry.
const (
	solveWork  = 1_000_000_000
	paretoWork = 300_000_000
)

// Options bound a search. The zero value asks for a gap of 0 within the default budget.
type Options struct {
	// Gap is the difference between value and bound at which a schedule counts as optimal.
	Gap float64
	// Work replaces the default budget. Unlike a time limit, it gives the same result on every run.
	Work int64
	// MostWork, if not 0, caps the budget, whether default or given.
	MostWork int64
	// Within is the [Front.Within] at which [Pareto] may stop. If it is nil, a small front comes out
	// complete, and any other within 0.005.
	Within *float64
	// MostPoints, if not 0, stops [Pareto] at so many points. It always finds the two ends.
	MostPoints int
	// Progress, if set, is called about every millisecond with the part of the budget that is spent.
	// [Improve] calls it only once, at its end.
	Progress func(Progress)
}

// Progress is a report on a search under way.
type Progress struct {
	// Spent runs from 0 to 1.
	Spent float64
	// Gap is the best value less the bound, or +Inf if there is no such pair.
	Gap float64
	// Work is how much of the budget is used.
	Work int64
}

// Status says how a search ended.
type Status string

// The statuses.
const (
	Optimal    Status = "optimal"    // value − bound ≤ gap
	Limit      Status = "limit"      // the budget ran out, or the context ended
	Infeasible Status = "infeasible" // no schedule keeps the deadline
)

// Result is the outcome of [Solve].
type Result struct {
	// Solution is the best schedule found. It misses the deadline only if none was found that keeps it.
	*solver.Solution
	Status Status
	// Bound is at most the value of every schedule that keeps the deadline. It is +Inf if there is none.
	Bound float64
	// Work is how much of the budget was used.
	Work int64
}

func (o Options) meter(ctx context.Context, budget int64) *meter.Meter {
	return meter.New(ctx, min(cmp.Or(o.Work, budget), cmp.Or(o.MostWork, math.MaxInt64)))
}

// supported refuses a measure that has no exact model.
func supported(measure solver.Measure) error {
	if measure == solver.TimeFirst {
		return fmt.Errorf("the measure %q has no exact model; use %q, %q or %q", measure, solver.ASF, solver.WeightedSum, solver.Deadline)
	}
	return nil
}

// Solve finds the best schedule by branch and bound, starting from the heuristic's.
// When ctx ends, it returns what it has.
func Solve(ctx context.Context, p *solver.Problem, s *solver.Scalarizer, method solver.Method, options Options) (*Result, error) {
	if err := supported(s.Measure); err != nil {
		return nil, err
	}
	start, err := solver.Heuristic(p, s, method, nil)
	if err != nil {
		return nil, err
	}
	r := bnb.NewRun(mip.New(p, s, s.Measure), options.meter(ctx, solveWork), options.Gap, start.Assignment)
	if options.Progress != nil {
		r.OnCheck = func() {
			options.Progress(Progress{Spent: min(1, float64(r.Used)/float64(r.Limit)), Gap: max(0, r.IncumbentValue-r.Bound), Work: r.Used})
		}
	}
	portfolio.Optimise(r, method.Seed)

	result := &Result{Solution: start, Status: Limit, Bound: r.Bound, Work: r.Used}
	if r.Incumbent == nil {
		if r.Finished() {
			result.Status, result.Bound = Infeasible, math.Inf(1)
		}
		return result, nil
	}
	result.Solution, err = finish(p, s, method, r.Incumbent)
	if err != nil {
		return nil, err
	}
	value := result.Score.Value
	result.Bound = min(result.Bound, value)
	if r.Finished() {
		result.Status = Optimal
		if value-result.Bound > options.Gap { // only by the run's allowance for rounding, or because all values are whole numbers
			result.Bound = value
		}
	}
	return result, nil
}

// finish turns an assignment into a solution: it makes any 1-exchange that still gains, and orders the queues as the method says.
func finish(p *solver.Problem, s *solver.Scalarizer, method solver.Method, assignment []int) (*solver.Solution, error) {
	method.Passes = solver.UntilStable
	exchanged, err := solver.Resume(p, s, method, assignment, nil)
	if err != nil || !s.Score(p.Evaluate(assignment)).Beats(exchanged.Score) {
		return exchanged, err
	}
	// The exchanges add up in another order, which can carry a time over the very edge of the deadline.
	method.Passes = 0
	return solver.Resume(p, s, method, assignment, nil)
}
