package chart

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/replay"
)

const (
	// mostPointsAlone is how many points of a front are drawn where it has the plane to itself.
	mostPointsAlone = 400
	// fewPoints is the most that are drawn large.
	fewPoints = 30
	// otherPoints is how many plans are drawn at random behind a front.
	otherPoints = 150
)

// Front returns the plane with the front and without the run. If asked, other plans lie behind it.
func Front(t *replay.Trace, found *compare.Findings, withOthers bool) *Chart {
	c := emptyPlane(t, found)
	c.alone = true
	if withOthers {
		c.series = append(c.series, series{Look: otherLook, Data: c.others()})
	}
	if found.Front != nil {
		drawn := front(found, mostPointsAlone)
		if found.FrontComplete() && len(found.Front) <= fewPoints {
			drawn.Look = fewLook
		}
		c.series = append(c.series, drawn)
	}
	return c
}

// others returns random plans. Each favours one connection to some degree, so that they spread over the plane.
func (c *Chart) others() (drawn points) {
	p, random := c.trace.Problem, rng.New(1, 0)
	assignment := make([]int, p.Components())
	for range otherPoints {
		favourite, bias := random.Intn(p.Connections()), 0.7*random.Float()
		for i := range assignment {
			assignment[i] = favourite
			if random.Float() > bias {
				assignment[i] = random.Intn(p.Connections())
			}
			if !p.Allows(i, assignment[i]) {
				assignment[i] = c.trace.Solution.Assignment[i]
			}
		}
		if f := p.Evaluate(assignment); f[solver.Time] <= c.X.Max && f[solver.Cost] <= c.Y.Max {
			drawn = append(drawn, [3]float64{f[solver.Time], f[solver.Cost]})
		}
	}
	return drawn
}

// probeMarks rings the points that have been reached, and joins the target to the tip of its corner.
func (f *Figures) probeMarks(c *Chart) Node {
	marks := Map(f.Reached, func(point []float64) Node { return Div(Class("reached"), c.at(point[solver.Time], point[solver.Cost])) })
	s := f.Probe
	if s == nil || s.Measure != solver.ASF || f.Reading == nil || min(s.Weights[solver.Time], s.Weights[solver.Cost]) == 0 {
		return marks
	}
	worst := max(judge.Term(s, solver.Time, f.Reading), judge.Term(s, solver.Cost, f.Reading))
	tip := func(k int) float64 { return s.Reference[k] + worst*s.Scale(k)/s.Weights[k] }
	// Unlike an axis's Place, this does not stop at the edge, which would bend the line.
	place := func(time, cost float64) string {
		return fmt.Sprintf("%.4f,%.4f ", (time-c.X.Min)/(c.X.Max-c.X.Min), (c.Y.Max-cost)/(c.Y.Max-c.Y.Min))
	}
	return append(marks, stretched(El("polyline", Attr("points", place(s.Reference[solver.Time], s.Reference[solver.Cost])+place(tip(solver.Time), tip(solver.Cost))))))
}
