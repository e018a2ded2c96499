package state

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Panels are the parts of the page that an embed can show.
var Panels = []string{"stage", "player", "explanation", "settings", "charts"}

// Embed holds the options of an embed.
type Embed struct {
	// Hidden has the panels that are not shown.
	Hidden []string
	// Step is the step to start on, or nil for the scenario's own.
	Step             *int
	Autoplay, Locked bool
	// View, if set, is the view to start in, and At the time to start at in the transfer.
	View string
	At   float64
	// Theme is "light", "dark", or empty for the system's.
	Theme string
}

// Attributes returns the options as names and values, for a query or for the element.
func (e *Embed) Attributes() (pairs [][2]string) {
	add := func(given bool, name, value string) {
		if given {
			pairs = append(pairs, [2]string{name, value})
		}
	}
	add(len(e.Hidden) > 0, "panels", strings.Join(slices.DeleteFunc(slices.Clone(Panels), func(p string) bool { return !e.Shows(p) }), ","))
	if e.Step != nil {
		add(true, "step", strconv.Itoa(*e.Step))
	}
	add(e.View != "", "view", e.View)
	add(e.At > 0, "at", strconv.FormatFloat(e.At, 'f', -1, 64))
	add(e.Autoplay, "autoplay", "true")
	add(e.Locked, "locked", "true")
	add(e.Theme != "", "theme", e.Theme)
	return pairs
}

// Shows reports whether a panel is shown.
func (e *Embed) Shows(panel string) bool { return !slices.Contains(e.Hidden, panel) }

// set sets an option by its attribute. Names that it does not know belong to someone else.
func (e *Embed) set(name, value string) error {
	on := value != "false" && value != "0"
	switch name {
	case "autoplay":
		e.Autoplay = on
	case "locked":
		e.Locked = on
	case "theme":
		if e.Theme = ""; value == "light" || value == "dark" {
			e.Theme = value
		} else if value != "" && value != "auto" {
			return fmt.Errorf("the theme must be light, dark or auto, not %s", text.Quote(value))
		}
	case "view":
		if err := checkView(cmp.Or(value, PlanView)); err != nil {
			return err
		}
		e.View = value
	case "at":
		at, err := strconv.ParseFloat(value, 64)
		if err != nil || !(at >= 0) {
			return fmt.Errorf("at must be a number of seconds, not %s", text.Quote(value))
		}
		e.At = at
	case "step":
		step, err := strconv.ParseUint(value, 10, 31)
		if e.Step = nil; err == nil {
			e.Step = new(int(step))
		} else if value != "" && value != "last" {
			return fmt.Errorf("the step must be a whole number from 0, not %s", text.Quote(value))
		}
	case "panels":
		shown := strings.Fields(strings.ReplaceAll(value, ",", " "))
		for _, panel := range shown {
			if !slices.Contains(Panels, panel) {
				return fmt.Errorf("unknown panel %s%s", text.Quote(panel), text.Suggest(panel, Panels))
			}
		}
		e.Hidden = slices.DeleteFunc(slices.Clone(Panels), func(p string) bool { return len(shown) == 0 || slices.Contains(shown, p) })
	}
	return nil
}

// Host is where the playground runs.
type Host struct {
	// Address is that of the full playground, and Site that of the folder with embed.html.
	// Site is empty for the single file, which cannot be embedded.
	Address, Site string
	Embedded      bool
	// Options are in force in an embed only.
	Options Embed
	// Blank is true while an embed has no scenario to show.
	Blank bool
}

// Event is news for the page around an embed.
type Event struct {
	Type   string         `json:"type"`
	Detail map[string]any `json:"detail"`
}

var hostActions = map[string]func(*App, Action) error{
	"start": (*App).start,
	"open-link": func(a *App, do Action) error {
		if !strings.HasPrefix(do.Value, "#v") {
			return nil
		}
		return a.openLink(do.Value)
	},
	// Value is a scenario file, from the page around the embed. ID, if set, is why it has none.
	"load": func(a *App, do Action) error {
		s, err := scenario.Parse([]byte(do.Value))
		if do.ID != "" {
			err = errors.New(do.ID)
		}
		if err == nil {
			err = a.replace(s)
		}
		if err == nil {
			a.history = history{}
			a.begin()
		}
		return err
	},
}

func (a *App) start(do Action) error {
	var page struct {
		Host
		Query           map[string]string
		Fragment, Saved string
	}
	if err := json.Unmarshal([]byte(do.Value), &page); err != nil {
		return err
	}
	a.Host = page.Host
	a.Blank = a.Embedded
	var badOption, err error
	for name, value := range page.Query {
		if a.Embedded {
			badOption = errors.Join(badOption, a.Options.set(name, value))
		}
	}
	_, waits := page.Query["wait"]
	switch {
	case waits && a.Embedded:
		return badOption
	case strings.HasPrefix(page.Fragment, "#v"):
		if err = a.openLink(page.Fragment); err == nil && page.Saved != "" {
			a.tell("This is a shared scenario. Your own work is kept, under Import.")
		}
	case page.Query["example"] != "":
		err = a.loadExample(page.Query["example"])
	case page.Saved != "":
		err = a.openSaved(page.Saved)
	}
	a.history = history{}
	if err == nil && a.Embedded {
		a.begin()
	}
	return errors.Join(err, badOption)
}

// begin shows a freshly loaded scenario as the embed's options ask.
func (a *App) begin() {
	a.Blank, a.told = false, -1
	a.complain(a.goToPlace(a.Options.View, a.Options.Step, a.Options.At))
	if play := (Action{Value: "true"}); a.Options.Autoplay && a.View == TransferView {
		a.complain(transferActions["play"](a, play))
	} else if a.Options.Autoplay && a.View == PlanView {
		a.complain(playerActions["play"](a, play))
	}
	a.emit("ready", a.position())
}

func (a *App) openLink(fragment string) error {
	link, err := scenario.ParseLink(fragment)
	if err == nil {
		err = a.replace(link.Scenario)
	}
	if err == nil {
		err = a.goToPlace(link.View, link.Step, link.At)
	}
	return err
}

func (a *App) emit(kind string, detail map[string]any) {
	if a.Embedded {
		a.effects.Events = append(a.effects.Events, Event{kind, detail})
	}
}

func (a *App) position() map[string]any {
	if a.View == TransferView {
		return map[string]any{"time": a.Clock, "duration": a.Transfer.Span}
	}
	detail := map[string]any{"step": a.At, "steps": a.Steps()}
	if a.At > 0 {
		move, outcome, objectives := a.Moves[a.At-1], a.Outcome(a.At), map[string]any{}
		for k, name := range a.Scenario.ObjectiveNames() {
			objectives[name] = outcome[k]
		}
		detail["phase"], detail["objectives"], detail["value"] = a.PhaseOf(a.At).Kind, objectives, outcome[len(outcome)-1]
		detail["component"], detail["to"] = a.Scenario.Components[move.Component].Name, a.Scenario.Connections[move.To].Name
	}
	return detail
}

// tellHost reports a change of step. Opening on a step is no change.
func (a *App) tellHost() {
	at, end := float64(a.At), float64(a.Steps())
	if a.View == TransferView {
		at, end = a.Clock, a.Transfer.Span
	}
	if a.Embedded && a.told >= 0 && a.told != at {
		if a.emit("step", a.position()); at == end {
			a.emit("finish", a.position())
		}
	}
	a.told = at
}
