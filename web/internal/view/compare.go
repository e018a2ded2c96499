package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/state"
)

func (s Screen) late(f []float64) bool { return s.Scalarizer.Overrun(f[solver.Time]) > 0 }

// distance says how far a schedule is from the optimum, as far as that is proven.
func (s Screen) distance(f []float64, value float64) string {
	switch found := &s.Compared; {
	case s.late(f):
		return "late"
	case found.Optimum == nil:
		return "…"
	case found.Status != exact.Optimal:
		return "≤ " + quantity.Digits(max(0, value-found.Bound), 2)
	case value-found.Optimum.Value < 1e-9:
		return "0"
	default:
		return quantity.Digits(value-found.Optimum.Value, 2)
	}
}

// verdict is the comparison in a few words, for its fold's title.
func (s Screen) verdict() string {
	found, distance := &s.Compared, s.distance(s.Solution.Objectives, s.Solution.Score.Value)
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
	return distance + " from optimal"
}

func (s Screen) comparison() Node {
	found := &s.Compared
	best, proof := "Optimum", ""
	switch {
	case found.Refusal != "":
		proof = state.Sentence(found.Refusal)
	case found.Status == exact.Optimal:
		proof = "The optimum is proven to within 0.0001."
	case found.Status == exact.Infeasible:
		best, proof = "Closest", "Proven: no schedule keeps the deadline."
	case found.Optimum != nil && s.late(found.Optimum.Objectives):
		best, proof = "Best", "No schedule that keeps the deadline was found, though one may exist."
	case found.Optimum != nil:
		best, proof = "Best", "The proof is unfinished: the best schedule is within "+quantity.Digits(found.Optimum.Value-found.Bound, 2)+" of optimal."
	}
	row := func(label string, cell func(*compare.Plan) string) Node {
		return Tr(Th(Scope("row"), Text(label)), Map([]*compare.Plan{found.Heuristic, found.Improved, found.Optimum}, func(plan *compare.Plan) Node {
			if plan == nil {
				return Td(Text("–"))
			}
			return Td(Text(cell(plan)))
		}))
	}
	var rows Group
	units := s.Scenario.ObjectiveUnits()
	for k, name := range s.Scenario.ObjectiveNames() {
		rows = append(rows, row(name, func(p *compare.Plan) string { return quantity.With(p.Objectives[k], units[k]) }))
	}
	show := func(key, label string, plan *compare.Plan) Node {
		return Th(Scope("col"), button(named("pick", key), label, Title("Show on the stage"),
			pressed(s.Instead != nil && s.Instead.Key == key), unavailable(plan == nil)))
	}
	return Div(Class("comparison"),
		scrolling("Comparison", Table(
			THead(Tr(Td(),
				Th(Scope("col"), button(do("last"), "Heuristic", Title("Show on the stage"), pressed(s.Instead == nil && s.At == s.Steps()))),
				show("improved", "Improved", found.Improved), show("optimum", best, found.Optimum))),
			TBody(rows,
				row("value", func(p *compare.Plan) string { return quantity.Digits(p.Value, 4) }),
				row("distance", func(p *compare.Plan) string { return s.distance(p.Objectives, p.Value) }),
				row("solved in", func(p *compare.Plan) string {
					if p.Ms < 1 {
						return "< 1 ms"
					}
					return quantity.With(quantity.Round(p.Ms, 2), "ms")
				})))),
		P(Class("note"), Text(proof)), s.frontSlider(), s.searchProgress(),
	)
}

// frontSlider is the keyboard's and the finger's way to the points of the front.
func (s Screen) frontSlider() Node {
	front, point := s.Compared.Front, 0
	if front == nil {
		return nil
	}
	if s.Instead != nil {
		point = s.Instead.Point
	}
	label := "A sample of the Pareto front, incomplete: "
	if s.Compared.FrontComplete {
		label = "The complete Pareto front: "
	}
	return Group{
		Label(For("front-point"), Class("note"), Text(label+text.Count(len(front), "point", "points"))),
		Div(Class("slider"), Input(Type("range"), ID("front-point"), named("pick", "front"), Min("0"), Max(strconv.Itoa(len(front)-1)),
			Value(strconv.Itoa(point)), Aria("valuetext", s.Summary(front[point].Objectives)))),
	}
}

func (s Screen) searchProgress() Node {
	switch found := &s.Compared; {
	case found.Job != 0:
		return Div(Class("actions"), Progress(Value(fraction(found.Progress)), Aria("label", "Search")), button(do("cancel-compare"), "Cancel"))
	case found.Failure != "":
		return Div(Class("actions"), Span(Class("note"), Text(found.Failure)), button(do("compare"), "Search again"))
	}
	return nil
}

// alternative stands in for the explanation of a step while the stage shows another solver's schedule.
func (s Screen) alternative() Node {
	title := map[string]string{"improved": "The improved schedule", "optimum": "The best schedule found", "front": "A point of the front"}[s.Instead.Key]
	if s.Instead.Key == "optimum" && s.Compared.Status == exact.Optimal {
		title = "The optimum"
	}
	differing, mostListed := s.Differing(), len(s.Scenario.Connections)+2
	return Group{
		H2(Text(title), button(do("last"), "Back")),
		Div(Class("words"),
			P(Class("sentence"), Text(s.Summary(s.Instead.Objectives)+", value "+quantity.Number(s.Instead.Score.Value)+".")),
			P(Text("Against the heuristic's plan it is "+s.Difference(s.Instead.Objectives, s.Solution.Objectives)+". "+
				text.Count(len(differing), "component differs", "components differ")+", striped on the stage.")),
		),
		Ul(Class("list"), Map(differing[:min(len(differing), mostListed)], func(i int) Node {
			to := s.Instead.Assignment[i]
			return Li(swatch(to), Text(s.ComponentName(i)+": "+s.ConnectionName(s.Solution.Assignment[i])+" → "+s.ConnectionName(to)))
		}), If(len(differing) > mostListed, Li(Text("…")))),
	}
}
