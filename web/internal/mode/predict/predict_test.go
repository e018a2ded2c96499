package predict

import (
	"testing"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
)

func TestATieCountsAsRight(t *testing.T) {
	for _, initial := range []solver.Initial{solver.Scalarized, solver.EvenCount, solver.Fastest, solver.CheapestWithin} {
		// The two connections are alike, so the first component ties, and the second does not.
		s := modetest.Example(t, "local-optimum")
		s.Method.Initial, s.Method.TimeBoundSeconds = initial, new(4.0)
		modetest.Enter(t, Kind, s).Do(answer{1}, nextQuestion{}, answer{0}).Sees("1 of 2 right")
	}
}

func TestThePlayerCannotGiveTheAnswerAway(t *testing.T) {
	if r := modetest.Enter(t, Kind, modetest.Example(t, "news")); r.Actions().Takes(action.Name(player.SeekBy{})) || r.Screen().Figures.Charts != nil {
		t.Error("the exercise steps, or shows charts")
	}
}
