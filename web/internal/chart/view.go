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
}

// PickPoint says that a point of the plane was clicked. Value is its tag.
type PickPoint struct {
	Series string
	Value  action.Number
}

var plotInset = fmt.Sprintf("inset:%dpx %dpx %dpx %dpx", Top, Right, Bottom, Left)

// View draws the frames that ECharts fills, and over them all that moves with the step.
func (f *Figures) View() Node { return Map(f.Charts, f.figure) }

func (f *Figures) figure(c *Chart) Node {
	cursor := Div(Class("cursor"), Style("left:"+ui.Percent(c.X.Place(f.At))))
	var reading, overlay Node
	summary := "Chart of " + c.Title + " by step"
	switch {
	case c.Key == "plane":
		reading, overlay, summary = Strong(Class("legend"), Text("shaded is better")), f.planeOverlay(c), "Chart of cost against time"
	case c.Timed:
		reading, overlay, summary = Strong(Class("legend"), Text(c.Unit+" by second; dashed is static")), cursor, "Chart of "+c.Title+" over time"
	case f.Reading != nil:
		v := f.Reading[c.Column]
		reading = Group{If(c.trace.Projected(int(f.At)), Small(Text("projected"))), Strong(Text(c.Reading(v)))}
		overlay = Group{cursor, Div(Class("dot"), c.at(f.At, v))}
		summary += ", ending at " + c.Reading(c.trace.Outcome(c.trace.Steps())[c.Column])
	}
	return Figure(Class("card chart"), Data("chart", c.Key), If(c.Timed, Data("timed", "")), FigCaption(Span(Text(c.Title)), reading),
		Div(Class("frame"),
			Div(ID("plot-"+c.Key), Class("plot"), Role("img"), Aria("label", summary)),
			Div(Class("overlay"), Style(plotInset), Data("end", quantity.Editable(c.X.Max)), overlay),
		),
	)
}

func (c *Chart) at(x, y float64) Node {
	return Style("left:" + ui.Percent(c.X.Place(x)) + ";bottom:" + ui.Percent(c.Y.Place(y)))
}

func (f *Figures) planeOverlay(c *Chart) Node {
	s := c.trace.Scalarizer
	time, cost := s.Reference[solver.Time], s.Reference[solver.Cost]
	target := If(f.Steers, Button(Type("button"), ID("reference"), Data("drag", "reference"), c.at(time, cost),
		Data("range", fmt.Sprint(c.X.Min, c.X.Max, c.Y.Min, c.Y.Max, time, cost)), Title("Drag the target"),
		Aria("label", "Target: "+c.trace.Summary(s.Reference)+". Arrow keys move it.")))
	if f.Reading == nil {
		return target
	}
	// The contour shades all that would beat the current point. If no point of the front is in it, none does.
	corners := ""
	for _, corner := range c.Better(s, f.Reading[:len(f.Reading)-1]) {
		corners += fmt.Sprintf("%.4f,%.4f ", c.X.Place(corner[0]), 1-c.Y.Place(corner[1]))
	}
	return Group{
		SVG(Class("contour"), Attr("viewBox", "0 0 1 1"), Attr("preserveAspectRatio", "none"), Aria("hidden", "true"), El("polygon", Attr("points", corners))),
		target, Div(Class("dot"), c.at(f.Reading[solver.Time], f.Reading[solver.Cost])),
	}
}
