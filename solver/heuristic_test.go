package solver_test

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func solve(t *testing.T, s *scenario.Scenario) *api.Result {
	t.Helper()
	result, err := api.Solve(t.Context(), s, api.Options{Trace: true})
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestEachComponentIsSentOnceWhereItMay(t *testing.T) {
	testcase.Check(t, 500, testcase.Draw(30, 6), func(t *testing.T, s *scenario.Scenario) {
		result, sent := solve(t, s), map[string][]int{}
		for j, queue := range result.Schedule {
			clock := s.Connections[j].BacklogSeconds
			for _, slot := range queue.Components {
				if slot.Start != clock || slot.End > result.Objectives["time"]+1e-9 {
					t.Fatalf("%+v does not follow %g within the time", slot, clock)
				}
				sent[slot.Name], clock = append(sent[slot.Name], j), slot.End
			}
		}
		for _, part := range s.Components {
			if on := sent[part.Name]; len(on) != 1 || !s.Connections[on[0]].IsUp() || !part.MayUse(s.Connections[on[0]].Name) {
				t.Fatalf("%s is sent on %v", part.Name, on)
			}
		}
	})
}

func TestExchangesNeverWorsenTheValue(t *testing.T) {
	testcase.Check(t, 500, testcase.Draw(30, 6), func(t *testing.T, s *scenario.Scenario) {
		if s.Preference.Measure == solver.Deadline {
			s.Preference.DeadlineSeconds = new(1e6) // cost may rise while the deadline is missed
		}
		steps := solve(t, s).Steps
		for at, step := range steps {
			if step.Phase != solver.PhaseInitial && step.Value > steps[at-1].Value+1e-9 {
				t.Fatalf("step %d raises the value from %g to %g", at+1, steps[at-1].Value, step.Value)
			}
		}
	})
}

func TestCurrencyScaleChangesNothing(t *testing.T) {
	testcase.Check(t, 500, testcase.Draw(20, 5), func(t *testing.T, s *scenario.Scenario) {
		before := solve(t, s)
		if before.Preference.Nadir["cost"] == 0 && before.Preference.Ideal["cost"] == 0 {
			return // the model then divides by 1, which is no amount of money
		}
		factor := []float64{100, 1e-7, 137.3, 1e9}[len(s.Components)%4]
		for j := range s.Connections {
			s.Connections[j].PricePerMB *= factor
			s.Connections[j].PricePerMinute *= factor
		}
		for _, part := range s.Components {
			for name := range part.Cost {
				part.Cost[name] *= factor
			}
		}
		if _, given := s.Preference.Reference["cost"]; given {
			s.Preference.Reference["cost"] *= factor
		}
		if after := solve(t, s); !slices.EqualFunc(before.Steps, after.Steps, func(a, b api.Step) bool { return a.To == b.To }) {
			t.Fatalf("prices times %g give other steps", factor)
		}
	})
}

func TestDegenerateCases(t *testing.T) {
	const two = `"connections":[{"name":"a","mbps":8},{"name":"b","mbps":8,"pricePerMB":1}]`
	for _, c := range []struct {
		name, file        string
		time, cost, value float64
	}{
		{"no components", `{` + two + `,"components":[]}`, 0, 0, 0},
		{"empty components", `{` + two + `,"components":[{"name":"x"},{"name":"y"}]}`, 0, 0, 0},
		{"one connection", `{"connections":[{"mbps":8,"pricePerMB":2}],"components":[{"bytes":3e6}]}`, 3, 6, 0},
		{"all pinned", `{` + two + `,"components":[{"bytes":1e6,"only":["b"]},{"bytes":2e6,"only":["a"]}]}`, 2, 1, 0},
		// Only time counts: ideal 1, nadir 1, so it is divided by the nadir and sits on the reference.
		{"all free", `{"connections":[{"mbps":8},{"mbps":8}],"components":[{"bytes":1e6},{"bytes":1e6}]}`, 1, 0, 0},
		// Only cost counts, and the reference is −1 of a scale of 1 away.
		{"time cannot change", `{` + two + `,"components":[{"bytes":1e6}],"preference":{"reference":{"cost":1}}}`, 1, 0, -1.001},
		{"a down connection's backlog", `{"connections":[{"mbps":8},{"up":false,"backlogSeconds":9}],
			"components":[{"bytes":1e6}]}`, 1, 0, 0},
	} {
		got := solve(t, testcase.Parse(t, c.file))
		if got.Objectives["time"] != c.time || got.Objectives["cost"] != c.cost || !testcase.Near(got.Value, c.value) {
			t.Errorf("%s: %v with value %g", c.name, got.Objectives, got.Value)
		}
	}
}

func TestExtremeNumbersStayFinite(t *testing.T) {
	extremes := []float64{1e-24, 1e18}
	for bits := range 1 << 7 {
		pick := func(bit int) float64 { return extremes[bits>>bit&1] }
		s := testcase.Parse(t, fmt.Sprintf(`{"connections":[{"mbps":%g,"pricePerMinute":%g},{"mbps":%g,"pricePerMB":%g}],
			"components":[{"bytes":%g},{"bytes":1e18},{"bytes":1e-24}],
			"preference":{"weights":{"cost":1e18},"ideal":{"cost":0},"nadir":{"cost":%g},"rho":%g}}`,
			pick(0), pick(1), pick(2), pick(3), pick(4), pick(5), pick(6)))
		if _, err := json.Marshal(solve(t, s)); err != nil {
			t.Fatalf("case %d: %v", bits, err)
		}
	}
}

func TestDefaultPreferencesOfThePages(t *testing.T) {
	for name, want := range testcase.Expected[struct{ Preference api.Preference }](t, "pages") {
		got := solve(t, testcase.Parse(t, testcase.Data(t, "pages/"+name+".json"))).Preference
		for _, k := range []string{"time", "cost"} {
			if w := want.Preference; !testcase.Near(got.Ideal[k], w.Ideal[k]) || !testcase.Near(got.Nadir[k], w.Nadir[k]) ||
				!testcase.Near(got.Reference[k], w.Reference[k]) || got.Weights[k] != w.Weights[k] || got.Rho != w.Rho {
				t.Errorf("%s: %+v, want %+v", name, got, w)
			}
		}
	}
}

// Course pages cite step numbers, so these must never change.
func TestASeedKeepsItsSteps(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":2},{"name":"B","mbps":9,"pricePerMB":0.3},
		{"name":"C","mbps":5,"pricePerMB":0.1}],
		"components":[{"name":"a","bytes":1e5},{"name":"b","bytes":7e5},{"name":"c","bytes":3e5},
		{"name":"d","bytes":9e5},{"name":"e","bytes":2e5},{"name":"f","bytes":4e5}],
		"method":{"seed":7,"exchangeOrder":"random"}}`)
	var got []string
	for _, step := range solve(t, s).Steps {
		got = append(got, step.Component+step.To)
	}
	if want := "aC dC bA fC eA cC aA fC bA cC eA dC aA fC bA cC eA dC aA eA bA dC cC fC"; strings.Join(got, " ") != want {
		t.Errorf("steps %v, want %s", got, want)
	}
}

func TestMalformedTablesAreRefused(t *testing.T) {
	for want, spoil := range map[string]func(*solver.Problem){
		"Seconds has 3 entries": func(p *solver.Problem) { p.Seconds = p.Seconds[:3] },
		"Additive is NaN":       func(p *solver.Problem) { p.Additive[0][1] = math.NaN() },
		"does not exist":        func(p *solver.Problem) { p.Allowed[0] = 4 },
	} {
		p := testcase.Compile(t, generate.Scenario(2, 2, 1)).Problem
		spoil(p)
		if _, err := solver.DefaultPreference(p); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("error %v, want %q", err, want)
		}
	}
	if _, err := solver.DefaultPreference(&solver.Problem{}); !errors.Is(err, solver.ErrNoConnection) {
		t.Errorf("no connections: %v", err)
	}
}

func TestTheInnerLoopDoesNotAllocate(t *testing.T) {
	allocations := func(n int) float64 {
		in := testcase.Compile(t, generate.Scenario(n, 8, 1))
		return testing.AllocsPerRun(2, func() {
			if _, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, func(*solver.Step) {}); err != nil {
				t.Fatal(err)
			}
		})
	}
	if few, many := allocations(500), allocations(20_000); many > few+8 {
		t.Errorf("%g allocations for 500 components, %g for 20,000", few, many)
	}
}

// BenchmarkSolve goes from a scenario in memory to its result, with 8 connections.
func BenchmarkSolve(b *testing.B) {
	for _, n := range []int{200, 10_000, 100_000} {
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			s := generate.Scenario(n, 8, 1)
			b.ReportAllocs()
			for b.Loop() {
				if _, err := api.Solve(b.Context(), s, api.Options{}); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
