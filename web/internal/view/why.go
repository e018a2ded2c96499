package view

import (
	"fmt"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

func (s Screen) why() Node {
	switch {
	case s.View == state.TransferView:
		return s.transferPanel()
	case s.View == state.PredictView:
		return s.predicting()
	case s.View == state.BeatView:
		return s.arranging()
	case s.Instead != nil:
		return s.alternative()
	}
	return s.stepExplained()
}

func (s Screen) stepExplained() Node {
	explanation := s.Explain(s.At)
	return Group{
		H2(Text("Step "+text.Grouped(s.At)+" of "+text.Grouped(s.Steps())), Iff(s.At > 0, func() Node { return Span(Class("tag"), Text(s.PhaseOf(s.At).Name())) })),
		words(explanation),
		Iff(s.At > 0, func() Node { return s.candidates(s.Step(s.At), explanation.Decider) }),
	}
}

func words(e replay.Explanation) Node {
	return Div(Class("words"), P(Class("sentence"), Text(e.Sentence)), P(Text(e.Reason)))
}

func swatch(j int) Node { return Span(Class("swatch"), Style("--c:"+stage.Colour(j))) }

// heading returns an objective's name over its unit.
func heading(name, unit string, more ...Node) Node {
	return Th(Scope("col"), Group(more), Text(name), If(unit != "", Small(Text(" "+unit))))
}

// scrolling lets a wide table scroll sideways, also by keyboard.
func scrolling(label string, table Node) Node {
	return Div(Class("scroll"), Role("group"), Aria("label", label), TabIndex("0"), table)
}

func (s Screen) candidates(step *solver.Step, decider int) Node {
	head, units := Group{Th(Scope("col"), Text("if on"))}, s.Scenario.ObjectiveUnits()
	for k, name := range s.Scenario.ObjectiveNames() {
		head = append(head, heading(name, units[k], If(k == decider, Class("decider"))))
	}
	values := make([]float64, len(step.Candidates))
	for at, c := range step.Candidates {
		values[at] = c.Score.Value
	}
	digits := quantity.Apart(values...)
	rows := Map(step.Candidates, func(c solver.Candidate) Node {
		won := c.Connection == step.To
		cells := Group{Th(Scope("row"), swatch(c.Connection), Text(s.ConnectionName(c.Connection)))}
		for k, amount := range c.Objectives {
			cells = append(cells, Td(If(k == decider, Class("decider")), Text(quantity.Number(amount))))
		}
		return Tr(If(won, Class("winner")), cells, Td(Text(quantity.Digits(c.Score.Value, digits))),
			Td(If(won, Span(Role("img"), Aria("label", "chosen"), Text("✓")))))
	})
	note := "The lowest value wins."
	switch {
	case s.Projected(s.At):
		note = fmt.Sprintf("Projections: %s%% of the work is placed, and scaled up to the whole. %s", quantity.Digits(100*step.Share, 2), note)
	case step.Phase == solver.PhaseOrdering:
		note = "The objectives are final."
	case s.Scalarizer.Measure == solver.Deadline:
		note = "The least overrun wins, then the lowest cost."
	}
	return Group{
		scrolling("Candidates", Table(THead(Tr(head, heading("value", ""), Td())), TBody(rows))),
		P(Class("note"), Text(note)),
	}
}
