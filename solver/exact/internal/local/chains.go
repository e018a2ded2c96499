// Package local has the two local searches that improve a run's incumbent: [EjectionChains] and [LNS]. They prove nothing.
package local

import (
	"math"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/knapsack"
)

// These were tuned on generated assignment problems. Halving or doubling one changes little.
const (
	// A sweep starts a chain at sweepPart of the components, but at no more than longestSweep,
	// so that the penalty weights of a large problem can settle within the budget.
	sweepPart, longestSweep = 0.3, 40
	longestChain            = 7
	// After a sweep, a penalty weight rises or falls by these factors.
	weightRise, weightFall = 1.5, 0.65
	// It stays between these multiples of the mean price.
	leastWeight, mostWeight = 0.05, 1e8
	// A move is accepted even if it adds to the loss, by a random amount up to thresholdPart of the mean loss.
	thresholdPart = 0.4
	// A chain is abandoned once it has added abandonPart of the mean loss.
	abandonPart = 0.3
	// Each turn draws its ambition between 0 and mostAmbition, more often low than high.
	mostAmbition = 0.7
	// repackItems is the most components that repack takes from one connection.
	repackItems = 8
)

const (
	// leastMeanPrice, as a part of the model's unit, keeps the penalty weights above 0, from where they could never rise.
	leastMeanPrice = 1e-6
	// chainsStream is this search's own stream of the seed's random numbers.
	chainsStream = 5
)

// EjectionChains is a local search that may cross a time limit and pay a penalty for it, after Yagiura, Ibaraki and
// Glover (2004). The limit is the deadline, or else the time that a better value allows.
//
// It judges by the duals of the LP relaxation, which put a price on each connection's time. At those prices,
// a schedule's value exceeds the bound by its
//
//	loss = Σ reduced costs of its choices  +  Σ price · idle time of each connection
//
// Time past the limit counts with a penalty weight instead. A connection's weight rises while it is late, and all weights
// fall when none is. So the search oscillates about the edge of what fits, where the good schedules are.
type EjectionChains struct {
	*bnb.Run
	random *rng.Source

	reducedCosts           []float64 // per table entry; +Inf if the choice is forbidden or cannot end in time
	prices, penaltyWeights []float64 // per connection
	meanPrice              float64
	timeLimit              float64
	// ambition is the value that timeLimit is set for: from 0, just below the incumbent's, to 1, at the bound.
	ambition float64
	// meanLoss is the loss per connection at the start of the sweep, without penalties.
	meanLoss float64

	// The present schedule, which may be late. carried lists the components of each connection.
	assignment []int
	carried    [][]int
	loads      []float64

	// Scratch space for a move that is being tried.
	trialLoads []float64
	inChain    []bool
	shifts     []shift
	knapsack   knapsack.Knapsack
	// repackCredit is the work that repack may still do. It gets as much as the chains.
	repackCredit int64
}

// NewEjectionChains takes the LP's duals: one per connection, then one per term.
// It starts with each component where it is cheapest at those prices, which is usually late.
func NewEjectionChains(r *bnb.Run, duals []float64, seed int64) *EjectionChains {
	c := &EjectionChains{
		Run: r, random: rng.New(seed, chainsStream),
		reducedCosts: make([]float64, r.N*r.M), prices: make([]float64, r.M), penaltyWeights: make([]float64, r.M),
		assignment: make([]int, r.N), carried: make([][]int, r.M), loads: make([]float64, r.M),
		trialLoads: make([]float64, r.M), inChain: make([]bool, r.N), knapsack: knapsack.Knapsack{Meter: r.Meter},
	}
	c.meanPrice = float64(leastMeanPrice * r.Unit)
	for j := range c.prices {
		c.prices[j] = max(0, duals[j])
		c.meanPrice += c.prices[j] / float64(r.M)
	}
	for j := range c.penaltyWeights {
		c.penaltyWeights[j] = c.meanPrice
	}
	latest := r.LatestTime(r.Cutoff())
	for i := range r.N {
		cheapest := c.setReducedCosts(i, duals[r.M:], latest)
		c.assignment[i] = cheapest
		c.carried[cheapest] = append(c.carried[cheapest], i)
	}
	r.Spend(2 * r.N * r.M)
	return c
}

// setReducedCosts fills the row of component i, and returns its cheapest connection.
func (c *EjectionChains) setReducedCosts(i int, termDuals []float64, latest float64) int {
	row, allowed := c.reducedCosts[i*c.M:][:c.M], c.Problem.Allowed[i]
	cheapest := bitset.First(allowed)
	for j := range row {
		at := i*c.M + j
		row[j] = c.Linear[at] + float64(c.prices[j]*c.Seconds[at])
		for k := range c.Terms {
			row[j] += float64(termDuals[k] * c.Terms[k].Table[at])
		}
		if !bitset.Has(allowed, j) || c.Backlog[j]+c.Seconds[at] > latest {
			row[j] = math.Inf(1)
		}
		if j > cheapest && row[j] < row[cheapest] {
			cheapest = j
		}
	}
	least := row[cheapest]
	for j := range row {
		row[j] -= least
	}
	return cheapest
}

// Improve searches for about the given work.
func (c *EjectionChains) Improve(work int64) {
	c.ambition = mostAmbition * c.random.Float() * c.random.Float()
	until := c.Used + work
	for c.Used < until && c.Active() {
		c.refresh()
		wasOnTime := c.sweep()
		for j, load := range c.loads {
			if wasOnTime {
				c.penaltyWeights[j] = max(c.penaltyWeights[j]*weightFall, leastWeight*c.meanPrice)
			} else if load > c.timeLimit {
				c.penaltyWeights[j] = min(c.penaltyWeights[j]*weightRise, mostWeight*c.meanPrice)
			}
		}
	}
}

// refresh sets the time limit and the mean loss, and adds up the loads afresh, so that no rounding error builds up.
func (c *EjectionChains) refresh() {
	c.timeLimit = c.LatestTime(c.Cutoff() - float64(c.ambition*(c.Cutoff()-c.Bound)))
	copy(c.loads, c.Backlog)
	loss := 0.0
	for i, j := range c.assignment {
		c.loads[j] += c.Seconds[i*c.M+j]
		loss += c.reducedCosts[i*c.M+j]
	}
	for j, load := range c.loads {
		loss += c.loadLoss(j, min(load, c.timeLimit))
	}
	c.meanLoss = loss / float64(c.M)
	c.Spend(c.N + 20)
}

// sweep tries some chains, and then repackings for as much work. It offers the run each schedule
// on the way that keeps the time limit, and reports whether there was any.
func (c *EjectionChains) sweep() (wasOnTime bool) {
	offerIfOnTime := func() {
		if c.onTime() {
			c.Offer(c.assignment)
			wasOnTime = true
		}
	}
	offerIfOnTime()
	before := c.Used
	for range min(1+int(sweepPart*float64(c.N)), longestSweep) {
		moved := c.eject(c.random.Intn(c.N))
		if moved {
			offerIfOnTime()
		}
	}
	c.repackCredit += c.Used - before

	for c.repackCredit > 0 {
		before = c.Used
		moved := c.repack(c.random.Intn(c.M), c.random.Intn(c.M))
		if moved {
			offerIfOnTime()
		}
		c.repackCredit -= c.Used - before
	}
	return wasOnTime
}

func (c *EjectionChains) onTime() bool {
	for _, load := range c.loads {
		if load > c.timeLimit {
			return false
		}
	}
	return true
}

// loadLoss returns what connection j adds to the loss at a load: the price of its idle time, or the penalty for being late.
func (c *EjectionChains) loadLoss(j int, load float64) float64 {
	if load > c.timeLimit {
		return float64(c.penaltyWeights[j] * (load - c.timeLimit))
	}
	return float64(c.prices[j] * (c.timeLimit - load))
}

// drawThreshold returns, at random, how much the next move may add to the loss (threshold accepting).
func (c *EjectionChains) drawThreshold() float64 {
	return float64(thresholdPart * c.meanLoss * c.random.Float())
}
