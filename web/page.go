// Package web is the playground in plain Go. Data flows one way:
// action → scenario → solver → recorded steps → view.
//
// It exists for this project's own programs; other programs should use package api.
package web

import (
	"errors"
	"slices"
	"strings"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/dialog"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/beat"
	"example.org/ncs/web/internal/mode/front"
	"example.org/ncs/web/internal/mode/plan"
	"example.org/ncs/web/internal/mode/predict"
	"example.org/ncs/web/internal/mode/transfer"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/tour"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

var transferKind = transfer.Kind(plan.Kind)

// kinds are the modes of the page.
var kinds = []mode.Kind{
	plan.Kind,
	transferKind,
	predict.Kind,
	beat.Kind,
	front.Kind,
	front.Line,
	front.Corner,
	front.Bars,
}

// Page is one playground.
type Page struct {
	// c has the work and all else that outlasts a mode.
	c    *mode.Workspace
	host host
	kind mode.Kind
	mode mode.Mode
	// run and document are the work's Runs and Document.ID when the mode was started. If either changes, it is started anew.
	run, document int
	dialog        dialog.Modal
	saved         []dialog.SavedWork
	presenting    bool
	tour          tour.Tour
	shown         shown
}

// NewPage returns the playground as it opens.
func NewPage() (*Page, error) {
	p := &Page{c: mode.NewWorkspace(kinds), shown: shown{texts: map[string]string{}}}
	if err := p.openExample(examples.Opening); err != nil {
		return nil, err
	}
	return p, p.startMode(plan.Kind, mode.Place{})
}

// openExample opens an example at the step that [examples.StartOf] gives. An embed opens at the last step instead.
func (p *Page) openExample(name string) error {
	err := p.c.OpenExample(name)
	if err == nil && !p.host.Embedded {
		p.c.At = examples.StartOf(name)
	}
	return err
}

// Handle carries out an action given as JSON. It calls patch for each region that has changed,
// and returns, as JSON, what else is to be done. An action that fails leaves the scenario as it was, and says why.
func (p *Page) Handle(action string, patch func(id, html string)) (string, error) {
	c := p.c
	c.Effects = ui.Effects{}
	runs, notices := c.Runs, c.Notices
	p.carryOut(action)
	c.Complain(p.followWork())
	if c.Runs != runs && c.Notices == notices {
		c.Notice = "" // the message was about the previous scenario
	}
	if c.Runs != runs && p.kind.Name == plan.Kind.Name {
		c.Announce = strings.TrimSpace(c.Announce + " " + c.Change)
	}
	p.tour.Follow(c.Work, c.Feedback)
	if p.dialog != nil || c.Focus == "editor" {
		c.Playing = false
	}
	return p.redraw(patch)
}

type (
	openExample     struct{ Value string }
	openBlank       struct{}
	openShare       struct{}
	openImport      struct{}
	startPresenting struct{}
	stopPresenting  struct{}
	startTour       struct{}
	clearNotice     struct{}
	// showFailure tells of something that went wrong in a script.
	showFailure struct{ Message string }
)

// actions returns all that the page takes just now.
func (p *Page) actions() action.Set {
	c := p.c
	var all action.Set
	if p.dialog != nil {
		all = p.dialog.Actions()
	}
	all = slices.Concat(all, p.mode.Actions(), p.hostActions(), p.savingActions(), p.tour.Actions(c.Feedback), action.Set{
		action.On(p.switchMode),
		action.On(func(do openExample) error { return p.openExample(do.Value) }),
		action.On(func(openBlank) error { return errors.Join(c.OpenBlank(), p.goTo(plan.Kind.Name, mode.Place{})) }),
		action.Do(func(work.Undo) { p.travel(c.Undo, "Undone.") }),
		action.Do(func(work.Redo) { p.travel(c.Redo, "Redone.") }),
		action.Do(func(openShare) { p.openDialog(dialog.NewShare(c.Editor, p.shared())) }),
		action.Do(func(openImport) { p.openDialog(p.newImport()) }),
		action.Do(func(dialog.CloseDialog) { p.dialog = nil }),
		action.Do(func(player.ToggleSkips) { c.ShowsSkips = !c.ShowsSkips }),
		action.Do(func(do ui.ToggleFold) { c.Folds[do.Fold] = do.Open }),
		action.Do(func(startPresenting) { p.presenting, p.tour, c.Focus = true, tour.Tour{}, "stage" }),
		action.Do(func(stopPresenting) { p.presenting = false }),
		action.On(p.startTour),
		action.Do(func(clearNotice) { c.Notice = "" }),
		action.On(func(do showFailure) error { return errors.New(do.Message) }),
	})
	if !c.Locked && !p.kind.Exercise {
		all = append(all, action.On(p.receiveFiles))
	}
	return all
}

// startTour goes to the start of the run. If the work on the stage has no choice or no target to show, it opens an example that has.
func (p *Page) startTour(startTour) (err error) {
	c := p.c
	if !judge.FollowsTarget(c.Scalarizer) || judge.MissingTradeOff(c.Trace) != "" {
		err = p.openExample(examples.Opening)
	}
	p.tour.Start()
	return errors.Join(err, p.goTo(plan.Kind.Name, mode.Place{Step: new(0)}))
}

// travel carries out Undo or Redo, and announces it if there was a step to take.
func (p *Page) travel(move func() bool, done string) {
	if move() {
		p.c.CloseSheet()
		p.c.Announce = done
	}
}

func (p *Page) openDialog(d dialog.Modal) {
	p.dialog, p.c.Notice = d, ""
	p.c.CloseSheet()
}

func (p *Page) newImport() *dialog.Import {
	return &dialog.Import{Editor: p.c.Editor, Saved: p.saved, Done: func() { p.dialog = nil }}
}

func (p *Page) receiveFiles(do dialog.ReceiveFiles) error {
	d := p.newImport()
	needed, err := d.Drop(do)
	if needed {
		p.openDialog(d)
	}
	return err
}

func (p *Page) shared() dialog.Shared {
	shared := dialog.Shared{Link: p.link(), Address: p.host.Address, Site: p.host.Site, Charts: p.mode.Screen().Figures.Charts}
	for _, kind := range kinds {
		choice := ui.Choice{Value: kind.Name, Label: kind.Label}
		shared.Views = append(shared.Views, choice)
		if kind.Exercise {
			shared.Exercises = append(shared.Exercises, choice)
		}
	}
	return shared
}
