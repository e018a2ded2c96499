// Package tour leads a newcomer through the page. A stop ends when the visitor has done what it asks.
package tour

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

type stop struct {
	// target is the id of the control that the stop is about. tour.css rings it.
	target, words string
	// progress, if set, returns a number that grows when the visitor has done as asked.
	progress func(*work.Work) int
}

var stops = []stop{
	{"step-forward", "Each lane is a connection, and each block a component: a file to send. Step forward to see the heuristic's next choice.",
		func(w *work.Work) int { return w.At }},
	{"candidates", "It tries the component on every connection. Each candidate is only as good as its worst bar. Point at one, or tap it, to see it on the stage.", nil},
	{"port", "Draw a connection of your own: drag the + across to the network, or click it.",
		func(w *work.Work) int { return len(w.Scenario.Connections) }},
	{"add-image", "Now drop a component: drag “image” onto the stage, or click it.",
		func(w *work.Work) int { return len(w.Scenario.Components) }},
	{"balance-slider", "Last, say what you want. The slider moves your target between faster and cheaper, and the plan follows.", nil},
}

type (
	nextStop struct{}
	endTour  struct{}
)

// Tour is where the visitor is on the tour. The zero value is no tour.
type Tour struct {
	// at is the stop from 1, and shown the last one that has been announced.
	at, shown int
	progress  int
}

// Start goes to the first stop.
func (t *Tour) Start() { *t = Tour{at: 1} }

// Actions returns those of the tour's buttons.
func (t *Tour) Actions(f *ui.Feedback) action.Set {
	return action.Set{
		action.Do(func(nextStop) { t.at = min(t.at+1, len(stops)) }),
		action.Do(func(endTour) { *t, f.Focus = Tour{}, "stage" }),
	}
}

// Follow is called after every action. It goes on to the next stop if this one is done.
func (t *Tour) Follow(w *work.Work, f *ui.Feedback) {
	if t.at == 0 {
		return
	}
	if here := stops[t.at-1]; t.at == t.shown && here.progress != nil && here.progress(w) > t.progress {
		t.at++
	}
	here := stops[t.at-1]
	if here.progress != nil {
		t.progress = here.progress(w)
	}
	if t.at != t.shown {
		t.shown, f.Announce = t.at, f.Announce+" "+here.words
		if f.Focus == "" {
			f.Focus = here.target
		}
	}
}

// View draws the stop, if there is one.
func (t *Tour) View() Node {
	if t.at == 0 {
		return nil
	}
	here, buttons := stops[t.at-1], Group{ui.Command("Finish", endTour{}, Class("primary"))}
	if t.at < len(stops) {
		buttons = Group{ui.Command("Next", nextStop{}, If(here.progress == nil, Class("primary"))), ui.Command("×", endTour{}, Aria("label", "End the tour"))}
	}
	return Section(Aria("label", "Tour"), Data("tour", here.target), P(Strong(Textf("%d of %d. ", t.at, len(stops))), Text(here.words)), buttons)
}
