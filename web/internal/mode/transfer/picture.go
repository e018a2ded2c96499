package transfer

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/web/internal/stage"
)

// headings stand over the strategies' lanes.
var headings = map[dynamic.Strategy]string{
	dynamic.Static:   "Static: keeps its plan",
	dynamic.Dynamic:  "Dynamic: replans",
	dynamic.Adaptive: "Adaptive: doubts, waits and buys late",
}

// picture returns both racers at a time, each under a heading: what has been sent, and from
// there on what is planned.
func (t *simulation) picture(time, span float64) *stage.Scene {
	s, connections := t.Scenario, t.Connections(time)
	p := stage.New(span, len(s.Components), 2)
	p.Compact = true
	for at, run := range t.Foreseen(time) {
		done := progressOf(run, time)
		detail := quantity.With(done.Time, "s") + " · " + quantity.With(done.Cost, s.ObjectiveUnits()[solver.Cost]) +
			" · " + text.Grouped(done.Arrived) + " of " + text.Grouped(len(s.Components)) + " arrived"
		if !run.Completed() {
			detail += " · " + text.Grouped(len(run.Stranded)) + " waiting"
		}
		p.Lanes = append(p.Lanes, stage.Lane{Heading: true, Name: headings[t.Strategies[at]], Detail: detail})
		band := band{p, t, len(p.Lanes), at * len(s.Components)}
		for j := range connections {
			lane := stage.LaneOf(s, &connections[j], j)
			if t.Recorded() {
				t.addCurve(&lane, at, time, p.Axis.Max)
			}
			p.Lanes = append(p.Lanes, lane)
		}
		band.addOutages(time)
		band.addPieces(run, time)
		band.addStranded(run, time)
	}
	p.Marks = []stage.Moment{{Kind: "now", Label: quantity.With(time, "s"), Left: p.Axis.Place(time)}}
	return p
}

// recordedThickness is the fixed thickness of a lane that has a curve of rates. The curve shows the rate, so the lane need not.
const recordedThickness = 0.9

// addCurve gives a racer's lane the true rate over the whole span, and what the racer has believed until a time.
func (t *simulation) addCurve(lane *stage.Lane, racer int, time, span float64) {
	actual, believed := t.Rates(lane.Connection, span), t.Beliefs(racer, lane.Connection, time)
	lane.Thickness = recordedThickness
	lane.Beside = stage.Curve(sample(actual, span), sample(believed, span), actual[0].mbps)
	if mbps := believed[len(believed)-1].mbps; racer > 0 && mbps > 0 {
		lane.Detail = "believes " + quantity.With(mbps, "Mbit/s")
	}
}

// band is the part of the picture that belongs to one strategy.
type band struct {
	*stage.Scene
	*simulation
	firstRow, firstSlot int
}

func (b band) addOutages(time float64) {
	for j, connection := range b.Scenario.Connections {
		since := 0.0
		outage := func(until float64) {
			b.Add(stage.Block{Kind: stage.Outage, Lane: b.firstRow + j, Label: "down"}, since, until-since)
		}
		for _, e := range b.upTo(b.changes, time) {
			if event := &b.Expanded.Events[e]; event.Connection == connection.Name {
				wasUp := connection.IsUp()
				event.Apply(&connection)
				if wasUp {
					since = event.At
				} else if connection.IsUp() {
					outage(event.At)
				}
			}
		}
		if !connection.IsUp() {
			outage(b.Axis.Max)
		}
	}
}

// givenUp reports whether a run has, by a time, taken a piece's component off its connection.
// Until then, or until the end, what the piece has sent may still be resumed.
func (b band) givenUp(run *dynamic.Run, piece dynamic.Piece, time float64) bool {
	return time >= b.Span || slices.ContainsFunc(run.Replans, func(replan dynamic.Replan) bool {
		takesOff := func(move dynamic.Move) bool {
			return move.Component == piece.Component && move.From == piece.Connection
		}
		return piece.End <= replan.At && replan.At <= time && slices.ContainsFunc(replan.Moves, takesOff)
	})
}

func (b band) addPieces(run *dynamic.Run, time float64) {
	// With too many components to draw, pieces that touch are joined into one block. This is the open block of each connection.
	joined := make([]dynamic.Piece, len(b.Scenario.Connections))
	flush := func(j int) {
		if piece := joined[j]; piece.End > piece.Start {
			b.Add(stage.Block{Kind: stage.Many, Lane: b.firstRow + j}, piece.Start, piece.End-piece.Start)
		}
	}
	for _, piece := range run.Pieces {
		j := piece.Connection
		block := stage.BlockOf(b.Scenario, piece.Component, b.firstRow+j)
		if piece.Outcome == dynamic.Wasted && !b.givenUp(run, piece, time) {
			piece.Outcome = dynamic.Paused
		}
		switch {
		case piece.Outcome == dynamic.Wasted:
			block.Kind, block.Label = stage.Wasted, "✕ "+block.Label
		case b.Aggregate:
			if piece.Start != joined[j].End {
				flush(j)
				joined[j].Start = piece.Start
			}
			joined[j].End = piece.End
			continue
		case piece.Outcome == dynamic.Paused:
			block.Kind = stage.Part
		default:
			block.Index += b.firstSlot
		}
		b.Add(block, piece.Start, piece.End-piece.Start)
	}
	for j := range joined {
		flush(j)
	}
}

// addStranded gathers what waits for each connection into one label at the present. Waiting takes no time on a lane.
func (b band) addStranded(run *dynamic.Run, time float64) {
	waiting := make([][]string, len(b.Scenario.Connections))
	for _, stranded := range run.Stranded {
		i, j := stranded.Component, stranded.Connection
		if j == solver.Unplaced {
			j = slices.IndexFunc(b.Scenario.ConnectionNames(), b.Scenario.Components[i].MayUse)
		}
		block := stage.BlockOf(b.Scenario, i, b.firstRow+j)
		waiting[j] = append(waiting[j], block.Label)
		if !b.Aggregate { // add an invisible block, which glides out of the label when the component gets a connection
			block.Index, block.Held = block.Index+b.firstSlot, true
			b.Add(block, time, 0)
		}
	}
	for j, names := range waiting {
		if len(names) == 1 {
			b.AddWaiting(b.firstRow+j, time, text.Shorten(names[0], 16)+" waiting")
		} else if names != nil {
			b.AddWaiting(b.firstRow+j, time, text.Grouped(len(names))+" waiting")
		}
	}
}
