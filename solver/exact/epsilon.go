package exact

import (
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
)

// epsilonConstraint finds the cheapest schedule that is faster than the last point, then the cheapest that is faster
// than that, and so on. If it comes to the end, it adds them all and the front is complete.
// Unless it must insist, it gives up as soon as the way so far shows that the front is not small.
func (f *frontSearch) epsilonConstraint(work int64, mostPoints int, insist bool) (complete bool, err error) {
	if !insist {
		mostPoints = min(mostPoints, smallPoints, smallEntries/max(1, f.problem.Components()))
	}
	var found [][]int
	began := f.meter.Used
	for time := f.points[len(f.points)-1].time; time > 0; {
		deadline := float64(time * (1 - distinct))
		ahead, allowance := f.countBy(deadline), 1.0
		if !insist {
			passed := float64(len(f.points)-1-ahead) / float64(len(f.points))
			allowance = min(1, 1/unevenness+float64(unevenness*passed))
		}
		s, err := f.scalarizer(f.problem, solver.Deadline, vector{time: deadline}, 1)
		if err != nil {
			return false, err
		}
		r := bnb.NewRun(mip.NewModel(f.problem, s, s.Measure), f.meter, 0, nil)
		if ahead > 0 {
			r.Offer(f.points[ahead-1].assignment)
		}
		f.optimiseUntil(r, began+int64(allowance*float64(work)))
		if r.Finished() && r.Incumbent == nil {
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
