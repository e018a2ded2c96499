package dynamic_test

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/dynamic"
)

type drive struct{ Static, Dynamic, Bound float64 }

// With -v, this test prints the table of docs/changing-networks.md.
func TestRecordedDrives(t *testing.T) {
	drives := testcase.Expected[drive](t, "drives")
	for _, set := range []string{"us", "oslo"} {
		var distances [3][]float64
		var losses [3]int
		lossesToDynamic := 0
		for file, want := range drives {
			if !strings.HasPrefix(file, set) {
				continue
			}
			s := testcase.Parse(t, testcase.Data(t, "drives/"+file))
			runs := simulateAll(t, s)
			if math.Abs(runs[0].Score.Value-want.Static) > 1e-8 || math.Abs(runs[1].Score.Value-want.Dynamic) > 1e-8 {
				t.Errorf("%s: %v and %v, want %+v", file, runs[0].Score.Value, runs[1].Score.Value, want)
			}
			// The independent bound has five decimals, and is up to 0.01 s too low in time.
			bound := *dynamic.Hindsight(s, runs[0])
			coarse := 0.011 / testcase.Compile(t, s).Scalarizer.Scale(0)
			if bound < want.Bound-1e-5 || bound > want.Bound+coarse+1e-5 {
				t.Errorf("%s: hindsight is %v, want %v", file, bound, want.Bound)
			}
			for at, run := range runs {
				distances[at] = append(distances[at], run.Score.Value-bound)
				if runs[0].Beats(run) {
					losses[at]++
				}
			}
			if runs[1].Beats(runs[2]) {
				lossesToDynamic++
			}
		}
		count := len(distances[0])
		for at, strategy := range dynamic.Strategies() {
			d := slices.Sorted(slices.Values(distances[at]))
			t.Logf("%s, %s: distance from hindsight %.3f (median %.3f, worst %.3f); loses to static in %d of %d",
				set, strategy, mean(d), (d[(count-1)/2]+d[count/2])/2, d[count-1], losses[at], count)
		}
		t.Logf("%s: adaptive loses to dynamic in %d", set, lossesToDynamic)
		if mean(distances[2]) > mean(distances[1])/3 || losses[2] > count/5 {
			t.Errorf("%s: adaptive should have at most a third of dynamic's distance, and lose at most one run in five", set)
		}
	}
}

func mean(values []float64) (sum float64) {
	for _, v := range values {
		sum += v
	}
	return sum / float64(len(values))
}
