package view

import (
	"math"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

func (s Screen) stageHead() Node {
	var switcher Node
	switch {
	case s.IsAside:
		switcher = button(do("close-replan"), "Back to the transfer", ID("close-replan"), Class("primary"))
	case s.Exercising() && s.Options.View == "":
		switcher = button(named("view", state.PlanView), "Leave the exercise")
	case !s.Exercising() && !s.Options.Locked && s.Options.Shows("player"):
		switcher = Div(Class("views"), Role("group"), Aria("label", "View"),
			button(named("view", state.PlanView), "Plan", pressed(s.View == state.PlanView), Title("How the heuristic makes its plan")),
			button(named("view", state.TransferView), "Transfer", pressed(s.View == state.TransferView), Title("Send it, while the network changes")))
	}
	return Group{switcher, P(Class("about"), Text(s.about())), Iff(s.View == state.PlanView, palette)}
}

func (s Screen) about() string {
	if len(s.Awaited) > 0 && s.View != state.TransferView {
		return "Some components have no connection at the start. This plan leaves out their wait; the transfer shows it."
	}
	return s.Scenario.Description
}

func palette() Node {
	var chips Group
	for at, item := range state.Palette {
		chips = append(chips, Button(Type("button"), Class("chip"), do("add-component", at), Data("drag", "palette"), Title("Drag onto the stage, or click"),
			Aria("label", "Add "+item.Name+" "+quantity.Bytes(item.Bytes)), Text(item.Name+" "), Small(Text(quantity.Bytes(item.Bytes)))))
	}
	return Div(Class("palette"), Role("group"), Aria("label", "Add components"), Span(Text("Drop files, or add")), chips, button(do("add-batch", 10), "+10 random"))
}

func (s Screen) gantt() Node {
	top := Div(Class("waiting"), Data("lane", ""), Span(If(s.Picture.Waiting || !s.Options.Locked && s.View == state.PlanView, Text("waiting"))),
		Span(Class("hint"), If(s.Picture.Waiting, Data("covered", "")), Text("Drop here to let the heuristic choose, or on a connection to pin")))
	bottom := Div(Class("wire"),
		Button(Type("button"), ID("port"), do("add-connection"), Data("drag", "wire"), Aria("label", "Add a connection"), Text("+")),
		Span(Text("drag to the network to draw a connection")))
	if s.View == state.TransferView {
		top, bottom = nil, s.timeline()
	}
	return Div(Class("gantt"), Style("--lanes:"+strconv.Itoa(len(s.Picture.Lanes))),
		Div(Class("rail device"), Data("drag", "wire"), icon("M5 1h6a1 1 0 0 1 1 1v12a1 1 0 0 1-1 1H5a1 1 0 0 1-1-1V2a1 1 0 0 1 1-1zm.3 1.5v9.5h5.4V2.5z"), Span(Text("device"))),
		Div(Class("rows"), top, s.lanes(), s.ticks(), bottom, s.blocks()),
		Div(Class("rail network"), icon("M4.5 13a3.5 3.5 0 0 1-.6-6.95 4.2 4.2 0 0 1 8.1.5A3.25 3.25 0 0 1 11.8 13z"), Span(Text("network"))),
	)
}

func fraction(v float64) string { return strconv.FormatFloat(v, 'f', 2, 64) }

func (s Screen) lanes() Node {
	var lanes Group
	for row, lane := range s.Picture.Lanes {
		if lane.Heading {
			lanes = append(lanes, Div(Class("lane heading"), Strong(Text(lane.Name)), Text(" "), Span(Text(lane.Detail))))
		} else {
			lanes = append(lanes, s.lane(row, lane))
		}
	}
	return Div(lanes)
}

func (s Screen) lane(row int, lane stage.Lane) Node {
	j, detail := lane.Connection, lane.Detail
	switch {
	case !lane.Down:
	case s.View == state.TransferView || s.IsAside:
		detail = "down"
	case slices.Contains(s.Awaited, j):
		detail = "down at the start"
	default:
		detail = "disabled"
	}
	words := Group{Strong(Text(lane.Name)), Text(" "), Small(Text(detail)), If(lane.Summary != "", Span(Class("unseen"), Text(", "+lane.Summary)))}
	label, click := Div(Class("lane-label"), words), Node(nil)
	switch {
	case s.View == state.PredictView:
		click = do("select-connection", j)
	case s.Options.Locked || s.View == state.BeatView:
	case s.View == state.TransferView:
		verb := map[bool]string{false: "Cut", true: "Bring up"}[lane.Down]
		label = Group{label, button(do("select-connection", j), verb, Class("cut"), Aria("label", verb+" "+lane.Name))}
	default:
		click = do("select-connection", j)
		label = Button(Type("button"), ID("lane-"+strconv.Itoa(row)), Class("lane-label"), click, Title("Edit "+lane.Name), Aria("haspopup", "dialog"), words)
	}
	return Div(Class("lane"), Data("lane", strconv.Itoa(j)), If(lane.Down, Data("down", "")), Style("--c:"+stage.Colour(j)+";--t:"+fraction(lane.Thickness)),
		label, Div(Class("pipe"), click),
		If(lane.Rate > 0 && s.View == state.PlanView, Div(Class("edge"), Data("drag", "rate"), do("select-connection", j), Title("Drag down for a higher rate"),
			Role("slider"), TabIndex("0"), Aria("label", "Rate of "+lane.Name), Aria("orientation", "vertical"),
			Aria("valuemin", quantity.Editable(min(lane.Rate, state.MinRate))), Aria("valuemax", quantity.Editable(max(lane.Rate, state.MaxRate))),
			Aria("valuenow", quantity.Editable(lane.Rate)), Aria("valuetext", quantity.With(lane.Rate, "Mbit/s")))),
	)
}

func (s Screen) ticks() Node {
	return Div(Class("ticks"), Aria("hidden", "true"), Map(s.Picture.Axis.Ticks(), func(tick float64) Node {
		left := s.Picture.Axis.Place(tick)
		// A label would peep out from behind a mark's own, and from further away on a narrow stage.
		within := func(distance float64) bool {
			return slices.ContainsFunc(s.Picture.Marks, func(m stage.Moment) bool {
				if m.Late() {
					return m.Kind != "deadline" && left <= m.Left && m.Left-left < 2*distance
				}
				return m.Kind != "deadline" && math.Abs(m.Left-left) < distance
			})
		}
		return Span(Style("left:"+stage.Percent(left)), If(within(0.15), Class("near")), If(!within(0.06), Text(quantity.With(tick, "s"))))
	}))
}
