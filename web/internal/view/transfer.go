package view

import (
	"fmt"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/transfer"
)

// The most events that the timeline shows, and the most moves that a replan names.
const (
	mostEvents = 200
	mostMoves  = 5
)

// timeline has a marker for each event. Those of one instant stand side by side.
func (s Screen) timeline() Node {
	order := s.Transfer.Order[:min(len(s.Transfer.Order), mostEvents)]
	markers, shift := make(Group, len(s.Scenario.Events)), 0
	names := s.Scenario.ConnectionNames()
	for at, e := range order {
		event, sign, colour := &s.Scenario.Events[e], "~", ""
		if shift++; at == 0 || s.Scenario.Events[order[at-1]].At != event.At {
			shift = 0
		}
		if event.Up != nil {
			sign = map[bool]string{false: "✕", true: "+"}[*event.Up]
		}
		for j, name := range names {
			if name == event.Connection {
				colour = stage.Colour(j)
			}
		}
		words := "At " + quantity.With(event.At, "s") + ", " + describe.Events(s.Scenario, e)
		// In the scenario's order, so that a marker keeps the focus when it passes another.
		markers[e] = Button(Type("button"), ID("event-"+strconv.Itoa(e)), Class("event"), do("select-event", e), Data("drag", "event"),
			Aria("label", words), Title(words+". Drag to move, click to edit."),
			Style(fmt.Sprintf("left:%s;--shift:%d;--c:%s", stage.Percent(s.Picture.Axis.Place(event.At)), shift, colour)), Span(Aria("hidden", "true"), Data("sign", sign)))
	}
	return Div(Class("timeline"), Span(Text("events")),
		Div(Data("seconds", quantity.Editable(s.Picture.Axis.Max)), markers, If(len(order) == 0, Span(Text("Press Play, then cut a connection.")))))
}

// transferPanel stands in for the explanation of a step.
func (s Screen) transferPanel() Node {
	runs, currency := s.Transfer.Runs, s.Scenario.ObjectiveUnits()[solver.Cost]
	row := func(label string, cell func(*dynamic.Run) string) Node {
		return Tr(Th(Scope("row"), Text(label)), Td(Text(cell(runs[0]))), Td(Text(cell(runs[1]))))
	}
	verdict := "In the end, the two strategies do equally well."
	if runs[1].Beats(runs[0]) {
		verdict = "In the end, replanning wins."
	} else if runs[0].Beats(runs[1]) {
		verdict = "In the end, keeping the first plan wins."
	}
	return Group{
		H2(Text("At " + quantity.With(s.Clock, "s"))),
		Div(Class("replan"), s.latestReplan()),
		Table(THead(Tr(Td(), heading("static", ""), heading("dynamic", ""))), TBody(
			row("ends at", func(run *dynamic.Run) string {
				if !run.Completed() {
					return text.Grouped(len(run.Stranded)) + " stranded"
				}
				return quantity.With(run.Objectives[solver.Time], "s")
			}),
			row("total cost", func(run *dynamic.Run) string { return quantity.With(run.Objectives[solver.Cost], currency) }),
			row("wasted", func(run *dynamic.Run) string { return quantity.Bytes(run.WastedBytes) }),
			row("value", func(run *dynamic.Run) string {
				if !run.Completed() {
					return "–"
				}
				return quantity.Number(run.Score.Value)
			}),
		)),
		P(Class("note"), Text(verdict), Map(transfer.Strategies[:], s.strandedNote)),
	}
}

func (s Screen) strandedNote(strategy dynamic.Strategy) Node {
	stranded, names := s.Transfer.Runs[0].Stranded, ""
	if strategy == dynamic.Dynamic {
		stranded = s.Transfer.Runs[1].Stranded
	}
	for _, one := range stranded[:min(len(stranded), 20)] {
		names += ", " + s.ComponentName(one.Component)
	}
	return Iff(names != "", func() Node {
		return Text(" Never sent by " + string(strategy) + ": " + text.Shorten(names[2:], 90) + ".")
	})
}

func (s Screen) latestReplan() Node {
	at := s.Transfer.LatestReplan(s.Clock)
	switch {
	case at >= 0:
	case slices.ContainsFunc(s.Transfer.Connections(s.Clock), func(link scenario.Connection) bool { return link.IsUp() }):
		return P(Class("sentence"), Text("Both strategies follow the first plan. The faded blocks are still to be sent."))
	default:
		return P(Class("sentence"), Text("No connection is up. Both strategies wait for one."))
	}
	replan := s.Transfer.Runs[1].Replans[at]
	why := map[bool]string{false: "lowers the value", true: "was stranded"}
	links := s.Transfer.Connections(replan.At)
	return Group{
		P(Class("sentence"), Text("Replan at "+quantity.With(replan.At, "s")+": "+describe.Events(s.Scenario, replan.Events...)+".")),
		If(len(replan.Moves) == 0, P(Text("Nothing moves: no single move would lower the value."))),
		Ul(Class("list"), Map(replan.Moves[:min(len(replan.Moves), mostMoves)], func(move dynamic.Move) Node {
			switch name := s.ComponentName(move.Component); {
			case move.To == solver.Unplaced:
				return Li(Text(name), Small(Text(" waits for a connection")))
			case move.From == solver.Unplaced:
				return Li(swatch(move.To), Text(name+" → "+s.ConnectionName(move.To)), Small(Text(" was waiting")))
			default:
				return Li(swatch(move.To), Text(name+" → "+s.ConnectionName(move.To)), Small(Text(" "+why[!links[move.From].IsUp()])))
			}
		}), If(len(replan.Moves) > mostMoves, Li(Text("and "+text.Grouped(len(replan.Moves)-mostMoves)+" more")))),
		button(do("open-replan", at), "Step through this replan"),
	}
}

// liveControls stands in for the faster/cheaper slider.
func (s Screen) liveControls() Node {
	return FieldSet(Class("live"), Legend(Text("Change the network now")), s.form(s.LiveFields()))
}
