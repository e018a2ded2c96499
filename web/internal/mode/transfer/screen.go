package transfer

import (
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

// mostMoves is how many moves of a replan are named.
const mostMoves = 5

func (t *transfer) Screen() (s mode.Screen) {
	if t.replan != nil {
		s = t.replan.Screen()
		s.Back, s.Controls, s.Folds, s.Compares = ui.Command("Back to the transfer", closeReplan{}, ID("close-replan"), Class("primary")), nil, nil, false
	} else {
		s = mode.Screen{
			Stage: t.picture(), Caption: t.Scenario.Description, Track: t.track(), Panel: t.panel(),
			Controls: FieldSet(Class("live"), Legend(Text("Change the network now")), t.Form(t.liveFields())),
			Figures:  chart.Figures{Charts: t.charts.Get(0, t.progressCharts), At: t.clock},
		}
	}
	for row, lane := range s.Stage.Lanes {
		if lane.Down {
			s.Stage.Lanes[row].Detail = "down"
		}
	}
	s.Position = &mode.Position{At: t.clock, End: t.runs.Span, Detail: map[string]any{"time": t.clock, "duration": t.runs.Span}}
	return s
}

func (t *transfer) picture() *stage.Scene {
	p := t.runs.picture(t.clock, max(t.runs.Span, t.Solution.Objectives[solver.Time]))
	p.Below = t.timeline(p.Axis)
	for row, lane := range p.Lanes {
		verb := "Cut"
		if lane.Down {
			verb = "Bring up"
		}
		p.Lanes[row].Beside = If(!t.Locked, ui.Command(verb, toggleConnection{lane.Connection}, Class("cut"), Aria("label", verb+" "+lane.Name)))
	}
	return p
}

func (t *transfer) track() *player.Timeline {
	track := &player.Timeline{At: t.clock, End: t.runs.Span, Name: "Time", Reading: quantity.With(t.clock, "s"), Smooth: true, TickMs: player.FrameMs,
		Skips: ui.Command("Next event", player.NextMove{}, Title("Next event (M)"), ui.Unavailable(len(t.runs.Past(t.clock)) == len(t.runs.Order)))}
	if t.runs.Span > 0 {
		track.Bands = []player.Band{{}}
		for _, e := range t.runs.Order {
			track.Bands = append(track.Bands, player.Band{From: t.Scenario.Events[e].At, To: t.runs.Span})
		}
	}
	return track
}

// progressCharts returns the charts of data and cost over time, with the static strategy dashed.
func (t *transfer) progressCharts() []*chart.Chart {
	total := 0.0
	for _, bytes := range t.Problem.Size {
		total += bytes
	}
	unit, factor := quantity.ByteUnit(total)
	runs, moments := t.runs.Runs, t.runs.Moments()
	return []*chart.Chart{
		chart.OverTime("data", "data through", unit, t.runs.Span, moments, func(run int, time float64) float64 { return progressOf(runs[run], time).Delivered / factor }),
		chart.OverTime("paid", "paid", t.Scenario.ObjectiveUnits()[solver.Cost], t.runs.Span, moments, func(run int, time float64) float64 { return progressOf(runs[run], time).Cost }),
	}
}

func (t *transfer) panel() Node {
	runs, currency := t.runs.Runs, t.Scenario.ObjectiveUnits()[solver.Cost]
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
		H2(Text("At " + quantity.With(t.clock, "s"))),
		Div(Class("replan"), t.latestReplan()),
		Table(THead(Tr(Td(), ui.Heading("static", ""), ui.Heading("dynamic", ""))), TBody(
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
		P(Class("note"), Text(verdict), t.strandedNote(0), t.strandedNote(1)),
	}
}

func (t *transfer) strandedNote(run int) Node {
	stranded, names := t.runs.Runs[run].Stranded, ""
	for _, one := range stranded[:min(len(stranded), 20)] {
		names += ", " + t.ComponentName(one.Component)
	}
	return Iff(names != "", func() Node {
		return Text(" Never sent by " + string(strategies[run]) + ": " + text.Shorten(names[2:], 90) + ".")
	})
}

func (t *transfer) latestReplan() Node {
	at := t.runs.LatestReplan(t.clock)
	switch {
	case at >= 0:
	case slices.ContainsFunc(t.runs.Connections(t.clock), func(link scenario.Connection) bool { return link.IsUp() }):
		return P(Class("sentence"), Text("Both strategies follow the first plan. The faded blocks are still to be sent."))
	default:
		return P(Class("sentence"), Text("No connection is up. Both strategies wait for one."))
	}
	replan := t.runs.Runs[1].Replans[at]
	links := t.runs.Connections(replan.At)
	return Group{
		P(Class("sentence"), Text("Replan at "+quantity.With(replan.At, "s")+": "+describe.Events(t.Scenario, replan.Events...)+".")),
		If(len(replan.Moves) == 0, P(Text("Nothing moves: no single move would lower the value."))),
		Ul(Class("list"), Map(replan.Moves[:min(len(replan.Moves), mostMoves)], func(move dynamic.Move) Node {
			why := " lowers the value"
			switch {
			case move.To == solver.Unplaced:
				return Li(Text(t.ComponentName(move.Component)), Small(Text(" waits for a connection")))
			case move.From == solver.Unplaced:
				why = " was waiting"
			case !links[move.From].IsUp():
				why = " was stranded"
			}
			return Li(ui.Swatch(move.To), Text(t.ComponentName(move.Component)+" → "+t.ConnectionName(move.To)), Small(Text(why)))
		}), If(len(replan.Moves) > mostMoves, Li(Text("and "+text.Grouped(len(replan.Moves)-mostMoves)+" more")))),
		ui.Command("Step through this replan", openReplan{at}),
	}
}
