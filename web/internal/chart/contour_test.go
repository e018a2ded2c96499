package chart

import (
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/web/internal/replay"
)

func TestTheContourHasTheCurrentValue(t *testing.T) {
	s := generate.Scenario(12, 3, 1)
	s.Preference.Rho, s.Preference.Weights = new(0.2), map[string]float64{"time": 3}
	trace, err := replay.Record(s)
	if err != nil {
		t.Fatal(err)
	}
	c, onContour := emptyPlane(&Run{Scalarizer: trace.Scalarizer, Final: trace.Solution.Objectives}), 0
	for _, corner := range c.Better(trace.Scalarizer, trace.Solution.Objectives) {
		value, want := trace.Scalarizer.Score(corner[:]).Value, trace.Solution.Score.Value
		if testcase.Near(value, want) {
			onContour++
		} else if value > want {
			t.Errorf("corner %v has the value %g, above %g", corner, value, want)
		}
	}
	if onContour != 3 {
		t.Errorf("%d corners on the contour, want its two ends and its bend", onContour)
	}
}
