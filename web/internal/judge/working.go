package judge

import (
	"fmt"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// Working is how the value of a plan comes about, with all its numbers written out.
type Working struct {
	// Distances has x for each objective that counts, if the measure goes by those.
	Distances []Distance
	// Notes say where the formula departs from the usual.
	Notes []string
	// Lines lead from the formula to Value.
	Lines []string
	Value string
}

// Distance is one x: Top ÷ Bottom = Result.
type Distance struct{ Objective, Top, Bottom, Result string }

// WorkOut returns the working for the objectives f.
func WorkOut(t *replay.Trace, f []float64) Working {
	s := t.Scalarizer
	w := Working{Value: quantity.Number(s.Score(f).Value)}
	switch s.Measure {
	case solver.TimeFirst:
		w.Notes, w.Lines = []string{"The least time wins, and cost breaks a tie."}, []string{"time"}
	case solver.Deadline:
		overrun := fmt.Sprintf("max(0, %s − %s) = %s",
			quantity.Number(f[solver.Time]), quantity.Number(s.DeadlineSeconds), quantity.With(s.Overrun(f[solver.Time]), "s"))
		w.Notes, w.Lines = []string{"The least overrun wins: " + overrun + ". Cost breaks a tie."}, []string{"cost"}
	default:
		w.addDistances(s, t.Scenario.ObjectiveNames(), f)
	}
	return w
}

func (w *Working) addDistances(s *solver.Scalarizer, names []string, f []float64) {
	var terms, xs []string
	for k, name := range names {
		if !s.Counts(k) {
			w.Notes = append(w.Notes, "No choice can change "+name+", so it is left out.")
			continue
		}
		x, bottom := excess(f[k], s.Reference[k])/s.Scale(k), quantity.Number(s.Scale(k))
		if s.Scale(k) == s.Nadir[k]-s.Ideal[k] {
			bottom = quantity.Number(s.Nadir[k]) + " − " + operand(s.Ideal[k])
		} else {
			w.Notes = append(w.Notes, "Ideal and nadir of "+name+" leave no range, so it is divided by "+bottom+".")
		}
		w.Distances = append(w.Distances, Distance{name, quantity.Number(f[k]) + " − " + operand(s.Reference[k]), bottom, quantity.Number(x)})
		terms, xs = append(terms, quantity.Number(s.Weights[k])+"·"+operand(x)), append(xs, operand(x))
	}
	w.Lines = []string{"sum of weight·x", strings.Join(terms, " + ")}
	if s.Measure == solver.ASF {
		numbers := fmt.Sprintf("max(%s) + %s·(%s)", strings.Join(terms, ", "), quantity.Number(s.Rho), strings.Join(xs, " + "))
		w.Lines = []string{"max of weight·x + ρ · sum of x", numbers}
	}
	if terms == nil {
		w.Lines = w.Lines[:1]
	}
}

// operand writes a number that follows an operator.
func operand(v float64) string {
	if v < 0 {
		return "(" + quantity.Number(v) + ")"
	}
	return quantity.Number(v)
}
