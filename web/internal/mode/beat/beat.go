// Package beat is the exercise in which the visitor arranges the blocks, and tries to do better than the heuristic.
package beat

import (
	"errors"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/work"
)

// Kind registers the mode.
var Kind = mode.Kind{Name: name, Label: "Beat the heuristic", Exercise: true, Start: start}

const name = "beat"

type game struct {
	*mode.Context
	yours *solver.Solution
	// held is the component in hand.
	held   int
	moved  bool
	charts chart.Cache
}

type (
	moveComponent struct {
		Component  int
		Connection *int
	}
	// passComponentOn moves a component to the next connection that it may use.
	passComponentOn struct{ Component int }
	holdComponent   struct{ Value action.Number }
)

// start puts everything on the first connection that may take it.
func start(c *mode.Context, _ mode.Place) (_ mode.Mode, err error) {
	g, assignment := &game{Context: c}, make([]int, c.Problem.Components())
	for i := range assignment {
		assignment[i] = g.nextAllowed(i, -1)
	}
	c.At = c.Steps()
	g.yours, err = c.Arranged(assignment)
	return g, err
}

func (g *game) Place() mode.Place { return mode.Place{} }

func (g *game) Actions() action.Set {
	return action.Set{
		action.On(g.moveComponent),
		action.On(func(do passComponentOn) error {
			return g.moveComponent(moveComponent{do.Component, new(g.nextAllowed(do.Component, g.yours.Assignment[do.Component]))})
		}),
		action.Do(func(do holdComponent) { g.held = int(do.Value) }),
		action.On(g.takeReport),
	}
}

func (g *game) nextAllowed(i, after int) int {
	for j := (after + 1) % g.Problem.Connections(); ; j = (j + 1) % g.Problem.Connections() {
		if g.Problem.Allows(i, j) {
			return j
		}
	}
}

func (g *game) moveComponent(do moveComponent) error {
	if do.Connection == nil {
		return nil
	}
	i, j := do.Component, *do.Connection
	if !g.Problem.Allows(i, j) {
		return errors.New(g.ConnectionName(j) + " cannot take " + g.ComponentName(i))
	}
	assignment := slices.Clone(g.yours.Assignment)
	assignment[i] = j
	yours, err := g.Arranged(assignment)
	if err != nil {
		return err
	}
	g.yours, g.held, g.moved, g.Notice = yours, i, true, ""
	g.Announce = g.ComponentName(i) + " is on " + g.ConnectionName(j) + ": " + g.Summary(yours.Objectives) + ". " + g.standing().verdict
	g.reportScore()
	return nil
}

// takeReport scores anew when the optimum arrives, once the visitor has made a move.
func (g *game) takeReport(news work.CompareReport) error {
	before := g.Compared.Optimum
	err := g.Compared.Take(news)
	if g.moved && g.Compared.Optimum != before {
		g.reportScore()
	}
	return err
}

// standing is how the visitor's schedule compares.
type standing struct {
	result, verdict string
	score           float64
}

func (g *game) standing() standing {
	yours, quick := g.yours.Score, g.Solution.Score
	late := g.Scalarizer.Overrun(g.yours.Objectives[solver.Time]) > 0
	switch optimum := g.Compared.Optimum; {
	case g.Compared.Status == exact.Optimal && !late && yours.Value <= optimum.Value+exact.DefaultGap && !quick.Beats(yours):
		if yours.Beats(quick) {
			return standing{"optimal", "You beat the heuristic, and nothing does better: this is the optimum.", 1}
		}
		return standing{"optimal", "This is the optimum. Here the heuristic finds it too.", 1}
	case yours.Beats(quick):
		return standing{"ahead", "You beat the heuristic.", 0.75}
	case !quick.Beats(yours):
		return standing{"level", "You are level with the heuristic.", 0.5}
	case late:
		return standing{"behind", "You miss the deadline.", 0}
	}
	return standing{"behind", "The heuristic is still ahead.", 0}
}

func (g *game) reportScore() {
	now := g.standing()
	detail := map[string]any{
		"exercise": name, "result": now.result, "score": now.score, "done": now.score == 1,
		"value": g.yours.Score.Value, "heuristic": g.Solution.Score.Value,
	}
	if g.Compared.Status == exact.Optimal {
		detail["optimum"] = g.Compared.Optimum.Value
	}
	g.Emit("score", detail)
}
