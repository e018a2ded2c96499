package chart

import (
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/replay"
)

// Plane returns the path of the run in the time × cost plane, with ideal, nadir and reference point.
func Plane(t *replay.Trace) *Chart {
	s := t.Scalarizer
	// The axes leave the path out, so that they hold still while the reference point is dragged.
	cover := func(k int) axis.Axis {
		low, high := min(s.Ideal[k], s.Nadir[k], s.Reference[k], t.Solution.Objectives[k]), max(s.Ideal[k], s.Nadir[k], s.Reference[k], t.Solution.Objectives[k])
		return axis.Covering(low, high, 5)
	}
	c := &Chart{Key: "plane", Title: "time × cost", X: cover(solver.Time), Y: cover(solver.Cost)}

	var projected, actual points
	for _, step := range sampled(t) {
		f := t.Outcome(step)
		point := [3]float64{f[solver.Time], f[solver.Cost], float64(step)}
		if step <= t.Phases[0].Last {
			projected = append(projected, point)
		}
		if last := len(actual) - 1; !t.Projected(step) && (last < 0 || actual[last][0] != point[0] || actual[last][1] != point[1]) {
			actual = append(actual, point)
		}
	}
	path := line("step", accent, "solid", 2, actual)
	path.ShowSymbol, path.Symbol, path.SymbolSize = true, "circle", 4
	landmark := func(name, symbol, position string, f []float64) series {
		mark := dots(name, ink, symbol, 8, points{{f[solver.Time], f[solver.Cost]}})
		mark.Label = label(name, position)
		return mark
	}
	c.series = []series{
		line("step", accent, "dashed", 1, projected), path,
		landmark("ideal", "triangle", "top", s.Ideal), landmark("nadir", "rect", "left", s.Nadir), landmark("target", "diamond", "right", s.Reference),
	}
	c.series[4].Label.Formatter = "  target" // clear of the ring that the page puts around it
	return c
}

// All returns the charts of a run: each objective, the value, and the plane.
func All(t *replay.Trace) []*Chart {
	var charts []*Chart
	for k := range t.Problem.Objectives() + 1 {
		charts = append(charts, ByStep(t, k))
	}
	return append(charts, Plane(t))
}
