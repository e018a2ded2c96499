package decision

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/ui"
)

// Pseudocode writes the chosen method in a few lines, and marks that of the current phase, if there is one.
func Pseudocode(method solver.Method, current solver.Phase) Node {
	line := func(phase solver.Phase, term string, words ...Node) Node {
		return Li(If(phase == current, Aria("current", "step")), ui.Term(term), Span(words...))
	}
	return Ol(Class("pseudocode"), Aria("label", "The method"),
		line(solver.PhaseInitial, "greedy", Text("put each component"+inOrder(method.Order)+" "+start(method))),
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

func start(method solver.Method) string {
	switch method.Initial {
	case solver.EvenCount:
		return "where there are fewest"
	case solver.Fastest:
		return "where it ends earliest"
	case solver.CheapestWithin:
		return "where it is cheapest within " + quantity.With(method.TimeBoundSeconds, "s")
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
