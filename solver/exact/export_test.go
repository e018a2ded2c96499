package exact

import (
	"context"
	"math"

	"example.org/ncs/solver"
)

// SolveByKnapsacks searches with the knapsack bound alone, which Solve reaches only on problems too
// large for brute force. It returns +Inf if no schedule keeps the deadline.
func SolveByKnapsacks(p *solver.Problem, s *solver.Scalarizer) float64 {
	r := newRun(newModel(p, s, solver.Deadline), Options{}.meter(context.Background(), solveWork), 0, nil)
	t := newTree(r, newKnapsacks)
	t.begin(math.Inf(1))
	t.search(solveWork)
	return r.bestValue
}
