package chart

import (
	"math"
	"strconv"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/replay"
)

// mostPoints is about how many steps a chart plots. A longer run is sampled evenly.
const mostPoints = 120

// sampled returns the steps to plot, with the last of the greedy phase and the last of all.
func sampled(t *replay.Trace) []int {
	var steps []int
	stride := 1 + t.Steps()/mostPoints
	for step := 1; step <= t.Steps(); step++ {
		if (step-1)%stride == 0 || step == t.Greedy() || step == t.Steps() {
			steps = append(steps, step)
		}
	}
	return steps
}

// ByStep returns the chart of column k of the outcomes: an objective, or the value after the last.
func ByStep(t *replay.Trace, k int, found *compare.Findings) *Chart {
	c := &Chart{Key: "value", Title: "value", Column: k, trace: t, found: found}
	if k < t.Problem.Objectives() {
		c.Key, c.Title, c.Unit = strconv.Itoa(k), t.Scenario.ObjectiveNames()[k], t.Scenario.ObjectiveUnits()[k]
	}
	c.X = axis.Axis{Max: float64(max(1, t.Steps())), Step: max(1, axis.Covering(0, float64(t.Steps()), 3).Step)}

	var projected, actual points
	low, high := math.Inf(1), math.Inf(-1)
	for _, step := range sampled(t) {
		v := t.Outcome(step)[k]
		point := [3]float64{float64(step), v, float64(step)}
		if step <= t.Greedy() {
			projected = append(projected, point)
		}
		changed := len(actual) == 0 || actual[len(actual)-1][1] != v
		if step >= t.Greedy() && (changed || step == t.Steps() || t.Steps() <= mostPoints) {
			actual = append(actual, point)
		}
		// The first projections of a long run rest on a few components, and would flatten the rest.
		if step > t.Greedy()/20 {
			low, high = min(low, v), max(high, v)
		}
	}
	optimum := found.Optimum
	if c.Key != "value" || optimum != nil && t.Scalarizer.Overrun(optimum.Objectives[solver.Time]) > 0 {
		optimum = nil
	}
	if optimum != nil {
		low, high = min(low, optimum.Value), max(high, optimum.Value)
		low -= (high - low) / 8 // room for its label
	}
	c.Y = axis.Covering(low, high, 3)
	c.series = []series{{Look: projectedLook, Name: "step", Data: projected}, {Look: actualLook, Name: "step", Data: actual}}
	if optimum != nil {
		caption := bestLook
		if found.Status == exact.Optimal && t.HasPins() {
			caption = pinnedLook
		} else if found.Status == exact.Optimal {
			caption = optimumLook
		}
		c.series = append(c.series,
			series{Look: levelLook, Name: "optimum", Data: points{{0, optimum.Value}, {c.X.Max, optimum.Value}}},
			series{Look: caption, Name: "optimum", Data: points{{float64(t.Greedy()) / 2, optimum.Value}}})
	}
	return c
}

// phaseBands shades every second phase, and names them if there is room.
func phaseBands(t *replay.Trace) (bands [][2]edge) {
	for at, phase := range t.Phases {
		if len(t.Phases) > 40 && phase.Kind == solver.PhaseExchange {
			continue
		}
		from := edge{XAxis: phase.First - 1}
		if at%2 == 1 {
			from.ItemStyle = map[string]any{"color": "transparent"}
		}
		if len(t.Phases) <= 5 {
			from.Name = phase.Name()
		}
		bands = append(bands, [2]edge{from, {XAxis: phase.Last}})
	}
	return bands
}
