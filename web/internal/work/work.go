// Package work is the core of the page: the scenario, its recorded run, and undo. It knows no mode.
package work

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// maxComponents is the most that the page takes.
const maxComponents = 10_000

// undoBudget limits the memory of the undo history. It is the number of components in all its scenarios together,
// where each scenario counts as at least 1,000.
const undoBudget = 400_000

// Document tells one piece of work from another, so that each is saved in a place of its own.
type Document struct {
	// ID changes when another scenario is opened, and stays through edits.
	ID int `json:"id"`
	// Edited is true for the visitor's own work: an untouched example or link needs no saving.
	Edited bool `json:"edited"`
}

// Work is the scenario on the stage. A scenario is never changed, only replaced by one that can be solved.
type Work struct {
	*replay.Trace
	// At is the step of the run that the visitor has come to.
	At int
	// Example is the name of the example on the stage, until it is edited.
	Example string
	// Blank is true for a new scenario until it is edited. The solver needs a connection, so it has one that is not shown.
	Blank    bool
	Document Document
	// Runs counts the scenarios that have been on the stage.
	Runs     int
	Locked   bool
	Compared Comparison
	// Change says what the latest edit did to the plan's time and cost.
	Change string

	before       []float64 // the plan's objectives before that edit
	past, future []snapshot
	varied       varied
	gesture      int // the drag that made the newest undo step, or 0
}

type snapshot struct {
	scenario *scenario.Scenario
	example  string
	blank    bool
	at       int
	document Document
}

// Open puts another scenario on the stage, at its last step.
func (w *Work) Open(s *scenario.Scenario) error {
	if err := w.replace(s, 0); err != nil {
		return err
	}
	w.At, w.Document = w.Steps(), Document{ID: w.Runs}
	return nil
}

// OpenExample opens a built-in scenario.
func (w *Work) OpenExample(name string) error {
	s, err := examples.Load(name)
	if err == nil {
		err = w.Open(s)
	}
	if err == nil {
		w.Example = name
	}
	return err
}

// Edit changes a copy of the scenario. All edits of one drag have the same gesture, other than 0:
// each starts from the scenario as it was before the drag, and together they make one undo step.
func (w *Work) Edit(gesture int, change func(*scenario.Scenario) error) error {
	if w.Locked {
		return errors.New("editing is locked here")
	}
	base := w.Scenario
	if w.continues(gesture) {
		base = w.past[len(w.past)-1].scenario
	}
	s := edit.Clone(base)
	if err := change(s); err != nil || reflect.DeepEqual(s, w.Scenario) {
		return err
	}
	return w.Commit(s, gesture)
}

// Commit solves an edited scenario and, if that succeeds, makes it the current one as an undo step.
// An example's caption is dropped, since any edit may make it false.
func (w *Work) Commit(s *scenario.Scenario, gesture int) error {
	if examples.IsCaption(s.Description) {
		s.Description = ""
	}
	if !w.continues(gesture) {
		w.before = w.Solution.Objectives
	}
	if err := w.replace(s, gesture); err != nil {
		return err
	}
	now := w.Solution.Objectives
	difference := w.Difference(now, slices.Concat(w.before[:2], now[2:]))
	if w.At > 0 && difference != replay.NoDifference { // before the run, there is no plan to speak of
		w.Change = "Your edit makes the finished plan " + difference + "."
	}
	return nil
}

// replace solves a scenario, and keeps the visitor's place in the run.
func (w *Work) replace(s *scenario.Scenario, gesture int) error {
	if err := CheckSize(len(s.Components)); err != nil {
		return err
	}
	trace, err := replay.Record(s)
	if err != nil {
		return err
	}
	if w.Trace != nil {
		if !w.continues(gesture) {
			w.remember(gesture)
		}
		w.At = trace.StepLike(w.Trace, w.At)
	}
	w.setRun(trace)
	w.Example, w.Blank, w.Document.Edited = "", false, true
	return nil
}

// CheckSize fails if the page cannot take so many components.
func CheckSize(components int) error {
	if components > maxComponents {
		return fmt.Errorf("%s components exceed the page's limit of %s; the ncs command takes more", text.Grouped(components), text.Grouped(maxComponents))
	}
	return nil
}

// GoTo goes to a step, or as near to it as there is one.
func (w *Work) GoTo(step float64) { w.At = int(math.Round(max(0, min(step, float64(w.Steps()))))) }

func (w *Work) setRun(trace *replay.Trace) {
	w.Compared.Restart(w.Compared.After(w.Trace, trace))
	w.Trace, w.Change = trace, ""
	w.Runs++
}

func (w *Work) continues(gesture int) bool { return gesture != 0 && gesture == w.gesture }

func (w *Work) snapshot() snapshot { return snapshot{w.Scenario, w.Example, w.Blank, w.At, w.Document} }

// remember puts the present scenario on the undo stack, and drops the oldest ones that exceed undoBudget.
func (w *Work) remember(gesture int) {
	w.past = append(w.past, w.snapshot())
	past, size := w.past, 0
	keep := len(past)
	for ; keep > 0 && size < undoBudget; keep-- {
		size += max(1000, len(past[keep-1].scenario.Components))
	}
	w.past, w.future, w.gesture = slices.Delete(past, 0, keep), nil, gesture
}

// Undo is the action that goes back through the history.
type Undo struct{}

// Redo is the action that goes forward through it.
type Redo struct{}

// History reports whether there is a step to undo, and one to redo.
func (w *Work) History() (canUndo, canRedo bool) { return len(w.past) > 0, len(w.future) > 0 }

// ForgetHistory makes the present scenario the first.
func (w *Work) ForgetHistory() { w.past, w.future, w.gesture = nil, nil, 0 }

// Undo goes back by one edit, and reports whether there was one.
func (w *Work) Undo() bool { return w.travel(&w.past, &w.future) }

// Redo takes an undo back, and reports whether there was one.
func (w *Work) Redo() bool { return w.travel(&w.future, &w.past) }

// travel restores the last snapshot of one stack, and puts the present state on the other.
func (w *Work) travel(from, to *[]snapshot) bool {
	if len(*from) == 0 {
		return false
	}
	target := (*from)[len(*from)-1]
	*from, *to = (*from)[:len(*from)-1], append(*to, w.snapshot())
	trace, _ := replay.Record(target.scenario) // cannot fail: it has been solved before
	w.setRun(trace)
	w.Example, w.Blank, w.At, w.Document, w.gesture = target.example, target.blank, target.at, target.document, 0
	return true
}
