package view

import (
	"cmp"
	"sync"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/internal/state"
)

var exampleMenu = sync.OnceValue(func() (menu []state.Option) {
	for _, name := range examples.Names() {
		if example, err := examples.Load(name); err == nil {
			menu = append(menu, state.Option{Value: name, Label: example.Title})
		}
	}
	return menu
})

func (s Screen) toolbar() Node {
	if s.Options.Locked || s.Embedded && s.Exercising() {
		return nil
	}
	return Group{
		If(!s.Embedded, Select(ID("example"), do("example"), Aria("label", "Example"),
			If(s.Example == "", Option(Value(""), Selected(), Disabled(), Text("Yours: "+cmp.Or(s.Scenario.Title, "untitled")))),
			Map(exampleMenu(), func(o state.Option) Node { return option(o.Value, o.Label, o.Value == s.Example) }),
		)),
		iconButton("undo", "Undo", "Ctrl+Z", "M6 2 1 6l5 4V7h4a2.5 2.5 0 0 1 0 5H6v2h4a4.5 4.5 0 0 0 0-9H6z", !s.CanUndo()),
		iconButton("redo", "Redo", "Ctrl+Shift+Z", "M10 2l5 4-5 4V7H6a2.5 2.5 0 0 0 0 5h4v2H6a4.5 4.5 0 0 1 0-9h4z", !s.CanRedo()),
		If(!s.Embedded, Group{button(do("import"), "Import", Aria("haspopup", "dialog")), button(do("share"), "Share", Aria("haspopup", "dialog"))}),
	}
}
