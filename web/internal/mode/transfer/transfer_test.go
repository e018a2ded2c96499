package transfer

import (
	"slices"
	"strings"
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
	other := mode.Kind{Start: func(c mode.Context, _ mode.Place) (mode.Mode, error) {
		replan.components = c.Run.Problem.Components()
		return &replan, nil
	}}
	r := modetest.Enter(t, Kind(other), modetest.Example(t, "news"))
	r.Do(player.Seek{Value: 1}, toggleConnection{1}).Sees("At 1 s", "Replan at 1 s: LTE is lost", "stranded")
	r.Do(openReplan{0})
	if replan.components == 0 || replan.components >= 10 {
		t.Errorf("the replan has %d components, want those of the 10 that have not started", replan.components)
	}
}

func TestAStrandedRunHasNoTime(t *testing.T) {
	modetest.Enter(t, Kind(mode.Kind{}), modetest.Example(t, "leaving-home")).Sees("never ends: ", " components stranded")
}

func TestTheChosenRivalRacesAndShowsItsBelief(t *testing.T) {
	r := modetest.Enter(t, Kind(mode.Kind{}), modetest.Example(t, "bus"))
	const wiFi = 5 // the rival's first lane
	r.Do(player.Seek{Value: 14.5}).Sees("static beats dynamic", "no strategy could have done better")
	if got := r.Screen().Stage.Lanes[wiFi].Detail; got != "believes 5.3\u00a0Mbit/s" {
		t.Errorf("dynamic %s, want that second's rate", got)
	}
	r.Do(chooseRival{"adaptive"}).Sees("At 14.5 s", "LTE is lost", "adaptive beats static")
	if got := r.Screen().Stage.Lanes[wiFi].Detail; !strings.HasPrefix(got, "believes 3.") {
		t.Errorf("adaptive %s, want little more than the average", got)
	}

	// LTE's recording is at 0 just now, which is no cut. A cut outlasts that, and the choice outlasts the edit.
	r.Do(toggleConnection{1}, player.Seek{Value: 20})
	if lanes := r.Screen().Stage.Lanes; !lanes[2].Down || r.Place().Strategy != "adaptive" {
		t.Errorf("%+v at %+v", lanes[2], r.Place())
	}
}

func TestWorkIsDrawnAsWastedOnlyOnceItIsGivenUp(t *testing.T) {
	r := modetest.Enter(t, Kind(mode.Kind{}), modetest.Example(t, "bus"))
	r.Do(player.Seek{Value: 23.01}) // Bus Wi-Fi has just blinked out
	for rival, want := range map[string]bool{"dynamic": true, "adaptive": false} {
		blocks := r.Do(chooseRival{rival}).Screen().Stage.Blocks
		if got := slices.ContainsFunc(blocks, func(b stage.Block) bool { return b.Kind == stage.Wasted }); got != want {
			t.Errorf("%s: wasted work is drawn: %v", rival, got)
		}
	}
}

func TestACurveKeepsTheMeanOfWhatItCannotShow(t *testing.T) {
	got := sample([]level{{0, 4}, {0.25, 0}, {0.5, 8}, {2, 1}, {1e9, 99}}, samples)
	if want := []float64{5, 8, 1}; !slices.Equal(got[:3], want) || got[samples-1] != 1 {
		t.Errorf("%v, want it to start with %v and end with 1", got, want)
	}
}
