package chart

import (
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/axis"
)

// MostPoints is about how many points a curve has. A longer run is sampled evenly.
const MostPoints = 120

// Run is what the charts show of a run of the heuristic, and of the searches that it is compared with.
type Run struct {
	// Names and Units are those of the objectives.
	Names, Units []string
	Scalarizer   *solver.Scalarizer
	// TradeOff is true if time and cost conflict.
	TradeOff bool

	// Samples are the steps to plot, and Pace is their axis.
	Samples []Sample
	Pace    axis.Uneven
	Phases  []Phase
	// Greedy is the last step of the greedy phase. GrowsFromZero is true if its outcomes are those of the plan so far.
	Greedy        int
	GrowsFromZero bool
	// Final is the outcome of the finished plan.
	Final []float64

	// Best says what kind of plan has BestValue. It is empty while there is none to show.
	Best      Best
	BestValue float64
	// Front has the objectives of the Pareto front's points. Guarantee says how far an incomplete one may be off.
	Front         [][]float64
	FrontComplete bool
	Guarantee     string

	// Summary puts objectives into words, and Tip a point of a series.
	Summary func(objectives []float64) string
	Tip     func(series string, tag int) string
}

// Sample is a step with its outcome: the objectives, followed by the value.
type Sample struct {
	Step    int
	Outcome []float64
}

// Phase is a named stretch of steps.
type Phase struct {
	Name        string
	First, Last int
}

// Best labels the line of the lowest value that is known.
type Best string

// The labels. Each is also the name of a series in the templates.
const (
	Optimum         Best = "optimum"
	OptimumWithPins Best = "optimum with pins"
	BestFound       Best = "best found"
)

// All returns the charts of a run: each objective, the value, and the plane.
// Except for time, it leaves out those that no choice can change.
func All(r *Run) []*Chart {
	charts := []*Chart{}
	if r.Samples == nil {
		return charts
	}
	anyCounts := false
	for k := range r.Names {
		anyCounts = anyCounts || r.Scalarizer.Counts(k)
		if k == solver.Time || r.Scalarizer.Counts(k) {
			charts = append(charts, byStep(r, k))
		}
	}
	if anyCounts {
		charts = append(charts, byStep(r, len(r.Names)))
	}
	if r.TradeOff {
		charts = append(charts, Plane(r))
	}
	return charts
}

// Tip returns the plain text of the tooltip for a point, given its series and its tag.
func (c *Chart) Tip(series string, tag int) string {
	switch {
	case c.Timed:
		return ""
	case c.alone && series == "front" && tag >= 0 && tag < len(c.run.Front):
		return c.run.Summary(c.run.Front[tag]) // its value would not be that of the measure on show
	}
	return c.run.Tip(series, tag)
}
