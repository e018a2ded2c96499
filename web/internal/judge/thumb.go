package judge

import (
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// ruleOfThumb is the rule of a start that ignores the value.
type ruleOfThumb struct{ *replay.Trace }

// The columns of its table: how many components a connection holds, and when the new one would end there and at what cost.
const (
	holds = iota
	endsAt
	costs
)

func (r ruleOfThumb) currency() string { return r.Scenario.ObjectiveUnits()[solver.Cost] }

func (r ruleOfThumb) table(number int) Table {
	table := Table{Rule: r.words(), Columns: []Column{{"holds", ""}, {"ends at", "s"}, {"costs", r.currency()}}, rule: r}
	step, queues := r.Step(number), r.Queues(number-1)
	for _, c := range step.Candidates {
		j, i := c.Connection, step.Component
		cost := r.Problem.Additive[0][i*r.Problem.Connections()+j]
		table.Rows = append(table.Rows, []float64{float64(len(queues[j])), r.Finish(j, append(queues[j], i)), cost})
	}
	return table
}

func (r ruleOfThumb) words() string {
	switch r.Method.Initial {
	case solver.EvenCount:
		return "This start ignores the value, and takes the connection with the fewest components."
	case solver.Fastest:
		return "This start ignores the value, and takes the connection that finishes it earliest."
	}
	return "This start ignores the value. It takes the cheapest connection that finishes within " +
		quantity.With(r.Method.TimeBoundSeconds, "s") + ", or else the earliest."
}

func (r ruleOfThumb) keys(amounts []float64, read Reader) []float64 {
	switch {
	case r.Method.Initial == solver.EvenCount:
		return []float64{amounts[holds]}
	case r.Method.Initial == solver.CheapestWithin && read(amounts[endsAt]) <= read(r.Method.TimeBoundSeconds):
		return []float64{0, read(amounts[costs]) / r.Scalarizer.Scale(solver.Cost)}
	}
	return []float64{1, read(amounts[endsAt]) / r.Scalarizer.Scale(solver.Time)}
}

// inTime reports whether a finish is within the time bound, allowing for rounding as the solver does.
func (r ruleOfThumb) inTime(end float64) bool { return end <= r.Method.TimeBoundSeconds*(1+noise) }

func (r ruleOfThumb) drawBars(v *Verdict) {
	of := func(at int) []float64 {
		return column(v.Choices, func(amounts []float64) float64 { return amounts[at] })
	}
	v.Key = "The shortest solid bar wins."
	if r.Method.Initial == solver.CheapestWithin {
		v.Mark = "time bound"
		ends := limitedBars("ends", of(endsAt), r.Method.TimeBoundSeconds, r.inTime)
		addTimeThenCost(v, ends, of(costs), r.currency(), func(c *Choice) bool { return r.inTime(c.amounts[endsAt]) })
		return
	}
	bars := plainBars("ends", "s", of(endsAt), 1)
	if r.Method.Initial == solver.EvenCount {
		bars = plainBars("holds", "", of(holds), 1)
	}
	for at, bar := range bars {
		bar.Decides = true
		v.Choices[at].Bars = []Bar{bar}
	}
}

func (r ruleOfThumb) reason(_, _ *Choice) string { return r.words() }
