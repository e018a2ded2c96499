// Package decision draws why a step of the heuristic went as it did.
package decision

import (
	"fmt"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

// mostLines is how many lines the choices may take, at one for each name and one for each bar. With more, only the
// deciding bars are labelled, and a choice shows all its bars when it has the focus.
const mostLines = 15

// fewLines is the number of lines up to which the bars may be drawn large.
const fewLines = 6

// Nobody is the connection that is pointed at when none is.
const Nobody = -1

// PointAt says that the visitor points at the choice of this connection, or at Nobody.
type PointAt struct{ Connection int }

// Room is the most choices and bars that any step of a run has. Every step gets that much space, so that nothing below it jumps.
type Room struct{ Choices, Bars int }

// View draws a verdict in words and as bars. pointed is the connection of one of its choices, or Nobody.
func View(v *judge.Verdict, room Room, pointed int, below ...Node) Node {
	lines := room.Choices * (1 + room.Bars)
	return Group{
		Div(Class("words"), P(Class("sentence"), Text(v.Sentence)), P(Text(v.Reason))),
		Div(Class("decision"), Style(fmt.Sprintf("--rows:%d;--bars:%d", room.Choices, room.Bars)),
			If(lines > mostLines, Data("dense", "")), If(lines <= fewLines, Data("few", "")),
			Iff(v.Choices != nil, func() Node { return choices(v, pointed) }), Group(below)),
	}
}

func choices(v *judge.Verdict, pointed int) Node {
	alone := len(v.Choices) == 1
	var rows Group
	for _, c := range v.Choices {
		rows = append(rows, choice(c, alone, pointed))
	}
	scope := If(!alone && v.OfWholePlan, Text("whole plan"))
	if v.Share > 0 {
		scope = ui.Term("projected")
	}
	mark := Span(Text(v.Mark))
	if v.Mark == "target" {
		mark = ui.Term(v.Mark)
	}
	return Div(ID("candidates"), Role("group"), Aria("label", "Candidates"), TabIndex("-1"), Style("--mark:"+ui.Percent(judge.MarkAt)),
		Div(Class("ruler"), scope, If(v.Mark != "", Span(Class("at-mark"), mark))),
		Table(TBody(rows)),
		P(Class("note"), Text(v.Key+" "+v.Scale),
			If(v.Share > 0, Text(" "+quantity.Digits(100*v.Share, 2)+"% of the work is placed; the dotted lines scale it up."))),
	)
}

// choice draws one row. A choice that stands alone has nothing to be compared with, so it shows all its margins.
func choice(c judge.Choice, alone bool, pointed int) Node {
	row, name := Group{Style("--c:var(--accent)")}, Text(c.Name)
	if c.Connection != judge.WholePlan {
		name = Group{Span(Class("on"), Text("on ")), name}
		row = Group{
			TabIndex("0"), Data("candidate", strconv.Itoa(c.Connection)), Style("--c:" + ui.Colour(c.Connection)),
			If(c.Won, Class("winner")), If(c.Connection == pointed, Data("pointed", "")),
		}
	}
	return Tr(row,
		Th(Scope("row"), name, If(c.Won && !alone, Span(Role("img"), Aria("label", "chosen"), Text("\u00a0✓")))),
		Td(Map(c.Bars, func(b judge.Bar) Node { return bar(b, alone) })))
}

func bar(b judge.Bar, alone bool) Node {
	return Div(Class("objective"), If(b.Decides, Data("decides", "")), If(b.Decides || b.BreaksTie || alone, Data("labelled", "")),
		Span(Text(b.Name), If(b.Decides && !alone, Span(Class("unseen"), Text(" decides,")))),
		Span(Class("track"), If(b.Marked, Data("marked", "")), I(Style("width:"+ui.Percent(b.Length)))),
		B(Text(b.Margin)))
}
