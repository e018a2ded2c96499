// Package front has four figures of the Pareto front, without the heuristic's run: the front alone, the front touched
// by a weighted sum's line or by the worst bar's corner, and the bars of its plans. None of them edits the scenario.
package front

import (
	"cmp"
	"errors"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// These register the modes.
var (
	Kind   = kind("front", "Pareto front", "")
	Line   = kind("line", "Weighted sum's line", solver.WeightedSum)
	Corner = kind("corner", "Worst bar's corner", solver.ASF)
)

type figure struct {
	*replay.Trace
	*ui.Feedback
	compared *work.Comparison
	title    string
	// probe is the measure that the visitor steers. Without one, they pick a point themselves.
	probe  *solver.Scalarizer
	picked *compare.Plan
	// reached has the time and cost of the points that the probe has touched before.
	reached map[[2]float64]bool
	charts  chart.Cache
}

type (
	// turnLine sets the weights of the weighted sum. Value is the share that goes to cost, from 0 to 1.
	turnLine   struct{ Value action.Number }
	moveTarget struct{ Time, Cost float64 }
)

func kind(name, label string, measure solver.Measure) mode.Kind {
	return mode.Kind{Name: name, Label: label, Figure: true, Start: func(c mode.Context, _ mode.Place) (mode.Mode, error) {
		return newFigure(c, name, label, measure)
	}}
}

// newFigure starts a figure whose probe has the given measure, or that has no probe if the measure is empty.
func newFigure(c mode.Context, name, title string, measure solver.Measure) (f *figure, err error) {
	f = &figure{Trace: c.Run, Feedback: c.Feedback, compared: c.Compared, title: title, reached: map[[2]float64]bool{}}
	if measure == "" {
		return f, nil
	}
	if f.Problem.Objectives() > 2 {
		return nil, errors.New("the view " + name + " is for time and cost alone, and this scenario has further objectives")
	}
	preference := f.Scalarizer.Preference
	preference.Measure = measure
	f.probe, err = solver.NewScalarizer(f.Problem, preference)
	return f, err
}

func (*figure) Place() mode.Place { return mode.Place{} }

func (f *figure) Actions() action.Set {
	steer := action.Do(f.pickPoint)
	if f.hasLine() {
		steer = action.On(f.turnLine)
	} else if f.hasCorner() {
		steer = action.On(f.moveTarget)
	}
	return action.Set{action.On(f.compared.Take), steer}
}

// hasCorner and hasLine say which contour the visitor steers: one that follows the target, or one that turns with the weights.
func (f *figure) hasCorner() bool { return f.probe != nil && judge.FollowsTarget(f.probe) }

func (f *figure) hasLine() bool { return f.probe != nil && !f.hasCorner() }

// probed returns the run with the probe as its measure, so that the stage and the bars follow the visitor's target.
func (f *figure) probed() *replay.Trace {
	if f.probe == nil {
		return f.Trace
	}
	trace, instance := *f.Trace, *f.Instance
	instance.Scalarizer, trace.Instance = f.probe, &instance
	return &trace
}

func (f *figure) pickPoint(do chart.PickPoint) {
	if at := int(do.Value); do.Series == "front" && at >= 0 && at < len(f.compared.Front) {
		f.picked = f.compared.Front[at]
	}
}

func (f *figure) turnLine(do turnLine) error {
	preference, share := f.probe.Preference, max(0, min(float64(do.Value), 1))
	preference.Weights = []float64{1 - share, share}
	return f.probeWith(preference)
}

func (f *figure) moveTarget(do moveTarget) error {
	preference := f.probe.Preference
	preference.Reference = []float64{quantity.Round(do.Time, 4), quantity.Round(do.Cost, 4)}
	err := f.probeWith(preference)
	f.Announce = strings.Join(f.sentences(), " ")
	return err
}

func (f *figure) probeWith(preference solver.Preference) error {
	probe, err := solver.NewScalarizer(f.Problem, preference)
	if err != nil {
		return err
	}
	if f.compared.Front != nil {
		f.reached[[2]float64(f.compared.Front[f.chosen()].Objectives)] = true
	}
	f.probe = probe
	return nil
}

// chosen returns the index of the point that the visitor has picked, or else of the best one. The front must have arrived.
func (f *figure) chosen() int {
	if f.picked == nil {
		return f.best()
	}
	// The front may have been refined since the point was picked.
	noFaster := func(p *compare.Plan) bool { return p.Objectives[solver.Time] >= f.picked.Objectives[solver.Time] }
	return max(0, slices.IndexFunc(f.compared.Front, noFaster))
}

// best returns the index of the point that is best by the probe or, without one, by the scenario's measure.
func (f *figure) best() (best int) {
	front, measure := f.compared.Front, cmp.Or(f.probe, f.Scalarizer)
	for at, point := range front {
		if measure.Score(point.Objectives).Beats(measure.Score(front[best].Objectives)) {
			best = at
		}
	}
	return best
}

// touched returns the objectives of the points that the probe has reached, with the present one.
func (f *figure) touched() (points [][]float64) {
	if f.probe == nil {
		return nil
	}
	chosen := f.chosen()
	for at, point := range f.compared.Front {
		if at == chosen || f.reached[[2]float64(point.Objectives)] {
			points = append(points, point.Objectives)
		}
	}
	return points
}
