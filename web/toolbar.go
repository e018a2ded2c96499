package web

import (
	"cmp"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/dialog"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/plan"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

func exampleMenu() (menu []ui.Choice) {
	for _, example := range examples.Summaries() {
		at := len(menu)
		if example.Name == examples.Opening {
			at = 0
		}
		menu = slices.Insert(menu, at, ui.Choice{Value: example.Name, Label: example.Title})
	}
	return menu
}

// mostRecent is how many pieces of saved work the menu offers. Import has them all.
const mostRecent = 8

// recentWork has options whose values are keys in storage. web/assets/page/storage.js opens them.
func (p *Page) recentWork() Node {
	return If(len(p.saved) > 0, OptGroup(Attr("label", "Recent work"), Map(p.saved[:min(len(p.saved), mostRecent)], func(saved dialog.SavedWork) Node {
		return Option(Value(saved.Key), Text("Yours: "+text.Shorten(saved.Title, 40)+" ("+saved.When+")"))
	})))
}

func (p *Page) toolbar() Node {
	c := p.c
	canUndo, canRedo := c.History()
	history := Group{
		ui.IconCommand("Undo", "Ctrl+Z", "M6 2 1 6l5 4V7h4a2.5 2.5 0 0 1 0 5H6v2h4a4.5 4.5 0 0 0 0-9H6z", work.Undo{}, !canUndo),
		ui.IconCommand("Redo", "Ctrl+Shift+Z", "M10 2l5 4-5 4V7H6a2.5 2.5 0 0 0 0 5h4v2H6a4.5 4.5 0 0 1 0-9h4z", work.Redo{}, !canRedo),
	}
	switch {
	case p.presenting:
		return ui.Command("Exit", stopPresenting{}, ID("present"), Data("fullscreen", "off"), Title("Stop presenting (Esc)"))
	case c.Options.Present:
		return ui.Command("Present", nil, ID("present"), Data("fullscreen", "on"), Title("Fill the screen"))
	case p.host.Embedded:
		editable := !c.Locked && !p.kind.Exercise && !p.kind.Figure
		open := A(Data("carry", ""), Href(cmp.Or(c.Home, "./")), Target("_blank"), Rel("noopener"), Text("Open in NCS Playground"))
		return Group{If(editable, history), If(!c.Options.Graded, open)}
	case p.assigned():
		return A(Href(cmp.Or(c.Home, "./")), Text("Playground"))
	}
	return Group{
		If(!p.kind.Exercise && (canUndo || canRedo), history),
		Select(ID("example"), action.Send(openExample{}), Aria("label", "Example"),
			If(c.Example == "", Option(Value(""), Selected(), Disabled(), Text("Yours: "+cmp.Or(c.Scenario.Title, "untitled")))),
			OptGroup(Attr("label", "Examples"), ui.Options(exampleMenu(), c.Example)), p.recentWork()),
		ui.Command("New", openBlank{}, Title("Start from an empty stage")),
		ui.Command("Import", openImport{}, Aria("haspopup", "dialog")), ui.Command("Share", openShare{}, Aria("haspopup", "dialog")),
		ui.Command("Present", startPresenting{}, ID("present"), Data("fullscreen", "on"), Title("Fill the screen, in large type. PageUp and PageDown step.")),
	}
}

// switcher offers the other modes, unless an embed has fixed the choice.
func (p *Page) switcher() Node {
	if p.kind.Exercise {
		return If(p.c.Options.View == "" && !p.c.Options.Graded && !p.assigned(), ui.Command("Leave the exercise", mode.Switch{Name: plan.Kind.Name}))
	}
	offered := !p.c.Locked && !p.c.Blank && p.shows("player")
	return If(offered, Div(Class("views"), Role("group"), Aria("label", "View"), Map(kinds, func(kind mode.Kind) Node {
		button := ui.Command(kind.Label, mode.Switch{Name: kind.Name}, ui.Pressed(kind.Name == p.kind.Name), Title(kind.Hint))
		return If(!kind.Exercise && !kind.Figure, button)
	})))
}
