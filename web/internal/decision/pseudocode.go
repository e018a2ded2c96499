package decision

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// Pseudocode writes the chosen method in a few lines, and marks the one that a step from 0 carries out.
func Pseudocode(t *replay.Trace, number int) Node {
	method := t.Method
	line := func(phase solver.Phase, term string, words ...Node) Node {
		return Li(If(number > 0 && t.PhaseOf(number).Kind == phase, Aria("current", "step")), ui.Term(term), Span(words...))
	}
	return Ol(Class("pseudocode"), Aria("label", "The method"),
		line(solver.PhaseInitial, "greedy", Text("put each component"+inOrder(method.Order)+" "+start(t))),
		If(method.Passes != 0, line(solver.PhaseExchange, "exchanges", Text(repeat(method.Passes)+"move each if the plan gets better"+inOrder(method.ExchangeOrder)))),
		line(solver.PhaseOrdering, "order", Text("line up each queue"+inOrder(method.SendOrder))),
	)
}

// inOrder names an order, if it goes by size.
func inOrder(order solver.Order) string {
	if order == "random" || order == "same" || order == "given" {
		return ""
	}
	return " (" + describe.Label(describe.Orders, string(order)) + ")"
}

func start(t *replay.Trace) string {
	switch t.Method.Initial {
	case solver.EvenCount:
		return "where there are fewest"
	case solver.Fastest:
		return "where it ends earliest"
	case solver.CheapestWithin:
		return "where it is cheapest within " + quantity.With(t.Method.TimeBoundSeconds, "s")
	case solver.Unprojected:
		return "where it does best so far"
	}
	return "where it does best"
}

func repeat(passes int) string {
	switch passes {
	case solver.UntilStable:
		return "until none moves: "
	case 1:
		return "one pass: "
	case 2:
		return "two passes: "
	}
	return strconv.Itoa(passes) + " passes: "
}
