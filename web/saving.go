package web

import (
	"encoding/json"
	"fmt"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/dialog"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/plan"
)

// autosaveVersion is the newest version of the autosave's envelope. The scenario inside has its own.
const autosaveVersion = 1

type autosave struct {
	Version int `json:"version"`
	// SavedAt is in milliseconds since 1970.
	SavedAt  float64         `json:"savedAt"`
	Step     int             `json:"step"`
	View     string          `json:"view,omitempty"`
	Scenario json.RawMessage `json:"scenario"`
}

type (
	openSaved struct{ Stored string }
	listSaved struct{ Works []dialog.SavedWork }
)

func (p *Page) savingActions() action.Set {
	return action.Set{action.On(p.openSaved), action.Do(func(do listSaved) {
		p.saved = do.Works
		if d, open := p.dialog.(*dialog.Import); open {
			d.Saved = do.Works
		}
	})}
}

// autosave returns the text to store at a given time.
func (p *Page) autosave(now float64) (string, error) {
	file, err := p.c.Scenario.Marshal()
	if err != nil {
		return "", err
	}
	view := p.kind.Name
	if p.kind.Exercise {
		view = plan.Kind.Name
	}
	saved, err := json.Marshal(autosave{autosaveVersion, now, p.c.At, view, file})
	return string(saved), err
}

func (p *Page) openSaved(do openSaved) error {
	var saved autosave
	err := json.Unmarshal([]byte(do.Stored), &saved)
	if saved.Version > autosaveVersion {
		err = fmt.Errorf("its version %d is newer than this page", saved.Version)
	}
	var s *scenario.Scenario
	if err == nil {
		s, err = scenario.Parse(saved.Scenario)
	}
	if err == nil {
		err = p.c.Open(s)
	}
	if err != nil {
		return fmt.Errorf("your saved work could not be opened, and is left as it is: %w", err)
	}
	p.dialog = nil
	p.c.GoTo(float64(saved.Step))
	return p.goTo(saved.View, mode.Place{Step: &saved.Step})
}
