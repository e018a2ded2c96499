// Package player has the controls that move along a track, be it of steps or of seconds.
package player

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

var speeds = []float64{0.5, 1, 2, 4, 16, 128}

// FrameMs is the shortest wait between two drawings.
const FrameMs = 25

// The actions of the controls. What they mean along its track is up to each mode.
type (
	// Seek goes to a place.
	Seek struct{ Value action.Number }
	// SeekBy goes so many stops forward, or back if negative.
	SeekBy struct{ Value action.Number }
	// NextMove goes to the next stop at which something changes.
	NextMove struct{}
	// NextPhase goes to the next part of the track.
	NextPhase struct{}
	// Play starts or stops playing. Without On, it toggles.
	Play struct{ On *bool }
	// Tick says that time has passed while playing.
	Tick struct{ Ms float64 }
	// SetSpeed chooses one of the speeds.
	SetSpeed struct{ Value action.Number }
	// ToggleSkips shows or hides the controls that a short run can do without.
	ToggleSkips struct{}
)

// Player is whether, and how fast, a track is played.
type Player struct {
	Playing bool
	Speed   float64
	// ShowsSkips is true if the visitor has asked for all controls.
	ShowsSkips bool
}

// Wants reports whether a Play action asks for playing.
func (p *Player) Wants(play Play) bool {
	if play.On == nil {
		return !p.Playing
	}
	return *play.On
}

// SetSpeed carries out that action.
func (p *Player) SetSpeed(to SetSpeed) {
	if slices.Contains(speeds, float64(to.Value)) {
		p.Speed = float64(to.Value)
	}
}

// shortRun is the number of steps up to which the controls for skipping and speed are hidden until the visitor asks for them.
const shortRun = 30

// View draws the controls: all of them if full is true, and otherwise as many as the run needs.
func (p *Player) View(t *Timeline, full bool) Node {
	play, playIcon := "Play", "M4 2l10 6-10 6z"
	if p.Playing {
		play, playIcon = "Pause", "M3 2h4v12H3zm6 0h4v12H9z"
	}
	var choices Group
	for _, speed := range speeds {
		number := quantity.Editable(speed)
		choices = append(choices, Option(Value(number), If(speed == p.Speed, Selected()), Text(number+"×")))
	}
	optional := !full && !t.Smooth && t.End <= shortRun
	skips := !optional || p.ShowsSkips
	return Group{
		Div(Class("transport"), Role("group"), Aria("label", "Player"),
			If(skips, ui.IconCommand("First step", "Home", "M2 3h2v10H2zm12 0v10L5 8z", Seek{0}, t.At == 0)),
			ui.IconCommand("Step back", "←", "M10 2l1.5 1.5L7 8l4.5 4.5L10 14 4 8z", SeekBy{-1}, t.At == 0, ID("step-back")),
			ui.Command(play, Play{}, ID("play"), Class("primary"), Title(play+" (Space)"), ui.Unavailable(t.End == 0), ui.Icon(playIcon)),
			ui.IconCommand("Step forward", "→", "M6 2 4.5 3.5 9 8l-4.5 4.5L6 14l6-6z", SeekBy{1}, t.At == t.End, ID("step-forward")),
			If(skips, ui.IconCommand("Last step", "End", "M12 3h2v10h-2zM2 3v10l9-5z", Seek{action.Number(t.End)}, t.At == t.End)),
		),
		t.view(),
		Div(Class("skips"),
			If(skips, Group{t.Skips, Select(ID("speed"), action.Send(SetSpeed{}), Aria("label", "Speed"), choices)}),
			If(optional, ui.Command("", ToggleSkips{}, ID("toggle-skips"), Class("icon"), Aria("label", "Skip and speed"), Title("Skip and speed"),
				Aria("expanded", strconv.FormatBool(skips)), ui.Icon("M1.5 6.5h3v3h-3zm5 0h3v3h-3zm5 0h3v3h-3z")))),
	}
}
