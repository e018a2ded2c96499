package decision

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// bar is one thing that a candidate is judged by.
type bar struct {
	name, amount string
	// length runs from the origin, and a greater one is worse.
	length float64
	// decides marks the bar by which the candidate is compared with the others.
	decides bool
}

// fromTarget reports whether a step's bars start at the target and share one scale. Otherwise each starts
// at 0, and is a part of the longest of its kind.
func fromTarget(t *replay.Trace, number int) bool {
	return t.ByValue(number) && (t.Scalarizer.Measure == solver.ASF || t.Scalarizer.Measure == solver.WeightedSum)
}

func valueIsWorst(t *replay.Trace, number int) bool {
	return t.ByValue(number) && t.Scalarizer.Measure == solver.ASF && t.Scalarizer.Rho <= replay.PlainRho
}

// barsOf returns the bars of each candidate of a step from 1. All candidates have the same kinds.
func barsOf(t *replay.Trace, number int) (rows [][]bar) {
	switch {
	case fromTarget(t, number):
		for _, c := range t.Step(number).Candidates {
			rows = append(rows, distances(t, c))
		}
		return rows
	case t.ByValue(number):
		rows = ranked(t, number)
	default:
		rows = byRule(t, number)
	}
	for k := range rows[0] {
		longest := 1e-300
		for _, row := range rows {
			longest = max(longest, row[k].length, -row[k].length)
		}
		for _, row := range rows {
			row[k].length /= longest
		}
	}
	return rows
}

// amounts returns a bar from 0 for each of the objectives f.
func amounts(t *replay.Trace, f []float64) (bars []bar) {
	units := t.Scenario.ObjectiveUnits()
	for k, name := range t.Scenario.ObjectiveNames() {
		bars = append(bars, bar{name: text.Shorten(name, 24), amount: quantity.With(f[k], units[k]), length: f[k]})
	}
	return bars
}

// distances returns weight·x for each objective, and the value too where that is not one of them.
func distances(t *replay.Trace, c solver.Candidate) []bar {
	s, bars := t.Scalarizer, amounts(t, c.Objectives)
	for k := range bars {
		bars[k].length = 0
		if s.Counts(k) {
			bars[k].length = t.Term(k, c.Objectives)
		}
	}
	switch worst := t.Worst(c.Objectives); {
	case s.Measure == solver.WeightedSum:
		bars = append(bars, bar{name: "sum", length: c.Score.Value, decides: true})
	case s.Rho > replay.PlainRho:
		bars = append(bars, bar{name: "worst + ρ·sum", length: c.Score.Value, decides: true})
	case worst >= 0:
		bars[worst].decides = true
	}
	return bars
}

// ranked returns the bars of a measure that looks at time first, and at cost if that does not decide.
func ranked(t *replay.Trace, number int) (rows [][]bar) {
	s, step := t.Scalarizer, t.Step(number)
	for _, c := range step.Candidates {
		bars := amounts(t, c.Objectives)
		if s.Measure == solver.Deadline {
			late := s.Overrun(c.Objectives[solver.Time])
			bars[solver.Time] = bar{name: "on time", amount: bars[solver.Time].amount}
			if late > 0 {
				bars[solver.Time] = bar{name: "late by", amount: quantity.With(late, "s"), length: late}
			}
		}
		rows = append(rows, bars)
	}
	chosen := slices.IndexFunc(step.Candidates, func(c solver.Candidate) bool { return c.Connection == step.To })
	level := func(row []bar) bool { return row[solver.Time].length <= rows[chosen][solver.Time].length*(1+1e-12) }
	tied := len(slices.DeleteFunc(slices.Clone(rows), level)) < len(rows)-1
	for _, row := range rows {
		if level(row) && (tied || row[solver.Time].length == 0) {
			row[solver.Cost].decides = true
		} else {
			row[solver.Time].decides = true
		}
	}
	return rows
}

// byRule returns the bars of a start that ignores the value.
func byRule(t *replay.Trace, number int) (rows [][]bar) {
	step, queues := t.Step(number), t.Queues(number-1)
	for _, c := range step.Candidates {
		j := c.Connection
		end, price := t.Joining(j, queues[j], step.Component)
		bars := []bar{{"ends at", quantity.With(end, "s"), end, true}}
		switch t.Method.Initial {
		case solver.EvenCount:
			bars[0] = bar{"holds", text.Grouped(len(queues[j])), float64(len(queues[j])), true}
		case solver.CheapestWithin:
			bars[0].decides = !t.InTime(end)
			bars = append(bars, bar{"costs", quantity.With(price, t.Scenario.ObjectiveUnits()[solver.Cost]), price, t.InTime(end)})
		default:
		}
		rows = append(rows, bars)
	}
	return rows
}
