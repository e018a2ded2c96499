package plan

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/ui"
)

type (
	cancelSearch struct{}
	searchAgain  struct{}
)

func (p *plan) comparisonActions() action.Set {
	return action.Set{
		action.On(p.Compared.Take), action.On(p.pickPoint),
		action.Do(func(cancelSearch) { p.Compared.Stop("cancelled") }),
		action.Do(func(searchAgain) { p.Compared.Restart(p.Compared.After(p.Trace, p.Trace)) }),
	}
}

func (p *plan) late(f []float64) bool { return p.Scalarizer.Overrun(f[solver.Time]) > 0 }

// distance says how far a schedule is from the optimum, as far as that is proven.
func (p *plan) distance(f []float64, value float64) string {
	switch found := &p.Compared; {
	case p.late(f):
		return "late"
	case found.Optimum == nil:
		return "…"
	case found.Status != exact.Optimal:
		return "≤ " + quantity.Digits(max(0, value-found.Bound), 2)
	case !p.Scalarizer.Score(found.Optimum.Objectives).Beats(p.Scalarizer.Score(f)):
		return "0"
	default:
		return quantity.Digits(value-found.Optimum.Value, 2)
	}
}

// verdict is the comparison in a few words, for its fold's title.
func (p *plan) verdict() string {
	found, distance := &p.Compared, p.distance(p.Solution.Objectives, p.Solution.Score.Value)
	switch {
	case found.Status == exact.Infeasible:
		return "no plan is in time"
	case distance == "late":
		return "it misses the deadline"
	case found.Optimum == nil:
		return ""
	case found.Status != exact.Optimal:
		return "within " + distance[len("≤ "):] + " of optimal"
	case distance == "0":
		return "optimal"
	}
	return "ends " + distance + " from optimal"
}

func (p *plan) comparison() Node {
	found := &p.Compared
	best, proof := "Optimum", ""
	switch {
	case found.Refusal != "":
		proof = ui.Sentence(found.Refusal)
	case found.Status == exact.Optimal:
		proof = "The optimum is proven to within 0.0001."
	case found.Status == exact.Infeasible:
		best, proof = "Closest", "Proven: no schedule keeps the deadline."
	case found.Optimum != nil && p.late(found.Optimum.Objectives):
		best, proof = "Best", "No schedule that keeps the deadline was found, though one may exist."
	case found.Optimum != nil:
		best, proof = "Best", "The proof is unfinished: the best schedule is within "+quantity.Digits(found.Optimum.Value-found.Bound, 2)+" of optimal."
	}
	row := func(label string, cell func(*compare.Plan) string) Node {
		return Tr(Th(Scope("row"), Text(label)), Map([]*compare.Plan{found.Heuristic, found.Improved, found.Optimum}, func(one *compare.Plan) Node {
			if one == nil {
				return Td(Text("–"))
			}
			return Td(Text(cell(one)))
		}))
	}
	var rows Group
	units := p.Scenario.ObjectiveUnits()
	for k, name := range p.Scenario.ObjectiveNames() {
		rows = append(rows, row(name, func(one *compare.Plan) string { return quantity.With(one.Objectives[k], units[k]) }))
	}
	show := func(key, label string, one *compare.Plan) Node {
		return Th(Scope("col"), ui.Command(label, chart.PickPoint{Series: key}, Title("Show on the stage"),
			ui.Pressed(p.instead != nil && p.instead.series == key), ui.Unavailable(one == nil)))
	}
	return Div(Class("comparison"),
		ui.Scrolling("Comparison", Table(
			THead(Tr(Td(),
				Th(Scope("col"), ui.Command("Heuristic", p.seekEnd(), Title("Show on the stage"), ui.Pressed(p.instead == nil && p.At == p.Steps()))),
				show("improved", "Improved", found.Improved), show("optimum", best, found.Optimum))),
			TBody(rows,
				row("value", func(one *compare.Plan) string { return quantity.Digits(one.Value, 4) }),
				row("distance", func(one *compare.Plan) string { return p.distance(one.Objectives, one.Value) }),
				row("numbers read", func(one *compare.Plan) string { return text.Grouped(int(quantity.Round(float64(one.Effort), 2))) })))),
		ui.Note(proof), p.frontSlider(), p.searchProgress(),
	)
}

// frontSlider is the keyboard's and the finger's way to the points of the front.
func (p *plan) frontSlider() Node {
	front, point := p.Compared.Front, 0
	if front == nil {
		return nil
	}
	if p.instead != nil && p.instead.series == "front" { // the front may have been refined since it was picked
		point = max(0, slices.IndexFunc(front, func(one *compare.Plan) bool { return one.Objectives[solver.Time] >= p.instead.Objectives[solver.Time] }))
	}
	label := "Along the Pareto front: "
	if p.Compared.FrontComplete() {
		label = "The complete Pareto front: "
	}
	return Group{
		Label(For("front-point"), Class("note"), Text(label+text.Count(len(front), "point", "points"))),
		Div(Class("slider"), Input(Type("range"), ID("front-point"), action.Send(chart.PickPoint{Series: "front"}), Min("0"), Max(strconv.Itoa(len(front)-1)),
			Value(strconv.Itoa(point)), Aria("valuetext", p.Summary(front[point].Objectives)))),
	}
}

func (p *plan) searchProgress() Node {
	switch found := &p.Compared; {
	case found.Job != 0:
		return Div(Class("actions"), Progress(Value(ui.Fraction(found.Progress)), Aria("label", "Search")), ui.Command("Cancel", cancelSearch{}))
	case found.Failure != "":
		return Div(Class("actions"), Span(Class("note"), Text(ui.Sentence(found.Failure))), ui.Command("Search again", searchAgain{}))
	}
	return nil
}
