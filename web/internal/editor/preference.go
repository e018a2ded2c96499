package editor

import (
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

type (
	// setBalance moves the target between faster, at −1, and cheaper, at 1.
	setBalance struct {
		Value   action.Number
		Gesture int
	}
	moveTarget struct {
		Time, Cost float64
		Gesture    int
	}
	addObjective    struct{}
	deleteObjective struct{ Objective int }
)

func (e *Editor) preferenceActions() action.Set {
	return action.Set{action.On(e.setBalance), action.On(e.moveTarget), action.On(e.addObjective), action.On(e.deleteObjective)}
}

// balance returns where the slider stands for the present target. It compares how far the target lies from the ideal
// in time and in cost, each as a share of that objective's range. A target that allows more time is towards "cheaper".
func (e *Editor) balance() float64 {
	s := e.Scalarizer
	return s.Scaled(solver.Cost, s.Ideal[solver.Cost]) - s.Scaled(solver.Time, s.Ideal[solver.Time])
}

func (e *Editor) setBalance(do setBalance) error {
	given := e.Scenario.Preference.Reference
	_, hasTime := given["time"]
	_, hasCost := given["cost"]
	if !hasTime && !hasCost {
		return e.Edit(do.Gesture, func(s *scenario.Scenario) error {
			s.Preference.Balance = float64(do.Value)
			return nil
		})
	}
	// A target that was set by hand slides along the trade-off: it gives up in one objective what it gains in the other.
	s, shift := e.Scalarizer, (float64(do.Value)-e.balance())/2
	return e.moveTarget(moveTarget{
		Time:    max(0, s.Reference[solver.Time]+shift*s.Scale(solver.Time)),
		Cost:    max(0, s.Reference[solver.Cost]-shift*s.Scale(solver.Cost)),
		Gesture: do.Gesture,
	})
}

func (e *Editor) moveTarget(do moveTarget) error {
	return e.Edit(do.Gesture, func(s *scenario.Scenario) error {
		edit.Put(&s.Preference.Reference, "time", new(quantity.Round(do.Time, 4)))
		edit.Put(&s.Preference.Reference, "cost", new(quantity.Round(do.Cost, 4)))
		return nil
	})
}

func (e *Editor) addObjective(addObjective) error {
	return e.Edit(0, func(s *scenario.Scenario) error {
		// Illustrative: a radio draws more power the faster it is.
		energy := scenario.Objective{Name: edit.Unused("energy", s.ObjectiveNames()), Unit: "J"}
		for _, connection := range s.Connections {
			if connection.Mbps != nil {
				edit.Put(&energy.PerSecond, connection.Name, new(quantity.Round(0.5+*connection.Mbps/20, 2)))
			}
		}
		s.Objectives = append(s.Objectives, energy)
		return nil
	})
}

func (e *Editor) deleteObjective(do deleteObjective) error {
	e.Focus = "add-objective"
	return e.EditItem(do.Objective, len(e.Scenario.Objectives), 0, func(s *scenario.Scenario) error {
		renameObjective(s, do.Objective, "")
		s.Objectives = slices.Delete(s.Objectives, do.Objective, do.Objective+1)
		return nil
	})
}

func renameObjective(s *scenario.Scenario, at int, to string) {
	for _, table := range edit.PreferenceTables(s) {
		edit.RenameEntry(table, s.Objectives[at].Name, to)
	}
	s.Objectives[at].Name = to
}

// Balance draws the faster/cheaper slider, which moves the target. Where it could do nothing, it says why instead.
func (e *Editor) Balance() Node {
	if missing := judge.MissingTradeOff(e.Trace); missing != "" {
		return If(e.Steps() > 0 || len(e.Scenario.Connections) == 1, P(ID("no-trade-off"), Text(missing)))
	}
	if !judge.FollowsTarget(e.Scalarizer) {
		return ui.Note("This measure follows no target. Method, under More, has one that does.")
	}
	target := e.Summary(e.Scalarizer.Reference)
	return Group{
		P(Text("Your "), ui.Term("target"), Text(": "), Strong(Text(target))),
		Div(Class("slider"),
			Span(Text("faster")),
			Input(Type("range"), ID("balance-slider"), action.Send(setBalance{}), Min("-1"), Max("1"), Step("0.02"),
				Value(ui.Fraction(max(-1, min(e.balance(), 1)))),
				Aria("label", "Faster or cheaper"), Aria("valuetext", "Target: "+target), If(e.Locked, Disabled())),
			Span(Text("cheaper")),
		),
	}
}

// ObjectivesForm draws the weights and objectives.
func (e *Editor) ObjectivesForm() Node {
	var groups Group
	for k, objective := range e.Scenario.ObjectiveNames() {
		groups = append(groups, FieldSet(Legend(Text(objective)), e.Form(e.objectiveFields(k)),
			If(k > solver.Cost, ui.Command("Remove "+text.Shorten(objective, 20), deleteObjective{k - 2}, Class("danger")))))
	}
	return Div(groups, Div(Class("actions"), ui.Command("Add an objective", addObjective{}, ID("add-objective"),
		ui.Unavailable(len(groups) == scenario.MaxObjectives))))
}

func (e *Editor) settingFields() []Field {
	fields := e.methodFields()
	for k := range e.Problem.Objectives() {
		fields = append(fields, e.objectiveFields(k)...)
	}
	return fields
}

func (e *Editor) objectiveFields(k int) (fields []Field) {
	key, objective, unit := "objective-"+strconv.Itoa(k), e.Scenario.ObjectiveNames()[k], e.Scenario.ObjectiveUnits()[k]
	amount := Unit{quantity.Plain, unit}
	if k == solver.Time {
		amount = Seconds
	}
	// Both lists are in the order of the labels below, which is that of edit.PreferenceTables.
	units := []Unit{{}, amount, amount, amount}
	used := []float64{1, e.Scalarizer.Reference[k], e.Scalarizer.Ideal[k], e.Scalarizer.Nadir[k]}
	for at, label := range []string{"Weight", "Target", "Ideal", "Nadir"} {
		fields = append(fields, e.entry(key+"-"+label, label, units[at], objective, used[at],
			func(s *scenario.Scenario) *map[string]float64 { return edit.PreferenceTables(s)[at] }).explained(strings.ToLower(label)))
	}
	switch k {
	case solver.Time:
		return fields
	case solver.Cost:
		return append(fields, Words("currency", "Currency", unit, func(s *scenario.Scenario, typed string) { s.Currency = typed }))
	}
	at := k - 2 // the scenario lists only the objectives after time and cost
	fields = append(fields,
		nameField(key, objective, func(s *scenario.Scenario, typed string) { renameObjective(s, at, typed) }),
		Words(key+"-unit", "Unit", unit, func(s *scenario.Scenario, typed string) { s.Objectives[at].Unit = typed }))
	for j, connection := range e.Scenario.ConnectionNames() {
		key := key + "-" + strconv.Itoa(j)
		fields = append(fields,
			e.entry(key+"-mb", connection, Unit{quantity.Plain, unit + "/MB"}, connection, 0,
				func(s *scenario.Scenario) *map[string]float64 { return &s.Objectives[at].PerMB }),
			e.entry(key+"-second", connection, Unit{quantity.Plain, unit + "/s"}, connection, 0,
				func(s *scenario.Scenario) *map[string]float64 { return &s.Objectives[at].PerSecond }))
	}
	return fields
}
