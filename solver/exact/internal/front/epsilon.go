package front

const (
	// The next point must be faster than the last by the fraction epsilon. Times that are closer count as equal.
	epsilon = 1e-9
	// A front is small if it has at most smallPoints, and at most smallEntries points × components, which bounds the memory.
	smallPoints, smallEntries = 5000, 200_000
	// A stretch of a small front may take up to unevenness times the work that it would get if the work were spread evenly.
	unevenness = 8.0
)

// epsilonConstraint finds the cheapest schedule that is faster than the last point, then the cheapest that is faster
// than that, and so on. If it comes to the end within the given work, it adds them all, and the front is complete.
// Unless it must insist, it gives up as soon as its pace shows that the front is not small.
func (f *search) epsilonConstraint(work int64, insist bool) (complete bool, err error) {
	mostPoints := f.MostPoints
	if !insist {
		mostPoints = min(mostPoints, smallPoints, smallEntries/max(1, f.problem.Components()))
	}
	var found [][]int
	began := f.meter.Used
	for time := f.points[len(f.points)-1].time; time > 0; {
		deadline := float64(time * (1 - epsilon))
		ahead := f.countBy(deadline)
		var start []int
		if ahead > 0 {
			start = f.points[ahead-1].assignment
		}
		r, err := f.deadlineRun(deadline, 0, start)
		if err != nil {
			return false, err
		}
		allowance := 1.0 // the part of the work that may be used up by the end of this step
		if !insist {
			passed := float64(len(f.points)-1-ahead) / float64(len(f.points))
			allowance = min(1, 1/unevenness+float64(unevenness*passed))
		}
		f.optimiseUntil(r, began+int64(allowance*float64(work)))
		if r.Finished() && r.Incumbent == nil { // no schedule is faster
			break
		}
		if !r.Finished() || f.meter.Stopped() || len(found)+1 >= mostPoints {
			return false, nil
		}
		found, time = append(found, r.Incumbent), f.vectorOf(r.Incumbent).time
	}
	for _, assignment := range found {
		f.add(assignment)
	}
	return true, nil
}
