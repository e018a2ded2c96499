package web

import (
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/plan"
)

// ExerciseLabel returns the name of the exercise that a view is, or "" if it is none.
func ExerciseLabel(view string) string {
	for _, kind := range kinds {
		if kind.Name == view && kind.Exercise {
			return kind.Label
		}
	}
	return ""
}

// usualKind returns the mode that the scenario opens in: the transfer if it has events or recorded rates, and otherwise the plan.
func (p *Page) usualKind() mode.Kind {
	if p.c.Scenario.Changes() > 0 {
		return transferKind
	}
	return plan.Kind
}

// startMode starts a mode on the work. If that fails, the plan is shown.
func (p *Page) startMode(kind mode.Kind, place mode.Place) (err error) {
	if p.document != p.c.Document.ID {
		p.c.Reset()
	}
	p.kind, p.run, p.document = kind, p.c.Runs, p.c.Document.ID
	p.mode, err = p.c.Start(kind, place)
	if err != nil {
		return errors.Join(err, p.startMode(plan.Kind, mode.Place{}))
	}
	return nil
}

// followWork starts the mode anew if the scenario has changed.
func (p *Page) followWork() error {
	switch {
	case p.document != p.c.Document.ID:
		return p.goTo("", mode.Place{})
	case p.run != p.c.Runs:
		return p.startMode(p.kind, p.mode.Place())
	}
	return nil
}

// switchMode starts a mode from its beginning. An exercise's button is far down the page, so the focus then moves to the stage.
func (p *Page) switchMode(do mode.Switch) error {
	err := p.goTo(do.Name, mode.Place{})
	if p.kind.Exercise && p.c.Focus == "" {
		p.c.Focus = "stage"
	}
	return err
}

// goTo starts the mode of that name at a place. Without a name, an exercise stays the mode if one is on.
// Otherwise a place with a step opens the plan, and any other the scenario's usual mode.
func (p *Page) goTo(name string, place mode.Place) error {
	var names []string
	for _, kind := range kinds {
		names = append(names, kind.Name)
	}
	kind := p.usualKind()
	switch at := slices.Index(names, name); {
	case at >= 0:
		kind = kinds[at]
	case name != "":
		return fmt.Errorf("unknown view %s%s", text.Quote(name), text.Suggest(name, names))
	case p.kind.Exercise:
		kind = p.kind
	case place.Step != nil:
		kind = plan.Kind
	}
	if p.kind.Exercise {
		p.c.At = p.c.Steps()
	}
	p.c.CloseSheet()
	p.c.Playing = false
	return p.startMode(kind, place)
}

// link returns a link to where the visitor is, leaving out what the scenario opens on anyway.
// It leaves out any answers too: only handing in gives those away.
func (p *Page) link() scenario.Link {
	place := p.mode.Place()
	link := scenario.Link{View: p.kind.Name, Step: place.Step, At: place.Seconds, Assigned: place.Assigned, Student: place.Student}
	link.Strategy = place.Strategy
	link.Scenario, link.Variant = p.c.Source()
	if link.View == plan.Kind.Name && p.c.Scenario.Changes() == 0 {
		link.View = ""
	}
	return link
}
