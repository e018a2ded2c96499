package dynamic_test

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

// A is free and sends 1 MB/s, but nothing from 2 s to 4 s. B sends 2 MB/s for 1 €/MB. There are 12 MB.
func TestHindsightWorkedOnPaper(t *testing.T) {
	const scale = `"ideal":{"time":0,"cost":0},"nadir":{"time":1,"cost":1},"reference":{"time":0,"cost":0},"rho":0`
	for _, c := range []struct{ name, b, big, preference, events, want string }{
		{"time first: (T − 2) + 2T = 12", ``, ``, `"measure":"time-first"`, ``, "4.667"},
		{"equal terms: T = 12 − (T − 2)", ``, ``, scale, ``, "7"},
		{"a deadline leaves A 8 MB", ``, ``, `"deadlineSeconds":10`, ``, "4"},
		{"a pin", ``, `,"only":["B"]`, `"deadlineSeconds":10`, ``, "8"},
		{"backlog and latency", `,"backlogSeconds":2,"latencyMs":1000`, ``, `"measure":"time-first"`, ``, "6.667"},
		{"a price holds for what has started", ``, ``, `"deadlineSeconds":10`, `{"at":1,"connection":"B","pricePerMB":9}`, "4"},
		{"a late bargain", ``, ``, `"deadlineSeconds":10`, `{"at":9,"connection":"B","pricePerMB":0}`, "2"},
		{"a price per minute", `,"pricePerMinute":60`, ``, `"deadlineSeconds":10`, ``, "6"},
		{"a deadline that is missed", ``, ``, `"deadlineSeconds":1`, ``, "none"},
		{"a listed duration", ``, `,"seconds":{"A":1}`, ``, ``, "none"},
	} {
		s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8,"rates":{"everySeconds":2,"mbps":[8,0]}},
			{"name":"B","mbps":16,"pricePerMB":1`+c.b+`}],"components":[{"bytes":8e6`+c.big+`},{"bytes":4e6}],
			"preference":{`+c.preference+`},"events":[`+c.events+`]}`)
		got := "none"
		for _, run := range simulateAll(t, s) {
			if bound := dynamic.Hindsight(s, run); bound != nil {
				got = fmt.Sprintf("%.4g", *bound)
			}
		}
		if got != c.want {
			t.Errorf("%s: %s, want %s", c.name, got, c.want)
		}
	}
}

// drawBounded draws a scenario for which there is a bound.
func drawBounded(t *rapid.T, components, connections int) *scenario.Scenario {
	s := drawChanging(t, components, connections)
	for i := range s.Components {
		s.Components[i].Seconds, s.Components[i].Cost = nil, nil
	}
	for _, objective := range s.Objectives {
		for name, amount := range objective.PerMB {
			objective.PerMB[name] = math.Abs(amount)
		}
	}
	return s
}

func TestNoRunBeatsHindsight(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawBounded(t, 12, 4)
		for at, run := range simulateAll(t, s) {
			bound := dynamic.Hindsight(s, run)
			if bound == nil && run.Completed() && s.Preference.DeadlineSeconds == nil {
				t.Fatal("there is no bound")
			}
			if bound != nil && run.Score.Value < *bound-1e-11 {
				t.Fatalf("%s has %v, below %v", dynamic.Strategies()[at], run.Score.Value, *bound)
			}
		}
	})
}

// everyPlan returns the objectives of every assignment in every order, as the static strategy plays them.
func everyPlan(t rapid.TB, s *scenario.Scenario) (all [][]float64) {
	var extend func(placed, rest []scenario.Component)
	extend = func(placed, rest []scenario.Component) {
		if len(rest) == 0 {
			fixed := *s
			fixed.Components, fixed.Method.SendOrder = placed, solver.Given
			if run, err := dynamic.Simulate(&fixed, dynamic.Static, nil); err != nil {
				t.Fatal(err)
			} else if run.Completed() {
				all = append(all, run.Objectives)
			}
		}
		for at, part := range rest {
			for _, name := range s.ConnectionNames() {
				if pinned := part; part.MayUse(name) {
					pinned.Only = []string{name}
					extend(append(slices.Clip(placed), pinned), slices.Concat(rest[:at], rest[at+1:]))
				}
			}
		}
	}
	extend([]scenario.Component{}, s.Components)
	return all
}

func TestNoPlanBeatsHindsight(t *testing.T) {
	rapid.Check(t, func(rt *rapid.T) {
		s := drawBounded(rt, 3, 2)
		run, _ := dynamic.Simulate(s, dynamic.Dynamic, nil)
		bound, judge := dynamic.Hindsight(s, run), testcase.Compile(t, s).Scalarizer
		if bound == nil {
			rt.Skip("the run is late or strands something")
		}
		for _, f := range everyPlan(rt, s) {
			if judge.Overrun(f[solver.Time]) == 0 && judge.Score(f).Value < *bound-1e-11 {
				rt.Fatalf("%v has %v, below %v", f, judge.Score(f).Value, *bound)
			}
		}
	})
}

// With a thousand equal components, splitting gains next to nothing, so the best count for A must come close.
func TestHindsightIsNearlyReached(t *testing.T) {
	for _, measure := range []solver.Measure{solver.ASF, solver.WeightedSum} {
		s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8,"rates":{"everySeconds":1,"mbps":[2,0,19,3,0,0,11]}},
			{"name":"B","mbps":16,"pricePerMB":1,"rates":{"everySeconds":0.7,"mbps":[30,4,0,9]}}],"components":[]}`)
		s.Components, s.Preference.Measure = slices.Repeat([]scenario.Component{{Bytes: 1e4}}, 1000), measure
		bound, judge := dynamic.Hindsight(s, simulate(t, s, dynamic.Static)), testcase.Compile(t, s).Scalarizer
		best := math.Inf(1)
		for onA := 0; onA <= 1000; onA += 2 {
			s.Components = []scenario.Component{
				{Bytes: 1e4 * float64(onA), Only: []string{"A"}},
				{Bytes: 1e4 * float64(1000-onA), Only: []string{"B"}},
			}
			best = min(best, judge.Score(simulate(t, s, dynamic.Static).Objectives).Value)
		}
		if best < *bound || best > *bound+0.005 {
			t.Errorf("%s: the best plan has %v, and the bound is %v", measure, best, *bound)
		}
	}
}

func TestExtremeNumbersGiveFiniteResults(t *testing.T) {
	testcase.CheckSeeded(t, 300, testcase.Extreme, func(t *testing.T, original *scenario.Scenario) {
		s, err := dynamic.Weather{Changes: 3, Rates: true}.Disturb(original, 1)
		if err != nil || s.Validate() != nil { // a generated time or rate may lie beyond the limits
			s = original
		}
		for at, run := range simulateAll(t, s) {
			bound := dynamic.Hindsight(s, run)
			value := run.Score.Value
			boundHolds := bound == nil || *bound <= value+1e-9*max(1, math.Abs(value))
			if math.IsNaN(value) || math.IsInf(value, 0) || !boundHolds {
				t.Fatalf("%s has %v, and the bound is %v", dynamic.Strategies()[at], value, *cmp.Or(bound, new(0.0)))
			}
		}
	})
}
