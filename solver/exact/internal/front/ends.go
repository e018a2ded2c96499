package front

import (
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
)

// findEnds finds the cheapest and the fastest schedule, each to about the given accuracy.
// The cheap end is the fastest way to send each component where it costs least.
func (f *search) findEnds(accuracy float64) error {
	cheapest := *f.problem
	cheapest.Allowed = cheapestChoices(f.problem)
	unplaced := slices.Repeat([]int{solver.Unplaced}, f.problem.Components())
	r, err := f.minimiseTime(&cheapest, unplaced, accuracy, 0)
	if err != nil {
		return err
	}
	f.ideal.cost = f.vectorOf(r.Incumbent).cost
	f.add(r.Incumbent)
	return f.searchFastEnd(unplaced, accuracy)
}

// cheapestChoices returns for each component the connections on which it costs least.
func cheapestChoices(p *solver.Problem) []uint64 {
	choices := make([]uint64, p.Components())
	for i, allowed := range p.Allowed {
		costs, least := p.Additive[0][i*p.Connections():], math.Inf(1)
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			if costs[j] < least {
				choices[i], least = 0, costs[j]
			}
			if costs[j] == least {
				choices[i] |= 1 << j
			}
		}
	}
	return choices
}

// searchFastEnd looks for the fastest schedule, and then for the cheapest that is as fast.
func (f *search) searchFastEnd(start []int, accuracy float64) error {
	fastest, err := f.minimiseTime(f.problem, start, accuracy, f.points[0].tries)
	if err != nil {
		return err
	}
	f.points[0].tries++
	time := f.vectorOf(fastest.Incumbent).time
	f.ideal.time = max(f.ideal.time, time-float64(max(0, fastest.IncumbentValue-fastest.Bound)*f.scale.time))
	f.addBound(vector{f.ideal.time, math.Inf(1)})

	cheaper, err := f.deadlineRun(time, gapOfAccuracy*accuracy*f.scale.cost, fastest.Incumbent)
	if err != nil {
		return err
	}
	f.takeTurn(cheaper, 0)
	if cheaper.Incumbent == nil { // rounding has put even the start past the deadline
		f.add(fastest.Incumbent)
	} else {
		f.add(cheaper.Incumbent)
	}
	return nil
}

// minimiseTime searches for the fastest schedule of a problem, whatever it costs.
func (f *search) minimiseTime(p *solver.Problem, start []int, accuracy float64, tries int) (*bnb.Run, error) {
	s, err := f.scalarizer(p, solver.WeightedSum, vector{}, 0)
	if err != nil {
		return nil, err
	}
	r, err := f.heuristicRun(p, s, gapOfAccuracy*accuracy, start)
	if err != nil {
		return nil, err
	}
	f.takeTurn(r, tries)
	return r, nil
}
