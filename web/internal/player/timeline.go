package player

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/ui"
)

// Timeline is what the controls move along.
type Timeline struct {
	At, End float64
	// Name and Reading say to a screen reader what the track is, and where on it the visitor is.
	Name, Reading string
	// Smooth is true if every place can be reached, not whole numbers only.
	Smooth bool
	// Pace, if set, gives the stretches of the track their room. Otherwise all have the same.
	Pace  *axis.Uneven
	Bands []Band
	// Skips are the buttons that jump ahead.
	Skips Node
	// TickMs is the wait between two ticks while playing.
	TickMs float64
}

// Band is a part of a track.
type Band struct {
	Name     string
	From, To float64
}

const (
	// mostBands is how many bands the track can tell apart.
	mostBands = 60
	// nameWidth is the part of the track that a band needs to show its name.
	nameWidth = 0.12
)

// view draws the track. Its range input is for the keyboard and screen readers. A pointer's position is read against Stops instead.
func (t *Timeline) view() Node {
	track := t.Pace
	if track == nil {
		track = new(axis.Even(t.End))
	}
	var bands Group
	for at, band := range t.Bands {
		if at < mostBands || at == len(t.Bands)-1 {
			left, width := track.Place(band.From), track.Place(band.To)-track.Place(band.From)
			bands = append(bands, Span(Style("left:"+ui.Percent(left)+";width:"+ui.Percent(width)),
				If(band.Name != "" && band.From < t.At && t.At <= band.To, Class("now")), If(width >= nameWidth, Text(band.Name))))
		}
	}
	return Div(Class("scrubber"), Data("stops", track.String()),
		Div(Class("bands"), Aria("hidden", "true"), bands),
		I(Class("needle"), Style("--at:"+ui.Percent(track.Place(t.At)))),
		Input(Type("range"), ID("scrubber"), action.Send(Seek{}), Min("0"), Max(quantity.Editable(t.End)), If(t.Smooth, Step("any")),
			Aria("label", t.Name), Aria("valuetext", t.Reading), Value(quantity.Editable(t.At))),
	)
}
