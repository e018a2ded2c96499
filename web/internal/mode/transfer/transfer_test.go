package transfer

import (
	"testing"

	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
)

// seen is a mode that only remembers the problem that it was started on.
type seen struct {
	mode.Mode
	components int
}

func TestCuttingAConnectionMakesAReplan(t *testing.T) {
	var replan seen
	other := mode.Kind{Start: func(c *mode.Context, _ mode.Place) (mode.Mode, error) {
		replan.components = c.Problem.Components()
		return &replan, nil
	}}
	r := modetest.Enter(t, Kind(other), modetest.Example(t, "news"))
	r.Do(player.Seek{Value: 1}, toggleConnection{1}).Sees("At 1 s", "Replan at 1 s: LTE is lost", "stranded")
	r.Do(openReplan{0})
	if replan.components == 0 || replan.components >= 10 {
		t.Errorf("the replan has %d components, want those of the 10 that have not started", replan.components)
	}
}
