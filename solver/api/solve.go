// Package api solves a scenario in one call: a scenario and options go in, and a result comes out.
// The command line, the HTTP API and the solver module all use it, and so give the same results.
package api

import (
	"context"
	"fmt"
	"io"
	"time"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

// maxTraceCandidates bounds the memory of a trace, whatever number of passes is asked for.
const maxTraceCandidates = 20_000_000

// Solve solves a scenario. A fault in it is reported as a [*scenario.Error].
// When ctx ends, the improved and the exact solver return what they have.
func Solve(ctx context.Context, s *scenario.Scenario, options Options) (*Result, error) {
	started := time.Now()
	ctx, cancel := options.limit(ctx)
	defer cancel()
	instance, err := options.compile(s)
	if err != nil {
		return nil, err
	}
	names := namesOf(s)
	var steps []Step
	var record solver.Recorder
	if options.Trace {
		if err := checkTraceSize(instance); err != nil {
			return nil, err
		}
		steps = []Step{}
		record = func(step *solver.Step) { steps = append(steps, names.step(step)) }
	}
	outcome, err := options.run(ctx, instance, record)
	if err != nil {
		return nil, err
	}
	elapsed := time.Since(started)

	result := names.result(instance, outcome.Solution)
	result.Status, result.Steps = string(outcome.Status), steps
	if outcome.Status == exact.Optimal || outcome.Status == exact.Limit {
		result.Bound = &outcome.Bound
	}
	if options.Timing {
		result.ElapsedMs = new(float64(elapsed) / float64(time.Millisecond))
	}
	return result, nil
}

// run solves with the chosen solver. If record is not nil, it is told the heuristic's steps, whichever solver is chosen.
func (o *Options) run(ctx context.Context, in *scenario.Instance, record solver.Recorder) (outcome *exact.Result, err error) {
	outcome = &exact.Result{Status: "heuristic"}
	searches := o.Solver == Exact || o.Solver == Improved
	if !searches || record != nil {
		outcome.Solution, err = solver.Heuristic(in.Problem, in.Scalarizer, in.Method, record)
		if err != nil {
			return nil, err
		}
	}
	switch o.Solver {
	case Exact:
		outcome, err = exact.Solve(ctx, in.Problem, in.Scalarizer, in.Method, o.search(in))
		if err != nil {
			// The scenario has compiled, so the only fault left is a measure that the exact solver does not take.
			err = &scenario.Error{Path: "preference.measure", Cause: err.Error()}
		}
	case Improved:
		outcome.Solution, err = exact.Improve(ctx, in.Problem, in.Scalarizer, in.Method, o.search(in))
	}
	return outcome, err
}

// Pareto returns the time × cost front. It ignores the options Solver, Gap, Trace and Timing.
func Pareto(ctx context.Context, s *scenario.Scenario, options Options) (*Front, error) {
	ctx, cancel := options.limit(ctx)
	defer cancel()
	in, err := options.compile(s)
	if err != nil {
		return nil, err
	}
	found, err := exact.Pareto(ctx, in.Problem, in.Scalarizer, in.Method, options.search(in))
	if err != nil {
		return nil, err
	}
	front, names := &Front{Complete: found.Complete, Within: found.Within}, namesOf(s)
	for _, point := range found.Points {
		front.Points = append(front.Points, Point{names.byObjective(point.Objectives), names.schedule(in.Problem, point.Queues)})
	}
	return front, nil
}

// WriteLP writes the scenario's model for CPLEX, Gurobi or HiGHS.
func WriteLP(out io.Writer, s *scenario.Scenario) error {
	in, err := s.Compile()
	if err != nil {
		return err
	}
	components := make([]string, len(s.Components))
	for i := range components {
		components[i] = s.Components[i].Name
	}
	return exact.WriteLP(out, in.Problem, in.Scalarizer, components, s.ConnectionNames())
}

func checkTraceSize(in *scenario.Instance) error {
	perPass := float64(max(1, len(in.Problem.Seconds)))
	if perPass*(float64(in.Method.Passes)+2) > maxTraceCandidates {
		return &scenario.Error{Path: "method.passes", Cause: fmt.Sprintf("the trace would exceed the limit of %s candidates; use fewer passes", text.Grouped(maxTraceCandidates))}
	}
	return nil
}
