package study_test

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/study"
)

func run(t *testing.T, c study.Config) *study.Report {
	t.Helper()
	report, err := study.Run(t.Context(), c)
	if err != nil {
		t.Fatal(err)
	}
	return report
}

func TestDistancesAgainstBruteForce(t *testing.T) {
	c := study.Config{Instances: 12, Components: 8, Connections: 3, Seed: 4}
	report := run(t, c)
	for at, got := range report.Questions[2].Variants[1].Distances { // descending order
		in := testcase.Compile(t, generate.Scenario(8, 3, generate.Seed(4, at)))
		best := math.Inf(1)
		for _, f := range testcase.EverySchedule(in.Problem) {
			best = min(best, in.Scalarizer.Score(f).Value)
		}
		in.Method.Order = solver.Descending
		quick, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
		if want := quick.Score.Value - best; !report.Proven[at] || math.Abs(got-want) > 1e-4 {
			t.Errorf("instance %d: distance %g, want %g", at, got, want)
		}
	}
	if again := run(t, c); !reflect.DeepEqual(report, again) {
		t.Error("a study does not repeat")
	}
	c.Seed++
	if reflect.DeepEqual(report.Questions, run(t, c).Questions) {
		t.Error("the seed changes nothing")
	}
}

// docs/teaching.md reports these.
func TestTheDefaultStudysVerdicts(t *testing.T) {
	var agrees []bool
	for _, q := range run(t, study.DefaultConfig()).Questions[:4] {
		agrees = append(agrees, *q.Agrees)
	}
	if want := []bool{true, true, true, true}; !slices.Equal(agrees, want) {
		t.Errorf("agreement %v, want %v", agrees, want)
	}
}

func TestTheMeasuresGetNoVerdict(t *testing.T) {
	q := run(t, study.Config{Instances: 20, Components: 10, Connections: 3, Seed: 1}).Questions[4]
	if q.ID != "measure" || q.Agrees != nil || strings.Contains(q.Finding, "better") {
		t.Errorf("%s: %s", q.ID, q.Finding)
	}
	if v := q.Variants[2]; v.Name != "time-first" || v.Label != "time, then cost" {
		t.Errorf("a measure is named %q in files and %q on the page", v.Name, v.Label)
	}
}

func TestCancelling(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	c := study.DefaultConfig()
	c.Progress = func(float64) { cancel() }
	if _, err := study.Run(ctx, c); !errors.Is(err, context.Canceled) {
		t.Errorf("error %v", err)
	}
}
