package front

import (
	"math"
	"reflect"
	"strings"
	"testing"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode/modetest"
)

// The film takes 1 s for 1 € by 5G, 6.4 s for 0.6 € by LTE, and 10 s for nothing by Wi-Fi. The ranges are 9 s and 1 €.
func TestBarsFollowThePlanAndTheTargetOnOneScale(t *testing.T) {
	r := modetest.Enter(t, Bars, modetest.Example(t, "weighted-sum"))
	r.Sees("on its way")
	r.Do(r.Reports()...)
	lieAt := func(time, cost float64) {
		t.Helper()
		for at, ranges := range []float64{time, cost} {
			if got := r.Mode.(bars).verdict().Winner().Bars[at]; math.Abs(got.Length-(judge.MarkAt+0.4*ranges)) > 1e-9 {
				t.Errorf("%+v should end %g ranges from the target", got, ranges)
			}
		}
	}
	r.Sees("6.4 s and 0.6 €", "0.9 s over", "0.1 € over", "No plan here does better")
	lieAt(0.1, 0.1)

	r.Do(setTarget{solver.Time, 10}, setTarget{solver.Cost, 0})
	r.Sees("6.4 s and 0.6 €", "3.6 s to spare", "worst bar is cost. Another plan does better")
	lieAt(-0.4, 0.6)

	r.Do(chart.PickPoint{Series: "front", Value: 0})
	r.Sees("1 s and 1 €")
	lieAt(-1, 1)
	if !reflect.DeepEqual(r.Scenario, modetest.Example(t, "weighted-sum")) || r.Scalarizer.Reference[solver.Time] != 5.5 {
		t.Error("the figure has changed the scenario")
	}
	if r.Actions().Handle(action.Encode(setTarget{2, 1})) == nil {
		t.Error("an objective that is not there has taken a target")
	}
}

func TestAnObjectiveThatNoPlanChangesHasNoSlider(t *testing.T) {
	r := modetest.Enter(t, Bars, modetest.Example(t, "local-optimum"))
	r.Do(r.Reports()...).Sees("target time")
	if words := modetest.Words(r.Screen().Panel); strings.Contains(words, "target cost") {
		t.Error(words)
	}
}
