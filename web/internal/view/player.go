package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

// mostBands is how many phases the scrubber can tell apart.
const mostBands = 60

// track is what the player moves along: steps, or seconds.
type track struct {
	at, end             float64
	bands, input, skips Node
}

func (s Screen) stepTrack() track {
	along := func(steps int) string { return stage.Percent(float64(steps) / float64(max(1, s.Steps()))) }
	var bands Group
	for at, phase := range s.Phases {
		if at < mostBands || at == len(s.Phases)-1 {
			bands = append(bands, Span(Style("left:"+along(phase.First-1)+";width:"+along(phase.Last-phase.First+1)),
				If(s.At >= phase.First && s.At <= phase.Last, Class("now")), Text(phase.Name())))
		}
	}
	return track{float64(s.At), float64(s.Steps()), bands,
		Group{Aria("label", "Step"), Aria("valuetext", "step "+strconv.Itoa(s.At)+" of "+strconv.Itoa(s.Steps()))},
		Group{
			button(do("next-move"), "Next move", Title("Next step that moves a block (M)"), unavailable(s.NextMove(s.At) == 0)),
			button(do("next-phase"), "Next phase", Title("First step of the next phase (P)"), unavailable(s.At == s.Steps())),
		}}
}

func (s Screen) timeTrack() track {
	order := s.Transfer.Order
	return track{s.Clock, s.Transfer.Span,
		Group{Span(), Map(order[:min(len(order), mostBands)], func(e int) Node {
			return Span(Style("left:" + stage.Percent(s.Scenario.Events[e].At/max(s.Transfer.Span, 1e-100))))
		})},
		Group{Aria("label", "Time"), Step("any"), Aria("valuetext", quantity.With(s.Clock, "s"))},
		button(do("next-move"), "Next event", Title("Next event (M)"), unavailable(len(s.Transfer.Past(s.Clock)) == len(order)))}
}

func (s Screen) player() Node {
	t := s.stepTrack()
	if s.View == state.TransferView {
		t = s.timeTrack()
	}
	atStart, atEnd := t.at == 0, t.at == t.end
	play, playIcon := "Play", "M4 2l10 6-10 6z"
	if s.Playing {
		play, playIcon = "Pause", "M3 2h4v12H3zm6 0h4v12H9z"
	}
	return Group{
		Div(Class("transport"), Role("group"), Aria("label", "Player"),
			iconButton("first", "First step", "Home", "M2 3h2v10H2zm12 0v10L5 8z", atStart),
			iconButton("back", "Step back", "←", "M10 2l1.5 1.5L7 8l4.5 4.5L10 14 4 8z", atStart),
			Button(Type("button"), ID("play"), Class("primary"), do("play"), Title(play+" (Space)"), unavailable(t.end == 0), icon(playIcon), Text(play)),
			iconButton("forward", "Step forward", "→", "M6 2 4.5 3.5 9 8l-4.5 4.5L6 14l6-6z", atEnd),
			iconButton("last", "Last step", "End", "M12 3h2v10h-2zM2 3v10l9-5z", atEnd),
		),
		Div(Class("scrubber"),
			Div(Class("bands"), Aria("hidden", "true"), t.bands),
			Input(Type("range"), ID("scrubber"), do("seek"), Min("0"), Max(quantity.Editable(t.end)), t.input, Value(quantity.Editable(t.at))),
		),
		Div(Class("skips"), t.skips,
			Select(ID("speed"), do("speed"), Aria("label", "Speed"), Map(state.Speeds, func(speed float64) Node {
				return option(quantity.Editable(speed), quantity.Editable(speed)+"×", speed == s.Speed)
			})),
		),
	}
}
