// Package editor has the forms and the edits of connections, components and preferences.
package editor

import (
	"errors"
	"maps"
	"slices"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// Editor edits the work, and remembers which form is open and what it has refused.
type Editor struct {
	*work.Work
	*ui.Feedback
	Folds ui.Folds

	sheet func() Sheet // the open one, if any
	// refusals has the refused input of each field, by the field's key. They count only while
	// the work's Runs equals refusedIn, so that any later change of the scenario clears them.
	refusals  map[string]refusal
	refusedIn int
	// filter and page choose what the list of components shows.
	filter string
	page   int
}

// Sheet is the form of one thing on the stage.
type Sheet struct {
	// Noun names the kind of thing, such as "connection". Opener is the id of the element that gets the focus when the form closes.
	Noun, Opener string
	Above        Node
	Fields       []Field
	// Delete is the action that deletes the thing, if it can be deleted.
	Delete any
}

// refusal is a text that a field did not accept, and why.
type refusal struct{ typed, message string }

type (
	setField struct{ Key, Value string }
	// closeEditor is sent by Esc or the Done button, and leaveEditor by a click outside the form.
	closeEditor struct{}
	leaveEditor struct{}
)

// FormActions returns the actions of the open sheet, and of a mode's other fields.
func (e *Editor) FormActions(others func() []Field) action.Set {
	return action.Set{
		action.Do(func(set setField) { e.setField(append(e.Sheet().Fields, others()...), set) }),
		action.Do(func(closeEditor) {
			e.Focus = e.Sheet().Opener
			e.CloseSheet()
		}),
		action.Do(func(leaveEditor) {
			if len(e.refused()) == 0 { // a form with an error stays open, so that its message can be read
				e.CloseSheet()
			}
		}),
	}
}

// OpenSheet opens a form. sheet builds it, and is called each time the form is needed, so that it shows the current values.
func (e *Editor) OpenSheet(sheet func() Sheet) {
	if !e.Locked {
		e.sheet, e.refusals, e.Focus = sheet, nil, "editor"
	}
}

// CloseSheet closes the open form, if any.
func (e *Editor) CloseSheet() { e.sheet, e.refusals = nil, nil }

// Reset closes the form and clears the list's filter and page, for when another scenario is opened.
func (e *Editor) Reset() { e.sheet, e.filter, e.page = nil, "", 0 }

// Sheet returns the open form, which has no Noun if there is none.
func (e *Editor) Sheet() Sheet {
	if e.sheet == nil {
		return Sheet{}
	}
	return e.sheet()
}

// EditItem is Edit for a change to one item of a list. It fails if index is not within the list's length.
func (e *Editor) EditItem(index, length, gesture int, change func(*scenario.Scenario) error) error {
	if err := action.Check(index, length); err != nil {
		return err
	}
	return e.Edit(gesture, change)
}

func (e *Editor) refused() map[string]refusal {
	if e.refusedIn != e.Runs {
		return nil
	}
	return e.refusals
}

func (e *Editor) setField(fields []Field, set setField) {
	at := slices.IndexFunc(fields, func(f Field) bool { return f.key == set.Key })
	if at < 0 {
		return // its form has closed meanwhile
	}
	refusals := map[string]refusal{}
	maps.Copy(refusals, e.refused())
	delete(refusals, set.Key)
	if err := e.Edit(0, func(s *scenario.Scenario) error { return fields[at].set(s, strings.TrimSpace(set.Value)) }); err != nil {
		message := err.Error()
		if fault, ok := errors.AsType[*scenario.Error](err); ok {
			message = fault.Cause // the message stands beside the field, so it need not name the place
		}
		refusals[set.Key] = refusal{set.Value, ui.Sentence(message)}
		e.Announce = fields[at].label + ": " + ui.Sentence(message)
	}
	e.refusals, e.refusedIn = refusals, e.Runs
}

// Form draws fields.
func (e *Editor) Form(fields []Field) Node { return Div(Class("form"), Map(fields, e.drawField)) }

func (e *Editor) drawField(f Field) Node {
	refused, bad := e.refused()[f.key]
	common := Group{ID(f.key), action.Send(setField{Key: f.key}), If(e.Locked, Disabled()),
		If(bad, Group{Aria("invalid", "true"), Aria("describedby", f.key+"-error")})}
	class, control := "entry menu", Select(common, ui.Options(f.choices, f.value))
	switch {
	case f.isSwitch:
		class, control = "entry switch", Input(common, Type("checkbox"), If(f.value == "true", Checked()))
	case f.choices == nil:
		if bad {
			f.value = refused.typed
		}
		class = "entry"
		if f.isLong {
			class = "entry long"
		}
		control = Input(common, Type("text"), Value(f.value), AutoComplete("off"), Attr("spellcheck", "false"),
			If(f.placeholder != "", Placeholder(f.placeholder)))
	}
	gloss := ui.Gloss(f.term)
	return Div(Class(class), gloss,
		Label(For(f.key), Span(If(gloss != nil, Class("term")), Text(f.label)), If(f.unit != "", Small(Text(" "+f.unit)))),
		control,
		If(bad, P(ID(f.key+"-error"), Class("error"), Text(refused.message))),
	)
}

// SheetView draws the open form. It stands under the lanes, so that the effect of an edit stays in sight.
// A message goes inside it, where it can cover none of its buttons.
func (e *Editor) SheetView(message Node) Node {
	if e.sheet == nil {
		return nil
	}
	sheet := e.sheet()
	return Div(ID("editor"), Role("dialog"), Aria("label", "Edit "+sheet.Noun), TabIndex("-1"), sheet.Above, e.Form(sheet.Fields),
		Div(Class("actions"),
			If(sheet.Delete != nil, ui.Command("Delete", sheet.Delete, Class("danger"))),
			ui.Command("Done", closeEditor{}, Class("primary"))),
		message)
}
