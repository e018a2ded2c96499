package stage

import (
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// The range of rates, in Mbit/s, that the knob can reach.
const (
	MinRate = 0.01
	MaxRate = 10_000
)

// fewLanes is the most that leave room for a third line in their labels.
const fewLanes = 3

// View draws a picture. The blocks are left out unless whole is true: see [BlockAttributes].
func (p *Scene) View(whole bool) Node {
	wired := p.Handles.Wire != nil
	invitation := "draw a connection"
	if p.Lanes == nil {
		invitation = "drag to the network to draw your first connection"
	}
	var lanes Group
	for row := range p.Lanes {
		lanes = append(lanes, p.Lanes[row].view(row))
	}
	return Div(Class("gantt"), Style("--lanes:"+strconv.Itoa(len(p.Lanes))), If(p.Compact, Data("compact", "")),
		If(len(p.Lanes) > fewLanes, Data("many", "")), If(p.Lanes == nil, Data("blank", "")),
		Div(Class("rail device"), If(wired, Data("drag", "wire")),
			ui.Icon("M5 1h6a1 1 0 0 1 1 1v12a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V2a1 1 0 0 1 1-1zm.3 1.5v9.5h5.4V2.5z"), Span(Text("device"))),
		Div(Class("rows"), If(p.Queue || wired, p.waitingRow(wired)), Div(lanes), p.ticks(), p.Below,
			If(slices.ContainsFunc(p.Blocks, func(b Block) bool { return b.Kind == Backlog }),
				P(Class("note key"), Text("Striped is "), ui.Term("backlog"), Text("."))),
			If(wired, Div(Class("wire"), ui.Command("+", p.Handles.Wire, ID("port"), Data("drag", "wire"), Aria("label", "Add a connection")),
				Span(Text(invitation)))),
			p.blocks(whole)),
		Div(Class("rail network"), ui.Icon("M4.5 13a3.5 3.5 0 0 1-.6-6.95 4.2 4.2 0 0 1 8.1.5A3.25 3.25 0 0 1 11.8 13z"), Span(Text("network"))),
		If(!p.Queue && !wired, Data("no-queue", "")),
	)
}

func (p *Scene) waitingRow(takesDrops bool) Node {
	return Div(Class("waiting"), Data("lane", ""), Span(If(p.Waiting, Text("to send"))),
		If(takesDrops, Span(Class("hint"), If(p.Waiting, Data("covered", "")), If(len(p.Blocks) > 0, Data("idle", "")),
			Span(Text("Drop components here")),
			Span(Text("Drop on a connection to pin it there, or here to let the heuristic choose")))))
}

func (l *Lane) view(row int) Node {
	if l.Heading {
		return Div(Class("lane heading"), Strong(Text(l.Name)), Text(" "), Span(Text(l.Detail)))
	}
	words := Group{Class("lane-label"), Strong(Text(l.Name)), Text(" "), Small(Text(l.Detail)),
		If(l.Latency != "", Small(Class("latency"), Text(" "+l.Latency))),
		If(l.Summary != "", Span(Class("unseen"), Text(", "+l.Summary)))}
	label, click := Div(words), l.Click
	if l.Edit != nil {
		label, click = ui.Command("", l.Edit, ID("lane-"+strconv.Itoa(row)), Title("Edit "+l.Name), Aria("haspopup", "dialog"), words), l.Edit
	}
	return Div(Class("lane"), Data("lane", strconv.Itoa(l.Connection)), If(l.Down, Data("down", "")), If(l.Pointed, Data("lit", "")),
		Style("--c:"+ui.Colour(l.Connection)+";--t:"+ui.Fraction(l.Thickness)),
		label, l.Beside, Div(Class("pipe"), action.Send(click)),
		If(l.Rate > 0 && l.Edit != nil, Div(Class("edge"), Data("drag", "rate"), action.Send(l.Edit), Title("Drag down for a higher rate"),
			Role("slider"), TabIndex("0"), Aria("label", "Rate of "+l.Name), Aria("orientation", "vertical"),
			Aria("valuemin", quantity.Editable(min(l.Rate, MinRate))), Aria("valuemax", quantity.Editable(max(l.Rate, MaxRate))),
			Aria("valuenow", quantity.Editable(l.Rate)), Aria("valuetext", quantity.With(l.Rate, "Mbit/s")))),
	)
}

func (p *Scene) ticks() Node {
	return Div(Class("ticks"), Aria("hidden", "true"), Map(p.Axis.Ticks(), func(tick float64) Node {
		left, label := p.Axis.Place(tick), quantity.Number(tick)
		if tick == 0 {
			label = quantity.With(tick, "s")
		}
		// A tick's label is left out where a mark's label would partly cover it. On a narrow stage letters take a
		// larger share of the lane, so labels that are a little further away get the class "near", for the CSS to hide.
		within := func(letter float64) bool {
			return slices.ContainsFunc(p.Marks, func(m Moment) bool {
				from, width := m.Left, letter*float64(len(m.Label))
				if m.Late() {
					from -= width
				}
				return !strings.HasPrefix(m.Kind, "goal") && from-5*letter < left && left < from+width+letter
			})
		}
		return Span(Style("left:"+ui.Percent(left)), If(within(0.024), Class("near")), If(!within(0.012), Text(label)))
	}))
}
