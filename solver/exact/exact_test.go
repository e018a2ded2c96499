package exact_test

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

func solve(t *testing.T, in *scenario.Instance, options exact.Options) *exact.Result {
	t.Helper()
	result, err := exact.Solve(t.Context(), in.Problem, in.Scalarizer, in.Method, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func optimum(in *scenario.Instance) float64 {
	best := math.Inf(1)
	for _, f := range testcase.EverySchedule(in.Problem) {
		if in.Scalarizer.Overrun(f[solver.Time]) == 0 {
			best = min(best, in.Scalarizer.Score(f).Value)
		}
	}
	return best
}

func ofKind(t *testing.T, kind string, n, m int, seed int64) *scenario.Scenario {
	t.Helper()
	s, err := generate.OfKind(kind, n, m, seed)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// noiseAt returns what rounding may do to a value. It is only as exact as its objectives are, divided by their scales.
func noiseAt(in *scenario.Instance, value float64) float64 {
	noise := 1e-9
	if !math.IsInf(value, 1) {
		noise *= max(1, math.Abs(value))
	}
	for k, nadir := range in.Scalarizer.Nadir {
		noise += 1e-14 * max(1, in.Scalarizer.Weights[k]) * math.Abs(nadir) / in.Scalarizer.Scale(k)
	}
	return noise
}

// againstBruteForce checks optimum, bound and infeasibility, also when the search is cut short.
func againstBruteForce(t *testing.T, s *scenario.Scenario) {
	if s.Preference.Measure == solver.TimeFirst {
		s.Preference.Measure = solver.ASF
	}
	in := testcase.Compile(t, s)
	want := optimum(in)
	noise := noiseAt(in, want)
	for _, options := range []exact.Options{{}, {Gap: 1e-4}, {Gap: 0.05}, {Work: 1}, {Work: 1500}, {Work: 6000}} {
		got := solve(t, in, options)
		value, kept := got.Score.Value, in.Scalarizer.Overrun(got.Objectives[solver.Time]) == 0
		switch {
		case got.Bound > want+noise:
			t.Fatalf("%+v: bound %v above the optimum %v", options, got.Bound, want)
		case got.Status == exact.Limit && options.Work == 0:
			t.Fatalf("%+v: not proven", options)
		case got.Status == exact.Infeasible && !math.IsInf(want, 1):
			t.Fatalf("%+v: infeasible, but the optimum is %v", options, want)
		case got.Status == exact.Optimal && (!kept || value-got.Bound > options.Gap || value < want-noise):
			t.Fatalf("%+v: value %v and bound %v, want %v", options, value, got.Bound, want)
		}
	}
}

func TestAwkwardScenariosAgainstBruteForce(t *testing.T) {
	testcase.Check(t, 4000, testcase.Draw(8, 4), againstBruteForce)
}

// Many small components under latency make the search branch on counts; equal ones test its symmetry breaking.
func TestLatencyAndSymmetryAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 400, func(random *rng.Source) *scenario.Scenario {
		s := generate.Scenario(10, 3, int64(2*random.Intn(1e6)+1))
		for i := range s.Components {
			s.Components[i].Bytes = math.Ceil(s.Components[i].Bytes / 8)
			if i > 0 && random.Intn(3) == 0 {
				s.Components[i].Bytes = s.Components[i-1].Bytes
			}
		}
		if random.Intn(2) == 0 {
			s.Connections[1] = s.Connections[0]
			s.Connections[1].Name = "twin"
		}
		if random.Intn(3) == 0 {
			s.Preference.DeadlineSeconds = new(random.Between(0.1, 0.6))
		}
		return s
	}, againstBruteForce)
}

func TestKnapsacksAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 600, func(random *rng.Source) *scenario.Scenario {
		s, tick, coin := generate.Scenario(9, 3, 2), []float64{1, 10}[random.Intn(2)], []float64{1, 0.37}[random.Intn(2)]
		for i := range s.Components {
			s.Components[i].Seconds, s.Components[i].Cost = map[string]float64{}, map[string]float64{}
			for _, name := range s.ConnectionNames() {
				s.Components[i].Seconds[name], s.Components[i].Cost[name] = float64(random.Intn(12))/tick, float64(random.Intn(15)-3)*coin
			}
		}
		s.Connections[0].BacklogSeconds = float64(random.Intn(8)) / 2 / tick
		s.Preference.DeadlineSeconds = new(float64(6+random.Intn(14)) / tick)
		return s
	}, func(t *testing.T, s *scenario.Scenario) {
		againstBruteForce(t, s)
		knapsacksAgainstBruteForce(t, s)
	})
}

// knapsacksAgainstBruteForce checks the knapsack bound alone, with and without a schedule to start from.
func knapsacksAgainstBruteForce(t *testing.T, s *scenario.Scenario) {
	in := testcase.Compile(t, s)
	quick, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
	want := optimum(in)
	for _, start := range [][]int{nil, quick.Assignment} {
		got, applies := exact.SolveByKnapsacks(in.Problem, in.Scalarizer, start)
		if applies && got != want && !(math.Abs(got-want) < noiseAt(in, want)) {
			t.Fatalf("from %v the knapsacks give %v, want %v", start, got, want)
		}
	}
}

func TestKnapsacksOnAwkwardScenariosAgainstBruteForce(t *testing.T) {
	testcase.Check(t, 1500, testcase.Draw(7, 4), knapsacksAgainstBruteForce)
	testcase.CheckSeeded(t, 1500, testcase.Extreme, knapsacksAgainstBruteForce)
	testcase.CheckSeeded(t, 1000, badlyScaled, knapsacksAgainstBruteForce)
}

// withTwin puts a copy of the first connection in the place of the last, but leaves that its backlog.
func withTwin(p *solver.Problem) {
	m := p.Connections()
	for i, allowed := range p.Allowed {
		twinned := allowed&^(1<<(m-1)) | allowed&1<<(m-1)
		if twinned == 0 {
			continue
		}
		p.Allowed[i] = twinned
		for _, table := range append([][]float64{p.Seconds}, p.Additive...) {
			table[i*m+m-1] = table[i*m]
		}
	}
}

func TestEqualConnectionsAgainstBruteForce(t *testing.T) {
	tight := 0
	property := func(t *testing.T, s *scenario.Scenario) {
		if s.Preference.Measure == solver.TimeFirst {
			s.Preference.Measure = solver.ASF
		}
		in := testcase.Compile(t, s)
		withTwin(in.Problem)
		quick, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
		want := optimum(in)
		for _, start := range [][]int{nil, quick.Assignment} {
			bound := exact.BoundByMerging(in.Problem, in.Scalarizer, start)
			if bound > want+noiseAt(in, want) {
				t.Fatalf("from %v the merged problem proves %v, but %v can be had", start, bound, want)
			} else if bound > want-1e-6 {
				tight++
			}
			got, applies := exact.SolveByKnapsacks(in.Problem, in.Scalarizer, start)
			if applies && got != want && !(math.Abs(got-want) < noiseAt(in, want)) {
				t.Fatalf("from %v the knapsacks give %v, want %v", start, got, want)
			}
		}
	}
	testcase.Check(t, 1000, testcase.Draw(7, 4), property)
	testcase.CheckSeeded(t, 1000, testcase.Extreme, property)
	testcase.CheckSeeded(t, 500, badlyScaled, property)
	if tight < testcase.Seeds(1000) {
		t.Errorf("only %d bounds reach the optimum", tight)
	}
}

func TestHardKindsAgainstBruteForce(t *testing.T) {
	for seed := range int64(testcase.Seeds(40)) {
		for _, s := range []*scenario.Scenario{ofKind(t, "twins", 7, 5, seed), ofKind(t, "measured", 10, 3, seed)} {
			againstBruteForce(t, s)
			knapsacksAgainstBruteForce(t, s)
		}
	}
}

func TestHardKindsAreProven(t *testing.T) {
	for seed := range int64(3) {
		for _, s := range []*scenario.Scenario{ofKind(t, "twins", 20, 7, seed), ofKind(t, "measured", 30, 6, seed)} {
			if got := solve(t, testcase.Compile(t, s), exact.Options{Gap: exact.DefaultGap, Work: 5e7}); got.Status != exact.Optimal {
				t.Errorf("seed %d, %d components: %v with a bound of %v", seed, len(s.Components), got.Score.Value, got.Bound)
			}
		}
	}
}

func TestImprovedIsNeverWorseAndMostlyOptimal(t *testing.T) {
	missed := 0
	testcase.Check(t, 1000, testcase.Draw(7, 4), func(t *testing.T, s *scenario.Scenario) {
		in := testcase.Compile(t, s)
		quick, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
		got, err := exact.Improve(t.Context(), in.Problem, in.Scalarizer, in.Method, exact.Options{})
		if err != nil || quick.Score.Beats(got.Score) {
			t.Fatalf("%v: %+v is worse than %+v", err, got, quick)
		}
		isBetter := func(f []float64) bool { return in.Scalarizer.Score(f).Beats(got.Score) }
		if slices.ContainsFunc(testcase.EverySchedule(in.Problem), isBetter) {
			missed++
		}
	})
	if missed > 5 {
		t.Errorf("%d of 1000 small cases are not optimal", missed)
	}
}

func TestCancellingLeavesAValidBound(t *testing.T) {
	in := testcase.Compile(t, generate.Scenario(150, 6, 2))
	ctx, cancel := context.WithCancel(t.Context())
	got, err := exact.Solve(ctx, in.Problem, in.Scalarizer, in.Method, exact.Options{Progress: func(p exact.Progress) {
		if p.Spent > 0.001 {
			cancel()
		}
	}})
	if err != nil || got.Status != exact.Limit || got.Work > 5e6 || got.Bound > solve(t, in, exact.Options{Gap: 1e-3}).Score.Value {
		t.Errorf("%+v, %v", got, err)
	}
}

func TestTimeFirstIsRefusedByName(t *testing.T) {
	s := generate.Scenario(3, 2, 1)
	s.Preference.Measure = solver.TimeFirst
	in := testcase.Compile(t, s)
	_, err := exact.Solve(t.Context(), in.Problem, in.Scalarizer, in.Method, exact.Options{})
	if err == nil || !strings.Contains(err.Error(), `"time-first"`) {
		t.Errorf("error %v", err)
	}
}

func TestPublishedOptima(t *testing.T) {
	for name, want := range testcase.Expected[float64](t, "gap") {
		got := solve(t, testcase.Compile(t, testcase.Parse(t, testcase.Data(t, "gap/"+name+".json"))), exact.Options{Gap: exact.DefaultGap})
		if got.Status != exact.Optimal || got.Score.Value != want {
			t.Errorf("%s: %s at %g, want %g", name, got.Status, got.Score.Value, want)
		}
	}
}

func TestPagesAgainstHiGHS(t *testing.T) {
	expected := testcase.Expected[struct {
		Best   float64
		Proven bool
	}](t, "pages")
	distance := 0.0
	for name, want := range expected {
		in := testcase.Compile(t, testcase.Parse(t, testcase.Data(t, "pages/"+name+".json")))
		got := solve(t, in, exact.Options{Gap: exact.DefaultGap, Work: 100e6})
		if got.Bound > want.Best+1e-9 || want.Proven && (got.Status != exact.Optimal || got.Score.Value < want.Best-1.0001e-4) {
			t.Errorf("%s: %s at %g with bound %g, against %+v", name, got.Status, got.Score.Value, got.Bound, want)
		}
		improved, err := exact.Improve(t.Context(), in.Problem, in.Scalarizer, in.Method, exact.Options{Gap: exact.DefaultGap})
		if err != nil {
			t.Fatal(err)
		}
		distance += (improved.Score.Value - want.Best) / float64(len(expected))
	}
	if distance > 0.001 {
		t.Errorf("improved ends %g from HiGHS's best on average", distance)
	}
}

// Huge and tiny numbers side by side must never make a proof wrong.
func TestBadScalingAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 1500, badlyScaled, againstBruteForce)
}

func badlyScaled(random *rng.Source) *scenario.Scenario {
	wild := func(powers float64) float64 { return generate.Doubled(random.Between(-powers, powers)) }
	s := generate.Scenario(7, 3, int64(random.Intn(1e6)))
	for j := range s.Connections {
		*s.Connections[j].Mbps *= wild(12)
		s.Connections[j].PricePerMB = []float64{wild(15), 1 + 1e-7*random.Float()}[*s.Method.Seed/2%2]
	}
	for i := range s.Components {
		s.Components[i].Bytes *= wild(15)
	}
	s.Preference.Weights = map[string]float64{"cost": wild(10)}
	if random.Intn(3) == 0 {
		s.Preference.DeadlineSeconds = new(wild(15))
	}
	return s
}
