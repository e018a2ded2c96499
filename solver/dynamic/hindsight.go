package dynamic

import (
	"cmp"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// splits is how often the search for the best finishing time halves an interval. The bound is valid
// after any number. This many reach the last digit of an ASF, and about the third of a weighted sum.
const splits = 200

// Hindsight returns a lower bound on the value of every way to send the components of s, even one that
// knows all events and splits components. It judges as run, a run of s, was judged.
// Under a deadline it bounds the cost of the ways that are on time.
//
// It returns nil if the run's value cannot be set against a bound, because the run strands components
// or misses its deadline. It also does where bytes do not say what sending takes: see [newFluid].
//
// The bound treats the components as a fluid. Given a finishing time, the least cost comes from filling
// the cheapest capacity before that time first. What remains is a search over finishing times.
func Hindsight(s *scenario.Scenario, run *Run) *float64 {
	judge := run.judge
	if judge == nil || !run.Completed() || judge.Overrun(run.Objectives[solver.Time]) > 0 {
		return nil
	}
	f := newFluid(s.WithRatesAsEvents())
	if f == nil {
		return nil
	}
	latest := f.latest
	if judge.Measure == solver.Deadline {
		latest = min(latest, max(judge.DeadlineSeconds, run.Objectives[solver.Time]))
	}

	// This is branch and bound. More time never makes sending dearer, so nothing that finishes within an
	// interval beats the time of its start together with the amounts of its end.
	type interval struct {
		from, until float64
		amounts     []float64
		bound       float64
	}
	var open []interval
	add := func(from, until float64, amounts []float64) {
		if amounts != nil {
			bound := judge.Score(slices.Concat([]float64{from}, amounts)).Value
			open = append(open, interval{from, until, amounts, bound})
		}
	}
	add(f.earliest, latest, f.leastAmounts(latest))
	for split := 0; len(open) > 0; split++ {
		slices.SortFunc(open, func(a, b interval) int { return cmp.Or(cmp.Compare(a.bound, b.bound), cmp.Compare(a.from, b.from)) })
		lowest := open[0]
		middle := (lowest.from + lowest.until) / 2
		if split == splits || middle <= lowest.from || middle >= lowest.until {
			return &lowest.bound
		}
		open = open[1:]
		add(lowest.from, middle, f.leastAmounts(middle))
		add(middle, lowest.until, lowest.amounts)
	}
	return nil
}
