package editor

import (
	"errors"
	"strconv"

	. "maragu.dev/gomponents"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/ui"
)

// MethodForm draws the measure and the options of the heuristic.
func (e *Editor) MethodForm() Node { return e.Form(e.methodFields()) }

func (e *Editor) methodFields() []Field {
	given, full := e.Scenario, e.Method // full has the defaults filled in
	deadline := max(0, quantity.Round(e.Scalarizer.Reference[solver.Time], 3))
	fields := []Field{Words("measure", "Measure", string(e.Scalarizer.Measure), func(s *scenario.Scenario, typed string) {
		s.Preference.Measure, s.Preference.DeadlineSeconds = solver.Measure(typed), nil
		if judge.UsesDeadline(s.Preference.Measure) {
			s.Preference.DeadlineSeconds = &deadline
		}
	}, describe.Measures...)}
	switch {
	case judge.UsesDeadline(e.Scalarizer.Measure):
		fields = append(fields, OptionalNumber("deadline", "Deadline", Seconds, given.Preference.DeadlineSeconds, "",
			func(s *scenario.Scenario, v *float64) { s.Preference.DeadlineSeconds = v }))
	case judge.UsesRho(e.Scalarizer.Measure):
		fields = append(fields, OptionalNumber("rho", "Rho", Unit{}, given.Preference.Rho, "0.001",
			func(s *scenario.Scenario, v *float64) { s.Preference.Rho = v }).explained("rho"))
	}
	fields = append(fields,
		Words("initial", "Initial solution", string(full.Initial),
			func(s *scenario.Scenario, typed string) { s.Method.Initial = solver.Initial(typed) }, describe.Starts...).explained("greedy"))
	if full.Initial == solver.CheapestWithin {
		fields = append(fields,
			OptionalNumber("time-bound", "Time bound", Seconds, given.Method.TimeBoundSeconds, quantity.Number(full.TimeBoundSeconds),
				func(s *scenario.Scenario, v *float64) { s.Method.TimeBoundSeconds = v }))
	}
	orders := append(ui.Choices("same", "same as greedy"), describe.Orders...)
	return append(fields,
		Words("order", "Greedy order", string(full.Order),
			func(s *scenario.Scenario, typed string) { s.Method.Order = solver.Order(typed) }, orders[1:]...),
		Words("exchange-order", "Exchange order", string(full.ExchangeOrder),
			func(s *scenario.Scenario, typed string) { s.Method.ExchangeOrder = solver.Order(typed) }, orders...),
		Words("send-order", "Send order", string(full.SendOrder),
			func(s *scenario.Scenario, typed string) { s.Method.SendOrder = solver.Order(typed) }, orders[1:]...),
		Words("stop", "Stop", strconv.FormatBool(full.Passes == solver.UntilStable), setUntilStable,
			ui.Choices("false", "after the passes", "true", "when stable")...),
		e.passesField(),
		Field{key: "seed", label: "Seed", value: strconv.FormatInt(full.Seed, 10), set: setSeed},
	)
}

func setUntilStable(s *scenario.Scenario, typed string) {
	s.Method.Passes = nil
	if typed == "true" {
		s.Method.Passes = new(scenario.Passes(solver.UntilStable))
	}
}

func (e *Editor) passesField() Field {
	f := Field{key: "passes", label: "Passes", placeholder: "until stable", term: "pass"}
	if e.Method.Passes != solver.UntilStable {
		f.value = strconv.Itoa(e.Method.Passes)
	}
	f.set = func(s *scenario.Scenario, typed string) error {
		passes, err := strconv.ParseUint(typed, 10, 31)
		s.Method.Passes = new(scenario.Passes(passes))
		if typed == "" {
			*s.Method.Passes = solver.UntilStable
		} else if err != nil {
			return errors.New("use a whole number from 0")
		}
		return nil
	}
	return f
}

func setSeed(s *scenario.Scenario, typed string) error {
	seed, err := strconv.ParseInt(typed, 10, 64)
	if err != nil {
		return errors.New("use a whole number")
	}
	s.Method.Seed = &seed
	return nil
}
