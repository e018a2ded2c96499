package picture

import (
	"slices"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/replay"
)

// Run returns what the charts show of a run, and of what the background search has found so far.
func Run(t *replay.Trace, found *compare.Findings) *chart.Run {
	r := &chart.Run{
		Names: t.Scenario.ObjectiveNames(), Units: t.Scenario.ObjectiveUnits(), Scalarizer: t.Scalarizer,
		TradeOff: judge.MissingTradeOff(t) == "",
		Samples:  samples(t), Pace: t.Pace, Greedy: t.Greedy(), GrowsFromZero: t.Greedy() > 1 && !t.Projected(1),
		Final:         append(slices.Clone(t.Solution.Objectives), t.Solution.Score.Value),
		FrontComplete: found.FrontComplete(), Guarantee: found.Guarantee(t),
		Summary: t.Summary,
		Tip:     func(series string, tag int) string { return tip(t, found, series, tag) },
	}
	for _, phase := range t.Phases {
		r.Phases = append(r.Phases, chart.Phase{Name: phase.Name(), First: phase.First, Last: phase.Last})
	}
	for _, point := range found.Front {
		r.Front = append(r.Front, point.Objectives)
	}
	// A plan that misses the deadline is not shown as the best, however low its value.
	if best := found.Optimum; best != nil && t.Scalarizer.Overrun(best.Objectives[solver.Time]) == 0 {
		r.Best, r.BestValue = bestLabel(t, found), best.Value
	}
	return r
}

func bestLabel(t *replay.Trace, found *compare.Findings) chart.Best {
	switch {
	case found.Status != exact.Optimal:
		return chart.BestFound
	case t.HasPins():
		return chart.OptimumWithPins
	}
	return chart.Optimum
}

// samples returns evenly spaced steps to plot. They always include the greedy phase's last step and the run's.
func samples(t *replay.Trace) (all []chart.Sample) {
	stride := 1 + t.Steps()/chart.MostPoints
	for step := 1; step <= t.Steps(); step++ {
		if (step-1)%stride == 0 || step == t.Greedy() || step == t.Steps() {
			all = append(all, chart.Sample{Step: step, Outcome: t.Outcome(step)})
		}
	}
	return all
}

// RandomPlans returns the objectives of some random plans. Each favours one connection to some degree, so that they spread over the plane.
func RandomPlans(t *replay.Trace) (objectives [][]float64) {
	const count = 150
	p, random := t.Problem, rng.New(1, 0)
	assignment := make([]int, p.Components())
	for range count {
		favourite, bias := random.Intn(p.Connections()), 0.7*random.Float()
		for i := range assignment {
			assignment[i] = favourite
			if random.Float() > bias {
				assignment[i] = random.Intn(p.Connections())
			}
			if !p.Allows(i, assignment[i]) {
				assignment[i] = t.Solution.Assignment[i]
			}
		}
		objectives = append(objectives, p.Evaluate(assignment))
	}
	return objectives
}
