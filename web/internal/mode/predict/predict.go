// Package predict is the exercise in which the visitor says where the heuristic will put a component.
package predict

import (
	"errors"
	"math/bits"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/exercise"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

// Kind registers the mode.
var Kind = exercise.Kind("predict", "Predict the step", start)

// mostQuestions is the length of a round.
const mostQuestions = 10

type quiz struct {
	*mode.Context
	// questions are steps, and answers the connections chosen so far.
	questions, answers []int
	right              int
	// revealed is true while the last answer is being explained.
	revealed bool
}

type (
	answer struct{ Connection int }
	// dropAnswer answers by dragging the block in question.
	dropAnswer struct {
		Component  int
		Connection *int
	}
	nextQuestion struct{}
)

// start asks about the steps after first that have a choice.
func start(c *mode.Context, first int, answers []int) (exercise.Task, error) {
	q, last := &quiz{Context: c}, c.Steps()-c.Problem.Components()
	if first >= last {
		first = 0
	}
	for step := first + 1; step <= last && len(q.questions) < mostQuestions; step++ {
		if bits.OnesCount64(c.Problem.Allowed[c.Moves[step-1].Component]) > 1 {
			q.questions = append(q.questions, step)
		}
	}
	for at, j := range answers {
		if at >= len(q.questions) || q.Step(q.questions[at]).On(j) == nil {
			return nil, exercise.ErrMisfit
		}
		q.record(j)
	}
	if c.At = max(0, q.asking()-1); q.revealed {
		c.At++
	}
	return q, nil
}

func (q *quiz) record(j int) {
	if q.AsGood(q.questions[len(q.answers)], j) {
		q.right++
	}
	q.answers, q.revealed = append(q.answers, j), true
}

func (q *quiz) Attempt() exercise.Attempt {
	return exercise.Attempt{
		Answers: q.answers, Score: float64(q.right) / float64(max(1, len(q.questions))), Done: len(q.answers) == len(q.questions),
		Detail: map[string]any{"right": q.right, "answered": len(q.answers), "questions": len(q.questions)},
	}
}

func (q *quiz) Actions() action.Set {
	if q.revealed {
		return action.Set{action.Do(q.nextQuestion)}
	}
	return action.Set{action.On(q.answer), action.On(q.dropAnswer)}
}

// asking returns the step that is asked about or explained, or 0 if there is none.
func (q *quiz) asking() int {
	switch {
	case q.questions == nil:
		return 0
	case q.revealed:
		return q.questions[len(q.answers)-1]
	}
	return q.questions[len(q.answers)]
}

func (q *quiz) nextQuestion(nextQuestion) {
	if len(q.answers) < len(q.questions) {
		q.revealed = false
		q.At, q.Focus = q.asking()-1, "question"
	}
}

func (q *quiz) dropAnswer(do dropAnswer) error {
	if do.Connection == nil || do.Component != q.Step(q.asking()).Component {
		return nil
	}
	return q.answer(answer{*do.Connection})
}

func (q *quiz) answer(do answer) error {
	if q.Step(q.asking()).On(do.Connection) == nil {
		return errors.New(q.ConnectionName(do.Connection) + " cannot take this component")
	}
	q.At, q.Notice = q.asking(), ""
	verdict := "Not quite. "
	if q.AsGood(q.At, do.Connection) {
		verdict = "Right. "
	}
	q.record(do.Connection)
	q.Announce, q.Focus = verdict+q.Explain(q.At).Sentence, "go-on"
	return nil
}

func (q *quiz) Screen() mode.Screen {
	s := mode.Screen{Caption: q.Scenario.Description}
	switch {
	case q.questions == nil:
		s.Stage, s.Panel = stage.AtStep(q.Trace, 0), Group{H2(Text("Predict the step")), P(Text("No component here has a choice of connection, so there is nothing to predict."))}
	case q.revealed:
		s.Stage, s.Panel = stage.AtStep(q.Trace, q.At), q.explanation()
	default:
		s.Stage, s.Panel = stage.BeforeStep(q.Trace, q.asking()), q.question()
		s.Stage.Handles.Drop = dropAnswer{}
		for j := range s.Stage.Lanes {
			s.Stage.Lanes[j].Click = answer{j}
		}
	}
	return s
}

func (q *quiz) score() Node {
	return Span(Class("tag"), Textf("%d of %d right", q.right, len(q.answers)))
}

func (q *quiz) explanation() Node {
	chosen := q.answers[len(q.answers)-1]
	verdict := "Not quite: you chose " + q.ConnectionName(chosen)
	if chosen == q.Step(q.At).To {
		verdict = "Right"
	} else if q.AsGood(q.At, chosen) {
		verdict = "Right: " + q.ConnectionName(chosen) + " ties"
	}
	next := ui.Command("Next question", nextQuestion{}, ID("go-on"), Class("primary"))
	if len(q.answers) == len(q.questions) {
		next = Strong(ID("go-on"), TabIndex("-1"), Textf("Your score: %d of %d", q.right, len(q.questions)))
	}
	return Group{H2(Text(verdict), q.score()), decision.View(q.Trace, q.At, decision.Nobody), Div(Class("actions"), next)}
}

func (q *quiz) question() Node {
	step := q.Step(q.asking())
	part := q.ComponentName(step.Component) + " (" + quantity.Bytes(q.Problem.Size[step.Component]) + ")"
	question, hint := "Where does the greedy phase put "+part+"?", "It judges the schedule so far as if it were scaled up to the whole."
	if step.Phase == solver.PhaseExchange {
		question, hint = part+" is on "+q.ConnectionName(step.From)+". Where is it after this exchange?", "It moves only if the value falls."
	}
	if q.Scalarizer.Measure == solver.ASF {
		hint += " The target is " + q.Summary(q.Scalarizer.Reference) + "."
	}
	return Group{
		H2(Textf("Question %d of %d", len(q.answers)+1, len(q.questions)), q.score()),
		P(ID("question"), Class("sentence"), TabIndex("-1"), Text(question)),
		Div(Class("tabs"), Map(step.Candidates, func(c solver.Candidate) Node {
			return ui.Command(q.ConnectionName(c.Connection), answer{c.Connection}, ui.Swatch(c.Connection))
		})),
		ui.Note(hint),
	}
}
