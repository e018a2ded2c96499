package chart

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/ui"
)

// Figures are charts, with all that moves over them.
type Figures struct {
	Charts []*Chart
	// At is the step or the time of the cursor.
	At float64
	// Reading has the objectives, followed by the value, of what the stage shows; nil if it shows nothing yet.
	Reading []float64
	// Partial says in what way the reading is not that of a whole plan, if it is not: "projected" or "so far".
	Partial string
	// Brief leaves out the ideal and the nadir, which only the formula needs.
	Brief bool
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
	Name       string
}

// PickPoint says that a point of the plane was clicked. Value is its tag.
type PickPoint struct {
	Series string
	Value  action.Number
}

func (m margins) inset() Node {
	style := "inset:"
	for _, pixels := range m {
		style += fmt.Sprintf(" calc(%d*var(--px))", pixels)
	}
	return Style(style)
}

// View draws the frames that ECharts fills, and over them all that moves with the step.
func (f *Figures) View() Node { return Map(f.Charts, f.figure) }

// Describe says what a chart shows, for those who cannot see it.
func (f *Figures) Describe(c *Chart) string {
	switch {
	case c.Key == "plane" && f.Reading != nil:
		return "Chart of cost against time, with this plan at " + c.run.Summary(f.Reading[:len(f.Reading)-1])
	case c.Key == "plane":
		return "Chart of cost against time"
	case c.Timed:
		return "Chart of " + c.Title + " over time"
	case f.Reading != nil:
		return "Chart of " + c.Title + " by step, ending at " + c.Reading(c.run.Final[c.Column])
	}
	return "Chart of " + c.Title + " by step"
}

func (f *Figures) figure(c *Chart) Node {
	cursor := Div(Class("cursor"), Style("left:"+ui.Percent(c.X.Place(f.At))))
	margins := stepsMargins
	var caption, overlay Node
	switch {
	case c.Key == "plane":
		caption, overlay, margins = Group{f.legend(c)}, f.planeOverlay(c), planeMargins
	case c.Timed:
		caption, overlay = Group{Small(Class("legend"), Text(c.Unit+" by second; dashed is static"))}, cursor
	case f.Reading != nil:
		v := f.Reading[c.Column]
		// A projection is always labelled. Of the readings "so far", only the value is, since it may lie below the optimum.
		qualified := f.Partial == "projected" || c.Key == "value" && f.Partial != ""
		caption = Group{If(qualified, Small(Text(f.Partial))), Strong(Text(c.Reading(v)))}
		overlay = Group{c.veil(f.At), If(c.Y.Holds(v), Div(Class("dot"), placed(c.run.Pace.Place(f.At), c.Y.Place(v)))), stepsTitle}
	default:
		caption, overlay = Group{If(c.Key == "value", Small(Class("legend"), Text("lower is better")))}, Group{c.veil(f.At), stepsTitle}
	}
	title := Span(Text(c.Title))
	if c.Key == "value" {
		title = ui.Term("value")
	}
	return Figure(Class("card chart"), Data("chart", c.Key), If(c.Timed, Data("timed", "")), FigCaption(title, caption),
		Div(Class("frame"),
			Div(ID("plot-"+c.Key), Class("plot"), Role("img"), Aria("label", f.Describe(c))),
			Div(Class("overlay"), margins.inset(), If(c.Key != "plane", Data("stops", c.across().String())), overlay),
		),
		Iff(c.Key == "plane", c.guarantee),
		If(f.Under != nil, Div(Class("under"), f.Under)),
	)
}

var stepsTitle = Span(Class("axis-title by-step"), Text("steps"))

// veil fades the steps that are still to come.
func (c *Chart) veil(step float64) Node {
	return Div(Class("cursor veil"), Style("left:"+ui.Percent(c.run.Pace.Place(step))))
}

// guarantee says how far the front on show may be from the true one. A complete front needs no words.
func (c *Chart) guarantee() Node {
	if c.run.FrontComplete {
		return If(!c.alone, Small(Class("guarantee")))
	}
	return Small(Class("guarantee"), Text(c.run.Guarantee))
}

// across returns the axis along which a click seeks.
func (c *Chart) across() axis.Uneven {
	if c.Timed {
		return axis.Even(c.X.Max)
	}
	return c.run.Pace
}

func (c *Chart) at(x, y float64) Node { return placed(c.X.Place(x), c.Y.Place(y)) }

func placed(left, bottom float64) Node {
	return Style("left:" + ui.Percent(left) + ";bottom:" + ui.Percent(bottom))
}
