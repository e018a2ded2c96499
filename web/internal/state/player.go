package state

import (
	"fmt"
	"math"
	"slices"
	"strconv"
)

// Speeds are the speeds on offer. At 1, a step takes stepMs.
var Speeds = []float64{0.5, 1, 2, 4, 16, 128}

const (
	stepMs  = 1200
	frameMs = 25 // the shortest wait between two drawings
)

// Player is the position in the recorded steps.
type Player struct {
	// At is the step shown, from 0.
	At int
	// Clock is the time shown in the Transfer view.
	Clock   float64
	Playing bool
	Speed   float64
	stepped bool // the visitor has chosen a step
}

var playerActions = map[string]func(*App, Action) error{
	"first":      func(a *App, _ Action) error { return a.seek(0) },
	"back":       func(a *App, _ Action) error { return a.seek(a.At - 1) },
	"forward":    func(a *App, _ Action) error { return a.seek(a.At + 1) },
	"last":       func(a *App, _ Action) error { return a.seek(a.Steps()) },
	"next-phase": func(a *App, _ Action) error { return a.seek(a.NextPhase(a.At)) },
	"next-move": func(a *App, _ Action) error {
		if next := a.NextMove(a.At); next > 0 {
			return a.seek(next)
		}
		a.tell("No component changes its connection after this step.")
		return nil
	},
	"seek":    withNumber((*App).seekNear),
	"seek-by": withNumber(func(a *App, steps float64) error { return a.seekNear(float64(a.At) + steps) }),
	// X is the place of a click along a chart, from 0 to 1, and Y is where the chart's axis ends.
	"seek-along": func(a *App, do Action) error { return a.seekNear(do.X * do.Y) },
	"play": func(a *App, do Action) error {
		a.Instead = nil
		a.Playing = a.wantsToPlay(do) && a.Steps() > 0
		if a.Playing && a.At == a.Steps() {
			a.At = 0
		} else if a.Playing && do.Value == "" {
			a.tick()
		}
		return nil
	},
	"tick": func(a *App, _ Action) error {
		if a.Playing {
			a.tick()
		}
		return nil
	},
	"speed": func(a *App, do Action) error {
		if speed, _ := strconv.ParseFloat(do.Value, 64); slices.Contains(Speeds, speed) {
			a.Speed = speed
		}
		return nil
	},
}

// wantsToPlay reads a "play" action, whose Value is "true", "false", or empty to toggle.
func (a *App) wantsToPlay(do Action) bool { return do.Value == "true" || do.Value == "" && !a.Playing }

func (a *App) seekNear(step float64) error {
	return a.seek(int(math.Round(max(0, min(step, float64(a.Steps()))))))
}

// TickMs returns the wait until the next "tick" action, or 0 if none is wanted.
func (a *App) TickMs() float64 {
	if !a.Playing {
		return 0
	}
	if a.View == TransferView {
		return frameMs
	}
	return max(frameMs, stepMs/a.Speed)
}

func (a *App) tick() {
	a.At = min(a.Steps(), a.At+int(math.Round(a.TickMs()*a.Speed/stepMs)))
	a.Playing, a.stepped = a.At < a.Steps(), true
	if a.Speed <= 1 || !a.Playing { // faster than that, speech cannot keep up
		a.announceStep()
	}
}

func (a *App) seek(step int) error {
	a.At, a.Playing, a.stepped, a.Notice = max(0, min(step, a.Steps())), false, true, ""
	a.Instead = nil
	a.announceStep()
	return nil
}

func (a *App) announceStep() {
	e := a.Explain(a.At)
	a.effects.Announce = fmt.Sprintf("Step %d of %d. %s %s", a.At, a.Steps(), e.Sentence, e.Reason)
}
