package mip

import (
	"math"
	"slices"

	"example.org/ncs/solver"
)

// Value returns the objective value of an assignment, or +Inf if it misses the deadline. loads is scratch space of length M.
func (md *Model) Value(assignment []int, loads []float64) float64 {
	copy(loads, md.Backlog)
	linear := 0.0
	for i, j := range assignment {
		loads[j] += md.Seconds[i*md.M+j]
		linear += md.Linear[i*md.M+j]
	}
	time := slices.Max(loads)
	if md.isLate(assignment, time) {
		return math.Inf(1)
	}
	z := md.z(time, func(t *Term) float64 {
		sum := t.Constant
		for i, j := range assignment {
			sum += t.Table[i*md.M+j]
		}
		return sum
	})
	return md.Constant + z + float64(md.PerTime*time) + linear
}

// isLate reports whether an assignment that takes the given time misses the deadline.
// At the very edge it adds up the unscaled durations, so that it agrees with the verdict that users see.
func (md *Model) isLate(assignment []int, time float64) bool {
	switch {
	case time > md.deadline:
		return true
	case time < md.deadline*(1-timeTolerance/2):
		return false
	default:
		return md.deadlineJudge.Overrun(md.Problem.Evaluate(assignment)[solver.Time]) > 0
	}
}

// Magnitude returns the size of the numbers that make up an assignment's value. Its rounding error is in proportion to that.
func (md *Model) Magnitude(assignment []int, value float64) float64 {
	if !md.ValueIsCost {
		return max(1, math.Abs(value))
	}
	magnitude := math.Abs(md.Constant)
	for i, j := range assignment {
		magnitude += math.Abs(md.Linear[i*md.M+j])
	}
	return magnitude
}

// z returns the ASF's max for a time and the given amount of each term.
func (md *Model) z(time float64, amount func(*Term) float64) float64 {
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

// LeastZ returns a lower bound on z.
func (md *Model) LeastZ() float64 {
	return md.z(md.LeastTime, func(t *Term) float64 { return t.Least })
}

// MostZ returns an upper bound on z.
func (md *Model) MostZ() float64 {
	return md.z(md.mostTime, func(t *Term) float64 { return t.most })
}

// LeastValue returns the trivial lower bound on the value, with each part at its own least.
func (md *Model) LeastValue() float64 {
	return md.Constant + md.LeastZ() + float64(md.PerTime*md.LeastTime) + md.LeastLinear
}

// MostValue returns the trivial upper bound on the value, with each part at its own greatest.
func (md *Model) MostValue() float64 {
	return md.Constant + md.MostZ() + float64(md.PerTime*md.mostTime) + md.mostLinear
}

// LatestTime returns an upper bound on T among the schedules with a value below cutoff.
// It gives every connection a capacity, even where there is no deadline.
func (md *Model) LatestTime(cutoff float64) float64 {
	room, latest := cutoff-md.Constant-md.LeastLinear, min(md.mostTime, md.deadline)
	// limit applies the inequality base + perTime·T ≤ room.
	limit := func(base, perTime float64) {
		if perTime > 0 {
			latest = min(latest, (room-base+float64(timeTolerance*(math.Abs(room)+math.Abs(base))))/perTime)
		}
	}
	limit(md.LeastZ(), md.PerTime)
	if md.TimeTerm != nil {
		limit(md.TimeTerm.Constant, md.PerTime+md.TimeTerm.Factor)
		limit(md.TimeTerm.Constant+md.LeastSum-md.LeastLinear, md.TimeTerm.Factor)
	}
	return latest
}
