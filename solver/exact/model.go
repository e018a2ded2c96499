package exact

import (
	"math"
	"math/bits"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
)

// model is a problem and a measure as one mixed-integer program. With x[i][j] = 1 if component i
// takes connection j, and T the time in units of its scale:
//
//	minimise    constant + z + perTime·T + Σ linear[i][j]·x[i][j]
//	subject to  backlog[j] + Σ seconds[i][j]·x[i][j] ≤ T ≤ deadline    for each connection j
//	            timeTerm.factor·T + timeTerm.constant ≤ z
//	            term.constant + Σ term.table[i][j]·x[i][j] ≤ z         for each term
//
// z is the max of the ASF. The other measures have no terms, and there z is 0.
type model struct {
	problem    *solver.Problem
	n, m       int
	scalarizer *solver.Scalarizer
	measure    solver.Measure

	seconds, backlog []float64
	timeScale        float64
	// deadline errs on the late side, so that no schedule is lost to rounding. judge has the last word.
	deadline float64
	judge    solver.Scalarizer

	constant, perTime float64
	linear            []float64
	timeTerm          *term
	terms             []term

	// The least and the greatest that the linear sum and T can be.
	leastLinear, mostLinear, leastTime, mostTime float64
	// leastSum is the least that perTime·T and the linear sum can be together, in a schedule of interest.
	leastSum float64
	// weight says how much each component matters: the search decides the heavy ones first.
	weight []float64
	// overhead is, per connection, the time that even the smallest component takes.
	overhead []float64
	// integral is true if every schedule's value is a whole number.
	integral bool
	// unit is the size of an ordinary value. It sets the length of the search's steps.
	unit float64
	// valueIsCost is true under a deadline. The other measures' values are in parts of the scales.
	valueIsCost bool
}

type term struct {
	table            []float64
	factor, constant float64
	least, most      float64
}

// lateness is a little more than the relative excess over a deadline that solver.Scalarizer.Overrun lets pass.
const lateness = 1.1e-12

// widestScale is how many times the times that matter their scale may be. A duration of 10¹² s that
// stands for "not allowed" would otherwise shrink them all to below the search's tolerances.
const widestScale = 100

// tieBreak is the weight of cost where time comes first.
const tieBreak = 1e-6

func newModel(p *solver.Problem, s *solver.Scalarizer, measure solver.Measure) *model {
	md := &model{problem: p, scalarizer: s, measure: measure, n: p.Components(), m: p.Connections(), timeScale: timeScale(s, measure), deadline: math.Inf(1), unit: 1}
	md.seconds, md.backlog = times(p.Seconds, 1/md.timeScale), times(p.Backlog, 1/md.timeScale)
	md.linear = make([]float64, len(p.Seconds))
	switch measure {
	case solver.Deadline:
		md.addLinear(solver.Cost, 1)
		md.setDeadline(s.DeadlineSeconds)
		md.integral = whole(md.constant) && !slices.ContainsFunc(md.linear, func(v float64) bool { return !whole(v) })
	case solver.TimeFirst:
		md.perTime = 1
		md.addLinear(solver.Cost, tieBreak/s.Scale(solver.Cost))
	default:
		for k := range p.Objectives() {
			if s.Counts(k) {
				md.addObjective(s, k, measure == solver.ASF)
			}
		}
	}
	md.leastLinear, md.mostLinear = md.extremes(md.linear)
	if measure == solver.Deadline {
		md.valueIsCost = true
		md.unit = max(math.Abs(md.leastLinear), min(1e-6*s.Scale(solver.Cost), smallestSize(md.linear)))
	}
	md.survey()
	md.leastSum = float64(md.perTime*md.leastTime) + md.leastLinear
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

func (md *model) setDeadline(seconds float64) {
	md.deadline = seconds * (1 + lateness) / md.timeScale
	md.judge.Measure, md.judge.DeadlineSeconds = solver.Deadline, seconds
}

func (md *model) sunk(k int) float64 {
	if k == solver.Time || md.problem.Spent == nil {
		return 0
	}
	return md.problem.Spent[k-1]
}

func (md *model) addLinear(k int, factor float64) {
	md.constant += float64(factor * md.sunk(k))
	for at, v := range md.problem.Additive[k-1] {
		md.linear[at] += float64(factor * v)
	}
}

// addObjective adds objective k to the sum and, for the ASF, to the max.
func (md *model) addObjective(s *solver.Scalarizer, k int, achievement bool) {
	inSum := s.Weights[k]
	if achievement {
		inSum = s.Rho
	}
	md.constant += float64(inSum * s.Scaled(k, 0))
	t := term{factor: s.Weights[k], constant: s.Weights[k] * s.Scaled(k, md.sunk(k))}
	if k == solver.Time {
		if md.perTime = inSum; achievement {
			md.timeTerm = &t
		}
		return
	}
	if md.addLinear(k, inSum/s.Scale(k)); achievement {
		t.table = times(md.problem.Additive[k-1], s.Weights[k]/s.Scale(k))
		t.least, t.most = md.extremes(t.table)
		t.least, t.most = t.least+t.constant, t.most+t.constant
		md.terms = append(md.terms, t)
	}
}

// extremes returns the least and the greatest sum of a table over all assignments.
func (md *model) extremes(table []float64) (least, most float64) {
	for i, allowed := range md.problem.Allowed {
		low, high := math.Inf(1), math.Inf(-1)
		for ; allowed != 0; allowed &= allowed - 1 {
			v := table[i*md.m+bitset.First(allowed)]
			low, high = min(low, v), max(high, v)
		}
		least, most = least+low, most+high
	}
	return least, most
}

func (md *model) survey() {
	md.weight, md.overhead = make([]float64, md.n), slices.Repeat([]float64{math.Inf(1)}, md.m)
	loads := slices.Clone(md.backlog)
	md.leastTime = slices.Max(loads)
	for i, allowed := range md.problem.Allowed {
		earliest := math.Inf(1)
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			d := md.seconds[i*md.m+j]
			loads[j] += d
			md.weight[i] += min(d, md.deadline) / float64(bits.OnesCount64(allowed))
			md.overhead[j], earliest = min(md.overhead[j], d), min(earliest, md.backlog[j]+d)
		}
		md.leastTime = max(md.leastTime, earliest)
	}
	md.mostTime = slices.Max(loads) * (1 + lateness)
}

// sameEntries reports whether two entries agree in every table.
func (md *model) sameEntries(a, b int) bool {
	if md.seconds[a] != md.seconds[b] || md.linear[a] != md.linear[b] {
		return false
	}
	for k := range md.terms {
		if md.terms[k].table[a] != md.terms[k].table[b] {
			return false
		}
	}
	return true
}
