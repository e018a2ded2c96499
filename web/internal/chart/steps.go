package chart

import (
	"math"
	"strconv"

	"example.org/ncs/web/internal/axis"
)

// byStep returns the chart of column k of the outcomes. That is an objective or, in the last column, the value.
func byStep(r *Run, k int) *Chart {
	c := &Chart{Key: "value", Title: "value", Column: k, run: r}
	if k < len(r.Names) {
		c.Key, c.Title, c.Unit = strconv.Itoa(k), r.Names[k], r.Units[k]
	}
	c.X = axis.Axis{Max: r.Pace.End, Step: max(1, axis.Covering(0, r.Pace.End, 3).Step)}

	var projected, actual points
	low, high := math.Inf(1), math.Inf(-1)
	for _, sample := range r.Samples {
		step, v := sample.Step, sample.Outcome[k]
		point := [3]float64{float64(step), v, float64(step)}
		if step <= r.Greedy {
			projected = append(projected, point)
		}
		changed := len(actual) == 0 || actual[len(actual)-1][1] != v
		worthAPoint := changed || float64(step) == r.Pace.End || r.Pace.End <= MostPoints
		if step >= r.Greedy && worthAPoint {
			actual = append(actual, point)
		}
		// The first projections of a long run rest on a few components, and would flatten the rest.
		if step > r.Greedy/20 {
			low, high = min(low, v), max(high, v)
		}
	}
	showsBest := c.Key == "value" && r.Best != ""
	if showsBest {
		low, high = min(low, r.BestValue), max(high, r.BestValue)
		low -= (high - low) / 8 // room for its label
	}
	c.Y = axis.Covering(low, high, 3)
	c.series = []series{{Look: projectedLook, Name: "step", Data: projected}, {Look: actualLook, Name: "step", Data: actual}}
	if showsBest {
		c.series = append(c.series,
			series{Look: levelLook, Name: "optimum", Data: points{{0, r.BestValue}, {c.X.Max, r.BestValue}}},
			series{Look: string(r.Best), Name: "optimum", Data: points{{float64(r.Greedy) / 2, r.BestValue}}})
	}
	return c
}

// phaseBands shades every second phase, and names them if there is room.
func phaseBands(phases []Phase) (bands [][2]edge) {
	const mostShaded, mostNamed = 40, 5
	for at, phase := range phases {
		isPass := at > 0 && at < len(phases)-1
		if isPass && len(phases) > mostShaded {
			continue
		}
		from := edge{XAxis: phase.First - 1}
		if at%2 == 1 {
			from.ItemStyle = map[string]any{"color": "transparent"}
		}
		if len(phases) <= mostNamed {
			from.Name = phase.Name
		}
		bands = append(bands, [2]edge{from, {XAxis: phase.Last}})
	}
	return bands
}
