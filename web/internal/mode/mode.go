// Package mode says what a mode of the page is: a way to look at the work, and to act on it.
package mode

import (
	. "maragu.dev/gomponents"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
)

// Mode lives for one run of the heuristic. After an edit, the page starts another at the same place.
type Mode interface {
	// Actions returns the actions that the mode handles in its present state. They take precedence over the page's own.
	Actions() action.Set
	Screen() Screen
	Place() Place
}

// Kind is a mode as the page lists it.
type Kind struct {
	// Name is for links and embeds, Label for its button, and Hint for that button's tooltip.
	Name, Label, Hint string
	// Exercise is true for a mode in which the visitor is tested. Package exercise makes those.
	Exercise bool
	// Figure is true for a mode that only an embed or a link asks for. The page has no button for it.
	Figure bool
	// Edits is true for a mode that gets the [Tools].
	Edits bool
	Start func(c Context, from Place) (Mode, error)
}

// Place is where in a mode the visitor is, as a link carries it. Each mode reads the parts that it knows.
type Place struct {
	// Step is nil to stay at the step that the work is at. Seconds is the transfer's clock.
	Step    *int
	Seconds float64
	// Strategy is the one that the transfer compares with the static strategy, or empty for the default.
	Strategy string
	// Answers are those given so far in an exercise.
	Answers string
	Homework
}

// Switch is the action that starts a mode from its beginning.
type Switch struct{ Name string }

// Screen is what a mode shows. Parts that are left out are not drawn.
type Screen struct {
	Stage *stage.Scene
	// Back, if set, stands over the stage in place of the choice of mode. Caption and Tools follow it.
	Back    Node
	Caption string
	Tools   Node
	// Under stands right under the stage.
	Under Node
	Track *player.Timeline
	// Panel explains. Controls and Folds, below it, are the settings.
	Panel, Controls, Folds Node
	Figures                chart.Figures
	// Compares asks for the optimum and the front, in the background.
	Compares bool
	// Queues is the plan to download, if that is not the heuristic's.
	Queues [][]int
	// Position is reported to the page around an embed. If it is nil, the work's step is reported.
	Position *Position
}

// Position is how far along a track the visitor is. Detail has the fields that an embed's event reports it in.
type Position struct {
	At, End float64
	Detail  map[string]any
}
