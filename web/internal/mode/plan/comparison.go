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

// shortfall returns how much higher a plan's value is than the optimum's. If the optimum is not proven,
// it returns the gap to the lower bound, which is the most that the shortfall can be.
func (p *plan) shortfall(f []float64, value float64) float64 {
	switch found := &p.Compared; {
	case found.Status != exact.Optimal:
		return max(0, value-found.Bound)
	case p.Scalarizer.Score(found.Optimum.Objectives).Beats(p.Scalarizer.Score(f)):
		return value - found.Optimum.Value
	}
	return 0
}

// distance is a plan's shortfall for the table.
func (p *plan) distance(one *compare.Plan) string {
	switch {
	case p.late(one.Objectives):
		return "late"
	case p.Compared.Optimum == nil:
		return "…"
	case p.Compared.Status != exact.Optimal:
		return "≤ " + quantity.Digits(p.shortfall(one.Objectives, one.Value), 2)
	}
	return quantity.Digits(p.shortfall(one.Objectives, one.Value), 2)
}

// summary is the comparison in a few words, for its fold's title.
func (p *plan) summary() string {
	found := &p.Compared
	switch {
	case found.Status == exact.Infeasible:
		return "no plan is in time" + p.GivenPins()
	case p.late(p.Solution.Objectives):
		return "it misses the deadline"
	case found.Optimum == nil:
		return ""
	}
	shortfall := p.shortfall(p.Solution.Objectives, p.Solution.Score.Value)
	switch {
	case found.Status != exact.Optimal:
		return "within " + quantity.Digits(shortfall, 2) + " of optimal" + p.GivenPins()
	case shortfall == 0:
		return "optimal" + p.GivenPins()
	}
	return "ends " + quantity.Digits(shortfall, 2) + " from optimal" + p.GivenPins()
}

func (p *plan) comparison() Node {
	found := &p.Compared
	best, proof := "Optimum", ""
	switch {
	case found.Refusal != "":
		proof = ui.Sentence(found.Refusal)
	case found.Status == exact.Optimal:
		proof = "The optimum is proven to within 0.0001" + p.GivenPins() + "."
	case found.Status == exact.Infeasible:
		best, proof = "Closest", "Proven: no plan keeps the deadline"+p.GivenPins()+"."
	case found.Optimum != nil && p.late(found.Optimum.Objectives):
		best, proof = "Best", "No plan that keeps the deadline was found, though one may exist."
	case found.Optimum != nil:
		best, proof = "Best", "The proof is unfinished: the best plan is within "+quantity.Digits(found.Optimum.Value-found.Bound, 2)+" of optimal."
	}
	row := func(label string, cell func(*compare.Plan) string) Node {
		plans := []*compare.Plan{found.Heuristic, found.Improved, found.Optimum}
		return Tr(Th(Scope("row"), Text(label)), Map(plans, func(one *compare.Plan) Node {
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
				row("distance", p.distance),
				row("numbers read", func(one *compare.Plan) string { return text.Grouped(int(quantity.Round(float64(one.Effort), 2))) })))),
		ui.Note(proof), p.frontSlider(), p.searchProgress(),
	)
}

// frontSlider chooses a point of the front by keyboard or by touch, where a click on the chart is hard.
func (p *plan) frontSlider() Node {
	front, point := p.Compared.Front, 0
	if front == nil {
		return nil
	}
	if p.instead != nil && p.instead.series == "front" { // the front may have been refined since it was picked
		point = max(0, slices.IndexFunc(front, func(one *compare.Plan) bool {
			return one.Objectives[solver.Time] >= p.instead.Objectives[solver.Time]
		}))
	}
	label := "Along the Pareto front: "
	if p.Compared.FrontComplete() {
		label = "The complete Pareto front: "
	}
	return Group{
		Label(For("front-point"), Class("note"), Text(label+text.Count(len(front), "point", "points"))),
		Div(Class("slider"), Input(Type("range"), ID("front-point"), action.Send(chart.PickPoint{Series: "front"}),
			Min("0"), Max(strconv.Itoa(len(front)-1)),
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
