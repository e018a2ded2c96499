package chart

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/judge"
)

// Better returns the corners of the part of the plane that the measure likes at least as much as
// the objectives f, with any further objectives held fixed. Its edge is the contour through f.
func (c *Chart) Better(s *solver.Scalarizer, f []float64) [][2]float64 {
	region := [][2]float64{{c.X.Min, c.Y.Min}, {c.X.Max, c.Y.Min}, {c.X.Max, c.Y.Max}, {c.X.Min, c.Y.Max}}
	moved := slices.Clone(f)
	for _, constraint := range judge.AtLeastAsGood(s, f) {
		region = clip(region, func(p [2]float64) float64 {
			copy(moved, p[:])
			return constraint(moved)
		})
	}
	return region
}

// clip cuts a convex polygon down to where a linear function is at most 0.
func clip(polygon [][2]float64, excess func([2]float64) float64) (kept [][2]float64) {
	for at, from := range polygon {
		to := polygon[(at+1)%len(polygon)]
		a, b := excess(from), excess(to)
		if a <= 0 {
			kept = append(kept, from)
		}
		if (a <= 0) != (b <= 0) {
			part := a / (a - b)
			kept = append(kept, [2]float64{from[0] + part*(to[0]-from[0]), from[1] + part*(to[1]-from[1])})
		}
	}
	return kept
}
