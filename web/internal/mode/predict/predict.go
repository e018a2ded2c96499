// Package predict is the exercise in which the visitor works out where the heuristic will put a component.
package predict

import (
	"errors"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/exercise"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// Kind registers the mode.
var Kind = exercise.Kind("predict", "Predict the step", start)

type quiz struct {
	*replay.Trace
	*ui.Feedback
	cursor mode.Cursor
	// questions are steps, and answers the connections chosen so far.
	questions, answers []int
	// shown is the index of the question on the stage. Once it is answered, the panel explains it.
	shown int
}

type (
	answer struct{ Connection int }
	// dropAnswer answers by dragging the block in question.
	dropAnswer struct {
		Component  int
		Connection *int
	}
	nextQuestion   struct{}
	reviewQuestion struct{ Question int }
)

// start asks about the steps after first, or about all if none of those makes a question.
func start(c mode.Context, first int, answers []int) (exercise.Task, error) {
	q := &quiz{Trace: c.Run, Feedback: c.Feedback, cursor: c.Cursor, questions: chooseQuestions(c.Run, first), answers: answers}
	if q.questions == nil && first > 0 {
		q.questions = chooseQuestions(c.Run, 0)
	}
	for at, j := range answers {
		if at >= len(q.questions) || q.Step(q.questions[at]).On(j) == nil {
			return nil, exercise.ErrMisfit
		}
	}
	q.show(min(len(answers), len(q.questions)-1))
	return q, nil
}

func (q *quiz) Actions() action.Set {
	switch {
	case q.questions == nil:
		return nil
	case q.revealed():
		return action.Set{action.Do(q.nextQuestion), action.On(q.reviewQuestion)}
	}
	return action.Set{action.On(q.answer), action.On(q.dropAnswer), action.On(q.reviewQuestion)}
}

func (q *quiz) revealed() bool { return q.shown < len(q.answers) }

func (q *quiz) done() bool { return len(q.answers) == len(q.questions) }

// asked returns the step that is asked about or explained.
func (q *quiz) asked() int { return q.questions[q.shown] }

func (q *quiz) isRight(at int) bool { return q.answers[at] == int(q.Moves[q.questions[at]-1].To) }

func (q *quiz) right() (count int) {
	for at := range q.answers {
		if q.isRight(at) {
			count++
		}
	}
	return count
}

// show turns to a question. It goes to the question's step if that is answered, and otherwise to the step before.
func (q *quiz) show(at int) {
	q.shown = at
	switch {
	case q.questions == nil:
		q.cursor.GoTo(0)
	case q.revealed():
		q.cursor.GoTo(float64(q.asked()))
	default:
		q.cursor.GoTo(float64(q.asked() - 1))
	}
}

func (q *quiz) nextQuestion(nextQuestion) {
	if !q.done() {
		q.show(len(q.answers))
		q.Focus = "question"
	}
}

func (q *quiz) reviewQuestion(do reviewQuestion) error {
	err := action.Check(do.Question, len(q.answers))
	if err == nil {
		q.show(do.Question)
		q.Announce = q.mark() + ". " + q.verdict().Sentence
	}
	return err
}

func (q *quiz) dropAnswer(do dropAnswer) error {
	if do.Connection == nil || do.Component != q.Step(q.asked()).Component {
		return nil
	}
	return q.answer(answer{*do.Connection})
}

func (q *quiz) answer(do answer) error {
	if q.Step(q.asked()).On(do.Connection) == nil {
		return errors.New(q.ConnectionName(do.Connection) + " cannot take this component")
	}
	q.answers = append(q.answers, do.Connection)
	q.show(q.shown)
	words := q.verdict()
	q.Notice, q.Announce, q.Focus = "", q.mark()+". "+words.Sentence+" "+words.Reason, "go-on"
	return nil
}

func (q *quiz) Attempt() exercise.Attempt {
	return exercise.Attempt{
		Answers: q.answers, Score: float64(q.right()) / float64(max(1, len(q.questions))), Done: q.done(),
		Detail: map[string]any{"right": q.right(), "answered": len(q.answers), "questions": len(q.questions)},
	}
}
