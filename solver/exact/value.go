package exact

import (
	"math"
	"slices"

	"example.org/ncs/solver"
)

// late reports whether an assignment that takes the given time misses the deadline.
func (md *model) late(assignment []int, time float64) bool {
	if time > md.deadline || time < md.deadline*(1-lateness/2) {
		return time > md.deadline
	}
	return md.judge.Overrun(md.problem.Evaluate(assignment)[solver.Time]) > 0
}

// value returns the objective of an assignment, or +Inf if it misses the deadline. loads is scratch.
func (md *model) value(assignment []int, loads []float64) float64 {
	copy(loads, md.backlog)
	linear := 0.0
	for i, j := range assignment {
		loads[j] += md.seconds[i*md.m+j]
		linear += md.linear[i*md.m+j]
	}
	time := slices.Max(loads)
	if md.late(assignment, time) {
		return math.Inf(1)
	}
	z := md.z(time, func(t *term) float64 {
		sum := t.constant
		for i, j := range assignment {
			sum += t.table[i*md.m+j]
		}
		return sum
	})
	return md.constant + z + float64(md.perTime*time) + linear
}

// magnitude returns the size of the numbers that make up an assignment's value, and so of its rounding error.
func (md *model) magnitude(assignment []int, value float64) float64 {
	if !md.valueIsCost {
		return max(1, math.Abs(value))
	}
	size := math.Abs(md.constant)
	for i, j := range assignment {
		size += math.Abs(md.linear[i*md.m+j])
	}
	return size
}

// z returns z for a time and the given amount of each term.
func (md *model) z(time float64, amount func(*term) float64) float64 {
	z := math.Inf(-1)
	if md.timeTerm != nil {
		z = float64(md.timeTerm.factor*time) + md.timeTerm.constant
	} else if md.terms == nil {
		return 0
	}
	for k := range md.terms {
		z = max(z, amount(&md.terms[k]))
	}
	return z
}

func (md *model) leastZ() float64 {
	return md.z(md.leastTime, func(t *term) float64 { return t.least })
}

func (md *model) mostZ() float64 {
	return md.z(md.mostTime, func(t *term) float64 { return t.most })
}

// leastValue and ceiling bound the value of every schedule.
func (md *model) leastValue() float64 {
	return md.constant + md.leastZ() + float64(md.perTime*md.leastTime) + md.leastLinear
}

func (md *model) mostValue() float64 {
	return md.constant + md.mostZ() + float64(md.perTime*md.mostTime) + md.mostLinear
}

// latestTime returns a time that no schedule with a value below cutoff exceeds.
func (md *model) latestTime(cutoff float64) float64 {
	room, latest := cutoff-md.constant-md.leastLinear, min(md.mostTime, md.deadline)
	limit := func(base, perTime float64) {
		if perTime > 0 {
			latest = min(latest, (room-base+float64(lateness*(math.Abs(room)+math.Abs(base))))/perTime)
		}
	}
	limit(md.leastZ(), md.perTime)
	if md.timeTerm != nil {
		limit(md.timeTerm.constant, md.perTime+md.timeTerm.factor)
		limit(md.timeTerm.constant+md.leastSum-md.leastLinear, md.timeTerm.factor)
	}
	return latest
}
