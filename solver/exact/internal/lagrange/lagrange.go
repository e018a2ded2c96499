package lagrange

import (
	"math"
	"math/bits"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/knapsack"
	"example.org/ncs/solver/exact/internal/mip"
)

// Beyond so many components, for each connection or in all, knapsacks add too little to the linear bound.
const mostPerConnection, mostPacked = 80, 400

const (
	// The most subgradient steps at the root and at any other node. After so many without gain, they shrink.
	rootSteps, rootPatience = 100, 8
	nodeSteps, nodePatience = 25, 4
	shrink                  = 0.7
	// momentum is the part of a step's heading that the next one keeps.
	momentum = 0.6
	// overshoot is how far past the cutoff the steps aim, as a part of the root's room.
	overshoot = 0.1
	// recency is the weight of the latest step in packing.often.
	recency = 0.1
)

// packing is a relaxation that is much stronger than the linear one where a connection holds few components.
//
// A value below the cutoff sets a latest time, and so a capacity for each connection. The relaxation
// drops the rule that a component is sent exactly once, and pays a reward for each sending instead.
// Each connection then packs its own knapsack, and the total is a lower bound for any rewards at all.
// Subgradient steps look for the best ones.
type packing struct {
	run *bnb.Run
	*bnb.Domain
	// A schedule's value is at least base plus its costs.
	base  float64
	costs []float64

	// multipliers go by component, and profits, of the knapsacks at those rewards, by connection.
	multipliers, bestMultipliers []float64
	profits, bestProfits         []float64
	saved                        [][]float64
	// rootGap is how far the root's bound stayed below the cutoff, or 0 if the root comes next.
	rootGap float64

	sack      knapsack.Knapsack
	items     [][]knapsack.Item // per connection: the free components that may use it
	twin      []int             // per connection: the first one with the same knapsack
	packedOn  []uint64          // per component: the knapsacks that hold it
	direction []float64
	// Per table entry: what the bound gains if the component takes that connection, and how often it was packed there of late.
	penalty, frequency []float64
}

// PackingPays reports whether the value limits the time, and the knapsacks are small enough.
func PackingPays(md *mip.Model) bool {
	return (md.ValueIsCost || md.TimeTerm != nil && md.Terms != nil) && md.N <= min(mostPerConnection*md.M, mostPacked)
}

// NewPacking starts from the prices of the linear relaxation.
func NewPacking(r *bnb.Run, d *bnb.Domain, prices []float64) *packing {
	p := &packing{
		run: r, Domain: d, base: d.Constant, costs: d.Linear, sack: knapsack.Knapsack{Meter: r.Meter}, items: make([][]knapsack.Item, d.M), twin: make([]int, d.M),
		multipliers: make([]float64, d.N), bestMultipliers: make([]float64, d.N), direction: make([]float64, d.N),
		profits: make([]float64, d.M), bestProfits: make([]float64, d.M),
		packedOn: make([]uint64, d.N), penalty: make([]float64, d.N*d.M), frequency: make([]float64, d.N*d.M),
	}
	total := 1.0
	if d.Terms != nil { // the max of the terms is at least any weighted mean of them
		p.base, p.costs, total = d.Constant+d.LeastSum, make([]float64, d.N*d.M), 0
		for k := range d.Terms {
			total += max(1e-9, prices[d.M+k])
		}
		for k, t := range d.Terms {
			part := max(1e-9, prices[d.M+k]) / total
			p.base += float64(part * t.Constant)
			for at, v := range t.Table {
				p.costs[at] += float64(part * v)
			}
		}
	}
	// Between a component's two lowest priced costs, only the cheapest connection wants it.
	for _, i := range d.Free[:d.FreeCount] {
		least, second := math.Inf(1), math.Inf(1)
		for rest := d.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			priced := p.costs[int(i)*d.M+j] + float64(prices[j]/total*d.Seconds[int(i)*d.M+j])
			least, second = min(least, priced), min(second, max(least, priced))
		}
		p.multipliers[i] = least + float64(min(second-least, r.Cutoff()-r.Bound)/2)
	}
	p.Save(0)
	r.Spend(2 * d.N * d.M)
	return p
}

func (p *packing) Save(depth int) {
	for depth >= len(p.saved) {
		p.saved = append(p.saved, nil)
	}
	p.saved[depth] = append(p.saved[depth][:0], p.multipliers...)
}

func (p *packing) Restore(depth int) { copy(p.multipliers, p.saved[depth]) }

func (p *packing) Restart() {
	p.Restore(0)
	p.rootGap = 0
}

func (p *packing) Solve(cutoff float64) float64 {
	steps, patience, root := nodeSteps, nodePatience, p.rootGap == 0
	if root {
		steps, patience = rootSteps, rootPatience
	}
	p.gatherItems()
	clear(p.direction)
	best, stride, stalled := math.Inf(-1), 1.0, 0
	// Where the knapsacks are hard, one node must not take all of a short search's work.
	until := p.run.Used + max(bnb.TurnWork, p.run.Used/16)
	for ; steps > 0 && best < cutoff && p.run.Used < until && !p.run.Stopped(); steps-- {
		bound := p.lagrangianBound(cutoff)
		if stalled++; bound > best {
			best, stalled = bound, 0
			copy(p.bestMultipliers, p.multipliers)
			copy(p.bestProfits, p.profits)
		} else if stalled%patience == 0 {
			stride *= shrink
		}
		if root {
			p.rootGap = max(cutoff-best, p.run.Tolerance())
		}
		if !p.subgradientStep(stride * (cutoff - bound + float64(overshoot*p.rootGap))) {
			break
		}
	}
	if math.IsInf(best, -1) {
		return best
	}
	copy(p.multipliers, p.bestMultipliers)
	if best < cutoff && !p.fixByPenalty(cutoff, cutoff-best) {
		return cutoff
	}
	return best
}

// gatherItems lists the items of each knapsack.
func (p *packing) gatherItems() {
	for j := range p.items {
		p.items[j], p.twin[j] = p.items[j][:0], 0
		for p.twin[j] < j && !p.EqualConnections(p.twin[j], j) {
			p.twin[j]++
		}
	}
	for _, i := range p.Free[:p.FreeCount] {
		for rest := p.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			p.items[j] = append(p.items[j], knapsack.Item{Component: int(i), Weight: p.Seconds[int(i)*p.M+j], Packed: p.packedOn[i]>>j&1 == 1})
		}
	}
}

// prepare sets up the knapsack of connection j, and returns its capacity.
func (p *packing) prepare(j int, latest float64) float64 {
	p.sack.Items = p.items[j]
	for at := range p.items[j] {
		it := &p.items[j][at]
		it.Profit = p.multipliers[it.Component] - p.costs[it.Component*p.M+j]
	}
	// Another order of adding up must not lose a packing that just fits.
	return float64(latest*(1+1e-14)) - p.Load[j]
}

// lagrangianBound solves all knapsacks, and returns the bound less what rounding may have added.
func (p *packing) lagrangianBound(cutoff float64) float64 {
	sum, size := p.base, math.Abs(p.base)
	for at, i := range p.Free {
		v := p.multipliers[i]
		if at >= p.FreeCount {
			v = p.costs[int(i)*p.M+p.Choice[i]]
		}
		sum, size, p.packedOn[i] = sum+v, size+math.Abs(v), 0
	}
	p.run.Spend(p.N)
	latest, greatest := p.LatestTime(cutoff), 0.0
	for j, items := range p.items {
		if twin := p.twin[j]; twin < j {
			p.profits[j] = p.profits[twin]
			copy(items, p.items[twin])
		} else {
			p.profits[j] = p.sack.Pack(p.prepare(j, latest))
			greatest = max(greatest, p.sack.RelaxedProfit)
		}
		sum, size = sum-p.profits[j], size+greatest
		for at := range items {
			often := &p.frequency[items[at].Component*p.M+j]
			if *often = float64(*often * (1 - recency)); items[at].Packed {
				*often += recency
				p.packedOn[items[at].Component] |= 1 << j
			}
		}
	}
	return sum - float64(1e-14*size)
}

// subgradientStep raises the reward of what no knapsack holds and lowers that of what several do, aiming
// to gain so much. If each component is held once, it offers that schedule and returns false.
func (p *packing) subgradientStep(gain float64) bool {
	length, schedule := 0.0, true
	for _, i := range p.Free[:p.FreeCount] {
		missing := float64(1 - bits.OnesCount64(p.packedOn[i]))
		p.Choice[i] = bitset.First(p.packedOn[i])
		schedule = schedule && missing == 0
		p.direction[i] = missing + float64(momentum*p.direction[i])
		length += float64(p.direction[i] * p.direction[i])
	}
	if schedule {
		p.run.Offer(p.Choice)
		return false
	}
	for _, i := range p.Free[:p.FreeCount] {
		p.multipliers[i] += float64(gain / max(1, length) * p.direction[i])
	}
	return true
}
