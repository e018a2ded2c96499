package httpapi

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

// The limits keep a request within a Worker's 128 MB and well within 30 s of CPU.
const (
	maxBody = 1_000_000
	// maxEntries limits components × connections × objectives.
	maxEntries          = 800_000
	maxComponents       = 40_000
	maxParetoComponents = 2500
	// maxTraceEntries limits steps × (connections + objectives + traceOverhead). traceOverhead stands for a step's other fields.
	maxTraceEntries = 250_000
	traceOverhead   = 8
	// maxFrontBytes bounds the JSON of a front. Each component of a point takes its name and about slotBytes.
	maxFrontBytes = 16_000_000
	slotBytes     = 70

	// maxWork caps every search. It equals the front's default budget, so that the API gives the same front as the command line.
	maxWork = 300_000_000
	// workPerSecond is about how many units of work WASM does in a second. It turns a time limit into
	// an amount of work, because a deployed Worker's clock stands still while it computes.
	workPerSecond = 50_000_000
)

// admit refuses a request that is too large, and bounds the work of any other.
func admit(s *scenario.Scenario, options *api.Options, pareto bool) error {
	n, m, objectives := len(s.Components), len(s.Connections), len(s.ObjectiveNames())
	limit := func(count, most int, what string) error {
		if count <= most {
			return nil
		}
		return fmt.Errorf("%s %s exceed the API's limit of %s; the ncs command takes more", text.Grouped(count), what, text.Grouped(most))
	}
	mostComponents := maxComponents
	if pareto {
		mostComponents = maxParetoComponents
	}
	if err := errors.Join(limit(n, mostComponents, "components"), limit(n*m*objectives, maxEntries, "components × connections × objectives")); err != nil {
		return err
	}
	options.MostWork = maxWork
	if options.TimeLimit > 0 {
		options.MostWork = int64(max(1, min(maxWork, options.TimeLimit.Seconds()*workPerSecond)))
		options.TimeLimit = 0
	}
	if pareto {
		options.MostPoints = max(2, maxFrontBytes/pointBytes(s))
	} else if options.Trace {
		return limit(countSteps(s, options), maxTraceEntries/(m+objectives+traceOverhead), "steps in a trace")
	}
	return nil
}

// pointBytes returns about how long one point of a front is in JSON.
func pointBytes(s *scenario.Scenario) int {
	names := slices.Concat(s.ConnectionNames(), s.ObjectiveNames())
	for i := range s.Components {
		names = append(names, s.Components[i].Name)
	}
	quoted, _ := json.Marshal(names) // any text has a JSON form
	return len(quoted) + slotBytes*len(names)
}

// countSteps returns the length of the trace, or 0 for a faulty scenario, which is reported later.
func countSteps(s *scenario.Scenario, options *api.Options) (steps int) {
	in, err := s.Compile()
	if err != nil {
		return 0
	}
	if in.Method.Passes != solver.UntilStable {
		return len(s.Components) * (in.Method.Passes + 2)
	}
	if options.Seed != nil {
		in.Method.Seed = *options.Seed
	}
	_, _ = solver.Heuristic(in.Problem, in.Scalarizer, in.Method, func(*solver.Step) { steps++ })
	return steps
}
