// Package compare measures the heuristic against the improved solver, the optimum and the front.
// It runs in the background thread, and reports to the page as it goes.
package compare

import (
	"context"
	"time"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// The budgets. A quick try at the optimum comes first, so that a hard proof does not hold up the front.
const (
	quickWork = 10_000_000
	frontWork = 100_000_000
	proofWork = 400_000_000
)

// reportEvery is the least time between two reports that bring nothing but progress.
const reportEvery = 200 * time.Millisecond

// Plan is a schedule and the time that it took to find.
type Plan struct {
	// Assignment has one byte per component: its connection.
	Assignment []byte
	Objectives []float64
	Value, Ms  float64
}

// Findings is what is known so far. A report has only the parts that are new.
type Findings struct {
	// Progress runs from 0 to 1, and is 1 only in the last report.
	Progress                     float64
	Heuristic, Improved, Optimum *Plan
	// Status and Bound belong to Optimum. Refusal says why there is none.
	Status  exact.Status
	Bound   float64
	Refusal string

	Front         []*Plan
	FrontComplete bool
}

// Add takes in a report.
func (f *Findings) Add(report *Findings) {
	f.Progress = report.Progress
	if report.Improved != nil {
		f.Heuristic, f.Improved = report.Heuristic, report.Improved
	}
	if report.Optimum != nil || report.Refusal != "" {
		f.Optimum, f.Status, f.Bound, f.Refusal = report.Optimum, report.Status, report.Bound, report.Refusal
	}
	if report.Front != nil {
		f.Front, f.FrontComplete = report.Front, report.FrontComplete
	}
}

// IsOptimum reports whether a schedule is on time and as good as the proven optimum, within the gap of the proof.
func (f *Findings) IsOptimum(s *solver.Scalarizer, objectives []float64) bool {
	if f.Status != exact.Optimal || s.Overrun(objectives[solver.Time]) > 0 {
		return false
	}
	score, optimum := s.Score(objectives), s.Score(f.Optimum.Objectives)
	return score.Value <= optimum.Value+exact.DefaultGapFor(s) || !optimum.Beats(score)
}

func planOf(solution *solver.Solution, started time.Time) *Plan {
	plan := &Plan{Objectives: solution.Objectives, Value: solution.Score.Value, Ms: float64(time.Since(started)) / float64(time.Millisecond)}
	for _, j := range solution.Assignment {
		plan.Assignment = append(plan.Assignment, byte(j))
	}
	return plan
}

// Run compares the solvers on a scenario.
func Run(s *scenario.Scenario, report func(*Findings)) error {
	in, _, err := replay.Compile(s)
	if err != nil {
		return err
	}
	ctx, p, scalarizer, method := context.Background(), in.Problem, in.Scalarizer, in.Method
	reported := time.Now()
	options := func(work int64, from, to float64) exact.Options {
		return exact.Options{Gap: exact.DefaultGapFor(scalarizer), Work: work, Progress: func(progress exact.Progress) {
			if time.Since(reported) > reportEvery {
				reported = time.Now()
				report(&Findings{Progress: from + progress.Spent*(to-from)})
			}
		}}
	}
	prove := func(work int64, from, to float64) exact.Status {
		started := time.Now()
		result, err := exact.Solve(ctx, p, scalarizer, method, options(work, from, to))
		if err != nil {
			report(&Findings{Progress: to, Refusal: err.Error()})
			return ""
		}
		found := &Findings{Progress: to, Optimum: planOf(result.Solution, started), Status: result.Status}
		if result.Status != exact.Infeasible {
			found.Bound = result.Bound
		}
		report(found)
		return result.Status
	}

	started := time.Now()
	quick, err := solver.Heuristic(p, scalarizer, method, nil)
	if err != nil {
		return err
	}
	first := &Findings{Progress: 0.05, Heuristic: planOf(quick, started)}
	started = time.Now()
	improved, err := exact.Improve(ctx, p, scalarizer, method, options(0, 0, 0.05))
	if err != nil {
		return err
	}
	first.Improved = planOf(improved, started)
	report(first)

	status := prove(quickWork, 0.05, 0.1)
	front, err := exact.Pareto(ctx, p, scalarizer, method, options(frontWork, 0.1, 0.4))
	if err != nil {
		return err
	}
	found := &Findings{Progress: 0.4, FrontComplete: front.Complete}
	for _, point := range front.Points {
		found.Front = append(found.Front, planOf(point, started))
	}
	report(found)
	if status == exact.Limit {
		prove(proofWork, 0.4, 0.99)
	}
	report(&Findings{Progress: 1})
	return nil
}
