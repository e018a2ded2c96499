package replay

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// StepLike returns the step of t that corresponds to a step of another run: as far into the same phase, or else the last.
func (t *Trace) StepLike(other *Trace, step int) int {
	if step == 0 {
		return 0
	}
	if step == other.Steps() {
		return t.Steps()
	}
	was := other.PhaseOf(step)
	for _, phase := range t.Phases {
		if phase.Kind == was.Kind && phase.Pass == was.Pass {
			return min(phase.First+step-was.First, phase.Last)
		}
	}
	return t.Steps()
}

// Placing returns the first step that is about component i.
func (t *Trace) Placing(i int) int {
	return 1 + slices.IndexFunc(t.Moves, func(move Move) bool { return int(move.Component) == i })
}

// Arranged returns the plan with the given connection for each component.
func (t *Trace) Arranged(assignment []int) (*solver.Solution, error) {
	method := t.Method
	method.Passes = 0
	return solver.Resume(t.Problem, t.Scalarizer, method, assignment, nil)
}

// HasPins reports whether any component is kept off a connection that is up. An optimum then holds only given those pins.
func (t *Trace) HasPins() bool {
	return slices.ContainsFunc(t.Scenario.Components, func(part scenario.Component) bool {
		keepsOff := func(c scenario.Connection) bool { return c.IsUp() && !part.MayUse(c.Name) }
		return part.Only != nil && slices.ContainsFunc(t.Scenario.Connections, keepsOff)
	})
}

// GivenPins returns the words that a claim of optimality ends with: ", given the pins", or none.
func (t *Trace) GivenPins() string {
	if t.HasPins() {
		return ", given the pins"
	}
	return ""
}
