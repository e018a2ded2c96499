package dynamic_test

import (
	"math"
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/dynamic"
)

type drive struct{ Static, Dynamic, Bound float64 }

func TestStaticAndDynamicOnRecordedDrives(t *testing.T) {
	for file, want := range testcase.Expected[drive](t, "drives") {
		runs, err := dynamic.Both(testcase.Parse(t, testcase.Data(t, "drives/"+file)))
		if err != nil {
			t.Fatal(err)
		}
		if math.Abs(runs[0].Score.Value-want.Static) > 1e-8 || math.Abs(runs[1].Score.Value-want.Dynamic) > 1e-8 {
			t.Errorf("%s: %v and %v, want %+v", file, runs[0].Score.Value, runs[1].Score.Value, want)
		}
	}
}
