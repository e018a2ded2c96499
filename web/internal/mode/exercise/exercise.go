// Package exercise makes a mode of a task, and adds what all exercises share:
// a variant per student, the score, starting again, handing in, and keeping the answers.
package exercise

import (
	"cmp"
	"errors"
	"maps"
	"reflect"
	"slices"
	"strings"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// Task is what sets one exercise apart from the others.
type Task interface {
	Actions() action.Set
	Screen() mode.Screen
	Attempt() Attempt
}

// Attempt is how far the student has come.
type Attempt struct {
	// Answers are indices of connections, from which [Start] restores the task. There are none until the student has done something.
	Answers []int
	// Score runs from 0 to 1. Done is true if nothing more can change it.
	Score float64
	Done  bool
	// Detail has the task's own fields of the event "score".
	Detail map[string]any
}

// Start makes a task of the part of the run after a step, and replays any answers. If they do not fit the task, it returns [ErrMisfit].
type Start func(c mode.Context, step int, answers []int) (Task, error)

// ErrMisfit reports answers that cannot be replayed.
var ErrMisfit = errors.New("these answers do not fit this exercise: they are damaged, or belong to another scenario")

// letters spell the answers, one for each of the 64 connections that there can be.
const letters = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-_"

// Kind returns the mode of a task.
func Kind(name, label string, start Start) mode.Kind {
	return mode.Kind{Name: name, Label: label, Exercise: true, Start: func(c mode.Context, from mode.Place) (mode.Mode, error) {
		step := *cmp.Or(from.Step, c.Options.Step, new(0))
		s := &sitting{
			Desk: c.Desk, Feedback: c.Feedback, context: c, Homework: from.Homework,
			name: name, label: label, start: start, step: step,
		}
		s.context.Desk = nil
		if _, whose := s.Source(); whose == variant.Ask {
			s.Assigned = true
		}
		if err := s.replay(from.Answers); err != nil {
			return nil, err
		}
		s.reportScore()
		return s, nil
	}}
}

// sitting is one student at one task.
type sitting struct {
	*mode.Desk
	*ui.Feedback
	// context is handed to the task. It is the sitting's own, without the Desk.
	context mode.Context
	mode.Homework
	name, label string
	start       Start
	step        int
	task        Task
	// reported is the attempt as of the last event "score".
	reported Attempt
	// link is the hand-in link, which is dropped when an answer changes. refusal says why none could be made.
	link, refusal string
	copied        bool
	// key is where the browser stores the answers. restored is true once they have been read from there.
	key      string
	restored bool
}

type (
	startAgain struct{}
	// resumeExercise brings answers that the page around an embed has kept, and whose they are.
	resumeExercise struct{ Variant, Answers string }
	chooseVariant  struct{ Value string }
)

// replay starts the task anew, with answers that are spelled in letters.
func (s *sitting) replay(spelled string) error {
	var answers []int
	for _, letter := range spelled {
		j := strings.IndexRune(letters, letter)
		if j < 0 || j >= s.context.Run.Problem.Connections() {
			return ErrMisfit
		}
		answers = append(answers, j)
	}
	task, err := s.start(s.context, s.step, answers)
	if err == nil {
		s.task = task
	}
	return err
}

func (s *sitting) Place() mode.Place {
	place := mode.Place{Homework: s.Homework}
	if s.step > 0 {
		place.Step = &s.step
	}
	var spelled []byte
	for _, j := range s.task.Attempt().Answers {
		spelled = append(spelled, letters[j])
	}
	place.Answers = string(spelled)
	return place
}

func (s *sitting) Actions() action.Set {
	// Undo and Redo do nothing unless the task handles them: the page's own would change the scenario in mid-exercise.
	set := action.Set{action.Do(func(work.Undo) {}), action.Do(func(work.Redo) {})}
	switch {
	case s.asksForName():
		return append(set, action.On(s.resume), action.On(s.chooseVariant))
	case s.isFinal():
		return slices.Concat(s.task.Actions(), set).Then(s.holdAnswers)
	}
	return slices.Concat(s.task.Actions(), set, action.Set{
		action.On(s.resume), action.On(s.restore), action.On(s.startAgain), action.Do(s.handIn),
		action.Do(func(ui.MarkCopied) { s.copied = true }),
	}).Then(s.reportScore)
}

// whose returns the student's name, or the text that stands for it as the variant.
func (s *sitting) whose() string {
	_, whose := s.Source()
	return cmp.Or(whose, s.Student)
}

// asksForName reports whether the student must still type a name. Assigned work needs one even if all students
// get the same problem, since the name keeps their answers apart.
func (s *sitting) asksForName() bool {
	return s.whose() == variant.Ask || s.whose() == "" && s.Assigned && !s.HandedIn && !s.context.Options.Graded
}

func (s *sitting) chooseVariant(do chooseVariant) error {
	name := strings.TrimSpace(do.Value)
	if !s.asksForName() || name == "" {
		return nil
	}
	s.Focus = "stage"
	if _, whose := s.Source(); whose != variant.Ask {
		s.Student = name
		return nil
	}
	var err error
	s.context.Run, err = s.ChooseVariant(name)
	return err
}

// resume takes the variant and the answers that the host has kept. If the student has answered meanwhile, those answers stay.
func (s *sitting) resume(do resumeExercise) error {
	if err := s.chooseVariant(chooseVariant{do.Variant}); err != nil || s.asksForName() || len(s.task.Attempt().Answers) > 0 {
		return err
	}
	return s.replay(do.Answers)
}

// hasOneTry is true where the score counts. A second try could use the answers that the first has revealed.
func (s *sitting) hasOneTry() bool { return s.Assigned || s.context.Options.Graded }

func (s *sitting) startAgain(startAgain) error {
	if s.hasOneTry() || len(s.task.Attempt().Answers) == 0 {
		return nil
	}
	s.Restarts++
	s.Announce, s.Focus = "Started again.", "stage"
	return s.replay("")
}

// isFinal is true for assigned work that has been handed in. If it could go on, each opening of its link would be another try.
func (s *sitting) isFinal() bool { return s.Assigned && s.HandedIn }

// holdAnswers takes back any change to the answers, so that they can be looked through but not added to.
func (s *sitting) holdAnswers() {
	if !slices.Equal(s.task.Attempt().Answers, s.reported.Answers) {
		s.task, _ = s.start(s.context, s.step, slices.Clone(s.reported.Answers)) // cannot fail: these answers were accepted before
		s.Focus = ""
		s.Tell("This work has been handed in. To go on with it, open the link that the teacher gave out.")
	}
	s.reportScore()
}

// reportScore tells the page around an embed of any progress.
func (s *sitting) reportScore() {
	now := s.task.Attempt()
	if reflect.DeepEqual(now, s.reported) {
		return
	}
	s.reported, s.link, s.refusal = now, "", ""
	if len(now.Answers) == 0 {
		return
	}
	detail := map[string]any{"exercise": s.name, "score": now.Score, "done": now.Done, "answers": s.Place().Answers}
	if s.whose() != "" && !s.context.Options.Graded {
		detail["variant"] = s.whose()
	}
	maps.Copy(detail, now.Detail)
	s.Emit("score", detail)
}
