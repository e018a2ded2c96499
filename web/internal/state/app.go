// Package state is the playground without a browser: what it holds, and what each action does to it.
package state

import (
	"errors"
	"strconv"
	"strings"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/transfer"
)

// MaxComponents is the most that the page takes.
const MaxComponents = 10_000

// Action is something that the visitor, or the browser, did.
type Action struct {
	Type string `json:"type"`
	// ID names what it was done to: an index, or a field's key.
	ID    string `json:"id"`
	Value string `json:"value"`
	// X and Y are the measures of a drag or a click; each action says what they mean.
	X float64 `json:"x"`
	Y float64 `json:"y"`
	// Gesture is the same, and not 0, for all actions of one drag. They make one undo step.
	Gesture int    `json:"gesture"`
	Files   []File `json:"files"`
}

// File is all that is known of a dropped file.
type File struct {
	Name  string  `json:"name"`
	Bytes float64 `json:"bytes"`
}

// Effects is what the browser is asked to do after an action, besides drawing.
type Effects struct {
	// Announce is read out by screen readers.
	Announce string `json:"announce,omitempty"`
	// Focus is the id of the element to focus.
	Focus string `json:"focus,omitempty"`
	// Trouble says why the action failed.
	Trouble string `json:"trouble,omitempty"`
	// Events and Position are for the page around an embed.
	Events   []Event        `json:"events,omitempty"`
	Position map[string]any `json:"position,omitempty"`
}

// Selection is the thing whose editor is open.
type Selection struct {
	Kind  string // "connection", "component", "event", or "" for none
	Index int
}

// App is the whole state of a playground.
type App struct {
	// Trace holds the last good scenario and its run. A scenario is never changed, only replaced.
	*replay.Trace
	// Example is the name of the example on the stage, until it is edited.
	Example  string
	Document Document
	// Runs counts the scenarios that have been shown.
	Runs int
	Host
	// View is one of the views. Transfer is set in that view only, and Quiz is used by PredictView.
	View     string
	Transfer *transfer.Transfer
	Quiz     Quiz
	// Aside, if set, steps through a replan in front of this playground. It has IsAside set.
	Aside   *App
	IsAside bool
	Player
	Compared Comparison
	// Instead, if set, is on the stage in place of the step.
	Instead  *Alternative
	Selected Selection
	// Open has the folds that are open, by id.
	Open map[string]bool
	// Filter and ListPage choose what the list of components shows.
	Filter   string
	ListPage int
	// Dialog is "share", "import" or empty.
	Dialog string
	Share  Sharing
	Import Importing
	Saved  []SavedWork
	// Notice is a message for the visitor, and Trouble is true if it reports a failure.
	Notice  string
	Trouble bool
	// Notices counts the messages, so that a new one can be told from the last.
	Notices int

	refusals map[string]refusal // by field key
	history  history
	told     float64 // the step or time that the host page last heard of
	jobs     int     // started so far
	effects  Effects
}

// openingStep is part-way through the first example, where one sees blocks placed, blocks waiting and a choice.
const openingStep = 5

// New returns the playground as it opens.
func New() (*App, error) {
	a := &App{View: PlanView, Open: map[string]bool{}, Player: Player{Speed: 1}}
	if err := a.loadExample(examples.Names()[0]); err != nil {
		return nil, err
	}
	a.history, a.At = history{}, openingStep
	return a, nil
}

// handlers lists the actions by type, each group beside its code. Those of the view come first.
func (a *App) handlers() []map[string]func(*App, Action) error {
	return []map[string]func(*App, Action) error{
		a.viewActions(), playerActions, pageActions, historyActions, connectionActions, componentActions, preferenceActions,
		compareActions, hostActions, savingActions, sharingActions, importingActions,
	}
}

var pageActions = map[string]func(*App, Action) error{
	"example": func(a *App, do Action) error { return a.loadExample(do.Value) },
	"view":    func(a *App, do Action) error { return a.switchView(do.ID) },
	"set":     (*App).setField,
	"failed":  func(_ *App, do Action) error { return errors.New(do.Value) },
	"fold": func(a *App, do Action) error {
		a.Open[do.ID] = do.Value == "true"
		return nil
	},
	"close": func(a *App, _ Action) error {
		a.closeEditor()
		return nil
	},
	// A click elsewhere closes the editor too, unless that would hide a refusal.
	"dismiss": func(a *App, _ Action) error {
		if len(a.refusals) == 0 {
			a.Selected = Selection{}
		}
		return nil
	},
	"close-replan": func(a *App, _ Action) error {
		a.Aside, a.effects.Focus = nil, "play"
		a.Compared.Revision++
		return nil
	},
	"clear-notice": func(a *App, _ Action) error {
		a.Notice, a.Front().Notice = "", ""
		return nil
	},
}

// Do carries out an action. One that fails leaves the scenario as it was, and says why.
func (a *App) Do(action Action) Effects {
	if a.Aside != nil && (playerActions[action.Type] != nil || action.Type == "pick") {
		return a.Aside.Do(action)
	}
	a.effects = Effects{}
	for _, group := range a.handlers() {
		if handle := group[action.Type]; handle != nil {
			a.complain(handle(a, action))
			break
		}
	}
	if a.tellHost(); a.Embedded {
		a.effects.Position = a.position()
	}
	return a.effects
}

func (a *App) complain(err error) {
	if err != nil {
		a.tell(Sentence(err.Error()))
		a.Trouble, a.effects.Trouble = true, err.Error()
		a.emit("error", map[string]any{"message": err.Error()})
	}
}

func (a *App) loadExample(name string) error {
	s, err := examples.Load(name)
	if err == nil {
		err = a.replace(s)
	}
	if err == nil {
		a.Example = name
	}
	return err
}

func (a *App) tell(notice string) {
	a.Notice, a.Trouble, a.effects.Announce = notice, false, notice
	a.Notices++
}

func (a *App) openEditor(kind string, index int) {
	if a.Options.Locked {
		return
	}
	a.Selected, a.refusals, a.Playing, a.effects.Focus = Selection{kind, index}, nil, false, "editor"
}

// closeEditor hands the focus back to what opens that editor.
func (a *App) closeEditor() {
	switch {
	case a.Selected.Kind == "connection":
		a.effects.Focus = "lane-" + strconv.Itoa(a.Selected.Index)
	case a.Selected.Kind == "event":
		a.effects.Focus = "event-" + strconv.Itoa(a.Selected.Index)
	case a.Selected.Kind == "component" && a.Open["components"]:
		a.effects.Focus = "item-" + strconv.Itoa(a.Selected.Index)
	case a.Selected.Kind == "component":
		a.effects.Focus = "stage"
	}
	a.Selected, a.refusals = Selection{}, nil
}

var errGone = errors.New("that is no longer on the stage")

// index reads an action's ID as an index into a list of the given length.
func index(id string, length int) (int, error) {
	at, err := strconv.Atoi(id)
	if err != nil || at < 0 || at >= length {
		return 0, errGone
	}
	return at, nil
}

// cause returns an error without its place, for use beside the field that is the place.
func cause(err error) string {
	if fault, ok := errors.AsType[*scenario.Error](err); ok {
		return fault.Cause
	}
	return err.Error()
}

// Sentence gives a message a capital and a full stop.
func Sentence(message string) string {
	if first, _, _ := strings.Cut(message, " "); first != "" && first[0] < 0x80 && !strings.ContainsAny(first, ".[:") {
		message = strings.ToUpper(message[:1]) + message[1:]
	}
	if !strings.HasSuffix(message, "?") && !strings.HasSuffix(message, ".") {
		message += "."
	}
	return message
}
