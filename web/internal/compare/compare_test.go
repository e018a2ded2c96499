package compare_test

import (
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
)

func run(t *testing.T, s *scenario.Scenario) *compare.Findings {
	t.Helper()
	findings := &compare.Findings{}
	if err := compare.Run(s, findings.Add); err != nil {
		t.Fatal(err)
	}
	return findings
}

func TestOnlyTheOptimumIsTheOptimumAtTinyPrices(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"mbps":8},{"mbps":100,"pricePerMB":1e-5}],"components":[{"bytes":1e6},{"bytes":2e6},{"bytes":7e6}],
		"preference":{"deadlineSeconds":7.5}}`)
	findings, in := run(t, s), testcase.Compile(t, s)
	for _, f := range testcase.EverySchedule(in.Problem) {
		if got, want := findings.IsOptimum(in.Scalarizer, f), f[0] == 7; got != want {
			t.Errorf("%v: %v, want %v", f, got, want)
		}
	}
}
