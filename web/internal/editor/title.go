package editor

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/ui"
)

type editTitle struct{}

// TitleButton opens the form for the title and the description, once the scenario is the visitor's own.
func (e *Editor) TitleButton() Node {
	return If(e.Example == "", ui.Command("Title", editTitle{}, ID("edit-title"), Class("link"),
		Aria("label", "Title and description"), Aria("haspopup", "dialog")))
}

func (e *Editor) titleSheet() Sheet {
	title := Words("title", "Title", e.Scenario.Title, func(s *scenario.Scenario, typed string) { s.Title = typed })
	description := Words("description", "Description", e.Scenario.Description, func(s *scenario.Scenario, typed string) { s.Description = typed })
	title.isLong, description.isLong = true, true
	return Sheet{Noun: "title and description", Opener: "edit-title", Fields: []Field{title, description}}
}
