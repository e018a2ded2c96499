package judge

import (
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// Worst returns the objective that sets the value of a plan with the objectives f, or −1 if no single one does.
func Worst(t *replay.Trace, f []float64) int {
	r := newFromTarget(t)
	if r.Measure != solver.ASF || r.counted == nil {
		return -1
	}
	at, _ := r.worst(&Choice{Objectives: f})
	return r.counted[at]
}

// Advice says what a plan with the objectives f is judged by, and so where to look for a better one.
func Advice(t *replay.Trace, f []float64) string {
	switch t.Scalarizer.Measure {
	case solver.Deadline:
		return "Keep the deadline of " + quantity.With(t.Scalarizer.DeadlineSeconds, "s") + ", at the least cost."
	case solver.TimeFirst:
		return "Finish first. If times are equal, the least cost wins."
	case solver.WeightedSum:
		return "The lowest value wins. Here that is the weighted sum of the objectives."
	}
	worst := Worst(t, f)
	if worst < 0 {
		return "Here all plans are equally good."
	}
	return "The lowest value wins. A plan's value is set by its worst objective against the target, underlined in each row. " +
		"Yours is " + text.Shorten(t.Scenario.ObjectiveNames()[worst], 24) + "."
}
