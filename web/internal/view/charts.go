package view

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/stage"
)

var plotInset = fmt.Sprintf("inset:%dpx %dpx %dpx %dpx", chart.Top, chart.Right, chart.Bottom, chart.Left)

// charts draws the frames that ECharts fills, and over them all that moves with the step.
func (s Screen) charts() Node {
	var figures Group
	for _, c := range s.Charts {
		reading, overlay, summary := "", Node(nil), "Chart of "+c.Title+" by step"
		switch {
		case c.Key == "plane":
			reading, overlay, summary = "shaded is better", s.planeOverlay(c), "Chart of cost against time"
		case c.Timed:
			reading, summary = c.Unit+" by second; dashed is static", "Chart of "+c.Title+" over time"
			overlay = Div(Class("cursor"), Style("left:"+stage.Percent(c.X.Place(s.Clock))))
		case s.At > 0:
			v := s.Reading()[c.Column]
			left := c.X.Place(float64(s.At))
			reading, overlay = c.Reading(v), Group{Div(Class("cursor"), Style("left:"+stage.Percent(left))), dot(left, c.Y.Place(v))}
			summary += ", ending at " + c.Reading(s.Outcome(s.Steps())[c.Column])
		}
		byStep := c.Key != "plane" && !c.Timed
		figures = append(figures, Figure(Class("card chart"), Data("chart", c.Key),
			FigCaption(Span(Text(c.Title)), If(byStep && s.Projected(s.At), Small(Text("projected"))), Strong(If(!byStep, Class("legend")), Text(reading))),
			Div(Class("frame"),
				Div(ID("plot-"+c.Key), Class("plot"), Role("img"), Aria("label", summary)),
				Div(Class("overlay"), Style(plotInset), Data("end", quantity.Editable(c.X.Max)), overlay),
			),
		))
	}
	return figures
}

func at(x, y float64) Node { return Style("left:" + stage.Percent(x) + ";bottom:" + stage.Percent(y)) }

func dot(x, y float64) Node { return Div(Class("dot"), at(x, y)) }

func (s Screen) planeOverlay(c *chart.Chart) Node {
	time, cost := s.Scalarizer.Reference[solver.Time], s.Scalarizer.Reference[solver.Cost]
	return Group{
		Iff(s.At > 0, func() Node { return s.contour(c) }),
		Button(Type("button"), ID("reference"), Data("drag", "reference"), at(c.X.Place(time), c.Y.Place(cost)),
			Data("range", fmt.Sprint(c.X.Min, c.X.Max, c.Y.Min, c.Y.Max, time, cost)), Title("Drag the target"),
			Aria("label", "Target: "+quantity.With(time, "s")+", "+quantity.With(cost, s.Scenario.ObjectiveUnits()[solver.Cost])+". Arrow keys move it.")),
		Iff(s.At > 0, func() Node {
			return dot(c.X.Place(s.Reading()[solver.Time]), c.Y.Place(s.Reading()[solver.Cost]))
		}),
	}
}

// contour shades all that would beat the current point. If no point of the front is in it, none does.
func (s Screen) contour(c *chart.Chart) Node {
	corners := ""
	for _, corner := range c.Better(s.Scalarizer, s.Reading()[:s.Problem.Objectives()]) {
		corners += fmt.Sprintf("%.4f,%.4f ", c.X.Place(corner[0]), 1-c.Y.Place(corner[1]))
	}
	return SVG(Class("contour"), Attr("viewBox", "0 0 1 1"), Attr("preserveAspectRatio", "none"), Aria("hidden", "true"), El("polygon", Attr("points", corners)))
}
