// Package api is the one door to the solvers: a scenario and options go in, and a result comes out
// that is the same on the command line, in the page and in the Worker.
package api

import (
	"context"
	"fmt"
	"time"

	"example.org/ncs/internal/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Options are the choices that are not part of a scenario. The zero value runs the heuristic.
type Options struct {
	// Seed replaces the scenario's seed.
	Seed *int64
	// Trace adds the steps to the result, and Timing the time taken.
	Trace, Timing bool
}

// maxTraceCandidates bounds the memory of a trace, whatever number of passes is asked for.
const maxTraceCandidates = 20_000_000

// Solve solves a scenario. A fault in it is reported as a [*scenario.Error].
func Solve(_ context.Context, s *scenario.Scenario, options Options) (*Result, error) {
	started := time.Now()
	instance, err := s.Compile()
	if err != nil {
		return nil, err
	}
	if options.Seed != nil {
		instance.Method.Seed = *options.Seed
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
	solution, err := solver.Heuristic(instance.Problem, instance.Scalarizer, instance.Method, record)
	if err != nil {
		return nil, err
	}
	elapsed := time.Since(started)

	result := names.result(instance, solution)
	result.Status, result.Steps = "heuristic", steps
	if options.Timing {
		result.ElapsedMs = new(float64(elapsed) / float64(time.Millisecond))
	}
	return result, nil
}

func checkTraceSize(instance *scenario.Instance) error {
	p := instance.Problem
	perPass := float64(max(1, p.Components()*p.Connections()))
	if perPass*(float64(instance.Method.Passes)+2) > maxTraceCandidates {
		return &scenario.Error{Path: "method.passes", Cause: fmt.Sprintf("the trace would exceed the limit of %s candidates; use fewer passes", text.Grouped(maxTraceCandidates))}
	}
	return nil
}
