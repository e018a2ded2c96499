// Package simplex bounds a node by its linear programming (LP) relaxation, in which a component may be split among connections.
//
// It is a dual simplex method with generalised upper bounds (GUB). The constraints "each component is sent once" are
// not rows. Instead each component has a key, a connection that takes whatever part of it is not sent elsewhere.
// So the basis has one column for each of these rows, however many components there are:
//
//   - the load of each connection;
//   - each term of the ASF's max, and its time term;
//   - where latency matters, the number of components on each connection, so that the search can branch on it.
//
// The duals are prices on those rows. A choice's priced cost is its cost plus its column times the duals, and its reduced
// cost is that less the key's. Every variable has finite bounds, so any duals are feasible and no first phase is needed.
//
// The bound that is returned is not the simplex method's own objective value. It is the Lagrangian bound at the duals,
// worked out afresh. That holds for any duals at all, so a numerical error can weaken the bound but cannot make it wrong.
//
//	simplex.go    solving a node, and its bound
//	columns.go    the rows, the columns and their bounds
//	basis.go      the basis, its inverse, and warm starts
//	pivot.go      one iteration, and the leaving variable by dual steepest edge
//	ratio.go      the entering variable, by the long-step (bound-flipping) ratio test
//	fixing.go     reduced-cost fixing
//	branching.go  the branching rule
package simplex

import (
	"math"
	"slices"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
)

const (
	// The costs are perturbed against degeneracy. That weakens the bound, so all of it together is at most the run's
	// tolerance, or perturbationOfUnit times the model's unit if that is less, divided by perturbationDivisor.
	perturbationOfUnit, perturbationDivisor = 1e-4, 50
	// driftTolerance is the relative difference between the expected and the true bound from which the inverse counts as spoilt.
	driftTolerance = 1e-6
	// iterationsPerRow limits the iterations at one node, in case the method cycles. Stopping early only weakens the bound.
	iterationsPerRow = 20
)

// Simplex is the LP relaxation of a domain. It is a [bnb.Relaxation].
type Simplex struct {
	run *bnb.Run
	*bnb.Domain
	rows int
	// The first row of each kind. The load rows come before them. timeRow and countRow are −1 if there is none.
	termRow, timeRow, countRow int

	costs     []float64  // the model's Linear, each entry lowered by its perturbation
	variables []variable // the continuous ones: T, z and the slacks

	basis
	saved []basis // by depth in the tree

	// Per table entry: the priced cost, and how fast it changes along the direction.
	priced, rate []float64
	// Per component: its key, and the set of its other connections that are in the basis.
	key     []uint8
	nonkeys []uint64
	// residual is each row's left side, with every component on its key and every continuous variable at a bound.
	// The basic variables must bring it to 0. values has theirs; a continuous one's counts from its lower bound.
	residual, values []float64
	// direction is the way that the duals move in this iteration.
	direction []float64
	// column is the entering column, and image is the inverse times that.
	column, image []float64
	heap          []breakpoint
	// gap is how far the last bound stayed below the cutoff.
	gap float64
}

// New returns the relaxation of d, with all duals at 0.
func New(r *bnb.Run, d *bnb.Domain) *Simplex {
	s := &Simplex{run: r, Domain: d}
	s.layOutRows()
	s.addVariables()
	s.perturbCosts()
	s.priced, s.rate = make([]float64, d.N*d.M), make([]float64, d.N*d.M)
	s.key, s.nonkeys = make([]uint8, d.N), make([]uint64, d.N)
	for _, vector := range []*[]float64{&s.duals, &s.residual, &s.values, &s.direction, &s.column, &s.image} {
		*vector = make([]float64, s.rows)
	}
	s.basics, s.inverse = make([]basicVariable, s.rows), make([]float64, s.rows*s.rows)
	s.resetBasis()
	r.Spend(4 * d.N * d.M)
	return s
}

// perturbCosts lowers each cost by a tiny random amount, so that no two choices tie. Lower costs keep the bound valid.
func (s *Simplex) perturbCosts() {
	random := rng.New(0, 0)
	most := min(s.run.Tolerance(), perturbationOfUnit*s.Unit) / perturbationDivisor / float64(max(1, s.N))
	s.costs = slices.Clone(s.Linear)
	for at := range s.costs {
		s.costs[at] -= float64(most * random.Float())
	}
}

// Duals returns a copy of the present duals: one for each connection's load, then one for each term, and then the rest.
func (s *Simplex) Duals() []float64 { return slices.Clone(s.duals) }

// Solve returns the LP bound. Unless that prunes the node, it also rounds the LP's solution and does reduced-cost fixing.
func (s *Simplex) Solve(cutoff float64) float64 {
	feasible := s.SetBounds(cutoff)
	if !feasible {
		return cutoff
	}
	expected := s.Iterate(cutoff)
	bound := s.lagrangianBound()
	agree := math.Abs(bound-expected) <= driftTolerance*(s.Unit+math.Abs(expected)) // false also for NaN
	if !agree {
		bound = s.recoverFromDrift(bound)
	}
	if bound < cutoff {
		s.offerRounded()
		s.gap = cutoff - bound
		s.fixByReducedCost()
	}
	return bound
}

// recoverFromDrift throws away a spoilt basis, and the duals too unless their bound is of some use. It returns the new bound.
func (s *Simplex) recoverFromDrift(bound float64) float64 {
	s.resetBasis()
	useful := bound > s.LeastValue()
	if !useful {
		clear(s.duals)
	}
	s.repairBasis()
	s.reprice()
	return s.lagrangianBound()
}

// Iterate pivots until the duals are optimal or the bound reaches a goal, and returns the bound that the pivots add up to.
// It follows [Simplex.SetBounds].
func (s *Simplex) Iterate(goal float64) float64 {
	s.repairBasis()
	s.reprice()
	bound, optimal := s.lagrangianBound(), false
	for done := 0; done < iterationsPerRow*s.rows && bound < goal && !optimal && !s.run.Stopped(); done++ {
		bound, optimal = s.pivot(bound, goal)
	}
	return bound
}

// RaiseLeastSum tightens [mip.Model.LeastSum]: it solves the LP without z in the objective, among the schedules below the cutoff.
//
// The ASF's sum is small, since rho is. But the knapsacks' capacities depend on it, and its trivial bound
// would loosen them by more than the usual gap.
func RaiseLeastSum(r *bnb.Run) {
	if r.TimeTerm == nil {
		return
	}
	s := New(r, bnb.NewDomain(r.Model))
	s.variables[zVariable].cost = 0
	feasible := s.SetBounds(r.Cutoff())
	if !feasible {
		return
	}
	s.Iterate(r.Cutoff() - r.LeastZ())
	if sum := s.lagrangianBound() - r.Constant; sum > r.LeastSum {
		r.LeastSum = sum
	}
}

// reprice works out the priced costs and the residual from the duals. A component that is not split takes its cheapest
// connection as its key, and a nonbasic variable goes to its cheaper bound.
func (s *Simplex) reprice() {
	for row := range s.residual {
		s.residual[row] = s.fixedPart(row)
	}
	for _, free := range s.Free[:s.FreeCount] {
		i := int(free)
		priced, costs := s.priced[i*s.M:][:s.M], s.costs[i*s.M:][:s.M]
		s.dotColumns(priced, i, s.duals)
		cheapest := bitset.First(s.Allowed[i])
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			priced[j] += costs[j]
			if priced[j] < priced[cheapest] {
				cheapest = j
			}
		}
		if s.nonkeys[i] == 0 {
			s.key[i] = uint8(cheapest)
		}
		s.addChoice(s.residual, i, int(s.key[i]), 1)
	}
	for at := range s.variables {
		v := &s.variables[at]
		v.priced = v.cost + v.dot(s.duals)
		v.atHigh = !v.basic && v.priced < 0
		if v.atHigh {
			v.addTo(s.residual, v.high)
		} else {
			v.addTo(s.residual, v.low)
		}
	}
	s.run.Spend(s.FreeCount*s.M + 4*s.rows)
}

// lagrangianBound returns the least value with the rows priced into the objective, less what rounding may have added.
// Each component then simply takes its cheapest connection, and each continuous variable its cheaper bound.
func (s *Simplex) lagrangianBound() float64 {
	sum := s.Constant + s.LinearSum
	magnitude := math.Abs(sum)
	add := func(v float64) { sum, magnitude = sum+v, magnitude+math.Abs(v) }
	for row, dual := range s.duals {
		add(float64(dual * s.fixedPart(row)))
	}
	for at := range s.variables {
		v := &s.variables[at]
		add(min(float64(v.priced*v.low), float64(v.priced*v.high)))
	}
	for _, i := range s.Free[:s.FreeCount] {
		priced := s.priced[int(i)*s.M:][:s.M]
		least := priced[s.key[i]]
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			if v := priced[bitset.First(rest)]; v < least {
				least = v
			}
		}
		add(least)
	}
	for j, dual := range s.duals[:s.M] { // these amounts may have cancelled inside the parts above
		magnitude += float64(math.Abs(dual) * (s.Load[j] + s.variables[timeVariable].high))
	}
	return sum - float64(bnb.SumError*magnitude)
}

// offerRounded rounds the LP's solution: each component takes its key, unless more than half of it is on another connection.
func (s *Simplex) offerRounded() {
	for _, i := range s.Free[:s.FreeCount] {
		s.Choice[i] = int(s.key[i])
	}
	for p, basic := range s.basics {
		if basic.kind == nonkey && s.values[p] > 0.5 {
			s.Choice[basic.index] = int(basic.connection)
		}
	}
	s.run.Offer(s.Choice)
}
