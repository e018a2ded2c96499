// Package decision draws why a step of the heuristic went as it did.
package decision

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// View draws a step from 0 in words, and its candidates.
func View(t *replay.Trace, number int) Node {
	e := t.Explain(number)
	return Group{
		Div(Class("words"), P(Class("sentence"), Text(e.Sentence)), P(Text(e.Reason))),
		Iff(number > 0, func() Node { return candidates(t, number, e.Decider) }),
	}
}

func candidates(t *replay.Trace, number, decider int) Node {
	step := t.Step(number)
	head, units := Group{Th(Scope("col"), Text("if on"))}, t.Scenario.ObjectiveUnits()
	for k, name := range t.Scenario.ObjectiveNames() {
		head = append(head, ui.Heading(name, units[k], If(k == decider, Class("decider"))))
	}
	values := make([]float64, len(step.Candidates))
	for at, c := range step.Candidates {
		values[at] = c.Score.Value
	}
	digits := quantity.Apart(values...)
	rows := Map(step.Candidates, func(c solver.Candidate) Node {
		won := c.Connection == step.To
		cells := Group{Th(Scope("row"), ui.Swatch(c.Connection), Text(t.ConnectionName(c.Connection)))}
		for k, amount := range c.Objectives {
			cells = append(cells, Td(If(k == decider, Class("decider")), Text(quantity.Number(amount))))
		}
		return Tr(If(won, Class("winner")), cells, Td(Text(quantity.Digits(c.Score.Value, digits))),
			Td(If(won, Span(Role("img"), Aria("label", "chosen"), Text("✓")))))
	})
	note := "The lowest value wins."
	switch {
	case t.Projected(number):
		note = fmt.Sprintf("Projections: %s%% of the work is placed, and scaled up to the whole. %s", quantity.Digits(100*step.Share, 2), note)
	case step.Phase == solver.PhaseOrdering:
		note = "The objectives are final."
	case t.Scalarizer.Measure == solver.Deadline:
		note = "The least overrun wins, then the lowest cost."
	}
	return Group{
		ui.Scrolling("Candidates", Table(THead(Tr(head, ui.Heading("value", ""), Td())), TBody(rows))),
		ui.Note(note),
	}
}
