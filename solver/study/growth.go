package study

import (
	"cmp"
	"context"
	"slices"
	"time"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

var sizes = []int{10, 20, 50, 100, 200, 500}

// runsPerSize is odd, so that a median is one of the runs.
const runsPerSize = 9

// Effort is what the solvers need at one size. Work counts visits to table entries: for the
// heuristic, its candidates.
type Effort struct {
	Components int `json:"components"`
	Runs       int `json:"runs"`
	// Proven is how many runs the exact solver finished within its budget.
	Proven int `json:"proven"`
	// These are medians, except for MostExactWork.
	HeuristicWork int64    `json:"heuristicWork"`
	ExactWork     int64    `json:"exactWork"`
	MostExactWork int64    `json:"mostExactWork"`
	HeuristicMs   *float64 `json:"heuristicMs,omitempty"`
	ExactMs       *float64 `json:"exactMs,omitempty"`
}

// growth measures the effort of both solvers at each of the sizes.
func (c *Config) growth(ctx context.Context) (growth []Effort, err error) {
	for at, n := range sizes {
		effort := Effort{Components: n, Runs: runsPerSize}
		var quickWork, exactWork []int64
		var quickMs, exactMs []float64
		for run := range runsPerSize {
			in, err := c.scenario(run, n).Compile()
			if err != nil {
				return nil, err
			}
			candidates, started := int64(0), time.Now()
			count := func(step *solver.Step) {
				if step.Phase != solver.PhaseOrdering {
					candidates += int64(len(step.Candidates))
				}
			}
			if _, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, count); err != nil {
				return nil, err
			}
			between := time.Now()
			best, err := exact.Solve(ctx, in.Problem, in.Scalarizer, in.Method, exact.Options{Gap: exact.DefaultGap, Work: proofWork})
			if err := cmp.Or(err, ctx.Err()); err != nil {
				return nil, err
			}
			quickMs, exactMs = append(quickMs, between.Sub(started).Seconds()*1000), append(exactMs, time.Since(between).Seconds()*1000)
			quickWork, exactWork = append(quickWork, candidates), append(exactWork, candidates+best.Work)
			if best.Status == exact.Optimal {
				effort.Proven++
			}
		}
		effort.HeuristicWork, effort.ExactWork, effort.MostExactWork = median(quickWork), median(exactWork), slices.Max(exactWork)
		if c.Timing {
			effort.HeuristicMs, effort.ExactMs = new(median(quickMs)), new(median(exactMs))
		}
		growth = append(growth, effort)
		c.report(questionsPart + growthPart*float64(at+1)/float64(len(sizes)))
	}
	return growth, nil
}

func median[T cmp.Ordered](values []T) T { return slices.Sorted(slices.Values(values))[len(values)/2] }

// resample draws n components at random, with replacement.
func resample(components []scenario.Component, n int, seed int64) []scenario.Component {
	random, drawn := rng.New(seed, 6), make([]scenario.Component, n)
	for i := range drawn {
		drawn[i] = components[random.Intn(len(components))]
	}
	return drawn
}
