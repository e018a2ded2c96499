// Package mip states a problem and a measure as one mixed-integer program.
//
// With x[i][j] = 1 if component i takes connection j, and T the time in units of TimeScale:
//
//	minimise    Constant + z + PerTime·T + Σ Linear[i][j]·x[i][j]
//	subject to  Σ over j of x[i][j] = 1                                for each component i
//	            Backlog[j] + Σ Seconds[i][j]·x[i][j] ≤ T ≤ deadline    for each connection j
//	            TimeTerm.Factor·T + TimeTerm.Constant ≤ z
//	            term.Constant + Σ term.Table[i][j]·x[i][j] ≤ z         for each of the Terms
//
// z is the max in the achievement scalarizing function (ASF), and PerTime and Linear hold the ASF's sum.
// The other measures have no terms, and there z is 0. Under a deadline, this is the generalised assignment problem.
package mip

import (
	"math"
	"math/bits"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
)

// Model holds the program's coefficients. A table has the entry of component i on connection j at index i·M + j.
type Model struct {
	Problem    *solver.Problem
	N, M       int // the numbers of components and of connections
	Scalarizer *solver.Scalarizer
	Measure    solver.Measure

	// Seconds and Backlog are the problem's, divided by TimeScale.
	Seconds, Backlog []float64
	TimeScale        float64
	// deadline is a little late, so that rounding loses no schedule. Within that margin, deadlineJudge decides.
	deadline      float64
	deadlineJudge solver.Scalarizer

	Constant, PerTime float64
	Linear            []float64
	TimeTerm          *Term // nil if time is not in the max
	Terms             []Term

	// The least and the greatest that the sum over Linear, and T, can be.
	LeastLinear, mostLinear, LeastTime, mostTime float64
	// LeastSum is a lower bound on PerTime·T plus the sum over Linear, among the schedules that are still of interest.
	// It is the one field that changes: see simplex.RaiseLeastSum.
	LeastSum float64
	// Weight is each component's mean duration. The search branches on the heavy ones first.
	Weight []float64
	// Overhead is, per connection, the time that even the smallest component takes.
	Overhead []float64
	// Integral is true if every schedule's value is a whole number.
	Integral bool
	// Unit is the size of an ordinary value. Steps and tolerances are in proportion to it.
	Unit float64
	// ValueIsCost is true under a deadline. The other measures' values have no unit, and are of the order of 1.
	ValueIsCost bool
}

// Term is one objective in the ASF's max. Time has a Factor, and the other objectives have a Table.
type Term struct {
	Table            []float64
	Factor, Constant float64
	// The least and the greatest that a term with a table can be, with its constant.
	Least, most float64
}

const (
	// timeTolerance is the relative margin on every limit of time. It is a little more than the 10⁻¹² by which
	// solver.Scalarizer.Overrun lets a schedule pass its deadline.
	timeTolerance = 1.1e-12
	// maxScaleRatio caps TimeScale at this multiple of the deadline, or of the ideal time. A duration of 10¹² s that
	// stands for "not allowed" widens the usual scale so far that all real times would fall below the tolerances.
	maxScaleRatio = 100
	// tieBreakWeight is the weight of cost where time comes first: so small that it does little but break ties.
	tieBreakWeight = 1e-6
	// fallbackUnit, as a part of the cost's scale, keeps Unit above 0 where the least total cost is 0.
	fallbackUnit = 1e-6
	// largestInteger bounds the costs that count as whole numbers, so that sums of them are still exact.
	largestInteger = 1e9
)

// New returns the program for a problem, with the scales and weights of s but the given measure.
func New(p *solver.Problem, s *solver.Scalarizer, measure solver.Measure) *Model {
	md := &Model{
		Problem: p, Scalarizer: s, Measure: measure, N: p.Components(), M: p.Connections(),
		TimeScale: timeScale(s, measure), deadline: math.Inf(1), Unit: 1,
	}
	md.Seconds, md.Backlog = scaled(p.Seconds, 1/md.TimeScale), scaled(p.Backlog, 1/md.TimeScale)
	md.Linear = make([]float64, len(p.Seconds))
	switch measure {
	case solver.Deadline:
		md.addLinear(solver.Cost, 1)
		md.setDeadline(s.DeadlineSeconds)
		md.Integral = isInteger(md.Constant) && !slices.ContainsFunc(md.Linear, func(v float64) bool { return !isInteger(v) })
	case solver.TimeFirst:
		md.PerTime = 1
		md.addLinear(solver.Cost, tieBreakWeight/s.Scale(solver.Cost))
	default:
		for k := range p.Objectives() {
			if s.Counts(k) {
				md.addObjective(s, k, measure == solver.ASF)
			}
		}
	}
	md.LeastLinear, md.mostLinear = md.extremes(md.Linear)
	if measure == solver.Deadline {
		md.ValueIsCost = true
		md.Unit = max(math.Abs(md.LeastLinear), min(fallbackUnit*s.Scale(solver.Cost), smallestNonZero(md.Linear)))
	}
	md.surveyDurations()
	md.LeastSum = float64(md.PerTime*md.LeastTime) + md.LeastLinear
	return md
}

// timeScale returns the seconds that the model counts as one.
func timeScale(s *solver.Scalarizer, measure solver.Measure) float64 {
	scale := s.Scale(solver.Time)
	switch {
	case measure == solver.Deadline && s.DeadlineSeconds > 0:
		return min(scale, maxScaleRatio*s.DeadlineSeconds)
	case measure == solver.TimeFirst && s.Ideal[solver.Time] > 0:
		return min(scale, maxScaleRatio*s.Ideal[solver.Time])
	default:
		return scale
	}
}

// smallestNonZero returns the least absolute value in a table other than 0, or +Inf if there is none.
func smallestNonZero(table []float64) float64 {
	smallest := math.Inf(1)
	for _, v := range table {
		if size := math.Abs(v); size > 0 && size < smallest {
			smallest = size
		}
	}
	return smallest
}

func isInteger(v float64) bool { return v == math.Trunc(v) && math.Abs(v) < largestInteger }

func scaled(table []float64, factor float64) []float64 {
	product := make([]float64, len(table))
	for at, v := range table {
		product[at] = v * factor
	}
	return product
}

func (md *Model) setDeadline(seconds float64) {
	md.deadline = seconds * (1 + timeTolerance) / md.TimeScale
	md.deadlineJudge.Measure, md.deadlineJudge.DeadlineSeconds = solver.Deadline, seconds
}

// alreadySpent returns the amount of objective k that counts before anything is sent.
func (md *Model) alreadySpent(k int) float64 {
	if k == solver.Time || md.Problem.Spent == nil {
		return 0
	}
	return md.Problem.Spent[k-1]
}

// addLinear adds factor times the additive objective k to the objective function.
func (md *Model) addLinear(k int, factor float64) {
	md.Constant += float64(factor * md.alreadySpent(k))
	for at, v := range md.Problem.Additive[k-1] {
		md.Linear[at] += float64(factor * v)
	}
}

// addObjective adds objective k to the sum and, for the ASF, also to the max.
func (md *Model) addObjective(s *solver.Scalarizer, k int, isASF bool) {
	weightInSum := s.Weights[k]
	if isASF {
		weightInSum = s.Rho
	}
	md.Constant += float64(weightInSum * s.Scaled(k, 0))
	if k == solver.Time {
		md.PerTime = weightInSum
	} else {
		md.addLinear(k, weightInSum/s.Scale(k))
	}
	if isASF {
		md.addTerm(s, k)
	}
}

func (md *Model) addTerm(s *solver.Scalarizer, k int) {
	t := Term{Factor: s.Weights[k], Constant: float64(s.Weights[k] * s.Scaled(k, md.alreadySpent(k)))}
	if k == solver.Time {
		md.TimeTerm = &t
		return
	}
	t.Table = scaled(md.Problem.Additive[k-1], s.Weights[k]/s.Scale(k))
	least, most := md.extremes(t.Table)
	t.Least, t.most = least+t.Constant, most+t.Constant
	md.Terms = append(md.Terms, t)
}

// extremes returns the least and the greatest sum of a table over all assignments.
func (md *Model) extremes(table []float64) (least, most float64) {
	for i, allowed := range md.Problem.Allowed {
		low, high := math.Inf(1), math.Inf(-1)
		for ; allowed != 0; allowed &= allowed - 1 {
			v := table[i*md.M+bitset.First(allowed)]
			low, high = min(low, v), max(high, v)
		}
		least, most = least+low, most+high
	}
	return least, most
}

// surveyDurations sets Weight, Overhead and the range of T.
func (md *Model) surveyDurations() {
	md.Weight, md.Overhead = make([]float64, md.N), slices.Repeat([]float64{math.Inf(1)}, md.M)
	loads := slices.Clone(md.Backlog)
	md.LeastTime = slices.Max(loads)
	for i, allowed := range md.Problem.Allowed {
		earliest := math.Inf(1)
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			d := md.Seconds[i*md.M+j]
			loads[j] += d
			md.Weight[i] += min(d, md.deadline) / float64(bits.OnesCount64(allowed))
			md.Overhead[j], earliest = min(md.Overhead[j], d), min(earliest, md.Backlog[j]+d)
		}
		md.LeastTime = max(md.LeastTime, earliest)
	}
	md.mostTime = slices.Max(loads) * (1 + timeTolerance)
}

// SameEntries reports whether the entries at two indices agree in every table.
func (md *Model) SameEntries(a, b int) bool {
	if md.Seconds[a] != md.Seconds[b] || md.Linear[a] != md.Linear[b] {
		return false
	}
	for k := range md.Terms {
		if md.Terms[k].Table[a] != md.Terms[k].Table[b] {
			return false
		}
	}
	return true
}
