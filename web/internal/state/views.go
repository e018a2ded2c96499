package state

import (
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/text"
)

// The views of a scenario.
const (
	PlanView     = "plan"     // the heuristic's steps
	TransferView = "transfer" // the transfer in simulated time
	PredictView  = "predict"  // exercise: predict the step
	BeatView     = "beat"     // exercise: beat the heuristic
)

var views = []string{PlanView, TransferView, PredictView, BeatView}

// viewActions has the actions that mean something of their own in a view.
func (a *App) viewActions() map[string]func(*App, Action) error {
	switch a.View {
	case TransferView:
		return transferActions
	case PredictView:
		return predictActions
	case BeatView:
		return beatActions
	}
	return nil
}

func checkView(view string) error {
	if !slices.Contains(views, view) {
		return fmt.Errorf("unknown view %s%s", text.Quote(view), text.Suggest(view, views))
	}
	return nil
}

// Exercising reports whether the view is an exercise.
func (a *App) Exercising() bool { return a.View == PredictView || a.View == BeatView }

// switchView shows a view from its start.
func (a *App) switchView(view string) error {
	if err := checkView(view); err != nil {
		return err
	}
	if a.Exercising() {
		a.At = a.Steps()
	}
	a.View, a.Playing, a.Selected, a.Clock = view, false, Selection{}, 0
	return a.refreshView()
}

// refreshView works out what the view needs from the scenario. If it cannot, the plan is shown.
func (a *App) refreshView() (err error) {
	a.Transfer, a.Aside, a.Instead = nil, nil, nil
	a.Compared.Revision++
	switch a.View {
	case TransferView:
		err = a.simulate()
	case PredictView:
		a.startPredicting()
	case BeatView:
		err = a.startArranging()
	}
	if err != nil {
		a.View = PlanView
	}
	return err
}

// Front returns the playground to draw: this one, or the replan that it has stepped aside into.
func (a *App) Front() *App {
	if a.Aside != nil {
		return a.Aside
	}
	return a
}

// place returns where the visitor is, leaving out what a scenario opens on anyway.
func (a *App) place() (view string, step *int, clock float64) {
	if a.View != PlanView || len(a.Scenario.Events) > 0 {
		view = a.View
	}
	if a.View == PlanView && a.At < a.Steps() {
		step = new(a.At)
	}
	return view, step, a.Clock
}

// goToPlace is the reverse of place. A step alone means the plan.
func (a *App) goToPlace(view string, step *int, clock float64) (err error) {
	if view == "" && step != nil && !a.Exercising() {
		view = PlanView
	}
	if view != "" {
		err = a.switchView(view)
	}
	if step != nil {
		a.resumeAt(*step)
		a.stepped = true
	}
	if a.View == TransferView && clock > 0 {
		a.Clock = min(clock, a.Transfer.Span)
	}
	return err
}
