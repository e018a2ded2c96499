package replay

import (
	"slices"

	"example.org/ncs/solver"
)

// StepLike returns the step that stands where a step of another run stood: as far into the same phase, or at the end.
func (t *Trace) StepLike(other *Trace, step int) int {
	if step == other.Steps() {
		return t.Steps()
	}
	if step == 0 {
		return 0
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

// Arranged returns the schedule with the given connection for each component.
func (t *Trace) Arranged(assignment []int) (*solver.Solution, error) {
	method := t.Method
	method.Passes = 0
	return solver.Resume(t.Problem, t.Scalarizer, method, assignment, nil)
}
