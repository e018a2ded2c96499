package chart

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// Figures are charts, with all that moves over them.
type Figures struct {
	Charts []*Chart
	// At is the step or the time of the cursor.
	At float64
	// Reading has the objectives, followed by the value, of what the stage shows; nil if it shows nothing yet.
	Reading []float64
	// Steers lets the target be dragged.
	Steers bool
	// Pointed, if set, is shown in the plane beside the reading.
	Pointed *Candidate
	// Probe is the measure whose contour a chart of the front shows, if any, and Reached has the points that it has touched.
	Probe   *solver.Scalarizer
	Reached [][]float64
	// Under stands under the plane.
	Under Node
}

// Candidate is what a step's component would bring on a connection.
type Candidate struct {
	Objectives []float64
	Connection int
}

// PickPoint says that a point of the plane was clicked. Value is its tag.
type PickPoint struct {
	Series string
	Value  action.Number
}

func (m margins) inset() Node {
	style := "inset:"
	for _, pixels := range m {
		style += fmt.Sprintf(" %.4frem", float64(pixels)/pixelsPerRem)
	}
	return Style(style)
}

// View draws the frames that ECharts fills, and over them all that moves with the step.
func (f *Figures) View() Node { return Map(f.Charts, f.figure) }

// Describe says what a chart shows, for those who cannot see it.
func (f *Figures) Describe(c *Chart) string {
	switch {
	case c.Key == "plane" && f.Reading != nil:
		return "Chart of cost against time, with this plan at " + c.trace.Summary(f.Reading[:len(f.Reading)-1])
	case c.Key == "plane":
		return "Chart of cost against time"
	case c.Timed:
		return "Chart of " + c.Title + " over time"
	case f.Reading != nil:
		return "Chart of " + c.Title + " by step, ending at " + c.Reading(c.trace.Outcome(c.trace.Steps())[c.Column])
	}
	return "Chart of " + c.Title + " by step"
}

func (f *Figures) figure(c *Chart) Node {
	cursor := Div(Class("cursor"), Style("left:"+ui.Percent(c.X.Place(f.At))))
	caption, margins := Group{Small(Text("by step"))}, stepsMargins
	var overlay Node
	switch {
	case c.Key == "plane":
		caption, overlay, margins = Group{f.legend(c)}, f.planeOverlay(c), planeMargins
	case c.Timed:
		caption, overlay = Group{Small(Class("legend"), Text(c.Unit+" by second; dashed is static"))}, cursor
	case f.Reading != nil:
		v := f.Reading[c.Column]
		if c.trace.Projected(int(f.At)) {
			caption[0] = Small(Text("projected"))
		}
		caption, overlay = append(caption, Strong(Text(c.Reading(v)))), Group{cursor, Div(Class("dot"), c.at(f.At, v))}
	}
	return Figure(Class("card chart"), Data("chart", c.Key), If(c.Timed, Data("timed", "")), FigCaption(Span(Text(c.Title)), caption),
		Div(Class("frame"),
			Div(ID("plot-"+c.Key), Class("plot"), Role("img"), Aria("label", f.Describe(c))),
			Div(Class("overlay"), margins.inset(), Data("end", quantity.Editable(c.X.Max)), overlay),
		),
		Iff(c.Key == "plane" && (!c.alone || !c.found.FrontComplete()), func() Node { return Small(Class("guarantee"), Text(c.found.Guarantee(c.trace))) }),
		If(f.Under != nil, Div(Class("under"), f.Under)),
	)
}

func (c *Chart) at(x, y float64) Node {
	return Style("left:" + ui.Percent(c.X.Place(x)) + ";bottom:" + ui.Percent(c.Y.Place(y)))
}
