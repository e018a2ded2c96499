package exact_test

import (
	"math"
	"slices"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

// enumerated is a schedule by brute force. noise is what rounding may do to its own cost, whatever
// the size of the numbers that it does not use.
type enumerated struct{ time, cost, noise float64 }

func enumerate(p *solver.Problem) (all []enumerated) {
	sizes := *p
	sizes.Additive = [][]float64{slices.Clone(p.Additive[0])}
	for at, v := range sizes.Additive[0] {
		sizes.Additive[0][at] = math.Abs(v)
	}
	unsigned := testcase.EverySchedule(&sizes)
	for at, f := range testcase.EverySchedule(p) {
		all = append(all, enumerated{f[solver.Time], f[solver.Cost], 1e-10 * unsigned[at][solver.Cost]})
	}
	return all
}

// noiseOf returns the noise in the cost of a schedule that a solver has found.
func noiseOf(p *solver.Problem, found *solver.Solution) (noise float64) {
	for i, j := range found.Assignment {
		noise += 1e-10 * math.Abs(p.Additive[0][i*p.Connections()+j])
	}
	return noise
}

func TestDeadlinesOverTheWholeRangeAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 6000, testcase.Extreme, func(t *testing.T, s *scenario.Scenario) {
		in := testcase.Compile(t, s)
		onTime := slices.DeleteFunc(enumerate(in.Problem), func(e enumerated) bool { return in.Scalarizer.Overrun(e.time) > 0 })
		for _, options := range []exact.Options{{}, {Gap: exact.DefaultGapFor(in.Scalarizer)}, {Work: 1500}} {
			got := solve(t, in, options)
			late, noise := in.Scalarizer.Overrun(got.Objectives[solver.Time]) > 0, noiseOf(in.Problem, got.Solution)
			switch {
			case got.Status == exact.Limit && options.Work == 0:
				t.Fatalf("%+v: not proven", options)
			case got.Status == exact.Optimal && (late || got.Score.Value-got.Bound > options.Gap):
				t.Fatalf("%+v: %v is called optimal, with a bound of %v", options, got.Objectives, got.Bound)
			}
			for _, e := range onTime {
				if got.Bound > e.cost+e.noise+noise {
					t.Fatalf("%+v: %s at %v with a bound of %v, but there is %+v", options, got.Status, got.Objectives, got.Bound, e)
				}
			}
		}
		improved, err := exact.Improve(t.Context(), in.Problem, in.Scalarizer, in.Method, exact.Options{})
		if err != nil || len(onTime) > 0 && in.Scalarizer.Overrun(improved.Objectives[solver.Time]) > 0 {
			t.Fatalf("improved gives %+v, %v, although %d schedules are on time", improved, err, len(onTime))
		}
	})
}

func TestOtherMeasuresOverTheWholeRangeAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 2000, testcase.Extreme, func(t *testing.T, s *scenario.Scenario) {
		s.Preference = scenario.Preference{Measure: []solver.Measure{solver.ASF, solver.WeightedSum}[*s.Method.Seed%2]}
		againstBruteForce(t, s)
	})
}

// Beyond the reach of brute force, a prohibitive duration or cost must do what "only" does.
func TestProhibitiveNumbersActLikePins(t *testing.T) {
	for seed := range int64(300) {
		random := rng.New(seed, 0)
		pinned, marked := generate.Scenario(16, 4, seed), generate.Scenario(16, 4, seed)
		huge := math.Pow10(9 + random.Intn(10))
		for i := range pinned.Components {
			part := &marked.Components[i]
			part.Seconds, part.Cost = map[string]float64{}, map[string]float64{}
			for j, name := range pinned.ConnectionNames() {
				switch {
				case j == i%4 || random.Intn(3) > 0:
					pinned.Components[i].Only = append(pinned.Components[i].Only, name)
				case random.Intn(2) == 0:
					part.Seconds[name] = huge
				default:
					part.Cost[name] = huge
				}
			}
		}
		in := testcase.Compile(t, pinned)
		deadline := in.Scalarizer.Ideal[solver.Time] * random.Between(1, 1.5)
		pinned.Preference.DeadlineSeconds, marked.Preference.DeadlineSeconds = &deadline, &deadline
		want, got := solve(t, testcase.Compile(t, pinned), exact.Options{}), solve(t, testcase.Compile(t, marked), exact.Options{})
		if got.Status != exact.Optimal || !testcase.Near(got.Score.Value, want.Score.Value) {
			t.Errorf("seed %d: %s at %v, want %v", seed, got.Status, got.Score.Value, want.Score.Value)
		}
	}
}
