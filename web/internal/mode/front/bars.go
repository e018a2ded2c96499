package front

import (
	"math"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
)

// Bars registers the figure in which the visitor moves a plan along the front, or moves the target, and watches the plan's bars.
var Bars = mode.Kind{Name: "bars", Label: barsTitle, Figure: true, Start: func(c mode.Context, _ mode.Place) (mode.Mode, error) {
	f, err := newFigure(c, "bars", barsTitle, solver.ASF)
	return bars{f}, err
}}

const barsTitle = "A plan's bars"

type bars struct{ *figure }

// setTarget moves the target of one objective.
type setTarget struct {
	Objective int
	Value     action.Number
}

func (b bars) Actions() action.Set {
	return action.Set{action.On(b.compared.Take), action.Do(b.pickPoint), action.On(b.setTarget)}.Then(b.holdPlan)
}

// holdPlan picks the middle of the front once that is there, so that the plan stays as it is while the target moves.
func (b bars) holdPlan() {
	front := b.compared.Front
	if b.picked == nil && front != nil {
		b.picked = front[len(front)/2]
	}
}

func (b bars) setTarget(do setTarget) error {
	if err := action.Check(do.Objective, b.Problem.Objectives()); err != nil {
		return err
	}
	preference := b.probe.Preference
	preference.Reference = slices.Clone(preference.Reference)
	preference.Reference[do.Objective] = float64(do.Value)
	return b.probeWith(preference)
}

func (b bars) Screen() mode.Screen {
	s := b.figure.Screen()
	s.Figures.Steers, s.Figures.Reached, s.Figures.Under = false, nil, nil
	if b.compared.Front == nil {
		s.Panel = P(Text(b.sentences()[0]))
		return s
	}
	v := b.verdict()
	s.Panel = Group{
		decision.View(v, decision.Room{Choices: 1, Bars: len(v.Winner().Bars)}, decision.Nobody),
		Div(Class("levers"),
			Label(For("front-slider"), Text("plan")),
			Input(Type("range"), ID("front-slider"), action.Send(chart.PickPoint{Series: "front"}),
				Aria("valuetext", v.Sentence+" "+v.Reason),
				Min("0"), Max(strconv.Itoa(len(b.compared.Front)-1)), Value(strconv.Itoa(b.chosen()))),
			Span(Text("cheaper")),
			b.targetSlider(solver.Time), b.targetSlider(solver.Cost)),
	}
	return s
}

// verdict judges the plan on the stage.
func (b bars) verdict() *judge.Verdict {
	point := b.compared.Front[b.chosen()].Objectives
	v := judge.OfPlan(b.probed(), point)
	v.Sentence = "This plan takes " + b.Summary(point) + "."
	if longest := v.Winner().Deciding(); longest != nil {
		v.Reason = "Its worst bar is " + longest.Name + ". Another plan does better."
		if !b.probe.Score(b.compared.Front[b.best()].Objectives).Beats(b.probe.Score(point)) {
			v.Reason = "Its worst bar is " + longest.Name + ". No plan here does better."
		}
	}
	b.rescale(v.Winner())
	return v
}

// rescale puts a plan's bars on a fixed scale, unless they would not fit. A step's bars are scaled to fill their
// track, and on that scale the longest bar would keep its length while the visitor moves a slider.
func (b bars) rescale(plan *judge.Choice) {
	var distances []float64
	for k := range b.Problem.Objectives() {
		if b.probe.Counts(k) {
			distances = append(distances, judge.Term(b.probe, k, plan.Objectives))
		}
	}
	distances = append(distances, plan.Score.Value)[:len(plan.Bars)] // where ρ is large, the value has a bar too
	farthest := 1.0
	for _, distance := range distances {
		farthest = max(farthest, math.Abs(distance))
	}
	for at, distance := range distances {
		plan.Bars[at].Length = judge.MarkAt + (1-judge.MarkAt)*distance/farthest
	}
}

func (b bars) targetSlider(k int) Node {
	s, id := b.Scalarizer, "target-"+strconv.Itoa(k)
	if !s.Counts(k) {
		return nil
	}
	span := axis.Covering(min(s.Ideal[k], s.Reference[k]), max(s.Nadir[k], s.Reference[k]), 60)
	amount := quantity.With(b.probe.Reference[k], b.Scenario.ObjectiveUnits()[k])
	return Group{
		Label(For(id), Text("target "+b.Scenario.ObjectiveNames()[k])),
		Input(Type("range"), ID(id), action.Send(setTarget{Objective: k}), Aria("valuetext", amount),
			Min(exactly(span.Min)), Max(exactly(span.Max)), Step(exactly(span.Step)), Value(exactly(b.probe.Reference[k]))),
		Span(Text(amount)),
	}
}

func exactly(v float64) string { return strconv.FormatFloat(v, 'g', 12, 64) }
