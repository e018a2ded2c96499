package front

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/ui"
)

func (f *figure) Screen() mode.Screen {
	shown, span := f.Solution, max(f.Span, f.Scalarizer.Nadir[solver.Time])
	s := mode.Screen{Compares: true, Panel: Group{H2(Text(f.title)), P(Text(f.instructions()))}, Figures: chart.Figures{
		Charts: f.charts.Get(f.compared.Revision, func() []*chart.Chart {
			var others [][]float64
			if f.probe == nil {
				others = picture.RandomPlans(f.Trace)
			}
			return []*chart.Chart{chart.Front(picture.Run(f.Trace, &f.compared.Findings), others)}
		}),
		Probe: f.probe, Steers: f.hasCorner(), Under: Group{f.slider(), Map(f.sentences(), func(s string) Node { return P(Text(s)) })},
	}}
	if front := f.compared.Front; front != nil {
		point := front[f.chosen()]
		if arranged, err := f.Arranged(point.Connections()); err == nil {
			shown = arranged
		}
		s.Figures.Reading, s.Figures.Reached = append(slices.Clone(point.Objectives), point.Value), f.touched()
	}
	s.Stage, s.Queues = picture.OfQueues(f.probed(), shown.Queues, span, -1), shown.Queues
	return s
}

func (f *figure) instructions() string {
	switch {
	case f.hasLine():
		return "Plans with the same weighted sum lie on a line. The slider turns it, and the first point that it touches wins."
	case f.hasCorner():
		return "Plans with the same worst bar lie on a corner. Drag the target, or move it with the arrow keys. The first point that the corner touches wins."
	}
	return "A plan on the front cannot get faster without getting costlier. Click a point, or use the slider, to see it on the stage."
}

func (f *figure) slider() Node {
	between := func(left, right string, input ...Node) Node {
		return Div(Class("slider"),
			Span(Text(left)),
			Input(Type("range"), ID("front-slider"), Min("0"), Group(input), Aria("valuetext", f.sentences()[0])),
			Span(Text(right)))
	}
	switch {
	case f.hasLine():
		time, cost := f.probe.Weights[solver.Time], f.probe.Weights[solver.Cost]
		share := cost / cmp.Or(time+cost, 1)
		return between("time counts", "cost counts", action.Send(turnLine{}), Aria("label", "Turn the line"), Max("1"), Step("0.02"), Value(ui.Fraction(share)))
	case f.probe == nil && f.compared.Front != nil:
		return between("faster", "cheaper", action.Send(chart.PickPoint{Series: "front"}), Aria("label", "Point of the front"),
			Max(strconv.Itoa(len(f.compared.Front)-1)), Value(strconv.Itoa(f.chosen())))
	}
	return nil
}

// sentences say which point is on the stage, and why. Each fits one line on a phone, so that the chart does not shift during a drag.
func (f *figure) sentences() []string {
	front := f.compared.Front
	if front == nil {
		return []string{ui.Sentence(cmp.Or(f.compared.Failure, "the front is on its way"))}
	}
	at := f.chosen()
	point, all := front[at].Objectives, text.Grouped(len(front))
	if f.probe == nil {
		return []string{fmt.Sprintf("Point %s of %s: %s.", text.Grouped(at+1), all, f.Summary(point))}
	}
	shape, weights := "line", f.probe.Weights
	terms := fmt.Sprintf("Weights: time %s, cost %s.", quantity.Number(weights[solver.Time]), quantity.Number(weights[solver.Cost]))
	if f.hasCorner() {
		shape, terms = "corner", f.margins(point)
	}
	return []string{
		fmt.Sprintf("The %s touches %s.", shape, f.Summary(point)),
		terms,
		fmt.Sprintf("Points reached: %s of %s.", text.Grouped(len(f.touched())), all),
	}
}

// margins says how a point stands against the target, in the words of its bars.
func (f *figure) margins(point []float64) string {
	var margins []string
	for _, bar := range judge.OfPlan(f.probed(), point).Winner().Bars {
		if bar.Margin != "" {
			margins = append(margins, bar.Name+" "+bar.Margin)
		}
	}
	return ui.Sentence(cmp.Or(strings.Join(margins, ", "), "all plans are alike"))
}
