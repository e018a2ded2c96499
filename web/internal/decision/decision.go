// Package decision draws why a step of the heuristic went as it did.
package decision

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// mostLines is the room for candidates: a line for each name, and one for each bar. Beyond it only the
// deciding bars are labelled, and a candidate shows all its numbers when it has the focus.
const mostLines = 15

// Nobody is the connection that is pointed at when none is.
const Nobody = -1

// PointAt says that the visitor points at the candidate with this connection, or at Nobody.
type PointAt struct{ Connection int }

// View draws a step from 0 in words, and its candidates as bars. pointed is a candidate's connection, or Nobody.
func View(t *replay.Trace, number, pointed int) Node {
	return Told(t, number, pointed, t.Explain(number))
}

// Told is [View] in other words.
func Told(t *replay.Trace, number, pointed int, e replay.Explanation) Node {
	objectives, connections := t.Problem.Objectives(), t.Problem.Connections()
	return Group{
		Div(Class("words"), P(Class("sentence"), Text(e.Sentence)), P(Text(e.Reason))),
		// The room is the same at every step, so that nothing below it jumps.
		Div(Class("decision"), Style(fmt.Sprintf("--rows:%d;--bars:%d", connections, objectives)), If(connections*(1+objectives) > mostLines, Data("dense", "")),
			Iff(number > 0, func() Node { return candidates(t, number, pointed) })),
	}
}

// ruler places bars on their track, from 0 to 1.
type ruler struct{ origin, unit float64 }

// rulerFor fits all bars. An origin at the target keeps room for the words on both of its sides.
func rulerFor(rows [][]bar, atTarget bool) ruler {
	low, high := -1e-300, 1e-300
	for _, b := range slices.Concat(rows...) {
		low, high = min(low, b.length), max(high, b.length)
	}
	origin := -low / (high - low)
	if atTarget {
		origin = max(0.25, min(origin, 0.8))
	}
	return ruler{origin, 0.98 / max(-low/max(origin, 1e-9), high/max(1-origin, 1e-9))}
}

func (r ruler) place(length float64) float64 { return r.origin + r.unit*length }

// draw draws a bar. One from the target ends in its length, unless the value stands there.
func (r ruler) draw(b bar, atTarget bool) Node {
	from, to := r.place(min(0, b.length)), r.place(max(0, b.length))
	return Div(Class("objective"), If(b.decides, Data("decides", "")),
		Span(Text(b.name+" "), B(Text(b.amount)), If(b.decides, Span(Class("unseen"), Text(", decides")))),
		Span(Class("track"), I(Style("left:"+ui.Percent(from)+";width:"+ui.Percent(to-from)))),
		If(atTarget && !b.decides, Small(Text(quantity.Number(b.length)))))
}

func deciding(bars []bar) int { return slices.IndexFunc(bars, func(b bar) bool { return b.decides }) }

func candidates(t *replay.Trace, number, pointed int) Node {
	step, rows, atTarget := t.Step(number), barsOf(t, number), fromTarget(t, number)
	r, values := rulerFor(rows, atTarget), make([]float64, len(rows))
	for at, c := range step.Candidates {
		values[at] = c.Score.Value
	}
	digits, style := quantity.Apart(values...), "--origin:"+ui.Percent(r.origin)
	body, widest := Group{}, 0
	for at, c := range step.Candidates {
		won, decides := c.Connection == step.To, deciding(rows[at])
		if won && atTarget && decides >= 0 && len(rows) > 1 {
			style += ";--best:" + ui.Percent(r.place(rows[at][decides].length))
		}
		var bars Group
		for _, b := range rows[at] {
			bars = append(bars, r.draw(b, atTarget))
		}
		if !atTarget {
			decides = valueRow(t, number)
		}
		name, value := t.ConnectionName(c.Connection), padded(c.Score.Value, digits)
		if t.PhaseOf(number).Kind == solver.PhaseOrdering {
			name = t.ComponentName(step.Component) + " on " + name
		}
		widest = max(widest, len([]rune(value)))
		body = append(body, Tr(TabIndex("0"), Data("candidate", strconv.Itoa(c.Connection)), If(won, Class("winner")), If(c.Connection == pointed, Data("pointed", "")),
			Style("--c:"+ui.Colour(c.Connection)+";--decides:"+strconv.Itoa(max(0, decides))),
			Th(Scope("row"), Text(name), If(won && len(rows) > 1, Span(Role("img"), Aria("label", "chosen"), Text("\u00a0✓")))),
			Td(bars), Td(Text(value))))
	}
	return Div(ID("candidates"), Role("group"), Aria("label", "Candidates"), TabIndex("-1"), Style(style+";--figures:"+strconv.Itoa(widest)),
		Table(THead(
			Tr(Th(Scope("col"), ColSpan("2"), title(t, number)), Th(Scope("col"), If(valueIsWorst(t, number), Text("worst bar = ")), ui.Term("value"))),
			If(atTarget, Tr(Class("origin"), Td(ColSpan("3"), Span(Span(Text("← beats")), ui.Term("target"), Span(Text("misses →")))))),
		), TBody(body)),
		P(Class("note"), key(t, number), If(t.Projected(number), Text(" "+quantity.Digits(100*step.Share, 2)+"% of the work is placed; the dotted lines scale it up."))),
	)
}

// valueRow returns the bar that the value stands beside, where bars do not start at the target.
func valueRow(t *replay.Trace, number int) int {
	if t.ByValue(number) && t.Scalarizer.Measure == solver.Deadline {
		return solver.Cost
	}
	return 0
}

// padded writes a value. In a near tie it keeps the zeros at the end, so that the digits can be compared.
func padded(value float64, digits int) string {
	written := quantity.Digits(value, digits)
	if digits <= 3 || !strings.Contains(written, ".") || strings.Trim(written, "−.0123456789") != "" {
		return written
	}
	shown := strings.TrimLeft(strings.Replace(written, ".", "", 1), "−0")
	return written + strings.Repeat("0", max(0, digits-len(shown)))
}

func title(t *replay.Trace, number int) Node {
	switch {
	case t.PhaseOf(number).Kind == solver.PhaseOrdering:
		return Text("The finished plan")
	case t.Projected(number):
		return Group{Text("Candidates, "), ui.Term("projected")}
	}
	return Text("Candidates")
}

// key says what the bars measure.
func key(t *replay.Trace, number int) Node {
	switch {
	case !t.ByValue(number):
		return Text("This start goes by the solid bars, not by the value. Shorter is better.")
	case t.Scalarizer.Measure == solver.Deadline:
		return Text("The least late wins, and among equals the cheapest. The value is the cost.")
	case t.Scalarizer.Measure == solver.TimeFirst:
		return Text("The fastest wins, and among equals the cheapest. The value is the time.")
	}
	ranges := make([]float64, t.Problem.Objectives())
	for k := range ranges {
		ranges[k] = t.Scalarizer.Scale(k)
	}
	weighted := slices.ContainsFunc(t.Scalarizer.Weights, func(w float64) bool { return w != 1 })
	return Group{
		Text("A bar is (the whole plan's result − target) ÷ "), ui.TermHere("range", t.Summary(ranges)),
		If(weighted, Group{Text(", times its "), ui.Term("weight")}), Text("."), If(valueIsWorst(t, number), Text(" The worst is the highest.")), If(!t.Projected(number), Text(" The lowest value wins.")),
	}
}
