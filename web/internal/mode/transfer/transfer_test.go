package transfer

import (
	"testing"

	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
)

// seen is a mode that only remembers the problem that it was started on.
type seen struct {
	mode.Mode
	components int
}

func TestNothingIsDrawnAsSentDuringAnOutage(t *testing.T) {
	for _, name := range []string{"leaving-home", "tunnel"} {
		r, waited := modetest.Enter(t, Kind(mode.Kind{}), modetest.Example(t, name)), false
		for track := r.Screen().Track; track.At < track.End; track = r.Screen().Track {
			blocks := r.Do(player.SeekBy{Value: 1}).Screen().Stage.Blocks
			for at, a := range blocks {
				waited = waited || a.Kind == stage.Queue
				for _, b := range blocks[:at] {
					if a.Lane == b.Lane && min(a.Left+a.Width, b.Left+b.Width)-max(a.Left, b.Left) > 1e-9 {
						t.Fatalf("%s after %g s: %+v overlaps %+v", name, track.At, a, b)
					}
				}
			}
		}
		if !waited {
			t.Errorf("%s: nothing is shown as waiting", name)
		}
	}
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
