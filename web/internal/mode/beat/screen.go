package beat

import (
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

func (g *game) Screen() mode.Screen {
	s := mode.Screen{Stage: stage.OfQueues(g.Trace, g.yours.Queues, g.Span, g.held), Caption: g.Scenario.Description, Compares: true, Queues: g.yours.Queues}
	s.Stage.Handles = stage.Handles{Tap: passComponentOn{}, Drop: moveComponent{}}
	if g.Problem.Components() == 0 {
		s.Panel = Group{H2(Text("Beat the heuristic")), P(Text("There are no components to arrange."))}
		return s
	}
	s.Under, s.Panel = g.hand(), g.panel()
	s.Figures = chart.Figures{
		Charts:  g.charts.Get(g.Compared.Revision, func() []*chart.Chart { return []*chart.Chart{chart.Plane(g.Trace, &g.Compared.Findings)} }),
		Reading: append(slices.Clone(g.yours.Objectives), g.yours.Score.Value),
	}
	return s
}

// hand is the way to move without dragging. It stands under the stage, where no news can shift it.
func (g *game) hand() Node {
	var components []string
	for i := range g.Scenario.Components {
		components = append(components, g.ComponentName(i))
	}
	var connections Group
	for j := range g.Scenario.Connections {
		connections = append(connections, ui.Command(g.ConnectionName(j), moveComponent{g.held, &j},
			ui.Swatch(j), ui.Pressed(g.yours.Assignment[g.held] == j), ui.Unavailable(!g.Problem.Allows(g.held, j))))
	}
	return Div(Class("hand"),
		Div(Class("tabs"), Span(Text("Drag or tap a block, or put")),
			Select(action.Send(holdComponent{}), Aria("label", "Component"), ui.Options(ui.Numbered(components), strconv.Itoa(g.held))), Span(Text("on")), connections),
		Div(Class("tabs"),
			ui.Command("Undo", work.Undo{}, Title("Ctrl+Z"), ui.Unavailable(len(g.past) == 0)),
			ui.Command("Redo", work.Redo{}, Title("Ctrl+Shift+Z"), ui.Unavailable(len(g.future) == 0))),
	)
}

func (g *game) panel() Node {
	return Group{
		H2(Text("Beat the heuristic")),
		P(Class("sentence verdict"), Text(g.standing().verdict)),
		g.scoreboard(), ui.Note("A lower value, and so a shorter bar, is better."),
	}
}

// contender is a row of the scoreboard.
type contender struct {
	name       string
	objectives []float64
	value      float64
}

func (g *game) scoreboard() Node {
	board := []contender{{"You", g.yours.Objectives, g.yours.Score.Value}, {"Heuristic", g.Solution.Objectives, g.Solution.Score.Value}}
	if best := g.Compared.Optimum; g.Compared.Status == exact.Optimal {
		board = append(board, contender{"Optimum", best.Objectives, best.Value})
	} else if best != nil {
		board = append(board, contender{"Best found", best.Objectives, best.Value})
	}
	low, high := board[0].value, board[0].value
	for _, c := range board {
		low, high = min(low, c.value), max(high, c.value)
	}
	head, units := Group{Td()}, g.Scenario.ObjectiveUnits()
	for k, objective := range g.Scenario.ObjectiveNames() {
		head = append(head, ui.Heading(objective, units[k]))
	}
	return ui.Scrolling("Scores", Table(THead(Tr(head, ui.Heading("value", ""))), TBody(Map(board, func(c contender) Node {
		bar := Span(Class("bar"), Style("width:"+ui.Percent(0.1+0.9*(c.value-low)/max(high-low, 1e-12))))
		return Tr(If(c.name == "You", Class("winner")), Th(Scope("row"), Text(c.name), bar),
			Map(c.objectives, func(v float64) Node { return Td(Text(quantity.Number(v))) }), Td(Text(quantity.Digits(c.value, 4))))
	}))))
}
