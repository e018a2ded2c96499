package chart

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/axis"
)

// mostFrontPoints is how many points of a front are drawn beside a run. The page's slider reaches them all.
const mostFrontPoints = 80

func emptyPlane(r *Run) *Chart {
	s := r.Scalarizer
	// The axes leave the path out, so that they hold still while the target is dragged.
	cover := func(k int) axis.Axis {
		amounts := []float64{s.Ideal[k], s.Nadir[k], s.Reference[k], r.Final[k]}
		for _, point := range r.Front {
			amounts = append(amounts, point[k])
		}
		if r.GrowsFromZero {
			amounts = append(amounts, 0)
		}
		return axis.Covering(slices.Min(amounts), slices.Max(amounts), 5)
	}
	return &Chart{Key: "plane", Title: "trade-off", X: cover(solver.Time), Y: cover(solver.Cost), run: r, series: []series{}}
}

// Plane returns the path of the exchanges in the plane of time and cost, and the front.
func Plane(r *Run) *Chart {
	c := emptyPlane(r)
	var actual points
	for _, sample := range r.Samples {
		point := [3]float64{sample.Outcome[solver.Time], sample.Outcome[solver.Cost], float64(sample.Step)}
		last := len(actual) - 1
		moved := last < 0 || actual[last][0] != point[0] || actual[last][1] != point[1]
		if moved && sample.Step >= r.Greedy {
			actual = append(actual, point)
		}
	}
	c.series = []series{{Look: actualLook, Name: "step", Data: actual}}
	if r.Front != nil {
		c.series = append(c.series, front(r, mostFrontPoints))
	}
	return c
}

// front returns the series for about most points of the front. Its dots are solid if the front is complete, and otherwise hollow.
func front(r *Run, most int) series {
	var drawn points
	for at, point := range r.Front {
		if at%(1+len(r.Front)/most) == 0 || at == len(r.Front)-1 {
			drawn = append(drawn, [3]float64{point[solver.Time], point[solver.Cost], float64(at)})
		}
	}
	if r.FrontComplete {
		return series{Look: frontLook, Name: "front", Data: drawn}
	}
	return series{Look: sampleLook, Name: "front", Data: drawn}
}
