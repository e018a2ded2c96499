package chart

import (
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/replay"
)

func emptyPlane(t *replay.Trace, found *compare.Findings) *Chart {
	s := t.Scalarizer
	// The axes leave the path out, so that they hold still while the reference point is dragged.
	cover := func(k int) axis.Axis {
		low, high := min(s.Ideal[k], s.Nadir[k], s.Reference[k], t.Solution.Objectives[k]), max(s.Ideal[k], s.Nadir[k], s.Reference[k], t.Solution.Objectives[k])
		for _, point := range found.Front {
			low, high = min(low, point.Objectives[k]), max(high, point.Objectives[k])
		}
		if t.Greedy() > 1 && !t.Projected(1) { // the plan grows from nothing
			low = min(low, 0)
		}
		return axis.Covering(low, high, 5)
	}
	return &Chart{Key: "plane", Title: "trade-off", X: cover(solver.Time), Y: cover(solver.Cost), trace: t, found: found, series: []series{}}
}

// Plane returns the path of the exchanges in the plane of time and cost, and the front.
func Plane(t *replay.Trace, found *compare.Findings) *Chart {
	c := emptyPlane(t, found)
	var actual points
	for _, step := range sampled(t) {
		f := t.Outcome(step)
		point := [3]float64{f[solver.Time], f[solver.Cost], float64(step)}
		last := len(actual) - 1
		moved := last < 0 || actual[last][0] != point[0] || actual[last][1] != point[1]
		if moved && step >= t.Greedy() {
			actual = append(actual, point)
		}
	}
	c.series = []series{{Look: actualLook, Name: "step", Data: actual}}
	if found.Front != nil {
		c.series = append(c.series, front(found, mostFrontPoints))
	}
	return c
}

// mostFrontPoints is how many points of a front are drawn. The page's slider reaches them all.
const mostFrontPoints = 80

// front has solid dots if it is complete, and hollow ones if it is a sample.
func front(found *compare.Findings, most int) series {
	var drawn points
	for at, point := range found.Front {
		if at%(1+len(found.Front)/most) == 0 || at == len(found.Front)-1 {
			drawn = append(drawn, [3]float64{point.Objectives[solver.Time], point.Objectives[solver.Cost], float64(at)})
		}
	}
	if found.FrontComplete() {
		return series{Look: frontLook, Name: "front", Data: drawn}
	}
	return series{Look: sampleLook, Name: "front", Data: drawn}
}

// All returns the charts of a run: each objective, the value, and the plane. It leaves out those that would show no choice.
func All(t *replay.Trace, found *compare.Findings) []*Chart {
	charts := []*Chart{}
	if t.Steps() == 0 {
		return charts
	}
	anyCounts := false
	for k := range t.Problem.Objectives() {
		anyCounts = anyCounts || t.Scalarizer.Counts(k)
		if k == solver.Time || t.Scalarizer.Counts(k) {
			charts = append(charts, ByStep(t, k, found))
		}
	}
	if anyCounts {
		charts = append(charts, ByStep(t, t.Problem.Objectives(), found))
	}
	if judge.MissingTradeOff(t) == "" {
		charts = append(charts, Plane(t, found))
	}
	return charts
}
