// Package dialog has the dialogs that stand in front of every mode: Import and Share.
package dialog

import (
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// Modal is an open dialog.
type Modal interface {
	Actions() action.Set
	View() Node
}

// CloseDialog is the action that closes it.
type CloseDialog struct{}

func frame(title string, said *ui.Feedback, content ...Node) Node {
	return Dialog(ID("dialog-"+strings.ToLower(title)), Aria("labelledby", "dialog-title"),
		Div(Class("dialog-head"), H2(ID("dialog-title"), Text(title)), ui.Command("Close", CloseDialog{})),
		Group(content),
		If(said.Trouble && said.Notice != "", P(Class("error"), Role("alert"), Text(said.Notice))),
	)
}
