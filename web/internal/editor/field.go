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

// explained returns the field with a term of the glossary, whose explanation its label then shows.
func (f Field) explained(term string) Field {
	f.term = term
	return f
}

// Unit is the kind of quantity that a field takes, and the unit in which a bare number is read and shown.
type Unit struct {
	kind   quantity.Kind
	symbol string
}

// The units that several forms use.
var (
	Seconds    = Unit{quantity.Duration, "s"}
	Rate       = Unit{quantity.Rate, "Mbit/s"}
	PricePerMB = Unit{quantity.PricePerSize, "/MB"}
)

// OptionalNumber is a field that may be left empty, which set receives as nil.
func OptionalNumber(key, label string, unit Unit, value *float64, placeholder string, set func(*scenario.Scenario, *float64)) Field {
	f := Field{key: key, label: label, unit: unit.symbol, placeholder: placeholder}
	if value != nil {
		factor, _ := unit.kind.Factor("", unit.symbol) // a label's own unit is always known
		f.value = quantity.Editable(*value / factor)
	}
	f.set = func(s *scenario.Scenario, typed string) error {
		if typed == "" {
			set(s, nil)
			return nil
		}
		v, err := quantity.Typed(typed, unit.kind, unit.symbol)
		if err == nil {
			set(s, &v)
		}
		return err
	}
	return f
}

// Number is a field for the number that place points to. Empty means 0.
func (e *Editor) Number(key, label string, unit Unit, place func(*scenario.Scenario) *float64) Field {
	return OptionalNumber(key, label, unit, place(e.Scenario), "0",
		func(s *scenario.Scenario, v *float64) { *place(s) = *cmp.Or(v, new(0.0)) })
}

// Price puts the currency before the unit in a field's label. The currency may be any text, so it is kept out of the [Unit] that is parsed.
func (e *Editor) Price(f Field) Field {
	f.unit = e.Scenario.ObjectiveUnits()[solver.Cost] + f.unit
	return f
}

// entry is a field for the entry name of the map that place points to. Empty removes the entry, and shows otherwise as a placeholder.
func (e *Editor) entry(
	key, label string, unit Unit, name string, otherwise float64, place func(*scenario.Scenario) *map[string]float64,
) Field {
	var value *float64
	if v, given := (*place(e.Scenario))[name]; given {
		value = &v
	}
	return OptionalNumber(key, label, unit, value, quantity.Number(otherwise),
		func(s *scenario.Scenario, v *float64) { edit.Put(place(s), name, v) })
}

// Words is a field for a text: any text, or else one of the choices.
func Words(key, label, value string, set func(*scenario.Scenario, string), choices ...ui.Choice) Field {
	return Field{key: key, label: label, value: value, choices: choices, set: func(s *scenario.Scenario, typed string) error {
		set(s, typed)
		return nil
	}}
}

// nameField is a field for a name, which must not be empty.
func nameField(key, value string, set func(*scenario.Scenario, string)) Field {
	return Field{key: key + "-name", label: "Name", value: value, set: func(s *scenario.Scenario, typed string) error {
		if typed == "" {
			return errors.New("a name is needed")
		}
		set(s, typed)
		return nil
	}}
}
