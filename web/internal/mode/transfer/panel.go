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
	"example.org/ncs/web/internal/ui"
)

// mostLines is how many lines the list of a replan's waits and moves should have.
const mostLines = 5

func (t *transfer) panel() Node {
	return Group{
		H2(Text("At " + quantity.With(t.clock, "s"))),
		Div(Class("replan"), t.latestReplan()),
		t.results(),
		P(Class("note"), Text(t.verdict()), t.strandedNote(0), t.strandedNote(1)),
	}
}

// results is the table of how every strategy ends, and of what hindsight allows.
func (t *transfer) results() Node {
	currency := t.Scenario.ObjectiveUnits()[solver.Cost]
	var rows Group
	for at, strategy := range dynamic.Strategies() {
		run := t.runs.All[at]
		cells := Group{Td(ColSpan("4"), Text("never ends: "+text.Count(len(run.Stranded), "component", "components")+" stranded"))}
		if run.Completed() {
			cells = Group{
				Td(Text(quantity.With(run.Objectives[solver.Time], "s"))), Td(Text(quantity.With(run.Objectives[solver.Cost], currency))),
				Td(Text(quantity.Bytes(run.WastedBytes))), Td(Text(quantity.Number(run.Score.Value))),
			}
		}
		racing := slices.Contains(t.runs.Strategies[:], strategy)
		rows = append(rows, Tr(If(racing, Class("racing")), Th(Scope("row"), Text(string(strategy))), cells))
	}
	if bound := t.runs.Hindsight; bound != nil {
		rows = append(rows, Tr(Th(Scope("row"), Text("hindsight")), Td(ColSpan("3"), Text("at best")), Td(Text(quantity.Number(*bound)))))
	}
	return Table(Class("results"), Aria("label", "How the transfer ends"),
		THead(Tr(Td(), ui.Heading("time", ""), ui.Heading("cost", ""), ui.Heading("wasted", ""), ui.Heading("value", ""))), TBody(rows))
}

func (t *transfer) verdict() string {
	static, rival, name := t.runs.Runs[0], t.runs.Runs[1], string(t.runs.Strategies[1])
	verdict := "In the end, static and " + name + " do equally well."
	if rival.Beats(static) {
		verdict = "In the end, " + name + " beats static."
	} else if static.Beats(rival) {
		verdict = "In the end, static beats " + name + "."
	}
	if bound := t.runs.Hindsight; bound != nil {
		verdict += " Even knowing the future, " + describe.Hindsight(t.Scenario, quantity.Number(*bound))
	}
	return verdict
}

func (t *transfer) strandedNote(racer int) Node {
	stranded, names := t.runs.Runs[racer].Stranded, ""
	for _, one := range stranded[:min(len(stranded), 20)] {
		names += ", " + t.ComponentName(one.Component)
	}
	return Iff(names != "", func() Node {
		return Text(" Never sent by " + string(t.runs.Strategies[racer]) + ": " + text.Shorten(names[2:], 90) + ".")
	})
}

func (t *transfer) latestReplan() Node {
	at := t.runs.LatestReplan(t.clock)
	switch {
	case at >= 0:
	case slices.ContainsFunc(t.runs.Connections(t.clock), func(connection scenario.Connection) bool { return connection.IsUp() }):
		return P(Class("sentence"), Text("Both strategies follow the first plan. The faded blocks are still to be sent."))
	default:
		return P(Class("sentence"), Text("No connection is up. Both strategies wait for one."))
	}
	replan := t.runs.Runs[1].Replans[at]
	lines := t.holds(replan)
	named := min(len(replan.Moves), max(1, mostLines-len(lines)))
	lines = append(lines, t.moves(replan.At, replan.Moves[:named])...)
	if named < len(replan.Moves) {
		lines = append(lines, Li(Text("and "+text.Grouped(len(replan.Moves)-named)+" more")))
	}
	return Group{
		P(Class("sentence"), Text("Replan at "+quantity.With(replan.At, "s")+": "+t.runs.Reason(replan)+".")),
		If(len(replan.Moves) == 0, P(Text("Nothing moves: no single move would lower the value."))),
		Ul(Class("list"), lines),
		ui.Command("Step through this replan", openReplan{at}),
	}
}

// holds names the connections that the adaptive strategy leaves idle for now.
func (t *transfer) holds(replan dynamic.Replan) (lines Group) {
	for j, until := range replan.HeldUntil {
		if until > t.clock {
			lines = append(lines, Li(ui.Swatch(j), Text(t.ConnectionName(j)+" starts nothing before "+quantity.With(until, "s")),
				Small(Text(" in case a cheaper one will do"))))
		}
	}
	return lines
}

func (t *transfer) moves(time float64, moves []dynamic.Move) (lines Group) {
	connections := t.runs.Connections(time)
	for _, move := range moves {
		why := " lowers the value"
		switch {
		case move.To == solver.Unplaced:
			lines = append(lines, Li(Text(t.ComponentName(move.Component)), Small(Text(" waits for a connection"))))
			continue
		case move.From == solver.Unplaced:
			why = " was waiting"
		case !connections[move.From].IsUp():
			why = " was stranded"
		case t.runs.Strategies[1] == dynamic.Adaptive: // it may have made a whole new plan, in which a single move need not be a gain
			why = " in a better plan"
		}
		lines = append(lines, Li(ui.Swatch(move.To), Text(t.ComponentName(move.Component)+" → "+t.ConnectionName(move.To)), Small(Text(why))))
	}
	return lines
}
