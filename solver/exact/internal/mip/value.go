package mip

import (
	"math"
	"slices"

	"example.org/ncs/solver"
)

// late reports whether an assignment that takes the given time misses the deadline.
func (md *Model) late(assignment []int, time float64) bool {
	if time > md.deadline || time < md.deadline*(1-lateness/2) {
		return time > md.deadline
	}
	return md.judge.Overrun(md.Problem.Evaluate(assignment)[solver.Time]) > 0
}

// Value returns the objective of an assignment, or +Inf if it misses the deadline. loads is scratch.
func (md *Model) Value(assignment []int, loads []float64) float64 {
	copy(loads, md.Backlog)
	linear := 0.0
	for i, j := range assignment {
		loads[j] += md.Seconds[i*md.M+j]
		linear += md.Linear[i*md.M+j]
	}
	time := slices.Max(loads)
	if md.late(assignment, time) {
		return math.Inf(1)
	}
	z := md.z(time, func(t *term) float64 {
		sum := t.Constant
		for i, j := range assignment {
			sum += t.Table[i*md.M+j]
		}
		return sum
	})
	return md.Constant + z + float64(md.PerTime*time) + linear
}

// Magnitude returns the size of the numbers that make up an assignment's value, and so of its rounding error.
func (md *Model) Magnitude(assignment []int, value float64) float64 {
	if !md.ValueIsCost {
		return max(1, math.Abs(value))
	}
	size := math.Abs(md.Constant)
	for i, j := range assignment {
		size += math.Abs(md.Linear[i*md.M+j])
	}
	return size
}

// z returns z for a time and the given amount of each term.
func (md *Model) z(time float64, amount func(*term) float64) float64 {
	z := math.Inf(-1)
	if md.TimeTerm != nil {
		z = float64(md.TimeTerm.Factor*time) + md.TimeTerm.Constant
	} else if md.Terms == nil {
		return 0
	}
	for k := range md.Terms {
		z = max(z, amount(&md.Terms[k]))
	}
	return z
}

func (md *Model) LeastZ() float64 {
	return md.z(md.LeastTime, func(t *term) float64 { return t.Least })
}

func (md *Model) MostZ() float64 {
	return md.z(md.mostTime, func(t *term) float64 { return t.most })
}

// LeastValue and ceiling bound the value of every schedule.
func (md *Model) LeastValue() float64 {
	return md.Constant + md.LeastZ() + float64(md.PerTime*md.LeastTime) + md.LeastLinear
}

func (md *Model) MostValue() float64 {
	return md.Constant + md.MostZ() + float64(md.PerTime*md.mostTime) + md.mostLinear
}

// LatestTime returns a time that no schedule with a value below cutoff exceeds.
func (md *Model) LatestTime(cutoff float64) float64 {
	room, latest := cutoff-md.Constant-md.LeastLinear, min(md.mostTime, md.deadline)
	limit := func(base, perTime float64) {
		if perTime > 0 {
			latest = min(latest, (room-base+float64(lateness*(math.Abs(room)+math.Abs(base))))/perTime)
		}
	}
	limit(md.LeastZ(), md.PerTime)
	if md.TimeTerm != nil {
		limit(md.TimeTerm.Constant, md.PerTime+md.TimeTerm.Factor)
		limit(md.TimeTerm.Constant+md.LeastSum-md.LeastLinear, md.TimeTerm.Factor)
	}
	return latest
}
