package exact

import (
	"context"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/aggregate"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/lagrange"
	"example.org/ncs/solver/exact/internal/local"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/simplex"
)

// The first dive settles whatever brute force can check. These give the later methods no such help.

// prepare returns a run that knows only the given schedule, or none, and the prices of its root.
func prepare(p *solver.Problem, s *solver.Scalarizer, start []int) (*bnb.Run, []float64) {
	r := bnb.NewRun(mip.New(p, s, s.Measure), Options{}.meter(context.Background(), solveWork), 0, start)
	relaxed := simplex.New(r, bnb.NewDomain(r.Model))
	if relaxed.SetBounds(r.Cutoff()) {
		relaxed.Iterate(r.Cutoff())
	}
	return r, relaxed.Duals()
}

// SolveByKnapsacks searches with the knapsack bound alone. The value is +Inf if no schedule keeps the deadline.
func SolveByKnapsacks(p *solver.Problem, s *solver.Scalarizer, start []int) (value float64, applies bool) {
	r, prices := prepare(p, s, start)
	if !lagrange.Applies(r.Model) {
		return math.NaN(), false
	}
	simplex.RaiseLeastSum(r)
	d := bnb.NewDomain(r.Model)
	bnb.NewDeepening(r, d, lagrange.New(r, d, prices)).Advance(solveWork)
	return r.IncumbentValue, true
}

// BoundByMerging returns what the merged problem proves, or −Inf if no two connections are equal.
func BoundByMerging(p *solver.Problem, s *solver.Scalarizer, start []int) float64 {
	merged := aggregate.Merge(p)
	if merged == nil {
		return math.Inf(-1)
	}
	r, _ := prepare(p, s, start)
	aggregate.NewBound(r, merged).Advance(solveWork)
	return r.Bound
}

// SolveByChains searches with the chains alone. It returns nil if it finds no schedule that keeps the deadline.
func SolveByChains(p *solver.Problem, s *solver.Scalarizer) []int {
	r, prices := prepare(p, s, nil)
	local.NewEjectionChains(r, prices, 1).Improve(bnb.TurnWork)
	return r.Incumbent
}
