package state

import (
	"errors"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
)

// mostQuestions is the length of a round of Predict the step.
const mostQuestions = 10

// Quiz is a round of Predict the step.
type Quiz struct {
	// Questions are steps, and Answers the connections chosen so far.
	Questions, Answers []int
	Right              int
	// Revealed is true while the last answer is being explained.
	Revealed bool
}

// Asking returns the step that is asked about or explained, or 0 if there is none.
func (q *Quiz) Asking() int {
	at := len(q.Answers)
	if q.Revealed {
		at--
	}
	if at >= len(q.Questions) {
		return 0
	}
	return q.Questions[at]
}

// ignoring returns handlers with the actions added that would give an exercise away, as doing nothing.
func ignoring(handlers map[string]func(*App, Action) error) map[string]func(*App, Action) error {
	for _, action := range []string{
		"first", "back", "forward", "last", "next-phase", "next-move", "seek", "seek-by", "seek-along", "play", "pick",
		"select-component", "select-connection", "reference",
	} {
		if handlers[action] == nil {
			handlers[action] = func(*App, Action) error { return nil }
		}
	}
	return handlers
}

var predictActions = ignoring(map[string]func(*App, Action) error{
	"select-connection": onConnection(func(a *App, j int, _ Action) error { return a.answer(j) }),
	"pin": onComponent(func(a *App, i int, do Action) error {
		if j, err := index(do.Value, len(a.Scenario.Connections)); err == nil && a.Quiz.Asking() > 0 && i == a.Step(a.Quiz.Asking()).Component {
			return a.answer(j)
		}
		return nil
	}),
	"next-question": func(a *App, _ Action) error {
		if a.Quiz.Revealed && len(a.Quiz.Answers) < len(a.Quiz.Questions) {
			a.Quiz.Revealed = false
			a.At, a.effects.Focus = a.Quiz.Asking()-1, "question"
		}
		return nil
	},
})

// startPredicting asks about the steps that have a choice, from an embed's start step on.
func (a *App) startPredicting() {
	a.Quiz, a.At = Quiz{}, 0
	first := 0
	if a.Options.Step != nil && *a.Options.Step < a.Steps()-a.Problem.Components() {
		first = *a.Options.Step
	}
	for step := first + 1; step <= a.Steps()-a.Problem.Components() && len(a.Quiz.Questions) < mostQuestions; step++ {
		if allowed := a.Problem.Allowed[a.Moves[step-1].Component]; allowed&(allowed-1) != 0 {
			a.Quiz.Questions = append(a.Quiz.Questions, step)
		}
	}
	a.At = max(0, a.Quiz.Asking()-1)
}

func (a *App) answer(j int) error {
	q := &a.Quiz
	if q.Revealed || q.Asking() == 0 {
		return nil
	}
	if a.Step(q.Asking()).On(j) == nil {
		return errors.New(a.ConnectionName(j) + " cannot take this component")
	}
	a.At, a.Notice = q.Asking(), ""
	verdict := "Not quite. "
	if a.AsGood(a.At, j) {
		q.Right++
		verdict = "Right. "
	}
	q.Answers, q.Revealed = append(q.Answers, j), true
	a.effects.Announce, a.effects.Focus = verdict+a.Explain(a.At).Sentence, "go-on"
	a.emit("score", map[string]any{
		"exercise": PredictView, "right": q.Right, "answered": len(q.Answers), "questions": len(q.Questions),
		"score": float64(q.Right) / float64(len(q.Questions)), "done": len(q.Answers) == len(q.Questions),
	})
	return nil
}

// In Beat the heuristic, the visitor's schedule is the Alternative on the stage, and its Point is the component in hand.
var beatActions = ignoring(map[string]func(*App, Action) error{
	"pin": onComponent(func(a *App, i int, do Action) error {
		if j, err := index(do.Value, len(a.Scenario.Connections)); err == nil {
			return a.arrange(i, j)
		}
		return nil
	}),
	// A tap sends a block on to the next connection that it may use.
	"select-component": onComponent(func(a *App, i int, _ Action) error { return a.arrange(i, a.nextAllowed(i, a.Instead.Assignment[i])) }),
	"take": func(a *App, do Action) (err error) {
		a.Instead.Point, err = index(do.Value, len(a.Scenario.Components))
		return err
	},
})

func (a *App) nextAllowed(i, after int) int {
	for j := (after + 1) % a.Problem.Connections(); ; j = (j + 1) % a.Problem.Connections() {
		if a.Problem.Allows(i, j) {
			return j
		}
	}
}

// startArranging puts everything on the first connection that may take it.
func (a *App) startArranging() error {
	assignment := make([]int, a.Problem.Components())
	for i := range assignment {
		assignment[i] = a.nextAllowed(i, -1)
	}
	return a.showAssignment(BeatView, 0, assignment)
}

func (a *App) arrange(i, j int) error {
	if !a.Problem.Allows(i, j) {
		return errors.New(a.ConnectionName(j) + " cannot take " + a.ComponentName(i))
	}
	assignment := slices.Clone(a.Instead.Assignment)
	assignment[i] = j
	if err := a.showAssignment(BeatView, i, assignment); err != nil {
		return err
	}
	a.Notice, a.Instead.Touched = "", true
	a.effects.Announce = a.ComponentName(i) + " is on " + a.ConnectionName(j) + ": " + a.Summary(a.Instead.Objectives) + ". " + a.Standing().Verdict
	a.reportStanding()
	return nil
}

// Standing is how the visitor's schedule compares.
type Standing struct {
	Result, Verdict string
	Score           float64
}

// Standing judges the visitor's schedule in Beat the heuristic.
func (a *App) Standing() Standing {
	yours, quick := a.Instead.Score, a.Solution.Score
	late := a.Scalarizer.Overrun(a.Instead.Objectives[solver.Time]) > 0
	switch optimum := a.Compared.Optimum; {
	case a.Compared.Status == exact.Optimal && !late && yours.Value <= optimum.Value+exact.DefaultGap && !quick.Beats(yours):
		if yours.Beats(quick) {
			return Standing{"optimal", "You beat the heuristic, and nothing does better: this is the optimum.", 1}
		}
		return Standing{"optimal", "This is the optimum. Here the heuristic finds it too.", 1}
	case yours.Beats(quick):
		return Standing{"ahead", "You beat the heuristic.", 0.75}
	case !quick.Beats(yours):
		return Standing{"level", "You are level with the heuristic.", 0.5}
	case late:
		return Standing{"behind", "You miss the deadline.", 0}
	}
	return Standing{"behind", "The heuristic is still ahead.", 0}
}

// reportStanding tells the host page the score, once the visitor has made a move.
func (a *App) reportStanding() {
	if a.View != BeatView || !a.Instead.Touched {
		return
	}
	standing := a.Standing()
	detail := map[string]any{
		"exercise": BeatView, "result": standing.Result, "score": standing.Score, "done": standing.Score == 1,
		"value": a.Instead.Score.Value, "heuristic": a.Solution.Score.Value,
	}
	if a.Compared.Status == exact.Optimal {
		detail["optimum"] = a.Compared.Optimum.Value
	}
	a.emit("score", detail)
}
