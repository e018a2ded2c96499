package editor

import (
	"cmp"
	"errors"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/ui"
)

// Field is one input of a form.
type Field struct {
	key, label, unit string
	// value is the text to show: "true" or "false" for a switch, a choice's value for a select.
	value string
	// placeholder is the default that an empty field stands for.
	placeholder string
	// term is the word of the glossary that explains the field, if any.
	term     string
	choices  []ui.Choice
	isSwitch bool
	// isLong gives a text the whole width of its form.
	isLong bool
	set    func(s *scenario.Scenario, typed string) error
}

// explained returns the field with the glossary's entry for a word.
func (f Field) explained(term string) Field {
	f.term = term
	return f
}

// Measure is how a number is typed.
type Measure struct {
	kind quantity.Kind
	unit string
}

// The measures that several forms use.
var (
	Seconds    = Measure{quantity.Duration, "s"}
	Rate       = Measure{quantity.Rate, "Mbit/s"}
	PricePerMB = Measure{quantity.PricePerSize, "/MB"}
)

// OptionalNumber is a field that may be left empty, which set receives as nil.
func OptionalNumber(key, label string, m Measure, value *float64, placeholder string, set func(*scenario.Scenario, *float64)) Field {
	f := Field{key: key, label: label, unit: m.unit, placeholder: placeholder}
	if value != nil {
		factor, _ := m.kind.Factor("", m.unit) // a label's own unit is always known
		f.value = quantity.Editable(*value / factor)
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

// Number is a field for the number that place points to. Empty means 0.
func (e *Editor) Number(key, label string, m Measure, place func(*scenario.Scenario) *float64) Field {
	return OptionalNumber(key, label, m, place(e.Scenario), "0", func(s *scenario.Scenario, v *float64) { *place(s) = *cmp.Or(v, new(0.0)) })
}

// Price puts the currency into a field's label. It is no part of the measure, since it may be any text.
func (e *Editor) Price(f Field) Field {
	f.unit = e.Scenario.ObjectiveUnits()[solver.Cost] + f.unit
	return f
}

// entry is a field for one entry of the map that place points to. Empty removes the entry.
func (e *Editor) entry(key, label string, m Measure, name string, otherwise float64, place func(*scenario.Scenario) *map[string]float64) Field {
	var value *float64
	if v, given := (*place(e.Scenario))[name]; given {
		value = &v
	}
	return OptionalNumber(key, label, m, value, quantity.Number(otherwise), func(s *scenario.Scenario, v *float64) { edit.Put(place(s), name, v) })
}

// Words is a field for a text: any text, or else one of the choices.
func Words(key, label, value string, set func(*scenario.Scenario, string), choices ...ui.Choice) Field {
	return Field{key: key, label: label, value: value, choices: choices, set: func(s *scenario.Scenario, typed string) error {
		set(s, typed)
		return nil
	}}
}

// name is a field that refuses to be empty.
func name(key, value string, set func(*scenario.Scenario, string)) Field {
	return Field{key: key + "-name", label: "Name", value: value, set: func(s *scenario.Scenario, typed string) error {
		if typed == "" {
			return errors.New("a name is needed")
		}
		set(s, typed)
		return nil
	}}
}
