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
	// target is the id of the control that the stop is about, around which tour.css draws a ring.
	target, words string
	// progress, if set, returns a number that grows when the visitor has done as asked.
	progress func(*work.Work) int
}

var stops = []stop{
	{"gantt", "Each lane is a connection. The blocks above them are the components to send.", nil},
	{"balance", "The target is the time and cost that you aim for. The slider moves it.", nil},
	{"step-forward", "Step forward. The heuristic tries the next component on every connection.", func(w *work.Work) int { return w.At }},
	{"candidates", "A bar shows time or cost against the target: longer is worse. Each choice is judged by its worst bar, and the shortest of those wins.", nil},
	{"port", "Draw a connection: drag the + across to the network, or tap it.", func(w *work.Work) int { return len(w.Scenario.Connections) }},
	{"add-video", "Add a component: drag “video” onto the stage, or tap it. Then press Play.", nil},
}

type (
	nextStop struct{}
	endTour  struct{}
)

// Tour is where the visitor is on the tour. The zero value is no tour.
type Tour struct {
	// at is the number of the present stop, from 1, and shown that of the last one that has been announced.
	at, shown int
	// progress is what the stop's progress function returned after the last action.
	progress int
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
	if before := stops[t.at-1]; t.at == t.shown && before.progress != nil && before.progress(w) > t.progress {
		t.at++
	}
	here := stops[t.at-1]
	if here.progress != nil {
		t.progress = here.progress(w)
	}
	if t.at != t.shown {
		t.shown, f.Announce = t.at, f.Announce+" "+here.words
		f.Focus = "tour-on"
		if here.progress != nil {
			f.Focus = here.target // so that Enter does as the stop asks
		}
		if here.target == "candidates" && w.At == 0 { // the visitor has skipped the step
			w.GoTo(1)
		}
	}
}

// View draws the stop, if there is one.
func (t *Tour) View() Node {
	if t.at == 0 {
		return nil
	}
	here, buttons := stops[t.at-1], Group{ui.Command("Finish", endTour{}, ID("tour-on"), Class("primary"))}
	if t.at < len(stops) {
		buttons = Group{ui.Command("Next", nextStop{}, ID("tour-on"), If(here.progress == nil, Class("primary"))), ui.Command("×", endTour{}, Aria("label", "End the tour"))}
	}
	return Section(Aria("label", "Tour"), Data("tour", here.target), P(Strong(Textf("%d of %d. ", t.at, len(stops))), Text(here.words)), buttons)
}
