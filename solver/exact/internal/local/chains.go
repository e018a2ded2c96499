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
	// so that the fines of a large problem can settle within the budget.
	sweepPart, longestSweep = 0.3, 40
	longestChain            = 7
	// After a sweep, a fine rises or falls by these factors. It stays between so many mean prices.
	fineRise, fineFall  = 1.5, 0.65
	leastFine, mostFine = 0.05, 1e8
	// A move may lose up to heat, and a chain under way up to leeway, times the mean loss of a connection.
	heat, leeway = 0.4, 0.3
	mostDaring   = 0.7
	// repackItems is the most components that repack takes from one connection.
	repackItems = 8
)

// ejectionChains is a local search that may cross a time limit and pay for it, after Yagiura, Ibaraki and
// Glover (2004). The limit is the deadline, or else the time that a better value allows.
//
// It judges by the prices of the linear relaxation. At those, a schedule's value exceeds the bound by its
//
//	loss = Σ reduced costs of its choices  +  Σ price · idle time of each connection
//
// Time past the limit is fined instead. A connection's fine rises while it is late, and all fines
// fall when none is, so the search keeps to the edge of what fits, where the good schedules are.
type ejectionChains struct {
	*bnb.Run
	random *rng.Source

	reduced                []float64 // per table entry; +Inf if the choice is of no use
	prices, penaltyWeights []float64 // per connection
	meanPrice              float64
	limit                  float64
	// ambition is where the search aims: from 0, just below the best value, to 1, at the bound.
	ambition float64
	// meanLoss is the mean loss of a connection.
	meanLoss float64

	assignment []int
	carried    [][]int
	loads      []float64

	trial  []float64
	moving []bool
	shifts []shift
	sack   knapsack.Knapsack
	// repackWork is what repack may still do. It gets as much work as the chains.
	repackWork int64
}

// NewEjectionChains starts with each component where it is cheapest at the prices, which is usually late.
func NewEjectionChains(r *bnb.Run, prices []float64, seed int64) *ejectionChains {
	c := &ejectionChains{
		Run: r, random: rng.New(seed, 5), reduced: make([]float64, r.N*r.M), prices: make([]float64, r.M), penaltyWeights: make([]float64, r.M),
		assignment: make([]int, r.N), carried: make([][]int, r.M), loads: make([]float64, r.M),
		trial: make([]float64, r.M), moving: make([]bool, r.N), sack: knapsack.Knapsack{Meter: r.Meter},
	}
	c.meanPrice = 1e-6 * r.Unit // never 0, or no fine could grow
	for j := range c.prices {
		c.prices[j] = max(0, prices[j])
		c.meanPrice += c.prices[j] / float64(r.M)
	}
	for j := range c.penaltyWeights {
		c.penaltyWeights[j] = c.meanPrice
	}
	latest := r.LatestTime(r.Cutoff())
	for i, allowed := range r.Problem.Allowed {
		row, cheapest := c.reduced[i*r.M:][:r.M], bitset.First(allowed)
		for j := range row {
			at := i*r.M + j
			row[j] = r.Linear[at] + float64(c.prices[j]*r.Seconds[at])
			for k := range r.Terms {
				row[j] += float64(prices[r.M+k] * r.Terms[k].Table[at])
			}
			if allowed>>j&1 == 0 || r.Backlog[j]+r.Seconds[at] > latest {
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
		c.assignment[i], c.carried[cheapest] = cheapest, append(c.carried[cheapest], i)
	}
	r.Spend(2 * r.N * r.M)
	return c
}

// Improve searches for about the given work.
func (c *ejectionChains) Improve(work int64) {
	c.ambition = mostDaring * c.random.Float() * c.random.Float()
	for until := c.Used + work; c.Used < until && !c.Stopped() && !c.Finished(); {
		c.refresh()
		wasOnTime := c.sweep()
		for j, load := range c.loads {
			if wasOnTime {
				c.penaltyWeights[j] = max(c.penaltyWeights[j]*fineFall, leastFine*c.meanPrice)
			} else if load > c.limit {
				c.penaltyWeights[j] = min(c.penaltyWeights[j]*fineRise, mostFine*c.meanPrice)
			}
		}
	}
}

// sweep tries some chains and some repackings, and reports whether the limit was kept at any point.
func (c *ejectionChains) sweep() (wasOnTime bool) {
	wasOnTime, before := c.offerIfOnTime(), c.Used
	for range min(1+int(sweepPart*float64(c.N)), longestSweep) {
		if c.eject(c.random.Intn(c.N)) && c.offerIfOnTime() {
			wasOnTime = true
		}
	}
	for c.repackWork += c.Used - before; c.repackWork > 0; c.repackWork -= c.Used - before {
		before = c.Used
		if c.repack(c.random.Intn(c.M), c.random.Intn(c.M)) && c.offerIfOnTime() {
			wasOnTime = true
		}
	}
	return wasOnTime
}

// refresh sets the limit and the scale, and adds up the loads afresh.
func (c *ejectionChains) refresh() {
	c.limit = c.LatestTime(c.Cutoff() - float64(c.ambition*(c.Cutoff()-c.Bound)))
	copy(c.loads, c.Backlog)
	loss := 0.0
	for i, j := range c.assignment {
		c.loads[j] += c.Seconds[i*c.M+j]
		loss += c.reduced[i*c.M+j]
	}
	for j, load := range c.loads {
		loss += c.loss(j, min(load, c.limit))
	}
	c.meanLoss = loss / float64(c.M)
	c.Spend(c.N + 20)
}

// loss returns what connection j loses by idling, or is fined, at a load.
func (c *ejectionChains) loss(j int, load float64) float64 {
	if load > c.limit {
		return float64(c.penaltyWeights[j] * (load - c.limit))
	}
	return float64(c.prices[j] * (c.limit - load))
}

// threshold draws the loss up to which a move is made.
func (c *ejectionChains) threshold() float64 { return float64(heat * c.meanLoss * c.random.Float()) }

func (c *ejectionChains) offerIfOnTime() bool {
	for _, load := range c.loads {
		if load > c.limit {
			return false
		}
	}
	c.Offer(c.assignment)
	return true
}
