package study

import (
	"fmt"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// ScenarioOf returns the scenario whose heuristic repeats one run of the study. A run counts from 0, as in [Variant.Distances].
func (c *Config) ScenarioOf(questionID, variantName string, run int) (*scenario.Scenario, error) {
	var variants []variant
	for _, q := range questions {
		if q.id == questionID {
			variants = q.variants
		}
	}
	at := slices.IndexFunc(variants, func(v variant) bool { return v.Value == variantName })
	if at < 0 {
		return nil, fmt.Errorf("the study has no variant %q of a question %q", variantName, questionID)
	}
	components := c.Components
	if c.Scenario != nil {
		components = len(c.Scenario.Components)
	}
	s := c.scenario(run, components)
	in, err := s.Compile()
	if err != nil {
		return nil, err
	}
	method, preference := variants[at].on(in)
	s.Method.Initial, s.Method.Order, s.Method.Passes = method.Initial, method.Order, new(scenario.Passes(method.Passes))
	s.Preference.Measure, s.Preference.DeadlineSeconds = preference.Measure, nil
	if preference.Measure == solver.Deadline {
		s.Preference.DeadlineSeconds = &preference.DeadlineSeconds
	}
	return s, nil
}
