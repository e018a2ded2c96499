package state

import (
	"errors"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/solver/scenario"
)

// Field is one input of a form.
type Field struct {
	Key, Label, Unit string
	// Value is the text to show: "true" or "false" for a switch, an option's value for a choice.
	Value string
	// Placeholder is the default that an empty field stands for.
	Placeholder string
	Options     []Option
	Switch      bool
	// Error says why Value, which the visitor typed, was refused.
	Error string

	set func(s *scenario.Scenario, typed string) error
}

// Option is one choice of a field.
type Option struct{ Value, Label string }

// Group is a titled part of a form.
type Group struct {
	Title  string
	Fields []Field
	// Remove is the ID for the action that removes what the group describes, if that is possible.
	Remove string
}

type refusal struct{ typed, message string }

// Shown returns a field as it is to be drawn: with the text that was refused, if any.
func (a *App) Shown(f Field) Field {
	if r, refused := a.refusals[f.Key]; refused {
		if f.Error = r.message; f.Options == nil && !f.Switch {
			f.Value = r.typed
		}
	}
	return f
}

func (a *App) setField(do Action) error {
	fields := a.EditorFields()
	inEditor := len(fields)
	fields = append(fields, a.LiveFields()...)
	for _, group := range slices.Concat(a.PreferenceGroups(), a.MethodGroups()) {
		fields = append(fields, group.Fields...)
	}
	at := slices.IndexFunc(fields, func(f Field) bool { return f.Key == do.ID })
	if at < 0 {
		return nil // its editor has closed meanwhile
	}
	apply := a.tune
	if a.View == TransferView {
		apply = a.editEvents
	} else if at < inEditor && !strings.HasSuffix(do.ID, "-name") {
		apply = a.edit
	}
	others := a.refusals
	delete(others, do.ID)
	if err := apply(0, func(s *scenario.Scenario) error { return fields[at].set(s, strings.TrimSpace(do.Value)) }); err != nil {
		if others == nil {
			others = map[string]refusal{}
		}
		others[do.ID] = refusal{do.Value, Sentence(cause(err))}
		a.effects.Announce = fields[at].Label + ": " + others[do.ID].message
	}
	a.refusals = others
	return nil
}

// EditorFields returns the form of the selected connection or component.
func (a *App) EditorFields() []Field {
	switch a.Selected.Kind {
	case "connection":
		return a.connectionFields(a.Selected.Index)
	case "event":
		return a.eventFields(a.Selected.Index)
	case "component":
		return a.componentFields(a.Selected.Index)
	}
	return nil
}

// measure is how a number is typed.
type measure struct {
	kind quantity.Kind
	unit string
}

// optionalNumber is a field that may be left empty, which set receives as nil.
func optionalNumber(key, label string, m measure, value *float64, placeholder string, set func(*scenario.Scenario, *float64)) Field {
	f := Field{Key: key, Label: label, Unit: m.unit, Placeholder: placeholder}
	if value != nil {
		factor, _ := m.kind.Factor("", m.unit) // a label's own unit is always known
		f.Value = quantity.Editable(*value / factor)
	}
	f.set = func(s *scenario.Scenario, typed string) error {
		if typed == "" {
			set(s, nil)
			return nil
		}
		v, err := quantity.Typed(typed, m.kind, m.unit)
		if err == nil {
			set(s, &v)
		}
		return err
	}
	return f
}

// number is a field for the number that place points to. Empty means 0.
func (a *App) number(key, label string, m measure, place func(*scenario.Scenario) *float64) Field {
	return optionalNumber(key, label, m, place(a.Scenario), "0", func(s *scenario.Scenario, v *float64) {
		if *place(s) = 0; v != nil {
			*place(s) = *v
		}
	})
}

// entry is a field for one entry of the map that place points to. Empty removes the entry.
func (a *App) entry(key, label string, m measure, name string, otherwise float64, place func(*scenario.Scenario) *map[string]float64) Field {
	var value *float64
	if v, given := (*place(a.Scenario))[name]; given {
		value = &v
	}
	return optionalNumber(key, label, m, value, quantity.Number(otherwise), func(s *scenario.Scenario, v *float64) { edit.Put(place(s), name, v) })
}

func words(key, label, value string, set func(*scenario.Scenario, string)) Field {
	return Field{Key: key, Label: label, Value: value, set: func(s *scenario.Scenario, typed string) error {
		set(s, typed)
		return nil
	}}
}

// name is a field that refuses to be empty.
func name(key, value string, set func(*scenario.Scenario, string)) Field {
	return Field{Key: key + "-name", Label: "Name", Value: value, set: func(s *scenario.Scenario, typed string) error {
		if typed == "" {
			return errors.New("a name is needed")
		}
		set(s, typed)
		return nil
	}}
}

// choice takes its options as pairs of a value and a label.
func choice(key, label, value string, set func(*scenario.Scenario, string), pairs ...string) Field {
	f := words(key, label, value, set)
	for pair := range slices.Chunk(pairs, 2) {
		f.Options = append(f.Options, Option{pair[0], pair[1]})
	}
	return f
}
