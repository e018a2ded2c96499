package mode

import (
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/embed"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// Context is what a mode is handed. With this alone it can look at the run and speak to the visitor, but change no scenario.
type Context struct {
	Run *replay.Trace
	// Compared is what the background search has found about the run.
	Compared *work.Comparison
	Cursor   Cursor
	Feedback *ui.Feedback
	// Options are those of the embed, and empty in the full page.
	Options embed.Options

	// Tools is nil unless [Kind.Edits] is set, and Desk is nil unless [Kind.Exercise] is.
	Tools *Tools
	Desk  *Desk
}

// Cursor sets the step of the run that the visitor is at. The step is kept when the mode changes.
type Cursor interface{ GoTo(step float64) }

// Tools let a mode edit the scenario and play it.
type Tools struct {
	Editor *editor.Editor
	Player *player.Player
	// Kinds are all the modes, so that this one can have buttons that switch to them.
	Kinds []Kind
}

// Desk lets an exercise give a student a problem of their own, and a link to hand in.
type Desk struct {
	Variants
	// Home is the address of the full playground.
	Home string
}

// Variants is the part of [work.Work] that an exercise needs.
type Variants interface {
	Source() (s *scenario.Scenario, variant string)
	ChooseVariant(text string) (*replay.Trace, error)
}

// Workspace is all that the page has to hand out. No mode gets the whole of it.
type Workspace struct {
	*editor.Editor
	*player.Player
	Options embed.Options
	Kinds   []Kind
	Home    string
}

// NewWorkspace returns one with no scenario yet.
func NewWorkspace(kinds []Kind) *Workspace {
	e := &editor.Editor{Work: &work.Work{}, Feedback: &ui.Feedback{}, Folds: ui.Folds{}}
	return &Workspace{Editor: e, Player: &player.Player{Speed: 1}, Kinds: kinds}
}

// Start starts a mode on the work, with what its kind needs.
func (w *Workspace) Start(kind Kind, from Place) (Mode, error) {
	c := Context{Run: w.Trace, Compared: &w.Compared, Cursor: w.Work, Feedback: w.Feedback, Options: w.Options}
	if kind.Edits {
		c.Tools = &Tools{Editor: w.Editor, Player: w.Player, Kinds: w.Kinds}
	}
	if kind.Exercise {
		c.Desk = &Desk{Variants: w.Work, Home: w.Home}
	}
	return kind.Start(c, from)
}
