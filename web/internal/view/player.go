package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/quantity"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

// mostBands is how many phases the scrubber can tell apart.
const mostBands = 60

func (s Screen) player() Node {
	atStart, atEnd := s.At == 0, s.At == s.Steps()
	play, playIcon := "Play", "M4 2l10 6-10 6z"
	if s.Playing {
		play, playIcon = "Pause", "M3 2h4v12H3zm6 0h4v12H9z"
	}
	var bands Group
	for at, phase := range s.Phases {
		if at < mostBands || at == len(s.Phases)-1 {
			bands = append(bands, Span(Style("left:"+s.along(phase.First-1)+";width:"+s.along(phase.Last-phase.First+1)),
				If(s.At >= phase.First && s.At <= phase.Last, Class("now")), Text(phase.Name())))
		}
	}
	position := "step " + strconv.Itoa(s.At) + " of " + strconv.Itoa(s.Steps())
	return Group{
		Div(Class("transport"), Role("group"), Aria("label", "Player"),
			iconButton("first", "First step", "Home", "M2 3h2v10H2zm12 0v10L5 8z", atStart),
			iconButton("back", "Step back", "←", "M10 2l1.5 1.5L7 8l4.5 4.5L10 14 4 8z", atStart),
			Button(Type("button"), ID("play"), Class("primary"), do("play"), Title(play+" (Space)"), unavailable(s.Steps() == 0), icon(playIcon), Text(play)),
			iconButton("forward", "Step forward", "→", "M6 2 4.5 3.5 9 8l-4.5 4.5L6 14l6-6z", atEnd),
			iconButton("last", "Last step", "End", "M12 3h2v10h-2zM2 3v10l9-5z", atEnd),
		),
		Div(Class("scrubber"),
			Div(Class("bands"), Aria("hidden", "true"), bands),
			Input(Type("range"), ID("scrubber"), do("seek"), Min("0"), Max(strconv.Itoa(s.Steps())), Value(strconv.Itoa(s.At)), Aria("label", "Step"), Aria("valuetext", position)),
		),
		Div(Class("skips"),
			button(do("next-move"), "Next move", Title("Next step that moves a block (M)"), unavailable(s.NextMove(s.At) == 0)),
			button(do("next-phase"), "Next phase", Title("First step of the next phase (P)"), unavailable(atEnd)),
			Select(ID("speed"), do("speed"), Aria("label", "Speed"), Map(state.Speeds, func(speed float64) Node {
				return option(quantity.Editable(speed), quantity.Editable(speed)+"×", speed == s.Speed)
			})),
		),
	}
}

func (s Screen) along(steps int) string {
	return stage.Percent(float64(steps) / float64(max(1, s.Steps())))
}
