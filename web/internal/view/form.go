package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/scenarios/presets"
	"example.org/ncs/web/internal/state"
)

func (s Screen) field(f state.Field) Node {
	f = s.Shown(f)
	common := Group{ID(f.Key), named("set", f.Key), If(s.Options.Locked, Disabled()), If(f.Error != "", Group{Aria("invalid", "true"), Aria("describedby", f.Key+"-error")})}
	class, control := "entry", Input(common, Type("text"), Value(f.Value), AutoComplete("off"), Attr("spellcheck", "false"), If(f.Placeholder != "", Placeholder(f.Placeholder)))
	switch {
	case f.Switch:
		class, control = "entry switch", Input(common, Type("checkbox"), If(f.Value == "true", Checked()))
	case f.Options != nil:
		control = Select(common, Map(f.Options, func(o state.Option) Node { return option(o.Value, o.Label, o.Value == f.Value) }))
	}
	return Div(Class(class),
		Label(For(f.Key), Text(f.Label), If(f.Unit != "", Small(Text(" "+f.Unit)))),
		control,
		If(f.Error != "", P(ID(f.Key+"-error"), Class("error"), Text(f.Error))),
	)
}

func (s Screen) form(fields []state.Field) Node { return Div(Class("form"), Map(fields, s.field)) }

// editor opens on the stage, under the lanes, so that the effect of an edit stays in sight.
func (s Screen) editor() Node {
	selected := s.Selected
	if selected.Kind == "" {
		return nil
	}
	var choices Group
	if selected.Kind == "connection" {
		for at, preset := range presets.Connections() {
			choices = append(choices, button(do("preset", selected.Index), preset.Name, Value(strconv.Itoa(at))))
		}
	}
	return Div(ID("editor"), Role("dialog"), Aria("label", "Edit "+selected.Kind), TabIndex("-1"),
		If(choices != nil, Div(Class("presets"), Span(Text("Presets (illustrative)")), choices)),
		s.form(s.EditorFields()),
		Div(Class("actions"),
			button(do("delete-"+selected.Kind, selected.Index), "Delete", Class("danger")),
			button(do("close"), "Done", Class("primary")),
		),
	)
}
