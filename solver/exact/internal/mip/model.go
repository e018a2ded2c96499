package mip

import (
	"math"
	"math/bits"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
)

// Model is a problem and a measure as one mixed-integer program. With x[i][j] = 1 if component i
// takes connection j, and T the time in units of its scale:
//
//	minimise    constant + z + perTime·T + Σ linear[i][j]·x[i][j]
//	subject to  backlog[j] + Σ seconds[i][j]·x[i][j] ≤ T ≤ deadline    for each connection j
//	            timeTerm.factor·T + timeTerm.constant ≤ z
//	            term.constant + Σ term.table[i][j]·x[i][j] ≤ z         for each term
//
// z is the max of the ASF. The other measures have no terms, and there z is 0.
type Model struct {
	Problem    *solver.Problem
	N, M       int
	Scalarizer *solver.Scalarizer
	Measure    solver.Measure

	Seconds, Backlog []float64
	TimeScale        float64
	// deadline errs on the late side, so that no schedule is lost to rounding. judge has the last word.
	deadline float64
	judge    solver.Scalarizer

	Constant, PerTime float64
	Linear            []float64
	TimeTerm          *term
	Terms             []term

	// The least and the greatest that the linear sum and T can be.
	LeastLinear, mostLinear, LeastTime, mostTime float64
	// LeastSum is the least that perTime·T and the linear sum can be together, in a schedule of interest.
	LeastSum float64
	// Weight says how much each component matters: the search decides the heavy ones first.
	Weight []float64
	// Overhead is, per connection, the time that even the smallest component takes.
	Overhead []float64
	// Integral is true if every schedule's value is a whole number.
	Integral bool
	// Unit is the size of an ordinary value. It sets the length of the search's steps.
	Unit float64
	// ValueIsCost is true under a deadline. The other measures' values are in parts of the scales.
	ValueIsCost bool
}

type term struct {
	Table            []float64
	Factor, Constant float64
	Least, most      float64
}

// lateness is a little more than the relative excess over a deadline that solver.Scalarizer.Overrun lets pass.
const lateness = 1.1e-12

// widestScale is how many times the times that matter their scale may be. A duration of 10¹² s that
// stands for "not allowed" would otherwise shrink them all to below the search's tolerances.
const widestScale = 100

// tieBreak is the weight of cost where time comes first.
const tieBreak = 1e-6

func NewModel(p *solver.Problem, s *solver.Scalarizer, measure solver.Measure) *Model {
	md := &Model{Problem: p, Scalarizer: s, Measure: measure, N: p.Components(), M: p.Connections(), TimeScale: timeScale(s, measure), deadline: math.Inf(1), Unit: 1}
	md.Seconds, md.Backlog = times(p.Seconds, 1/md.TimeScale), times(p.Backlog, 1/md.TimeScale)
	md.Linear = make([]float64, len(p.Seconds))
	switch measure {
	case solver.Deadline:
		md.addLinear(solver.Cost, 1)
		md.setDeadline(s.DeadlineSeconds)
		md.Integral = whole(md.Constant) && !slices.ContainsFunc(md.Linear, func(v float64) bool { return !whole(v) })
	case solver.TimeFirst:
		md.PerTime = 1
		md.addLinear(solver.Cost, tieBreak/s.Scale(solver.Cost))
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
		md.Unit = max(math.Abs(md.LeastLinear), min(1e-6*s.Scale(solver.Cost), smallestSize(md.Linear)))
	}
	md.survey()
	md.LeastSum = float64(md.PerTime*md.LeastTime) + md.LeastLinear
	return md
}

// timeScale returns the seconds that the model counts as one.
func timeScale(s *solver.Scalarizer, measure solver.Measure) float64 {
	switch scale := s.Scale(solver.Time); {
	case measure == solver.Deadline && s.DeadlineSeconds > 0:
		return min(scale, widestScale*s.DeadlineSeconds)
	case measure == solver.TimeFirst && s.Ideal[solver.Time] > 0:
		return min(scale, widestScale*s.Ideal[solver.Time])
	default:
		return scale
	}
}

// smallestSize returns the size of the entry that is nearest to 0 without being 0, or +Inf.
func smallestSize(table []float64) float64 {
	smallest := math.Inf(1)
	for _, v := range table {
		if size := math.Abs(v); size > 0 && size < smallest {
			smallest = size
		}
	}
	return smallest
}

func whole(v float64) bool { return v == math.Trunc(v) && math.Abs(v) < 1e9 }

func times(table []float64, factor float64) []float64 {
	scaled := make([]float64, len(table))
	for at, v := range table {
		scaled[at] = v * factor
	}
	return scaled
}

func (md *Model) setDeadline(seconds float64) {
	md.deadline = seconds * (1 + lateness) / md.TimeScale
	md.judge.Measure, md.judge.DeadlineSeconds = solver.Deadline, seconds
}

func (md *Model) sunk(k int) float64 {
	if k == solver.Time || md.Problem.Spent == nil {
		return 0
	}
	return md.Problem.Spent[k-1]
}

func (md *Model) addLinear(k int, factor float64) {
	md.Constant += float64(factor * md.sunk(k))
	for at, v := range md.Problem.Additive[k-1] {
		md.Linear[at] += float64(factor * v)
	}
}

// addObjective adds objective k to the sum and, for the ASF, to the max.
func (md *Model) addObjective(s *solver.Scalarizer, k int, achievement bool) {
	inSum := s.Weights[k]
	if achievement {
		inSum = s.Rho
	}
	md.Constant += float64(inSum * s.Scaled(k, 0))
	t := term{Factor: s.Weights[k], Constant: s.Weights[k] * s.Scaled(k, md.sunk(k))}
	if k == solver.Time {
		if md.PerTime = inSum; achievement {
			md.TimeTerm = &t
		}
		return
	}
	if md.addLinear(k, inSum/s.Scale(k)); achievement {
		t.Table = times(md.Problem.Additive[k-1], s.Weights[k]/s.Scale(k))
		t.Least, t.most = md.extremes(t.Table)
		t.Least, t.most = t.Least+t.Constant, t.most+t.Constant
		md.Terms = append(md.Terms, t)
	}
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

func (md *Model) survey() {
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
	md.mostTime = slices.Max(loads) * (1 + lateness)
}

// SameEntries reports whether two entries agree in every table.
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
