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

// frame draws a dialog: its title, the Close button, its content, and any error.
func frame(title string, feedback *ui.Feedback, content ...Node) Node {
	return Dialog(ID("dialog-"+strings.ToLower(title)), Aria("labelledby", "dialog-title"),
		Div(Class("dialog-head"), H2(ID("dialog-title"), Text(title)), ui.Command("Close", CloseDialog{})),
		Group(content),
		If(feedback.Trouble && feedback.Notice != "", P(Class("error"), Role("alert"), Text(feedback.Notice))),
	)
}
