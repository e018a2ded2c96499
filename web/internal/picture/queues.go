// Package picture turns a recorded run into the plain data that the stage and the charts draw.
package picture

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/stage"
)

// farthestGoal is how far off a deadline or a target may be and still be shown, as a multiple of the plan's time.
const farthestGoal = 3

// OfQueues returns the picture of a plan. current is the component to point out, or −1.
func OfQueues(t *replay.Trace, queues [][]int, span float64, current int) *stage.Scene {
	latest := 0.0
	for j, queue := range queues {
		latest = max(latest, t.Finish(j, queue))
	}
	span = max(span, latest)
	goal, goalSeconds := judge.TimeGoal(t.Scalarizer)
	showsGoal := goal != "" && goalSeconds > 0 && goalSeconds <= farthestGoal*span && t.Steps() > 0
	if showsGoal {
		span = max(span, goalSeconds)
	}
	p := stage.New(span, t.Problem.Components(), 1)
	for j := range queues {
		p.Lanes = append(p.Lanes, stage.LaneOf(t.Scenario, &t.Scenario.Connections[j], j))
		if slices.Contains(t.Awaited, j) {
			p.Lanes[j].Detail = "down at the start"
		} else if p.Lanes[j].Down {
			p.Lanes[j].Detail = "disabled"
		}
	}
	for j, queue := range queues {
		clock, end := t.Problem.Backlog[j], t.Finish(j, queue)
		count := text.Count(len(queue), "component", "components")
		p.Lanes[j].Summary = count + ", done at " + quantity.With(end, "s")
		if clock > 0 {
			p.Add(stage.Block{Kind: stage.Backlog, Lane: j, Label: "backlog"}, 0, clock)
		}
		if p.Aggregate && len(queue) > 0 {
			p.Add(stage.Block{Kind: stage.Many, Lane: j, Label: count}, clock, end-clock)
		}
		for _, i := range queue {
			if !p.Aggregate || i == current {
				block := stage.BlockOf(t.Scenario, i, j)
				block.Current = i == current
				if _, listed := t.Scenario.Components[i].Seconds[p.Lanes[j].Name]; p.Lanes[j].Latency != "" && !listed {
					block.Wait = t.Scenario.Connections[j].LatencyMs / 1000 / seconds(t.Problem, i, j)
				}
				p.Add(block, clock, seconds(t.Problem, i, j))
			}
			clock += seconds(t.Problem, i, j)
		}
	}
	if showsGoal {
		label := goal + " " + quantity.With(goalSeconds, "s")
		p.Marks = append(p.Marks, stage.Moment{Kind: "goal " + goal, Label: label, Left: p.Axis.Place(goalSeconds)})
	}
	if latest > 0 {
		p.Marks = append(p.Marks, stage.Moment{Kind: "finish", Label: "time " + quantity.With(latest, "s"), Left: p.Axis.Place(latest)})
	}
	return p
}

func seconds(p *solver.Problem, i, j int) float64 { return p.Seconds[i*p.Connections()+j] }
