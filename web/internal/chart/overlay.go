package chart

import (
	"fmt"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

// landmark is a point that the measure is built on. Its name is a look, and a word of the glossary.
type landmark struct {
	name string
	at   []float64
}

func landmarks(s *solver.Scalarizer) []landmark {
	if s == nil {
		return nil
	}
	marks := []landmark{{idealLook, s.Ideal}, {nadirLook, s.Nadir}}
	if judge.HasTarget(s) {
		marks = append(marks, landmark{targetLook, s.Reference})
	}
	return marks
}

// measure returns the measure whose contour and landmarks a plane shows, or nil for none.
func (f *Figures) measure(c *Chart) *solver.Scalarizer {
	if c.alone || c.Key != "plane" {
		return f.Probe
	}
	return c.run.Scalarizer
}

func (f *Figures) legend(c *Chart) Node {
	area := ui.Term("better", Data("sign", "better"))
	if f.measure(c) == nil {
		area = Span(Data("sign", "other"), Text("others"))
	} else if !c.showsAllObjectives() {
		area = nil
	}
	now := Span(Data("sign", "now"), Text("plan"))
	switch {
	case f.Reading == nil:
		now, area = nil, nil
	case !c.holds(f.Reading):
		now, area = Span(Text("the plan is off the chart")), nil
	case f.Partial != "":
		now, area = Span(Data("sign", "partial"), Text(f.Partial)), nil
	}
	return Small(Class("legend"), now, area, If(c.run.Front != nil, ui.Term("front", Data("sign", "front"))))
}

// showsAllObjectives is false if there are more than time and cost. A point that looks better may then be worse in another.
func (c *Chart) showsAllObjectives() bool { return len(c.run.Names) == 2 }

// holds reports whether the plane has a place for the objectives f.
func (c *Chart) holds(f []float64) bool {
	return c.X.Holds(f[solver.Time]) && c.Y.Holds(f[solver.Cost])
}

// beatsIdeal reports whether a whole plan that the plane shows is better than the ideal, which is only an estimate.
func (c *Chart) beatsIdeal(s *solver.Scalarizer) bool {
	beats := func(f []float64) bool {
		const visible = 0.002 // of the range
		below := func(k int) bool { return f[k] < s.Ideal[k]-visible*s.Scale(k) }
		return below(solver.Time) || below(solver.Cost)
	}
	return beats(c.run.Final) || slices.ContainsFunc(c.run.Front, beats)
}

// labelled marks a point of the plane. Its label stands on the side that has room.
func (c *Chart) labelled(class string, f []float64, label Node) Node {
	across, plan := c.X.Place(f[solver.Time]), c.run.Final
	frontToTheRight := f[solver.Time] <= plan[solver.Time] && f[solver.Cost] <= plan[solver.Cost]
	toTheLeft := across > 0.6 || across > 0.3 && frontToTheRight
	return Div(Class(class), c.at(f[solver.Time], f[solver.Cost]), If(toTheLeft, Data("late", "")), label)
}

// stretched draws a shape whose coordinates run from 0 to 1 over the plot.
func stretched(shape Node) Node {
	return SVG(Class("contour"), Attr("viewBox", "0 0 1 1"), Attr("preserveAspectRatio", "none"), Aria("hidden", "true"), shape)
}

// measureMarks draws a measure's contour and the points that it is built on.
func (f *Figures) measureMarks(c *Chart, s *solver.Scalarizer) (marks Group) {
	if f.Reading != nil && f.Partial == "" && c.showsAllObjectives() {
		// The contour shades all that would beat the current point. If no point of the front is in it, none does.
		corners := ""
		for _, corner := range c.Better(s, f.Reading[:len(f.Reading)-1]) {
			corners += fmt.Sprintf("%.4f,%.4f ", c.X.Place(corner[0]), 1-c.Y.Place(corner[1]))
		}
		marks = append(marks, stretched(El("polygon", Attr("points", corners))))
	}
	if c.alone && !judge.FollowsTarget(s) {
		return marks // a weighted sum's contour does not depend on the target, so no landmark is drawn
	}
	for _, mark := range landmarks(s) {
		if f.Brief && mark.name != targetLook {
			continue
		}
		label := ui.Term(mark.name)
		if mark.name == idealLook && c.beatsIdeal(s) {
			label = Span(label, Text(" (estimate)"))
		}
		marks = append(marks, c.labelled("landmark "+mark.name, mark.at, label))
	}
	if time, cost := s.Reference[solver.Time], s.Reference[solver.Cost]; f.Steers && judge.HasTarget(s) {
		marks = append(marks, Button(Type("button"), ID("reference"), Data("drag", "reference"), c.at(time, cost),
			Data("range", fmt.Sprint(c.X.Min, c.X.Max, c.Y.Min, c.Y.Max, time, cost)), Title("Drag the target"),
			Aria("label", "Target: "+c.run.Summary(s.Reference)+". Arrow keys move it.")))
	}
	return marks
}

// planeOverlay draws over the plane all that changes with the step or the target.
func (f *Figures) planeOverlay(c *Chart) Node {
	overlay := Group{
		Span(Class("axis-title across"), Text("time (s)")),
		Span(Class("axis-title up"), Text("cost ("+c.run.Units[solver.Cost]+")")),
	}
	if s := f.measure(c); s != nil {
		overlay = append(overlay, f.measureMarks(c, s), f.probeMarks(c))
	}
	if f.Reading != nil && c.holds(f.Reading) {
		overlay = append(overlay, Div(Class("dot"), If(f.Partial != "", Data("partial", "")), c.at(f.Reading[solver.Time], f.Reading[solver.Cost])))
	}
	if p := f.Pointed; p != nil && c.holds(p.Objectives) {
		overlay = append(overlay, c.labelled("landmark pointed", p.Objectives, Group{
			I(Style("--c:" + ui.Colour(p.Connection))), Span(Text("on " + p.Name)),
		}))
	}
	return overlay
}
