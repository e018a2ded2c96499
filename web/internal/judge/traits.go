package judge

import "example.org/ncs/solver"

// Other packages ask these questions about a measure, so that they need not test which measure it is.

// HasTarget reports whether a measure goes by the distances from a target.
func HasTarget(s *solver.Scalarizer) bool {
	return s.Measure == solver.ASF || s.Measure == solver.WeightedSum
}

// FollowsTarget reports whether the best plan depends on where the target is.
func FollowsTarget(s *solver.Scalarizer) bool { return s.Measure == solver.ASF }

// TimeGoal names the time that a measure aims at, "deadline" or "target", and gives it. The name is empty if there is none.
func TimeGoal(s *solver.Scalarizer) (name string, seconds float64) {
	switch {
	case s.Measure == solver.Deadline:
		return "deadline", s.DeadlineSeconds
	case FollowsTarget(s) && s.Counts(solver.Time):
		return "target", s.Reference[solver.Time]
	}
	return "", 0
}

// UsesDeadline reports whether a preference's measure needs a deadline.
func UsesDeadline(measure solver.Measure) bool { return measure == solver.Deadline }

// UsesRho reports whether a measure has the parameter ρ.
func UsesRho(measure solver.Measure) bool { return measure == solver.ASF }

// HasModel reports whether a measure can be written as one linear objective. Time first would take two.
func HasModel(measure solver.Measure) bool { return measure != solver.TimeFirst }
