package state

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// undoBudget is how many components, summed over the undo steps, are kept. A step counts at least 1,000.
const undoBudget = 400_000

type snapshot struct {
	scenario *scenario.Scenario
	example  string
	step     int
	document Document
}

type history struct {
	past, future []snapshot
	gesture      int // that made the newest step
}

var historyActions = map[string]func(*App, Action) error{
	"undo": func(a *App, _ Action) error { return a.travel(&a.history.past, &a.history.future, "Undone.") },
	"redo": func(a *App, _ Action) error { return a.travel(&a.history.future, &a.history.past, "Redone.") },
}

// CanUndo reports whether there is a step to undo.
func (a *App) CanUndo() bool { return len(a.history.past) > 0 }

// CanRedo reports whether there is a step to redo.
func (a *App) CanRedo() bool { return len(a.history.future) > 0 }

func (a *App) snapshot() snapshot { return snapshot{a.Scenario, a.Example, a.At, a.Document} }

func (a *App) travel(from, to *[]snapshot, done string) error {
	if len(*from) == 0 {
		return nil
	}
	target := (*from)[len(*from)-1]
	trace, err := replay.Record(target.scenario)
	if err != nil {
		return err
	}
	*from, *to = (*from)[:len(*from)-1], append(*to, a.snapshot())
	a.show(trace)
	a.Example, a.Selected, a.history.gesture = target.example, Selection{}, 0
	a.resumeAt(target.step)
	a.Document, a.effects.Announce = target.document, done
	return nil
}

// resumeAt goes to a remembered step, unless an exercise decides the step.
func (a *App) resumeAt(step int) {
	if !a.Exercising() {
		a.At = max(0, min(step, a.Steps()))
	}
}

// show puts a run on the stage, at its last step.
func (a *App) show(trace *replay.Trace) {
	a.Trace, a.At, a.Playing = trace, trace.Steps(), false
	a.Example, a.Notice, a.refusals = "", "", nil
	a.Runs++
	a.startComparison()
	a.complain(a.refreshView())
}

// adopt solves a scenario and, if that succeeds, makes it the current one as an undo step.
func (a *App) adopt(s *scenario.Scenario, gesture int) error {
	if err := checkSize(s); err != nil {
		return err
	}
	trace, err := replay.Record(s)
	if err != nil {
		return err
	}
	if a.Trace != nil && !a.continues(gesture) {
		a.history.past = append(a.history.past, a.snapshot())
		past, size := a.history.past, 0
		keep := len(past)
		for ; keep > 0 && size < undoBudget; keep-- {
			size += max(1000, len(past[keep-1].scenario.Components))
		}
		a.history = history{past: slices.Delete(past, 0, keep), gesture: gesture}
	}
	a.show(trace)
	a.Document.Edited = true
	return nil
}

func checkSize(s *scenario.Scenario) error {
	if len(s.Components) > MaxComponents {
		return fmt.Errorf("%s components exceed the page's limit of %s; the ncs command takes more",
			text.Grouped(len(s.Components)), text.Grouped(MaxComponents))
	}
	return nil
}

func (a *App) continues(gesture int) bool { return gesture != 0 && gesture == a.history.gesture }

// replace puts another scenario on the stage.
func (a *App) replace(s *scenario.Scenario) error {
	if err := a.adopt(s, 0); err != nil {
		return err
	}
	a.Selected, a.Filter, a.ListPage, a.stepped = Selection{}, "", 0, false
	a.Document = Document{ID: a.Runs}
	// A scenario with events is about them.
	if len(s.Events) > 0 && !a.Exercising() {
		a.complain(a.switchView(TransferView))
	} else if a.View == TransferView {
		return a.switchView(PlanView)
	}
	return nil
}

// edit changes a copy of the scenario and shows the finished result.
// During a drag, each change starts from the scenario as it was before the drag.
func (a *App) edit(gesture int, change func(*scenario.Scenario) error) error {
	if a.Options.Locked {
		return errors.New("editing is locked here")
	}
	base := a.Scenario
	if a.continues(gesture) {
		base = a.history.past[len(a.history.past)-1].scenario
	}
	s := edit.Clone(base)
	if err := change(s); err != nil {
		return err
	}
	if reflect.DeepEqual(s, a.Scenario) {
		return nil
	}
	return a.adopt(s, gesture)
}

// tune is edit for a change whose effect on one step may be the very point: a visitor who has
// gone to a step stays there.
func (a *App) tune(gesture int, change func(*scenario.Scenario) error) error {
	step, stay := a.At, a.stepped && a.At < a.Steps()
	err := a.edit(gesture, change)
	if stay {
		a.resumeAt(step)
	}
	return err
}
