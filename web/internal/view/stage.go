package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/quantity"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

func (s Screen) stageHead() Node {
	var palette Group
	for at, item := range state.Palette {
		palette = append(palette, Button(Type("button"), Class("chip"), do("add-component", at), Data("drag", "palette"),
			Aria("label", "Add "+item.Name+" "+quantity.Bytes(item.Bytes)), Text(item.Name+" "), Small(Text(quantity.Bytes(item.Bytes)))))
	}
	return Group{
		P(Class("about"), Text(s.Scenario.Description)),
		Div(Class("palette"), Role("group"), Aria("label", "Add components"),
			Span(Text("Drop files, or drag")), palette, button(do("add-batch", 10), "+10 random"),
		),
	}
}

func (s Screen) gantt() Node {
	picture := s.Picture
	return Div(Class("gantt"), Style("--lanes:"+strconv.Itoa(len(picture.Lanes))),
		Div(Class("rail device"), Data("drag", "wire"), icon("M5 1h6a1 1 0 0 1 1 1v12a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V2a1 1 0 0 1 1-1zm.3 1.5v9.5h5.4V2.5z"), Span(Text("device"))),
		Div(Class("rows"),
			Div(Class("waiting"), Data("lane", ""), Span(Text("waiting")), Span(Class("hint"), If(picture.Waiting, Data("covered", "")), Text("Drop here to let the heuristic choose, or on a connection to pin"))),
			s.lanes(picture),
			Div(Class("wire"),
				Button(Type("button"), ID("port"), do("add-connection"), Data("drag", "wire"), Aria("label", "Add a connection"), Text("+")),
				Span(Text("drag to the network to draw a connection")),
			),
			s.blocks(),
		),
		Div(Class("rail network"), icon("M4.5 13a3.5 3.5 0 0 1-.6-6.95 4.2 4.2 0 0 1 8.1.5A3.25 3.25 0 0 1 11.8 13z"), Span(Text("network"))),
	)
}

func fraction(v float64) string { return strconv.FormatFloat(v, 'f', 2, 64) }

func (s Screen) lanes(picture *stage.Picture) Node {
	var lanes Group
	for j, lane := range picture.Lanes {
		id, rate := strconv.Itoa(j), s.Scenario.Connections[j].Mbps
		detail := lane.Detail
		if lane.Down {
			detail = "disabled"
		}
		lanes = append(lanes, Div(Class("lane"), Data("lane", id), If(lane.Down, Data("down", "")), Style("--c:"+stage.Colour(j)+";--t:"+fraction(lane.Thickness)),
			Button(Type("button"), ID("lane-"+id), Class("lane-label"), do("select-connection", j), Title("Edit "+lane.Name), Aria("haspopup", "dialog"),
				Strong(Text(lane.Name)), Text(" "), Small(Text(detail)), Span(Class("unseen"), Text(", "+lane.Summary)),
			),
			Div(Class("pipe"), do("select-connection", j)),
			Iff(rate != nil, func() Node {
				return Div(Class("edge"), Data("drag", "rate"), do("select-connection", j), Title("Drag down for a higher rate"),
					Role("slider"), TabIndex("0"), Aria("label", "Rate of "+lane.Name), Aria("orientation", "vertical"),
					Aria("valuemin", quantity.Editable(min(*rate, state.MinRate))), Aria("valuemax", quantity.Editable(max(*rate, state.MaxRate))),
					Aria("valuenow", quantity.Editable(*rate)), Aria("valuetext", quantity.With(*rate, "Mbit/s")))
			}),
		))
	}
	return Group{Div(lanes), ticks(picture)}
}

func ticks(picture *stage.Picture) Node {
	return Div(Class("ticks"), Aria("hidden", "true"), Map(picture.Axis.Ticks(), func(tick float64) Node {
		return Span(Style("left:"+stage.Percent(picture.Axis.Place(tick))), Text(quantity.With(tick, "s")))
	}))
}
