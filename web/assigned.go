package web

import (
	"errors"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
)

var errAssigned = errors.New("this is assigned work, so the rest of the playground is closed in this tab")

// assigned reports whether the page shows an exercise that a teacher has set.
func (p *Page) assigned() bool { return p.mode.Place().Assigned }

// closedWaysOut refuses, in assigned work, each action that would lead to the heuristic's solution.
func (p *Page) closedWaysOut() action.Set {
	if !p.assigned() {
		return nil
	}
	return action.Set{
		refuse[mode.Switch](), refuse[startTour](), refuse[openShare](),
		refuse[openExample](), refuse[openBlank](), refuse[openImport](), refuse[openSaved](),
	}
}

func refuse[A any]() action.Handler {
	return action.On(func(A) error { return errAssigned })
}
