package compare_test

import (
	"reflect"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/replay"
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

func record(t *testing.T, s *scenario.Scenario) *replay.Trace {
	t.Helper()
	trace, err := replay.Record(s)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

// fronts resumes a comparison, and returns those of its reports that bring a front, and how many improved plans came before them.
func fronts(t *testing.T, s *scenario.Scenario, known compare.Known) (reports []*compare.Findings, before int) {
	t.Helper()
	if err := compare.Resume(s, known, func(report *compare.Findings) {
		if report.Front != nil {
			reports = append(reports, report)
		} else if reports == nil && report.Improved != nil {
			before++
		}
	}); err != nil {
		t.Fatal(err)
	}
	return reports, before
}

func TestTheFrontComesFirstAndThenCloser(t *testing.T) {
	s := generate.Scenario(40, 4, 1)
	reports, before := fronts(t, s, compare.Known{})
	if len(reports) != 3 || before != 0 {
		t.Fatalf("%d fronts, after %d schedules", len(reports), before)
	}
	for at, most := range []float64{0.1, 0.01, 0.005} {
		if within := reports[at].FrontWithin; within > most || within == 0 {
			t.Errorf("front %d is within %v", at, within)
		}
	}
	if resumed, _ := fronts(t, s, reports[1].Known); len(resumed) != 1 || !reflect.DeepEqual(resumed[0].Front, reports[2].Front) {
		t.Errorf("%d fronts follow the second", len(resumed))
	}
}

func TestTheFrontOutlastsOnlyEditsThatLeaveItTrue(t *testing.T) {
	findings, before := run(t, generate.Scenario(6, 3, 1)), record(t, generate.Scenario(6, 3, 1))
	for name, edit := range map[string]func(*scenario.Scenario){
		"kept: target":   func(s *scenario.Scenario) { s.Preference.Reference = map[string]float64{"time": 0} },
		"kept: deadline": func(s *scenario.Scenario) { s.Preference.DeadlineSeconds = new(1.0) },
		"kept: seed":     func(s *scenario.Scenario) { s.Method.Seed = new(int64(99)) },
		"nadir":          func(s *scenario.Scenario) { s.Preference.Nadir = map[string]float64{"cost": 1000} },
		"size":           func(s *scenario.Scenario) { s.Components[0].Bytes++ },
		"pin":            func(s *scenario.Scenario) { s.Components[5].Only = s.ConnectionNames()[:2] },
	} {
		s := generate.Scenario(6, 3, 1)
		edit(s)
		now := record(t, s)
		kept := findings.After(before, now)
		if (kept.Front != nil) != strings.HasPrefix(name, "kept") || kept.Optimum != nil {
			t.Errorf("%s: %+v", name, kept)
		}
		if kept.Front != nil && !reflect.DeepEqual(kept.Front, run(t, s).Front) && name != "kept: seed" {
			t.Errorf("%s: the front is not the one that a search finds", name)
		}
		if again, _ := fronts(t, s, kept.Known); (again == nil) != (kept.Front != nil) {
			t.Errorf("%s: %d fronts are searched", name, len(again))
		}
	}
}

// The ranges are 9 s and 1 €.
func TestTheGuaranteeIsInSecondsAndMoney(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"mbps":8},{"mbps":80,"pricePerMB":0.1}],"components":[{"bytes":1e7}]}`)
	findings, trace := run(t, s), record(t, s)
	for within, want := range map[float64]string{
		findings.FrontWithin: "No plan beats the front.",
		0.0101:               "No plan beats the front by over 0.091\u00a0s or 0.011\u00a0€.",
	} {
		findings.FrontWithin = within
		if got := findings.Guarantee(trace); got != want {
			t.Errorf("%q, want %q", got, want)
		}
	}
}

// Each of 6 components is tried on 3 connections, once to place it and once in each of two passes, for time and cost.
func TestEffortIsCountedAndRepeats(t *testing.T) {
	got := run(t, generate.Scenario(6, 3, 1))
	if got.Heuristic.Effort != 6*3*3*2 || got.Improved.Effort <= got.Heuristic.Effort || got.Optimum.Effort <= got.Heuristic.Effort {
		t.Errorf("%d, %d and %d", got.Heuristic.Effort, got.Improved.Effort, got.Optimum.Effort)
	}
	if !reflect.DeepEqual(got, run(t, generate.Scenario(6, 3, 1))) {
		t.Error("a second run finds something else")
	}
}
