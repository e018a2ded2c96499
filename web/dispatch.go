package web

import (
	"errors"
	"slices"

	"example.org/ncs/web/internal/action"
)

// sentAnyTime are the actions that may arrive when nothing takes them. Any other that is not taken is a fault of the program.
var sentAnyTime = []string{
	// Keys, pointing and the page around an embed do not know which mode is on.
	"seek", "seek-by", "play", "next-move", "next-phase", "point-at", "pick-point", "close-editor", "leave-editor", "receive-files",
	"resume-exercise", "restore-answers",
	// These can arrive just after their mode, form or dialog has gone.
	"tick", "compare-report", "import-report", "mark-copied", "set-field", "choose-variant", "fit-frame",
}

// carryOut hands an action to the first handler that takes it. An error is shown to the visitor.
func (p *Page) carryOut(encoded string) {
	err := p.actions().Handle(encoded)
	name, unhandled := errors.AsType[action.Unhandled](err)
	if !unhandled {
		p.c.Complain(err)
	} else if !slices.Contains(sentAnyTime, string(name)) {
		p.c.Unhandled = string(name)
	}
}
