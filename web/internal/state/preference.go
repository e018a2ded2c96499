package state

import (
	"errors"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

var preferenceActions = map[string]func(*App, Action) error{
	"balance": func(a *App, do Action) error {
		return a.tune(do.Gesture, func(s *scenario.Scenario) (err error) {
			edit.Put(&s.Preference.Reference, "time", nil)
			edit.Put(&s.Preference.Reference, "cost", nil)
			s.Preference.Balance, err = strconv.ParseFloat(do.Value, 64)
			return err
		})
	},
	// X is a time and Y a cost.
	"reference": func(a *App, do Action) error {
		return a.tune(do.Gesture, func(s *scenario.Scenario) error {
			edit.Put(&s.Preference.Reference, "time", new(quantity.Round(do.X, 4)))
			edit.Put(&s.Preference.Reference, "cost", new(quantity.Round(do.Y, 4)))
			return nil
		})
	},
	"add-objective": func(a *App, _ Action) error {
		return a.edit(0, func(s *scenario.Scenario) error {
			// Illustrative: a radio draws more power the faster it is.
			energy := scenario.Objective{Name: edit.Unused("energy", s.ObjectiveNames()), Unit: "J"}
			for _, link := range s.Connections {
				if link.Mbps != nil {
					edit.Put(&energy.PerSecond, link.Name, new(quantity.Round(0.5+*link.Mbps/20, 2)))
				}
			}
			s.Objectives = append(s.Objectives, energy)
			return nil
		})
	},
	"delete-objective": func(a *App, do Action) error {
		a.effects.Focus = "add-objective"
		return a.edit(0, func(s *scenario.Scenario) error {
			at, err := index(do.ID, len(s.Objectives))
			if err == nil {
				renameObjective(s, at, "")
				s.Objectives = slices.Delete(s.Objectives, at, at+1)
			}
			return err
		})
	},
}

// Balance returns the place of the faster/cheaper slider, from −1 to 1, for the reference point in use.
func (a *App) Balance() float64 {
	s := a.Scalarizer
	if s.Nadir[solver.Time] <= s.Ideal[solver.Time] || s.Nadir[solver.Cost] <= s.Ideal[solver.Cost] {
		return a.Scenario.Preference.Balance
	}
	return max(-1, min(1, s.Scaled(solver.Cost, s.Ideal[solver.Cost])-s.Scaled(solver.Time, s.Ideal[solver.Time])))
}

func renameObjective(s *scenario.Scenario, at int, to string) {
	for _, table := range edit.PreferenceTables(s) {
		edit.RenameEntry(table, s.Objectives[at].Name, to)
	}
	s.Objectives[at].Name = to
}

// PreferenceGroups returns the form for weights and objectives, one group per objective.
func (a *App) PreferenceGroups() []Group {
	var groups []Group
	units, full := a.Scenario.ObjectiveUnits(), a.Scalarizer
	for k, objective := range a.Scenario.ObjectiveNames() {
		key, group := "objective-"+strconv.Itoa(k), Group{Title: objective}
		amount := measure{quantity.Plain, units[k]}
		if k == solver.Time {
			amount.kind = quantity.Duration
		}
		used := []float64{1, full.Reference[k], full.Ideal[k], full.Nadir[k]}
		for at, label := range []string{"Weight", "Target", "Ideal", "Nadir"} {
			m := amount
			if at == 0 {
				m = measure{}
			}
			group.Fields = append(group.Fields, a.entry(key+"-"+label, label, m, objective, used[at],
				func(s *scenario.Scenario) *map[string]float64 { return edit.PreferenceTables(s)[at] }))
		}
		if k == solver.Cost {
			group.Fields = append(group.Fields, words("currency", "Currency", units[k], func(s *scenario.Scenario, typed string) { s.Currency = typed }))
		} else if k > solver.Cost {
			group.Fields, group.Remove = append(group.Fields, a.objectiveFields(key, k-2)...), strconv.Itoa(k-2)
		}
		groups = append(groups, group)
	}
	return groups
}

func (a *App) objectiveFields(key string, at int) []Field {
	objective := &a.Scenario.Objectives[at]
	fields := []Field{
		name(key, objective.Name, func(s *scenario.Scenario, typed string) { renameObjective(s, at, typed) }),
		words(key+"-unit", "Unit", objective.Unit, func(s *scenario.Scenario, typed string) { s.Objectives[at].Unit = typed }),
	}
	for j, link := range a.Scenario.ConnectionNames() {
		key := key + "-" + strconv.Itoa(j)
		fields = append(fields,
			a.entry(key+"-mb", link, measure{quantity.Plain, objective.Unit + "/MB"}, link, 0,
				func(s *scenario.Scenario) *map[string]float64 { return &s.Objectives[at].PerMB }),
			a.entry(key+"-second", link, measure{quantity.Plain, objective.Unit + "/s"}, link, 0,
				func(s *scenario.Scenario) *map[string]float64 { return &s.Objectives[at].PerSecond }))
	}
	return fields
}

// MethodGroups returns the form for the measure and the options of the heuristic.
func (a *App) MethodGroups() []Group {
	given, full, seconds := a.Scenario, a.Method, measure{quantity.Duration, "s"}
	reference := quantity.Round(a.Scalarizer.Reference[solver.Time], 3)
	fields := []Field{choice("measure", "Measure", string(a.Scalarizer.Measure), func(s *scenario.Scenario, typed string) {
		if s.Preference.Measure, s.Preference.DeadlineSeconds = solver.Measure(typed), nil; s.Preference.Measure == solver.Deadline {
			s.Preference.DeadlineSeconds = new(max(0, reference))
		}
	}, "asf", "achievement (ASF)", "weighted-sum", "weighted sum", "time-first", "time, then cost", "deadline", "deadline")}
	switch a.Scalarizer.Measure {
	case solver.Deadline:
		fields = append(fields, optionalNumber("deadline", "Deadline", seconds, given.Preference.DeadlineSeconds, "",
			func(s *scenario.Scenario, v *float64) { s.Preference.DeadlineSeconds = v }))
	case solver.ASF:
		fields = append(fields, optionalNumber("rho", "Rho", measure{}, given.Preference.Rho, "0.001",
			func(s *scenario.Scenario, v *float64) { s.Preference.Rho = v }))
	}
	fields = append(fields, choice("initial", "Initial solution", string(full.Initial),
		func(s *scenario.Scenario, typed string) { s.Method.Initial = solver.Initial(typed) },
		"scalarized", "lowest value", "even-count", "even count", "fastest", "earliest finish", "cheapest-within", "cheapest in time"))
	if full.Initial == solver.CheapestWithin {
		fields = append(fields, optionalNumber("time-bound", "Time bound", seconds, given.Method.TimeBoundSeconds, quantity.Number(full.TimeBoundSeconds),
			func(s *scenario.Scenario, v *float64) { s.Method.TimeBoundSeconds = v }))
	}
	orders := []string{"random", "random", "descending", "largest first", "ascending", "smallest first", "given", "as listed"}
	return []Group{{Fields: append(fields,
		choice("order", "Greedy order", string(full.Order), func(s *scenario.Scenario, typed string) { s.Method.Order = solver.Order(typed) }, orders...),
		choice("exchange-order", "Exchange order", string(full.ExchangeOrder),
			func(s *scenario.Scenario, typed string) { s.Method.ExchangeOrder = solver.Order(typed) }, append([]string{"same", "same as greedy"}, orders...)...),
		choice("send-order", "Send order", string(full.SendOrder), func(s *scenario.Scenario, typed string) { s.Method.SendOrder = solver.Order(typed) }, orders...),
		a.stopField(), a.passesField(), a.seedField(),
	)}}
}

func (a *App) stopField() Field {
	return choice("stop", "Stop", strconv.FormatBool(a.Method.Passes == solver.UntilStable), func(s *scenario.Scenario, typed string) {
		if s.Method.Passes = nil; typed == "true" {
			s.Method.Passes = new(scenario.Passes(solver.UntilStable))
		}
	}, "false", "after the passes", "true", "when stable")
}

func (a *App) passesField() Field {
	f := Field{Key: "passes", Label: "Passes", Placeholder: "until stable"}
	if a.Method.Passes != solver.UntilStable {
		f.Value = strconv.Itoa(a.Method.Passes)
	}
	f.set = func(s *scenario.Scenario, typed string) error {
		passes, err := strconv.ParseUint(typed, 10, 31)
		if s.Method.Passes = new(scenario.Passes(passes)); typed == "" {
			*s.Method.Passes = solver.UntilStable
		} else if err != nil {
			return errors.New("use a whole number from 0")
		}
		return nil
	}
	return f
}

func (a *App) seedField() Field {
	return Field{Key: "seed", Label: "Seed", Value: strconv.FormatInt(a.Method.Seed, 10), set: func(s *scenario.Scenario, typed string) error {
		seed, err := strconv.ParseInt(typed, 10, 64)
		if s.Method.Seed = &seed; err != nil {
			return errors.New("use a whole number")
		}
		return nil
	}}
}
