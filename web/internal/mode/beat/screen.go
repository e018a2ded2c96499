package beat

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

func (g *game) Screen() mode.Screen {
	s := mode.Screen{
		Stage:   picture.OfQueues(g.Trace, g.yours.Queues, g.Span, g.held),
		Caption: g.Scenario.Description, Compares: true, Queues: g.yours.Queues,
	}
	s.Stage.Handles = stage.Handles{Tap: passComponentOn{}, Drop: moveComponent{}}
	if g.Problem.Components() == 0 {
		s.Panel = Group{H2(Text("Beat the heuristic")), P(Text("There are no components to arrange."))}
		return s
	}
	s.Under, s.Panel = g.moveControls(), g.panel()
	s.Figures = chart.Figures{
		Charts: g.charts.Get(g.compared.Revision, func() []*chart.Chart {
			return []*chart.Chart{chart.Plane(picture.Run(g.Trace, &g.compared.Findings))}
		}),
		Reading: append(slices.Clone(g.yours.Objectives), g.yours.Score.Value),
	}
	return s
}

// moveControls moves a component without dragging. It stands under the stage, where a change of the panel's text cannot shift it.
func (g *game) moveControls() Node {
	var components []string
	for i := range g.Scenario.Components {
		components = append(components, g.ComponentName(i))
	}
	var connections Group
	for j := range g.Scenario.Connections {
		connections = append(connections, ui.Command(g.ConnectionName(j), moveComponent{g.held, &j},
			ui.Swatch(j), ui.Pressed(g.yours.Assignment[g.held] == j), ui.Unavailable(!g.Problem.Allows(g.held, j))))
	}
	return Div(Class("tabs hand"),
		Select(action.Send(holdComponent{}), Aria("label", "Component"), ui.Options(ui.Numbered(components), strconv.Itoa(g.held))),
		Span(Text("on")), connections,
		Span(Class("history"),
			ui.Command("Undo", work.Undo{}, Title("Ctrl+Z"), ui.Unavailable(len(g.past) == 0)),
			ui.Command("Redo", work.Redo{}, Title("Ctrl+Shift+Z"), ui.Unavailable(len(g.future) == 0))),
	)
}

func (g *game) panel() Node {
	return Group{
		H2(Text("Beat the heuristic")),
		P(Class("sentence"), Text(g.standing().verdict)),
		Div(Class("numbers"), g.scoreboard()),
		P(Text("Drag or tap the blocks. " + judge.Advice(g.Trace, g.yours.Objectives))),
		ui.Note("Level with the heuristic scores 50%, ahead of it 75%, and the optimum 100%."),
	}
}

func (g *game) scoreboard() Node {
	s, head, units := g.Scalarizer, Group{Td()}, g.Scenario.ObjectiveUnits()
	for k, objective := range g.Scenario.ObjectiveNames() {
		head = append(head, ui.Heading(objective, units[k]))
	}
	best := Tr(Th(Scope("row"), Text("Best found")), Td(ColSpan(strconv.Itoa(len(units)+1)), Text("none yet")))
	if found := g.compared.Optimum; g.compared.Status == exact.Optimal {
		best = g.contender("Optimum", found.Objectives)
	} else if found != nil {
		best = g.contender("Best found", found.Objectives)
	}
	target := TFoot(Tr(Th(Scope("row"), ui.Term("target")), Map(s.Reference, func(v float64) Node { return Td(Text(quantity.Number(v))) }), Td()))
	return ui.Scrolling("Scores", Table(THead(Tr(head, ui.Heading("value", ""))),
		TBody(g.contender("You", g.yours.Objectives, Class("winner")), g.contender("Heuristic", g.Solution.Objectives), best),
		If(judge.FollowsTarget(s), target)))
}

// contender is a row of the scoreboard. A late plan shows no value, since a low one would look like a win.
func (g *game) contender(name string, objectives []float64, more ...Node) Node {
	s, cells := g.Scalarizer, Group{}
	for k, amount := range objectives {
		cells = append(cells, Td(If(k == judge.Worst(g.Trace, objectives), Class("worst")), Text(quantity.Number(amount))))
	}
	value := quantity.Digits(s.Score(objectives).Value, 4)
	if s.Overrun(objectives[solver.Time]) > 0 {
		value = "late"
	}
	return Tr(Group(more), Th(Scope("row"), Text(name)), cells, Td(Text(value)))
}
