package state

import (
	"encoding/json"
	"errors"
	"fmt"

	"example.org/ncs/solver/scenario"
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

// Document tells one piece of work from another, so that each is saved in a place of its own.
type Document struct {
	// ID changes when another scenario is opened, and stays through edits.
	ID int `json:"id"`
	// Edited is true for the visitor's own work: an untouched example or link needs no saving.
	Edited bool `json:"edited"`
}

// SavedWork is an autosave as the list shows it.
type SavedWork struct{ Key, Title, When string }

var savingActions = map[string]func(*App, Action) error{
	"open-saved": func(a *App, do Action) error {
		err := a.openSaved(do.Value)
		if err == nil {
			a.closeDialog()
		}
		return err
	},
	"list-saved": func(a *App, do Action) error {
		a.Saved = nil
		return json.Unmarshal([]byte(do.Value), &a.Saved)
	},
	"save-failed": func(*App, Action) error {
		return errors.New("your work cannot be saved in this browser, whose storage is blocked or full. Download it under Share")
	},
}

// Autosave returns the text to store at a given time.
func (a *App) Autosave(now float64) (string, error) {
	file, err := a.Scenario.Marshal()
	if err != nil {
		return "", err
	}
	view := PlanView
	if a.View == TransferView {
		view = a.View
	}
	saved, err := json.Marshal(autosave{autosaveVersion, now, a.At, view, file})
	return string(saved), err
}

func (a *App) openSaved(stored string) error {
	var saved autosave
	err := json.Unmarshal([]byte(stored), &saved)
	if saved.Version > autosaveVersion {
		err = fmt.Errorf("its version %d is newer than this page", saved.Version)
	}
	var s *scenario.Scenario
	if err == nil {
		s, err = scenario.Parse(saved.Scenario)
	}
	if err == nil {
		err = a.replace(s)
	}
	if err != nil {
		return fmt.Errorf("your saved work could not be opened, and is left as it is: %w", err)
	}
	return a.goToPlace(saved.View, &saved.Step, 0)
}
