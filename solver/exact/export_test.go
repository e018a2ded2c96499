package exact

import (
	"context"
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/mip"
)

// The first dive settles whatever brute force can check. These give the later methods no such help.

// prepare returns a run that knows only the given schedule, or none, and the prices of its root.
func prepare(p *solver.Problem, s *solver.Scalarizer, start []int) (*run, []float64) {
	r := newRun(mip.NewModel(p, s, s.Measure), Options{}.meter(context.Background(), solveWork), 0, start)
	relaxed := newSimplex(r, newDomain(r.Model))
	if relaxed.setBounds(r.cutoff()) {
		relaxed.iterate(r.cutoff())
	}
	return r, slices.Clone(relaxed.duals)
}

// SolveByKnapsacks searches with the knapsack bound alone. The value is +Inf if no schedule keeps the deadline.
func SolveByKnapsacks(p *solver.Problem, s *solver.Scalarizer, start []int) (value float64, applies bool) {
	r, prices := prepare(p, s, start)
	if !packingPays(r.Model) {
		return math.NaN(), false
	}
	raiseLeastSum(r)
	d := newDomain(r.Model)
	newDeepening(r, d, newPacking(r, d, prices)).advance(solveWork)
	return r.incumbentValue, true
}

// BoundByMerging returns what the merged problem proves, or −Inf if no two connections are equal.
func BoundByMerging(p *solver.Problem, s *solver.Scalarizer, start []int) float64 {
	merged := merge(p)
	if merged == nil {
		return math.Inf(-1)
	}
	r, _ := prepare(p, s, start)
	boundBy(r, merged)(solveWork)
	return r.bound
}

// SolveByChains searches with the chains alone. It returns nil if it finds no schedule that keeps the deadline.
func SolveByChains(p *solver.Problem, s *solver.Scalarizer) []int {
	r, prices := prepare(p, s, nil)
	newEjectionChains(r, prices, 1).improve(turn)
	return r.incumbent
}
