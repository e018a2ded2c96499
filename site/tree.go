package site

import (
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

// addTree draws a search as nested lists, which the style sheet lays out as a tree.
func (f *figures) addTree(t *search, caption string) (string, error) {
	tree := Ul(Class("card tree"), Aria("label", "Search tree"), t.view(t.Visited[0]))
	return f.keep(Figure(Class("drawn"), tree, FigCaption(Text(caption))))
}

func (t *search) view(b *branch) Node {
	choice := "all " + text.Count(t.plansIn(b), "plan", "plans")
	if last := len(b.placed) - 1; last >= 0 {
		choice = t.scenario.Components[last].Name + " on " + t.scenario.Connections[b.placed[last]].Name
	}
	time := quantity.With(b.Bound, "s")
	if !t.isPlan(b) {
		time = "≥\u00a0" + time
	}
	var state, fate string
	switch {
	case b == t.Best:
		state, fate = "best", "optimum"
	case t.isPlan(b) && b.Pruned:
		state, fate = "beaten", "no better"
	case t.isPlan(b):
		state, fate = "found", "best so far"
	case b.Pruned:
		state, fate = "pruned", text.Count(t.plansIn(b), "plan", "plans")+" pruned"
	}
	return Li(
		Div(If(state != "", Class(state)),
			I(Textf("%d.", 1+slices.Index(t.Visited, b))), Text(" "), Span(Text(choice)), Text(" "), B(Text(time)),
			If(fate != "", Group{Text(" "), Em(Text(fate))})),
		If(b.children != nil, Ul(Map(b.children, t.view))),
	)
}
