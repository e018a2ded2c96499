package picture

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/stage"
)

// longQueue is the length beyond which the waiting blocks stand still instead of moving up.
const longQueue = 40

// mostStretch is the factor by which the axis may grow to show projections. The first few can be far too long.
const mostStretch = 2

// AtStep returns the picture of a run after a step, with the places that its component did not get.
func AtStep(t *replay.Trace, step int) *stage.Scene {
	if step == 0 || step == t.Steps() {
		return sceneOf(t, step, t.Queues(step), -1)
	}
	return IfOn(t, step, int(t.Moves[step-1].To))
}

// IfOn returns the picture after a step from 1, had its component gone to connection j.
func IfOn(t *replay.Trace, step, j int) *stage.Scene {
	queues, move := t.Queues(step), t.Moves[step-1]
	current := int(move.Component)
	if j != int(move.To) {
		queues = t.Queues(step - 1)
		if j != int(move.From) {
			if move.From != solver.Unplaced {
				queues[move.From] = slices.DeleteFunc(queues[move.From], func(i int) bool { return i == current })
			}
			queues[j] = append(queues[j], current)
		}
	}
	p := sceneOf(t, step, queues, current)
	if t.PhaseOf(step).Kind != solver.PhaseOrdering {
		addGhosts(p, t, queues, current)
	}
	if t.Projected(step) {
		addProjection(p, t, queues, current, t.Step(step).Share)
	}
	return p
}

// BeforeStep returns the picture just before a step from 1, with all the places that its component can get.
func BeforeStep(t *replay.Trace, step int) *stage.Scene {
	queues, current := t.Queues(step-1), int(t.Moves[step-1].Component)
	p := sceneOf(t, step-1, queues, current)
	addGhosts(p, t, queues, current)
	return p
}

// sceneOf returns the picture of some queues at a step, with the components that still wait to be placed.
func sceneOf(t *replay.Trace, step int, queues [][]int, current int) *stage.Scene {
	span := t.Span
	if t.Projected(step) {
		span = max(span, min(t.ProjectedSpan, mostStretch*span))
	}
	p := OfQueues(t, queues, span, current)
	p.Queue = true
	if step < t.Greedy() {
		addWaiting(p, t, step, current)
	}
	return p
}

// addGhosts outlines the current component at the end of each other lane that it may use.
func addGhosts(p *stage.Scene, t *replay.Trace, queues [][]int, current int) {
	for j, queue := range queues {
		if t.Problem.Allows(current, j) && !slices.Contains(queue, current) {
			p.Add(stage.Block{Kind: stage.Ghost, Lane: j, Label: "or here"}, t.Finish(j, queue), seconds(t.Problem, current, j))
		}
	}
}

// addProjection stretches each lane's load to what it would be for the whole work, and moves the finish there.
func addProjection(p *stage.Scene, t *replay.Trace, queues [][]int, current int, share float64) {
	latest := 0.0
	for j, queue := range queues {
		backlog, end := t.Problem.Backlog[j], t.Finish(j, queue)
		projected := backlog + (end-backlog)/share
		latest = max(latest, projected)
		if projected > end {
			p.Add(stage.Block{Kind: stage.Projection, Lane: j}, end, projected-end)
			p.Lanes[j].Summary += ", projected to " + quantity.With(projected, "s")
		}
	}
	// Where the current component would push the finish further, the lane says how far.
	for j, queue := range queues {
		if !t.Problem.Allows(current, j) || slices.Contains(queue, current) {
			continue
		}
		backlog, end := t.Problem.Backlog[j], t.Finish(j, queue)+seconds(t.Problem, current, j)
		if from, projected := max(latest, end), backlog+(end-backlog)/share; projected > from {
			p.Add(stage.Block{Kind: stage.Overshoot, Lane: j, Label: "or " + quantity.With(projected, "s")}, from, projected-from)
		}
	}
	label := "projected " + quantity.With(latest, "s")
	if latest > p.Axis.Max {
		label += " →"
	}
	p.Marks = slices.DeleteFunc(p.Marks, func(m stage.Moment) bool { return m.Kind == "finish" })
	p.Marks = append(p.Marks, stage.Moment{Kind: "finish", Label: label, Left: p.Axis.Place(latest)})
}

// addWaiting lines up the unplaced components in the order that they will be taken.
func addWaiting(p *stage.Scene, t *replay.Trace, step, current int) {
	moves := t.Moves[:t.Greedy()]
	p.Waiting = true
	if p.Aggregate {
		placed := float64(step) / float64(len(moves))
		label := text.Grouped(len(moves)-step) + " waiting"
		p.Blocks = append(p.Blocks, stage.Block{Kind: stage.Many, Lane: stage.Waiting, Width: 1 - placed, Label: label})
		return
	}
	total := 0.0
	for _, move := range moves {
		total += t.Problem.Size[move.Component]
	}
	floor := max(total/float64(len(moves))/3, 1) // added to every size, so that even the smallest can be seen
	total += floor * float64(len(moves))
	left := 0.0
	for at, move := range moves {
		block := stage.BlockOf(t.Scenario, int(move.Component), stage.Waiting)
		block.Left, block.Width = left, (t.Problem.Size[move.Component]+floor)/total
		block.Current = block.Index == current
		if at >= step {
			p.Put(block)
		}
		if at >= step || len(moves) > longQueue {
			left += block.Width
		}
	}
}
