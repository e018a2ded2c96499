package ui

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"
)

// MarkCopied says that the text of a [Copyable] is on the clipboard.
type MarkCopied struct{ ID string }

// Copyable shows a text with a button that copies it.
func Copyable(id, label, content string, copied bool) Node {
	verb := "Copy"
	if copied {
		verb = "Copied"
	}
	return Div(Class("copyable"),
		Label(For(id), Text(label)),
		Textarea(ID(id), ReadOnly(), Rows("3"), Attr("spellcheck", "false"), Text(content)),
		Command(verb, nil, Data("copy", id), Class("primary"), Aria("describedby", id), Aria("live", "polite")),
	)
}
