package replay

import (
	"math"
	"slices"

	"example.org/ncs/solver"
)

// InTime reports whether a finish is within the bound of the start [solver.CheapestWithin].
func (t *Trace) InTime(end float64) bool { return end <= t.Method.TimeBoundSeconds*(1+1e-12) }

// AsGood reports whether candidate j is the step's choice, or ties with it by the rule that chose.
func (t *Trace) AsGood(number, j int) bool {
	step := t.Step(number)
	if t.ByValue(number) {
		return !step.On(step.To).Score.Beats(step.On(j).Score)
	}
	p, queues := t.Problem, t.Queues(number-1)
	key := func(j int) []float64 {
		end := t.Finish(j, append(queues[j], step.Component))
		switch {
		case t.Method.Initial == solver.EvenCount:
			return []float64{float64(len(queues[j]))}
		case t.Method.Initial == solver.CheapestWithin && t.InTime(end):
			return []float64{0, p.Additive[0][step.Component*p.Connections()+j]}
		}
		return []float64{end}
	}
	return slices.EqualFunc(key(j), key(step.To), func(a, b float64) bool { return math.Abs(a-b) <= 1e-12*math.Abs(b) })
}
