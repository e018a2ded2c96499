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
// knows all events and splits components. run must be a run of s; the bound uses the same measure as its score.
// Under a deadline it bounds the cost of the ways that are on time.
//
// It returns nil if the run's value cannot be set against a bound, because the run strands components
// or misses its deadline. It also returns nil if time and cost do not follow from the bytes alone: see [newFluid].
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

	// This is branch and bound over the finishing time. More time never makes sending more expensive, so the
	// bound of an interval is the value of its earliest time combined with the least amounts at its latest time.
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
