// Package lagrange bounds a node by the Lagrangian relaxation of the assignment constraints.
// Where a connection holds few components, this is much stronger than the LP bound.
//
// A value below the cutoff sets a latest time, and so a capacity for each connection. The relaxation drops the rule that
// a component is sent exactly once, and pays the component's multiplier for each sending instead. The problem then falls
// apart into one 0-1 knapsack per connection, and for any multipliers at all
//
//	bound = base + Σ multipliers − Σ over the connections of the knapsack's profit
//
// Subgradient steps look for the best multipliers. penalty.go has the variable fixing and the branching rule.
package lagrange

import (
	"math"
	"math/bits"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/knapsack"
	"example.org/ncs/solver/exact/internal/mip"
)

// Beyond so many components, for each connection or in all, knapsacks add too little to the LP bound.
const mostPerConnection, mostComponents = 80, 400

const (
	// The most subgradient steps at the root and at any other node.
	rootSteps, nodeSteps = 100, 25
	// After so many steps without a better bound, the step size is multiplied by stepShrink.
	rootPatience, nodePatience, stepShrink = 8, 4, 0.7
	// deflection is the part of a step's direction that the next one keeps, against zigzagging.
	deflection = 0.6
	// overshoot is how far past the cutoff the steps aim, as a part of the root's gap. Without it they would dwindle just short of it.
	overshoot = 0.1
	// recency is the weight of the latest step in the moving average Relaxation.frequency.
	recency = 0.1
	// One node may take a turn's work, or the run's work so far divided by nodeWorkDivisor.
	// Where the knapsacks are hard, it would otherwise take all of a short search.
	nodeWorkDivisor = 16
)

const (
	// leastTermWeight keeps the terms' weights above 0, so that they can be divided by their sum.
	leastTermWeight = 1e-9
	// capacityMargin is relative. It keeps a packing that just fits, in whatever order its weights are added up.
	capacityMargin = 1e-14
)

// Relaxation is the knapsack relaxation of a domain. It is a [bnb.Relaxation].
type Relaxation struct {
	run *bnb.Run
	*bnb.Domain
	// A schedule's value is at least base plus the sum of its entries in costs.
	base  float64
	costs []float64

	// The multipliers go by component. The profits, of the knapsacks at those multipliers, go by connection.
	multipliers, bestMultipliers []float64
	profits, bestProfits         []float64
	saved                        [][]float64 // multipliers, by depth in the tree
	direction                    []float64   // of the last subgradient step
	// rootGap is how far the root's bound stayed below the cutoff, or 0 if the root comes next.
	rootGap float64

	knapsack knapsack.Knapsack
	items    [][]knapsack.Item // per connection: the free components that may use it
	twin     []int             // per connection: the first one with the same knapsack, which may be itself
	packedOn []uint64          // per component: the set of knapsacks that hold it
	// Per table entry: how much that choice would raise the bound, and how often the latest steps have packed it.
	penalty, frequency []float64
}

// Applies reports whether the bound is worth its work: a cutoff must limit the time, and the knapsacks must be small enough.
func Applies(md *mip.Model) bool {
	limitsTime := md.ValueIsCost || md.TimeTerm != nil && md.Terms != nil
	return limitsTime && md.N <= min(mostPerConnection*md.M, mostComponents)
}

// New returns the relaxation of d. It starts from the duals of the LP relaxation: one per connection, then one per term.
func New(r *bnb.Run, d *bnb.Domain, duals []float64) *Relaxation {
	l := &Relaxation{
		run: r, Domain: d, base: d.Constant, costs: d.Linear,
		multipliers: make([]float64, d.N), bestMultipliers: make([]float64, d.N), direction: make([]float64, d.N),
		profits: make([]float64, d.M), bestProfits: make([]float64, d.M),
		knapsack: knapsack.Knapsack{Meter: r.Meter}, items: make([][]knapsack.Item, d.M), twin: make([]int, d.M),
		packedOn: make([]uint64, d.N), penalty: make([]float64, d.N*d.M), frequency: make([]float64, d.N*d.M),
	}
	dualScale := 1.0
	if d.Terms != nil {
		dualScale = l.averageTerms(duals[d.M:])
	}
	l.guessMultipliers(duals, dualScale)
	l.Save(0)
	r.Spend(2 * d.N * d.M)
	return l
}

// averageTerms makes the objective linear. The max of the terms is at least any weighted mean of them,
// and the weights here are the terms' duals. It returns the sum of the weights.
func (l *Relaxation) averageTerms(duals []float64) (total float64) {
	l.base, l.costs = l.Constant+l.LeastSum, make([]float64, l.N*l.M)
	for k := range l.Terms {
		total += max(leastTermWeight, duals[k])
	}
	for k, t := range l.Terms {
		part := max(leastTermWeight, duals[k]) / total
		l.base += float64(part * t.Constant)
		for at, v := range t.Table {
			l.costs[at] += float64(part * v)
		}
	}
	return total
}

// guessMultipliers sets each multiplier between the component's two lowest costs at the duals' prices.
// There only its cheapest connection wants it.
func (l *Relaxation) guessMultipliers(duals []float64, dualScale float64) {
	for _, i := range l.Free[:l.FreeCount] {
		least, second := math.Inf(1), math.Inf(1)
		for rest := l.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			priced := l.costs[int(i)*l.M+j] + float64(duals[j]/dualScale*l.Seconds[int(i)*l.M+j])
			least, second = min(least, priced), min(second, max(least, priced))
		}
		l.multipliers[i] = least + float64(min(second-least, l.run.Cutoff()-l.run.Bound)/2)
	}
}

// Save keeps the multipliers for a warm start at a depth of the tree.
func (l *Relaxation) Save(depth int) {
	for depth >= len(l.saved) {
		l.saved = append(l.saved, nil)
	}
	l.saved[depth] = append(l.saved[depth][:0], l.multipliers...)
}

// Restore returns to the multipliers that were saved at a depth.
func (l *Relaxation) Restore(depth int) { copy(l.multipliers, l.saved[depth]) }

// Restart returns to the root's multipliers.
func (l *Relaxation) Restart() {
	l.Restore(0)
	l.rootGap = 0
}

// Solve returns the best bound that the subgradient steps reach. Unless that prunes the node, it also fixes variables.
func (l *Relaxation) Solve(cutoff float64) float64 {
	l.gatherItems()
	bound := l.optimiseMultipliers(cutoff)
	if math.IsInf(bound, -1) { // the run was stopped before the first step
		return bound
	}
	copy(l.multipliers, l.bestMultipliers)
	if bound < cutoff {
		feasible := l.fixByPenalty(cutoff, cutoff-bound)
		if !feasible {
			return cutoff
		}
	}
	return bound
}

// optimiseMultipliers is the subgradient method. It returns the best bound, and keeps that bound's multipliers and profits.
func (l *Relaxation) optimiseMultipliers(cutoff float64) float64 {
	steps, patience, atRoot := nodeSteps, nodePatience, l.rootGap == 0
	if atRoot {
		steps, patience = rootSteps, rootPatience
	}
	clear(l.direction)
	best, stepSize, stalled := math.Inf(-1), 1.0, 0
	until := l.run.Used + max(bnb.TurnWork, l.run.Used/nodeWorkDivisor)
	for ; steps > 0 && best < cutoff && l.run.Used < until && !l.run.Stopped(); steps-- {
		bound := l.lagrangianBound(cutoff)
		stalled++
		if bound > best {
			best, stalled = bound, 0
			copy(l.bestMultipliers, l.multipliers)
			copy(l.bestProfits, l.profits)
		} else if stalled%patience == 0 {
			stepSize *= stepShrink
		}
		if atRoot {
			l.rootGap = max(cutoff-best, l.run.Tolerance())
		}
		isSchedule := l.subgradientStep(stepSize * (cutoff - bound + float64(overshoot*l.rootGap)))
		if isSchedule {
			l.run.Offer(l.Choice)
			break
		}
	}
	return best
}

// gatherItems lists the items of each knapsack, and finds the connections that have the same one.
func (l *Relaxation) gatherItems() {
	for j := range l.items {
		l.items[j], l.twin[j] = l.items[j][:0], 0
		for l.twin[j] < j && !l.EqualConnections(l.twin[j], j) {
			l.twin[j]++
		}
	}
	for _, i := range l.Free[:l.FreeCount] {
		for rest := l.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			item := knapsack.Item{Component: int(i), Weight: l.Seconds[int(i)*l.M+j], Packed: bitset.Has(l.packedOn[i], j)}
			l.items[j] = append(l.items[j], item)
		}
	}
}

// loadKnapsack gives the knapsack the items of connection j, with their present profits, and returns its capacity.
func (l *Relaxation) loadKnapsack(j int, latest float64) (capacity float64) {
	l.knapsack.Items = l.items[j]
	for at := range l.items[j] {
		it := &l.items[j][at]
		it.Profit = l.multipliers[it.Component] - l.costs[it.Component*l.M+j]
	}
	return float64(latest*(1+capacityMargin)) - l.Load[j]
}

// lagrangianBound solves all knapsacks, and returns the bound less what rounding may have added.
func (l *Relaxation) lagrangianBound(cutoff float64) float64 {
	sum, magnitude := l.base, math.Abs(l.base)
	for at, i := range l.Free {
		v := l.multipliers[i]
		if at >= l.FreeCount { // a fixed component adds its own cost
			v = l.costs[int(i)*l.M+l.Choice[i]]
		}
		sum, magnitude = sum+v, magnitude+math.Abs(v)
		l.packedOn[i] = 0
	}
	l.run.Spend(l.N)
	latest, largestProfit := l.LatestTime(cutoff), 0.0
	for j, items := range l.items {
		if twin := l.twin[j]; twin < j {
			l.profits[j] = l.profits[twin]
			copy(items, l.items[twin])
		} else {
			capacity := l.loadKnapsack(j, latest)
			l.profits[j] = l.knapsack.Pack(capacity)
			largestProfit = max(largestProfit, l.knapsack.RelaxedProfit)
		}
		sum, magnitude = sum-l.profits[j], magnitude+largestProfit
		for at := range items {
			frequency := &l.frequency[items[at].Component*l.M+j]
			*frequency = float64(*frequency * (1 - recency))
			if items[at].Packed {
				*frequency += recency
				l.packedOn[items[at].Component] |= 1 << j
			}
		}
	}
	return sum - float64(bnb.SumError*magnitude)
}

// subgradientStep raises the multiplier of a component that no knapsack holds, and lowers that of one that several hold.
// The step's length aims to raise the bound by gain. If each component is held exactly once, it leaves that schedule in Choice instead.
func (l *Relaxation) subgradientStep(gain float64) (isSchedule bool) {
	squaredLength, isSchedule := 0.0, true
	for _, i := range l.Free[:l.FreeCount] {
		subgradient := float64(1 - bits.OnesCount64(l.packedOn[i]))
		l.Choice[i] = bitset.First(l.packedOn[i])
		isSchedule = isSchedule && subgradient == 0
		l.direction[i] = subgradient + float64(deflection*l.direction[i])
		squaredLength += float64(l.direction[i] * l.direction[i])
	}
	if isSchedule {
		return true
	}
	for _, i := range l.Free[:l.FreeCount] {
		l.multipliers[i] += float64(gain / max(1, squaredLength) * l.direction[i])
	}
	return false
}
