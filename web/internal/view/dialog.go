package view

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"
)

func (s Screen) dialog() Node {
	frame := func(title string, content Node) Node {
		return Dialog(ID("dialog-"+s.Dialog), Aria("labelledby", "dialog-title"),
			Div(Class("dialog-head"), H2(ID("dialog-title"), Text(title)), button(do("close-dialog"), "Close")),
			content,
			If(s.Trouble && s.Notice != "", P(Class("error"), Role("alert"), Text(s.Notice))),
		)
	}
	switch s.Dialog {
	case "share":
		return frame("Share", s.share())
	case "import":
		return frame("Import", s.importing())
	}
	return nil
}

// named is do for an action whose ID is a word.
func named(action, id string) Node { return Group{Data("do", action), Data("id", id)} }

func pressed(on bool) Node {
	if on {
		return Aria("pressed", "true")
	}
	return Aria("pressed", "false")
}
