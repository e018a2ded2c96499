// Package beat is the exercise in which the visitor arranges the blocks, and tries to do better than the heuristic.
package beat

import (
	"errors"
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/exercise"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// Kind registers the mode.
var Kind = exercise.Kind("beat", "Beat the heuristic", start)

type game struct {
	*replay.Trace
	*ui.Feedback
	compared *work.Comparison
	yours    *solver.Solution
	// held is the component that is chosen in the menu under the stage.
	held int
	// moved is true once the visitor has given an answer.
	moved bool
	// past and future have the moves that Undo and Redo would make.
	past, future []move
	charts       chart.Cache
}

type move struct{ component, to int }

type (
	moveComponent struct {
		Component  int
		Connection *int
	}
	// passComponentOn moves a component to the next connection that it may use.
	passComponentOn struct{ Component int }
	holdComponent   struct{ Value action.Number }
)

// start takes the answers as the plan. Without any, everything is on the first connection that may take it,
// or where the heuristic has put it if the embed asks for that.
func start(c mode.Context, _ int, answers []int) (_ exercise.Task, err error) {
	g := &game{Trace: c.Run, Feedback: c.Feedback, compared: c.Compared, moved: len(answers) > 0}
	for i := 0; !g.moved && i < g.Problem.Components(); i++ {
		answers = append(answers, g.nextAllowed(i, -1))
	}
	if !g.moved && c.Options.FromHeuristic {
		answers = slices.Clone(g.Solution.Assignment)
	}
	c.Cursor.GoTo(float64(g.Steps()))
	g.yours, err = g.Arranged(answers)
	if err != nil {
		return nil, exercise.ErrMisfit
	}
	return g, nil
}

func (g *game) Actions() action.Set {
	return action.Set{
		action.On(g.moveComponent),
		action.On(func(do passComponentOn) error {
			return g.moveComponent(moveComponent{do.Component, new(g.nextAllowed(do.Component, g.yours.Assignment[do.Component]))})
		}),
		action.Do(func(do holdComponent) { g.held = int(do.Value) }),
		action.On(func(work.Undo) error { return g.travel(&g.past, &g.future) }),
		action.On(func(work.Redo) error { return g.travel(&g.future, &g.past) }),
		action.On(g.compared.Take),
	}
}

// nextAllowed returns the first connection after a given one that component i may use, wrapping around.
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
	if g.yours.Assignment[i] == j {
		g.held, g.moved = i, true // leaving all as it is can be an answer too
		return nil
	}
	g.future = nil
	return g.carryOut(move{i, j}, &g.past)
}

// travel is Undo or Redo: it takes the last move off one list and makes it, and puts its reverse on the other list.
func (g *game) travel(from, to *[]move) error {
	if len(*from) == 0 {
		return nil
	}
	last := (*from)[len(*from)-1]
	*from = (*from)[:len(*from)-1]
	return g.carryOut(last, to)
}

// carryOut makes a move, and appends its reverse to a list.
func (g *game) carryOut(m move, reverses *[]move) error {
	assignment := slices.Clone(g.yours.Assignment)
	assignment[m.component] = m.to
	yours, err := g.Arranged(assignment)
	if err != nil {
		return err
	}
	*reverses = append(*reverses, move{m.component, g.yours.Assignment[m.component]})
	g.yours, g.held, g.moved, g.Notice = yours, m.component, true, ""
	g.Announce = g.ComponentName(m.component) + " is on " + g.ConnectionName(m.to) + ": " + g.Summary(yours.Objectives) + ". " +
		g.standing().verdict
	return nil
}

// standing is how the visitor's plan compares: a keyword for the embed's event, a sentence, and the score from 0 to 1.
type standing struct {
	result, verdict string
	score           float64
}

func (g *game) standing() standing {
	// Scores, unlike values, put a plan that is on time before any that is late.
	yours, heuristic := g.yours.Score, g.Solution.Score
	late := ""
	if overrun := g.Scalarizer.Overrun(g.yours.Objectives[solver.Time]); overrun > 0 {
		late = "You miss the deadline by " + quantity.With(overrun, "s") + ". "
	}
	switch optimal := g.compared.IsOptimum(g.Scalarizer, g.yours.Objectives); {
	case heuristic.Beats(yours):
		return standing{"behind", late + "The heuristic is still ahead.", 0}
	case optimal && yours.Beats(heuristic):
		return standing{"optimal", "You beat the heuristic, and nothing does better: this is the optimum" + g.GivenPins() + ".", 1}
	case optimal:
		return standing{"optimal", "This is the optimum" + g.GivenPins() + ". Here the heuristic finds it too.", 1}
	case yours.Beats(heuristic) && late != "":
		return standing{"ahead", late + "The heuristic misses it too, and you beat the heuristic.", 0.75}
	case yours.Beats(heuristic):
		return standing{"ahead", "You beat the heuristic.", 0.75}
	}
	return standing{"level", late + "You are level with the heuristic.", 0.5}
}

func (g *game) Attempt() exercise.Attempt {
	if !g.moved {
		return exercise.Attempt{}
	}
	now := g.standing()
	detail := map[string]any{"result": now.result, "value": g.yours.Score.Value, "heuristic": g.Solution.Score.Value}
	if g.compared.Status == exact.Optimal {
		detail["optimum"] = g.compared.Optimum.Value
	}
	return exercise.Attempt{Answers: g.yours.Assignment, Score: now.score, Done: now.score == 1, Detail: detail}
}
