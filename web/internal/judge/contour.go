package judge

import "example.org/ncs/solver"

// Constraint is a linear function of the objectives that must be at most 0.
type Constraint func(objectives []float64) float64

// AtLeastAsGood returns the constraints that objectives meet if the measure likes them at least as much as f.
func AtLeastAsGood(s *solver.Scalarizer, f []float64) []Constraint {
	value := s.Score(f).Value
	noHigherValue := func(g []float64) float64 { return s.Score(g).Value - value }
	noLaterThan := func(time float64) Constraint {
		return func(g []float64) float64 { return g[solver.Time] - time }
	}
	switch {
	case s.Measure == solver.ASF:
		// A maximum is not linear, but it is at most the value if each of its terms is.
		var constraints []Constraint
		for k := range f {
			if s.Counts(k) {
				constraints = append(constraints, func(g []float64) float64 { return Term(s, k, g) + s.Rho*scaledSum(s, g) - value })
			}
		}
		return constraints
	case s.Overrun(f[solver.Time]) > 0:
		return []Constraint{noLaterThan(f[solver.Time])}
	case s.Measure == solver.Deadline:
		return []Constraint{noLaterThan(s.DeadlineSeconds), noHigherValue}
	}
	return []Constraint{noHigherValue}
}

func scaledSum(s *solver.Scalarizer, f []float64) (sum float64) {
	for k, amount := range f {
		if s.Counts(k) {
			sum += s.Scaled(k, amount)
		}
	}
	return sum
}
