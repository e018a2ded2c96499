package transfer

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/web/internal/stage"
)

// picture returns both strategies at a time, each under a heading: what has been sent, and from
// there on what is planned.
func (t *simulation) picture(time, span float64) *stage.Scene {
	s, links := t.Scenario, t.Connections(time)
	p := stage.New(span, len(s.Components), 2)
	p.Compact = true
	for at, run := range t.Foreseen(time) {
		done := progressOf(run, time)
		detail := quantity.With(done.Time, "s") + " · " + quantity.With(done.Cost, s.ObjectiveUnits()[solver.Cost]) +
			" · " + text.Grouped(done.Arrived) + " of " + text.Grouped(len(s.Components)) + " arrived"
		if !run.Completed() {
			detail += " · " + text.Grouped(len(run.Stranded)) + " waiting"
		}
		p.Lanes = append(p.Lanes, stage.Lane{Heading: true, Name: []string{"Static: keeps its plan", "Dynamic: replans"}[at], Detail: detail})
		band := band{p, t, len(p.Lanes), at * len(s.Components)}
		for j := range links {
			p.Lanes = append(p.Lanes, stage.LaneOf(s, &links[j], j))
		}
		band.addOutages(time)
		// The static strategy gives nothing up: until the end, what it has begun may still be resumed.
		hopeful := at == 0 && time < t.Span
		band.addPieces(run, hopeful)
		band.addStranded(run, time, hopeful)
	}
	p.Marks = []stage.Moment{{Kind: "now", Label: quantity.With(time, "s"), Left: p.Axis.Place(time)}}
	return p
}

// band is the part of the picture that belongs to one strategy.
type band struct {
	*stage.Scene
	*simulation
	firstRow, firstSlot int
}

func (b band) addOutages(time float64) {
	for j, link := range b.Scenario.Connections {
		since := 0.0
		outage := func(until float64) {
			b.Add(stage.Block{Kind: stage.Outage, Lane: b.firstRow + j, Label: "down"}, since, until-since)
		}
		for _, e := range b.Past(time) {
			if event := &b.Scenario.Events[e]; event.Connection == link.Name {
				wasUp := link.IsUp()
				event.Apply(&link)
				if wasUp {
					since = event.At
				} else if link.IsUp() {
					outage(event.At)
				}
			}
		}
		if !link.IsUp() {
			outage(b.Axis.Max)
		}
	}
}

func (b band) addPieces(run *dynamic.Run, hopeful bool) {
	joined := make([]dynamic.Piece, len(b.Scenario.Connections)) // per connection, the aggregate so far
	flush := func(j int) {
		if piece := joined[j]; piece.End > piece.Start {
			b.Add(stage.Block{Kind: stage.Many, Lane: b.firstRow + j}, piece.Start, piece.End-piece.Start)
		}
	}
	for _, piece := range run.Pieces {
		j := piece.Connection
		block := stage.BlockOf(b.Scenario, piece.Component, b.firstRow+j)
		if hopeful && piece.Outcome == dynamic.Wasted {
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

// addStranded lines up, ahead of the present, what waits for a connection.
func (b band) addStranded(run *dynamic.Run, time float64, hopeful bool) {
	begun := map[int]float64{}
	for _, piece := range run.Pieces {
		if hopeful && piece.Outcome == dynamic.Wasted {
			begun[piece.Component] += piece.End - piece.Start
		}
	}
	ahead := slices.Repeat([]float64{time}, len(b.Scenario.Connections))
	for at := 0; !b.Aggregate && at < len(run.Stranded); at++ {
		i, j := run.Stranded[at].Component, run.Stranded[at].Connection
		part := &b.Scenario.Components[i]
		if j == solver.Unplaced {
			j = slices.IndexFunc(b.Scenario.ConnectionNames(), part.MayUse)
		}
		block, seconds := stage.BlockOf(b.Scenario, i, b.firstRow+j), 0.0
		if link := &b.Scenario.Connections[j]; link.Mbps != nil {
			seconds = max(0, part.SecondsOn(link)-begun[i])
		}
		block.Index += b.firstSlot
		b.Add(block, ahead[j], seconds)
		ahead[j] += seconds
	}
}
