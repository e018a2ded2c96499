package judge

import (
	"example.org/ncs/web/internal/replay"
)

// rule is a way to compare the choices of a step: a measure, or the rule of thumb of a start that ignores the value.
type rule interface {
	// keys returns the unitless numbers by which a row of its [Table] is ranked. The first that differs decides, and lower is better.
	keys(amounts []float64, read Reader) []float64
	// drawBars gives each choice its bars, and the verdict its mark and key.
	drawBars(v *Verdict)
	// reason says why the winner is better than a rival. Both have their bars.
	reason(winner, rival *Choice) string
}

// measure is a rule that needs only the objectives, and so can judge a finished plan too.
type measure interface {
	rule
	// heading returns the table without its rows.
	heading() Table
	// amounts returns the row of the table for the objectives f.
	amounts(f []float64) []float64
	// outcome says how a finished plan, with its bars, stands against what was asked.
	outcome(plan *Choice) string
}

func measureOf(t *replay.Trace) measure {
	if HasTarget(t.Scalarizer) {
		return newFromTarget(t)
	}
	return timeThenCost{t}
}

// Table has all that a student needs to work a step out.
type Table struct {
	// Rule says in words how the winner is found from the numbers.
	Rule    string
	Columns []Column
	// Rows has the numbers of each candidate of the step, in the solver's order.
	Rows [][]float64
	// Given are the further rows that the rule needs.
	Given []Given

	rule rule
}

// Column heads a column of a [Table].
type Column struct{ Name, Unit string }

// Given is a row of a [Table] that holds for all candidates. Its term is a word of the glossary.
type Given struct {
	Term    string
	Numbers []float64
}

// Reader is applied to each number before it is used in a key. It returns the number itself, or rounds it as the page does.
type Reader func(float64) float64

// TableAt returns the table of a step from 1.
func TableAt(t *replay.Trace, number int) Table {
	if !t.ByValue(number) {
		return ruleOfThumb{t}.table(number)
	}
	measure := measureOf(t)
	table := measure.heading()
	for _, c := range t.Step(number).Candidates {
		table.Rows = append(table.Rows, measure.amounts(c.Objectives))
	}
	return table
}

// Keys returns the numbers by which a row is ranked. The first that differs decides, and lower is better.
// They are scaled so that an objective's range is 1. Predict chooses its questions by them, so they must not change.
func (t *Table) Keys(row int, read Reader) []float64 { return t.rule.keys(t.Rows[row], read) }
