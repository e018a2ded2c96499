package front

import (
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
)

// epsilonConstraint finds the cheapest schedule that is faster than the last point, then the cheapest that is faster
// than that, and so on. If it comes to the end, it adds them all and the front is complete.
// Unless it must insist, it gives up as soon as the way so far shows that the front is not small.
func (f *FrontSearch) epsilonConstraint(work int64, mostPoints int, insist bool) (complete bool, err error) {
	if !insist {
		mostPoints = min(mostPoints, smallPoints, smallEntries/max(1, f.Problem.Components()))
	}
	var found [][]int
	began := f.Meter.Used
	for time := f.Points[len(f.Points)-1].Time; time > 0; {
		deadline := float64(time * (1 - distinct))
		ahead, allowance := f.countBy(deadline), 1.0
		if !insist {
			passed := float64(len(f.Points)-1-ahead) / float64(len(f.Points))
			allowance = min(1, 1/unevenness+float64(unevenness*passed))
		}
		s, err := f.scalarizer(f.Problem, solver.Deadline, Vector{Time: deadline}, 1)
		if err != nil {
			return false, err
		}
		r := bnb.NewRun(mip.New(f.Problem, s, s.Measure), f.Meter, 0, nil)
		if ahead > 0 {
			r.Offer(f.Points[ahead-1].Assignment)
		}
		f.optimiseUntil(r, began+int64(allowance*float64(work)))
		if r.Finished() && r.Incumbent == nil {
			break
		}
		if !r.Finished() || f.Meter.Stopped() || len(found)+1 >= mostPoints {
			return false, nil
		}
		found, time = append(found, r.Incumbent), f.vectorOf(r.Incumbent).Time
	}
	for _, assignment := range found {
		f.add(assignment)
	}
	return true, nil
}
