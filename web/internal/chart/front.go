package chart

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/judge"
)

const (
	// mostPointsAlone is how many points of a front are drawn where it has the plane to itself.
	mostPointsAlone = 400
	// fewPoints is the size up to which a complete front is drawn with large dots.
	fewPoints = 30
)

// Front returns the plane with the front and without the run. The objectives of other plans, if given, lie behind it.
func Front(r *Run, others [][]float64) *Chart {
	c := emptyPlane(r)
	c.alone = true
	if others != nil {
		behind := series{Look: otherLook}
		for _, f := range others {
			if c.holds(f) {
				behind.Data = append(behind.Data, [3]float64{f[solver.Time], f[solver.Cost]})
			}
		}
		c.series = append(c.series, behind)
	}
	if r.Front != nil {
		drawn := front(r, mostPointsAlone)
		if r.FrontComplete && len(r.Front) <= fewPoints {
			drawn.Look = fewLook
		}
		c.series = append(c.series, drawn)
	}
	return c
}

// probeMarks draws a ring around each point that has been reached, and a line from the target to the corner of the ASF's contour.
func (f *Figures) probeMarks(c *Chart) Node {
	marks := Map(f.Reached, func(point []float64) Node { return Div(Class("reached"), c.at(point[solver.Time], point[solver.Cost])) })
	s := f.Probe
	hasCorner := s != nil && judge.FollowsTarget(s) && min(s.Weights[solver.Time], s.Weights[solver.Cost]) != 0
	if !hasCorner || f.Reading == nil {
		return marks
	}
	worst := max(judge.Term(s, solver.Time, f.Reading), judge.Term(s, solver.Cost, f.Reading))
	tip := func(k int) float64 { return s.Reference[k] + worst*s.Scale(k)/s.Weights[k] }
	// Unlike an axis's Place, this does not stop at the edge, which would bend the line.
	place := func(time, cost float64) string {
		return fmt.Sprintf("%.4f,%.4f ", (time-c.X.Min)/(c.X.Max-c.X.Min), (c.Y.Max-cost)/(c.Y.Max-c.Y.Min))
	}
	line := place(s.Reference[solver.Time], s.Reference[solver.Cost]) + place(tip(solver.Time), tip(solver.Cost))
	return append(marks, stretched(El("polyline", Attr("points", line))))
}
