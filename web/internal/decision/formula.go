package decision

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

// Values draws a table of the objectives and the value of each choice, if there are several.
func Values(v *judge.Verdict, names, units []string) Node {
	if len(v.Choices) < 2 {
		return nil
	}
	head := Group{Td()}
	for k, name := range names {
		head = append(head, ui.Heading(name, units[k]))
	}
	var values []float64
	for _, c := range v.Choices {
		values = append(values, c.Score.Value)
	}
	digits := quantity.Apart(values...)
	rows := Map(v.Choices, func(c judge.Choice) Node {
		amounts := Map(c.Objectives, func(amount float64) Node { return Td(Text(quantity.Number(amount))) })
		return Tr(If(c.Won, Class("winner")), Th(Scope("row"), Text("on "+c.Name)), amounts, Td(Text(quantity.Digits(c.Score.Value, digits))))
	})
	return ui.Scrolling("Values", Table(THead(Tr(head, Th(Scope("col"), ui.Term("value")))), TBody(rows)))
}

// Formula draws how a value is worked out, first in symbols and then with its numbers.
func Formula(w judge.Working) Node {
	var lines Group
	for _, line := range w.Lines {
		lines = append(lines, Text("= "+line), Br())
	}
	return Div(Class("formula"),
		If(w.Distances != nil, equation(El("mi", Text("x")), quotient("amount − target", "nadir − ideal"))),
		Map(w.Distances, func(d judge.Distance) Node {
			return equation(El("msub", El("mi", Text("x")), mtext(d.Objective)), quotient(d.Top, d.Bottom), mtext(d.Result))
		}),
		Map(w.Notes, ui.Note),
		P(ui.Term("value"), Text(" "), lines, Text("= "), Strong(Text(w.Value))),
	)
}

func mtext(words string) Node { return El("mtext", Text(words)) }

func quotient(top, bottom string) Node { return El("mfrac", mtext(top), mtext(bottom)) }

func equation(name Node, sides ...Node) Node {
	nodes := Group{name}
	for _, side := range sides {
		nodes = append(nodes, El("mo", Text("=")), side)
	}
	return El("math", Attr("displaystyle", "true"), nodes)
}
