package compare

import (
	"context"
	"time"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// The budgets. A heuristic try at the optimum comes first, so that a hard proof does not hold up the front.
const (
	quickWork = 10_000_000
	proofWork = 400_000_000
)

// reportEvery is the least time between two reports that bring nothing but progress.
const reportEvery = 200 * time.Millisecond

// job is one comparison under way.
type job struct {
	*scenario.Instance
	Known
	report   func(*Findings)
	reported time.Time
	// startEffort is the heuristic's effort. It is added to that of the other solvers, since they start from its plan.
	startEffort int64
}

// Run compares the solvers on a scenario.
func Run(s *scenario.Scenario, report func(*Findings)) error { return Resume(s, Known{}, report) }

// Resume is [Run] for a page that has kept the front, or a part of the work on it.
func Resume(s *scenario.Scenario, known Known, report func(*Findings)) error {
	in, _, err := replay.Compile(s)
	if err != nil {
		return err
	}
	j := &job{Instance: in, Known: known, report: report, reported: time.Now()}
	if err := j.refineFront(0, 0, 0.02); err != nil {
		return err
	}
	if err := j.improve(0.05); err != nil {
		return err
	}
	status := j.prove(quickWork, 0.05, 0.1)
	if err := j.refineFront(1, 0.1, 0.2); err != nil {
		return err
	}
	if err := j.refineFront(2, 0.2, 0.4); err != nil {
		return err
	}
	if status == exact.Limit {
		j.prove(proofWork, 0.4, 0.99)
	}
	report(&Findings{Progress: 1})
	return nil
}

// options returns the options of a search, during which the job's progress goes from one mark to the other.
func (j *job) options(work int64, from, to float64) exact.Options {
	return exact.Options{Gap: exact.DefaultGapFor(j.Scalarizer), Work: work, Progress: func(progress exact.Progress) {
		if time.Since(j.reported) > reportEvery {
			j.reported = time.Now()
			j.report(&Findings{Progress: from + progress.Spent*(to-from)})
		}
	}}
}

// improve reports the heuristic's plan and the improved one.
func (j *job) improve(progress float64) error {
	heuristic, err := solver.Heuristic(j.Problem, j.Scalarizer, j.Method, func(step *solver.Step) {
		if step.Phase != solver.PhaseOrdering {
			j.startEffort += int64(len(step.Candidates) * j.Problem.Objectives())
		}
	})
	if err != nil {
		return err
	}
	var work int64
	options := exact.Options{Gap: exact.DefaultGapFor(j.Scalarizer), Progress: func(p exact.Progress) { work = p.Work }}
	improved, err := exact.Improve(context.Background(), j.Problem, j.Scalarizer, j.Method, options)
	if err != nil {
		return err
	}
	j.report(&Findings{Progress: progress, Heuristic: planOf(heuristic, j.startEffort), Improved: planOf(improved, j.startEffort+work)})
	return nil
}

// prove searches for the optimum within a budget of work. It reports the best plan found, or why there is none.
func (j *job) prove(work int64, from, to float64) exact.Status {
	result, err := exact.Solve(context.Background(), j.Problem, j.Scalarizer, j.Method, j.options(work, from, to))
	if err != nil {
		j.report(&Findings{Progress: to, Refusal: err.Error()})
		return ""
	}
	found := &Findings{Progress: to, Optimum: planOf(result.Solution, j.startEffort+result.Work), Status: result.Status}
	if result.Status != exact.Infeasible {
		found.Bound = result.Bound
	}
	j.report(found)
	return result.Status
}

func planOf(solution *solver.Solution, effort int64) *Plan {
	plan := &Plan{Objectives: solution.Objectives, Value: solution.Score.Value, Effort: effort}
	for _, j := range solution.Assignment {
		plan.Assignment = append(plan.Assignment, byte(j))
	}
	return plan
}
