package exact_test

import (
	"math"
	"slices"
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
)

func improve(t *testing.T, in *scenario.Instance) *solver.Solution {
	t.Helper()
	got, err := exact.Improve(t.Context(), in.Problem, in.Scalarizer, in.Method, exact.Options{Gap: exact.DefaultGap})
	if err != nil {
		t.Fatal(err)
	}
	return got
}

// wantNear checks that improved is on time, and within 1% of the least costs on average and 3% at worst.
func wantNear(t *testing.T, least map[*scenario.Instance]float64) {
	t.Helper()
	mean := 0.0
	for in, cost := range least {
		got := improve(t, in)
		excess := got.Score.Value/cost - 1
		mean += excess / float64(len(least))
		if excess < 0 || excess > 0.03 || in.Scalarizer.Overrun(got.Objectives[solver.Time]) > 0 {
			t.Errorf("%v, against a cost of %v within %v s", got.Objectives, cost, in.Scalarizer.DeadlineSeconds)
		}
	}
	if mean > 0.01 {
		t.Errorf("%.2f%% above the least cost on average", 100*mean)
	}
}

func TestImprovedAgainstPublishedOptima(t *testing.T) {
	optima := map[*scenario.Instance]float64{}
	for name, want := range testcase.Expected[float64](t, "gap-large") {
		optima[testcase.Compile(t, testcase.Parse(t, testcase.Data(t, "gap-large/"+name+".json")))] = want
	}
	wantNear(t, optima)
}

func TestImprovedAgainstBoundsOnTightDeadlines(t *testing.T) {
	bounds := map[*scenario.Instance]float64{}
	for _, kind := range []string{"gap-b", "gap-c", "gap-d", "gap-e"} {
		for _, m := range []int{5, 20} {
			in := testcase.Compile(t, ofKind(t, kind, 200, m, 7))
			bounds[in] = solve(t, in, exact.Options{Work: 3e6}).Bound
		}
	}
	wantNear(t, bounds)
}

func TestImprovedOnALargeTightDeadline(t *testing.T) {
	in := testcase.Compile(t, ofKind(t, "gap-d", 1000, 20, 1))
	wantNear(t, map[*scenario.Instance]float64{in: solve(t, in, exact.Options{Work: 1e7}).Bound})
}

func TestImprovedRepeats(t *testing.T) {
	in := testcase.Compile(t, ofKind(t, "gap-d", 60, 10, 1))
	if a, b := improve(t, in), improve(t, in); !slices.Equal(a.Assignment, b.Assignment) {
		t.Errorf("first %v, then %v", a.Assignment, b.Assignment)
	}
}

func TestChainsKeepPinsAndDeadlinesAndAreMostlyOptimal(t *testing.T) {
	missed := 0
	for seed := range int64(200) {
		s := ofKind(t, []string{"gap-c", "gap-d", "gap-e"}[seed%3], 9, 3, seed)
		s.Components[0].Only, s.Components[1].Only = []string{"link 2"}, []string{"link 1", "link 3"}
		in := testcase.Compile(t, s)
		got, cost := exact.SolveByChains(in.Problem, in.Scalarizer), math.Inf(1)
		if got != nil {
			f := in.Problem.Evaluate(got)
			cost = f[solver.Cost]
			if got[0] != 1 || got[1] == 1 || in.Scalarizer.Overrun(f[solver.Time]) > 0 {
				t.Fatalf("seed %d: %v, with %v", seed, got, f)
			}
		}
		if cost != optimum(in) {
			missed++
		}
	}
	if missed > 10 {
		t.Errorf("%d of 200 are not optimal", missed)
	}
}
