package e2e

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math"
	"path/filepath"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func TestHighsSolvesTheExportedModelToOurValue(t *testing.T) {
	folder, args := t.TempDir(), []string{"highs/solve-lp.mjs"}
	var ours []*api.Result
	export := func(t *testing.T, s *scenario.Scenario) {
		if s.Preference.Measure == "time-first" {
			return
		}
		for i, name := range []string{"a\nEnd", "e1 + 3 x <= ü\r\\", strings.Repeat("😀", 500)} {
			if i < len(s.Components) {
				s.Components[i].Name = name
			}
		}
		var model bytes.Buffer
		result, err := api.Solve(t.Context(), s, api.Options{Solver: api.Exact, Gap: new(1e-7)})
		if err != nil || api.WriteLP(&model, s) != nil {
			t.Fatal(err)
		}
		for line := range strings.Lines(model.String()) {
			if len(line) > 255 {
				t.Fatalf("too long for CPLEX: %s", line)
			}
		}
		ours, args = append(ours, result), append(args, writeFile(t, filepath.Join(folder, fmt.Sprint(len(ours), ".lp")), model.Bytes()))
	}
	testcase.Check(t, 150, testcase.Draw(14, 4), export)
	for seed := range int64(6) {
		export(t, generate.Scenario(24, 3, 2*seed+1))
	}
	lines := json.NewDecoder(strings.NewReader(mustRun(t, ".", "node", args...)))
	for at, want := range ours {
		var highs struct {
			Status string
			Value  float64
		}
		if err := lines.Decode(&highs); err != nil {
			t.Fatal(err)
		}
		valuesDiffer := math.Abs(highs.Value-want.Value) > 2e-6*(1+math.Abs(want.Value))
		if !strings.EqualFold(highs.Status, want.Status) || want.Status == "optimal" && valuesDiffer {
			t.Errorf("case %d: HiGHS %+v, ours %s at %v", at, highs, want.Status, want.Value)
		}
	}
}

// The script fails if HiGHS finds a schedule that has no point as near as our front promises.
func TestHighsFindsNothingBeyondOurFront(t *testing.T) {
	folder := t.TempDir()
	for seed := range int64(2) {
		writeScenario(t, filepath.Join(folder, fmt.Sprint(seed, ".json")), generate.Scenario(40, 3, seed))
	}
	if printed := mustRun(t, ".", "node", "highs/fronts.mjs", "--within", "0.05", folder); !strings.Contains(printed, "Proven of 2: ours 2, HiGHS 2.") {
		t.Error(printed)
	}
}
