package front

import (
	"fmt"
	"reflect"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/modetest"
)

func says(t *testing.T, r *modetest.Room, want string) {
	t.Helper()
	if got := modetest.Words(r.Screen().Figures.Under); !strings.Contains(got, want) {
		t.Errorf("the figure says %q, want %q", got, want)
	}
}

func film(t *testing.T, kind mode.Kind) *modetest.Room {
	r := modetest.Enter(t, kind, modetest.Example(t, "weighted-sum"))
	says(t, r, "on its way")
	return r.Do(r.Reports()...)
}

// The film takes 1 s for 1 € by 5G, 6.4 s for 0.6 € by LTE, and 10 s for nothing by Wi-Fi.
func TestOnlyTheCornerReachesIntoADent(t *testing.T) {
	line := film(t, Line)
	for turn := range 101 {
		if queues := line.Do(turnLine{action.Number(turn) / 100}).Screen().Queues; len(queues[1]) > 0 {
			t.Errorf("the line touches LTE at %d%%", turn)
		}
	}
	says(t, line, "touches 10 s and 0 €. Weights: time 0, cost 1. Points reached: 2 of 3.")

	if tip := line.Screen().Figures.Charts[0].Tip("front", 1); strings.Join(strings.Fields(tip), " ") != "6.4 s and 0.6 €" {
		t.Errorf("the tooltip says %q", tip)
	}

	corner := film(t, Corner)
	says(t, corner, "touches 6.4 s and 0.6 €. Time 0.9 s over, cost 0.1 € over. Points reached: 1 of 3.")
	says(t, corner.Do(moveTarget{1, 0.9}), "touches 1 s and 1 €. Time just met, cost 0.1 € over.")
	if stage := modetest.Words(corner.Screen().Stage.View(true)); !strings.Contains(stage, "target 1 s") {
		t.Errorf("the target on the stage has not followed: %s", stage)
	}
	says(t, corner.Do(moveTarget{9, 0}), "Points reached: 3 of 3.")
	if !reflect.DeepEqual(corner.Scenario, modetest.Example(t, "weighted-sum")) || corner.Scalarizer.Reference[0] != 5.5 {
		t.Error("the figure has changed the scenario")
	}
}

func TestWhatIsTouchedIsTheBestOfAllSchedules(t *testing.T) {
	for seed := range int64(5) {
		movesOf := map[*mode.Kind][]any{&Line: {turnLine{0.2}, turnLine{0.7}}, &Corner: {moveTarget{0, 0}, moveTarget{3, 0.01}}}
		for kind, moves := range movesOf {
			r := modetest.Enter(t, *kind, generate.Scenario(6, 3, seed))
			r.Do(r.Reports()...)
			for _, move := range moves {
				shown := r.Do(move).Screen().Figures
				for _, f := range testcase.EverySchedule(r.Problem) {
					if shown.Probe.Score(f).Value < shown.Probe.Score(shown.Reading[:2]).Value-1e-9 {
						t.Fatalf("seed %d, %+v: %v beats %v", seed, move, f, shown.Reading)
					}
				}
			}
		}
	}
}

func TestAPickedPointIsOnTheStage(t *testing.T) {
	r := film(t, Kind)
	for point, connection := range []int{2, 1, 0} {
		r.Do(chart.PickPoint{Series: "front", Value: action.Number(point)}, chart.PickPoint{Series: "front", Value: 3}, chart.PickPoint{})
		says(t, r, fmt.Sprintf("Point %d of 3", point+1))
		if queues := r.Screen().Queues; !slices.Equal(queues[connection], []int{0}) {
			t.Errorf("point %d shows %v", point, queues)
		}
	}
}

func TestAThirdObjectiveHasNoLineOrCorner(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "energy"))
	says(t, r.Do(r.Reports()...), " J of energy.")
	if _, err := r.Start(Corner, mode.Place{}); err == nil || !strings.Contains(err.Error(), "time and cost alone") {
		t.Errorf("error %v", err)
	}
}
