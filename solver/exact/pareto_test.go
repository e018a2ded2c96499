package exact_test

import (
	"cmp"
	"context"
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

func pareto(t *testing.T, in *scenario.Instance, options exact.Options) *exact.Front {
	t.Helper()
	front, err := exact.Pareto(t.Context(), in.Problem, in.Scalarizer, in.Method, options)
	if err != nil {
		t.Fatal(err)
	}
	return front
}

func TestFrontAgainstBruteForce(t *testing.T) {
	testcase.Check(t, 2500, testcase.Draw(7, 4), func(t *testing.T, s *scenario.Scenario) {
		in := testcase.Compile(t, s)
		all := testcase.EverySchedule(in.Problem)
		slices.SortFunc(all, func(a, b []float64) int {
			return cmp.Or(cmp.Compare(math.Round(a[0]*1e10), math.Round(b[0]*1e10)), cmp.Compare(a[1], b[1]))
		})
		want := all[:1:1]
		for _, f := range all {
			if f[1] < want[len(want)-1][1]-1e-10 {
				want = append(want, f)
			}
		}
		front := pareto(t, in, exact.Options{})
		if !front.Complete || front.Within != 0 || !slices.EqualFunc(front.Points, want, func(p *solver.Solution, f []float64) bool {
			return testcase.Near(p.Objectives[0], f[0]) && testcase.Near(p.Objectives[1], f[1])
		}) {
			t.Fatalf("complete %v with %d points, want %v", front.Complete, len(front.Points), want)
		}
	})
}

func TestFrontOverTheWholeRangeAgainstBruteForce(t *testing.T) {
	testcase.CheckSeeded(t, 2000, testcase.Extreme, func(t *testing.T, s *scenario.Scenario) {
		in := testcase.Compile(t, s)
		front := pareto(t, in, exact.Options{})
		for _, e := range enumerate(in.Problem) {
			if !front.Complete || !slices.ContainsFunc(front.Points, func(point *solver.Solution) bool {
				f := point.Objectives
				return f[solver.Time] <= e.time*(1+2e-9) && f[solver.Cost] <= e.cost+2*(e.noise+noiseOf(in.Problem, point))
			}) {
				t.Fatalf("complete %v, and no point matches %+v", front.Complete, e)
			}
		}
	})
}

// keepsItsPromise fails unless no point beats another, and each of the schedules has a point as near as the front says.
func keepsItsPromise(t *testing.T, in *scenario.Instance, front *exact.Front, schedules []enumerated) {
	t.Helper()
	if front.Complete != (front.Within == 0) || !(front.Within >= 0) || math.IsInf(front.Within, 1) {
		t.Fatalf("complete %v and within %v", front.Complete, front.Within)
	}
	noise := 0.0
	for at, point := range front.Points {
		noise = max(noise, noiseOf(in.Problem, point))
		before := front.Points[max(0, at-1)].Objectives
		if at > 0 && (point.Objectives[0] <= before[0] || point.Objectives[1] >= before[1]) {
			t.Fatalf("%v follows %v", point.Objectives, before)
		}
	}
	slower, dearer := front.Within*in.Scalarizer.Scale(solver.Time), front.Within*in.Scalarizer.Scale(solver.Cost)
	for _, e := range schedules {
		if !slices.ContainsFunc(front.Points, func(point *solver.Solution) bool {
			f := point.Objectives
			return f[solver.Time] <= (e.time+slower)*(1+2e-9) && f[solver.Cost] <= e.cost+dearer*(1+2e-9)+2*(e.noise+noise)
		}) {
			t.Fatalf("none of %d points is within %v of %+v", len(front.Points), front.Within, e)
		}
	}
}

func withinAgainstBruteForce(t *testing.T, s *scenario.Scenario) {
	in := testcase.Compile(t, s)
	all := enumerate(in.Problem)
	for _, within := range []float64{0, 1e-6, 0.02, 0.3} {
		front := pareto(t, in, exact.Options{Within: &within})
		if front.Within > within {
			t.Fatalf("within %v, want %v", front.Within, within)
		}
		keepsItsPromise(t, in, front, all)
	}
	for _, stopped := range []exact.Options{{Work: 1}, {Work: 20_000}, {Work: 60_000, Within: new(0.01)}, {MostPoints: 3}} {
		front := pareto(t, in, stopped)
		if stopped.MostPoints > 0 && len(front.Points) > stopped.MostPoints {
			t.Fatalf("%d points", len(front.Points))
		}
		keepsItsPromise(t, in, front, all)
	}
}

func TestWithinAgainstBruteForce(t *testing.T) {
	t.Run("awkward", func(t *testing.T) { testcase.Check(t, 1000, testcase.Draw(7, 4), withinAgainstBruteForce) })
	t.Run("extreme", func(t *testing.T) { testcase.CheckSeeded(t, 1000, testcase.Extreme, withinAgainstBruteForce) })
	t.Run("dense", func(t *testing.T) {
		testcase.CheckSeeded(t, 10, func(random *rng.Source) *scenario.Scenario {
			return generate.Scenario(9, 3, int64(random.Intn(1e6)))
		}, withinAgainstBruteForce)
	})
}

// Beyond the reach of brute force, the optima under deadlines and the points of a finer front stand in for all schedules.
func TestALargeFrontKeepsItsPromise(t *testing.T) {
	in := testcase.Compile(t, generate.Scenario(120, 5, 3))
	fine := pareto(t, in, exact.Options{})
	if fine.Complete || fine.Within > 0.005 || len(fine.Points) > 200 {
		t.Fatalf("within %v with %d points", fine.Within, len(fine.Points))
	}
	var known []enumerated
	for at, point := range fine.Points {
		known = append(known, enumerated{time: point.Objectives[solver.Time], cost: point.Objectives[solver.Cost]})
		if at%8 == 0 {
			s := generate.Scenario(120, 5, 3)
			s.Preference.DeadlineSeconds = new(point.Objectives[solver.Time] * 1.01)
			f := solve(t, testcase.Compile(t, s), exact.Options{Work: 1e6}).Objectives
			known = append(known, enumerated{time: f[solver.Time], cost: f[solver.Cost]})
		}
	}
	keepsItsPromise(t, in, fine, known)
	rough := pareto(t, in, exact.Options{Within: new(0.05)})
	keepsItsPromise(t, in, rough, known)
	if rough.Within > 0.05 || len(rough.Points) > 20 {
		t.Errorf("within %v with %d points", rough.Within, len(rough.Points))
	}
}

// Near the fast end, the largest components fit on few connections. They must still be decided first.
func TestASmallFrontOnManyConnectionsIsComplete(t *testing.T) {
	if front := pareto(t, testcase.Compile(t, generate.Scenario(12, 6, 7)), exact.Options{Work: 4e7}); !front.Complete {
		t.Errorf("within %v with %d points", front.Within, len(front.Points))
	}
}

func TestACancelledFrontReportsWhatItHasProven(t *testing.T) {
	in := testcase.Compile(t, generate.Scenario(120, 5, 3))
	ctx, cancel := context.WithCancel(t.Context())
	got, err := exact.Pareto(ctx, in.Problem, in.Scalarizer, in.Method, exact.Options{Work: 1e8, Progress: func(p exact.Progress) {
		if p.Spent > 0.005 {
			cancel()
		}
	}})
	if err != nil || got.Within < 0.01 || got.Within > 0.3 {
		t.Fatalf("%+v, %v", got, err)
	}
	var known []enumerated
	for _, point := range pareto(t, in, exact.Options{Within: new(0.01)}).Points {
		known = append(known, enumerated{time: point.Objectives[solver.Time], cost: point.Objectives[solver.Cost]})
	}
	keepsItsPromise(t, in, got, known)
}

// All links are free, so nadir − ideal is 0, and the quick estimate of 7 s is not the least time.
func TestWithoutARangeASmallFrontIsComplete(t *testing.T) {
	in := testcase.Compile(t, testcase.Parse(t, `{"connections":[{"mbps":8},{"mbps":8}],
		"components":[{"bytes":3e6},{"bytes":3e6},{"bytes":2e6},{"bytes":2e6},{"bytes":2e6}]}`))
	if front := pareto(t, in, exact.Options{Within: new(0.5)}); !front.Complete || front.Points[0].Objectives[solver.Time] != 6 {
		t.Errorf("within %v from %v", front.Within, front.Points[0].Objectives)
	}
}
