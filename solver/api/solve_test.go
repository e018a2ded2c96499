package api_test

import (
	"encoding/json"
	"math"
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func solve(t *testing.T, s *scenario.Scenario, options api.Options) *api.Result {
	t.Helper()
	result, err := api.Solve(t.Context(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOptimaOfReportedInputs(t *testing.T) {
	expected := testcase.Expected[json.RawMessage](t, "inputs")
	for _, name := range []string{"late-optimal.json", "small-cost.json"} {
		var want api.Result
		if err := json.Unmarshal(expected[name], &want); err != nil {
			t.Fatal(err)
		}
		got := solve(t, testcase.Parse(t, testcase.Data(t, "inputs/"+name)), api.Options{Solver: api.Exact})
		for _, k := range []string{"time", "cost"} {
			if got.Status != want.Status || math.Abs(got.Objectives[k]/want.Objectives[k]-1) > 1e-9 {
				t.Errorf("%s: %s at %v, want %s at %v", name, got.Status, got.Objectives, want.Status, want.Objectives)
			}
		}
	}
}

func TestNoSolverIsLateForAProhibitiveDuration(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"name":"free"},{"name":"paid"}],"preference":{"deadlineSeconds":4},"components":[
		{"seconds":{"free":4.25,"paid":1},"cost":{"paid":3}},{"seconds":{"free":1e15,"paid":2},"cost":{"paid":4}}]}`)
	for _, name := range []string{api.Heuristic, api.Improved, api.Exact} {
		if got := solve(t, s, api.Options{Solver: name}); got.Objectives["time"] != 3 || got.Value != 7 {
			t.Errorf("%s: %v", name, got.Objectives)
		}
	}
}

// The least cost sends the two small files over the paid link. The heuristic pays for the large one.
func TestTheDefaultGapFollowsTinyCostsAndAGivenOneDoesNot(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"mbps":8},{"mbps":100,"pricePerMB":1e-5}],"components":[{"bytes":1e6},{"bytes":2e6},{"bytes":7e6}],
		"preference":{"deadlineSeconds":7.5},"method":{"order":"ascending"}}`)
	for _, c := range []struct {
		gap  *float64
		cost float64
	}{{nil, 3e-5}, {new(0.0), 3e-5}, {new(1e-4), 7e-5}} {
		if got := solve(t, s, api.Options{Solver: api.Exact, Gap: c.gap}); got.Status != "optimal" || math.Abs(got.Value-c.cost) > 1e-15 {
			t.Errorf("%s at %g, want %g", got.Status, got.Value, c.cost)
		}
	}
}
