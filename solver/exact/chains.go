package exact

import (
	"math"
	"slices"

	"example.org/ncs/internal/plain/rng"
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
	*run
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
	sack   knapsack
	// repackWork is what repack may still do. It gets as much work as the chains.
	repackWork int64
}

// shift moves a component to another connection.
type shift struct{ component, to int }

// newEjectionChains starts with each component where it is cheapest at the prices, which is usually late.
func newEjectionChains(r *run, prices []float64, seed int64) *ejectionChains {
	c := &ejectionChains{
		run: r, random: rng.New(seed, 5), reduced: make([]float64, r.n*r.m), prices: make([]float64, r.m), penaltyWeights: make([]float64, r.m),
		assignment: make([]int, r.n), carried: make([][]int, r.m), loads: make([]float64, r.m),
		trial: make([]float64, r.m), moving: make([]bool, r.n), sack: knapsack{meter: r.meter},
	}
	c.meanPrice = 1e-6 * r.unit // never 0, or no fine could grow
	for j := range c.prices {
		c.prices[j] = max(0, prices[j])
		c.meanPrice += c.prices[j] / float64(r.m)
	}
	for j := range c.penaltyWeights {
		c.penaltyWeights[j] = c.meanPrice
	}
	latest := r.latestTime(r.cutoff())
	for i, allowed := range r.problem.Allowed {
		row, cheapest := c.reduced[i*r.m:][:r.m], first(allowed)
		for j := range row {
			at := i*r.m + j
			row[j] = r.linear[at] + float64(c.prices[j]*r.seconds[at])
			for k := range r.terms {
				row[j] += float64(prices[r.m+k] * r.terms[k].table[at])
			}
			if allowed>>j&1 == 0 || r.backlog[j]+r.seconds[at] > latest {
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
	r.spend(2 * r.n * r.m)
	return c
}

// improve searches for about the given work.
func (c *ejectionChains) improve(work int64) {
	c.ambition = mostDaring * c.random.Float() * c.random.Float()
	for until := c.used + work; c.used < until && !c.stopped() && !c.finished(); {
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
	wasOnTime, before := c.offerIfOnTime(), c.used
	for range min(1+int(sweepPart*float64(c.n)), longestSweep) {
		if c.eject(c.random.Intn(c.n)) && c.offerIfOnTime() {
			wasOnTime = true
		}
	}
	for c.repackWork += c.used - before; c.repackWork > 0; c.repackWork -= c.used - before {
		before = c.used
		if c.repack(c.random.Intn(c.m), c.random.Intn(c.m)) && c.offerIfOnTime() {
			wasOnTime = true
		}
	}
	return wasOnTime
}

// refresh sets the limit and the scale, and adds up the loads afresh.
func (c *ejectionChains) refresh() {
	c.limit = c.latestTime(c.cutoff() - float64(c.ambition*(c.cutoff()-c.bound)))
	copy(c.loads, c.backlog)
	loss := 0.0
	for i, j := range c.assignment {
		c.loads[j] += c.seconds[i*c.m+j]
		loss += c.reduced[i*c.m+j]
	}
	for j, load := range c.loads {
		loss += c.loss(j, min(load, c.limit))
	}
	c.meanLoss = loss / float64(c.m)
	c.spend(c.n + 20)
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
	c.offer(c.assignment)
	return true
}

// eject takes component i from its home and puts it on another connection, where it may push out a
// second component, which may push out a third, and so on. The chain ends when a component pushes out
// none, or goes to that home. Of all the endings on the way, eject makes the best, if it is tolerated.
func (c *ejectionChains) eject(i int) (moved bool) {
	m, home, loads := c.m, c.assignment[i], c.trial
	copy(loads, c.loads)
	// change is that of the loss so far, apart from the home's, which the ending decides.
	change := -c.reduced[i*m+home] - c.loss(home, loads[home])
	loads[home] -= c.seconds[i*m+home]
	hole, hopeless := c.loss(home, loads[home]), float64(leeway*c.meanLoss)
	best, length, ending, ejectedLast := c.threshold(), -1, shift{}, -1
	chain, work := c.shifts[:0], 10
	for len(chain) < longestChain {
		c.moving[i] = true
		next, to, nextChange := -1, -1, hopeless
		work += m + 5
		for j, reduced := range c.reduced[i*m:][:m] {
			placed := change + reduced - c.loss(j, loads[j])
			if j == home || j == c.assignment[i] || !(placed < hopeless) {
				continue
			}
			load := loads[j] + c.seconds[i*m+j]
			if total := placed + c.loss(j, load) + hole; total < best {
				best, length, ending, ejectedLast = total, len(chain), shift{i, j}, -1
			}
			work += len(c.carried[j])
			for _, k := range c.carried[j] {
				ejected := placed + c.loss(j, load-c.seconds[k*m+j]) - c.reduced[k*m+j]
				if ejected >= hopeless || c.moving[k] {
					continue
				}
				work += 2
				if total := ejected + c.reduced[k*m+home] + c.loss(home, loads[home]+c.seconds[k*m+home]); total < best {
					best, length, ending, ejectedLast = total, len(chain), shift{i, j}, k
				}
				if ejected < nextChange {
					next, to, nextChange = k, j, ejected
				}
			}
		}
		chain = append(chain, shift{i, to})
		if next < 0 {
			break
		}
		loads[to] += c.seconds[i*m+to] - c.seconds[next*m+to]
		i, change = next, nextChange
	}
	c.spend(work)
	c.shifts = chain
	for _, s := range chain {
		c.moving[s.component] = false
	}
	if length < 0 {
		return false
	}
	for _, s := range append(chain[:length], ending) {
		c.move(s)
	}
	if ejectedLast >= 0 {
		c.move(shift{ejectedLast, home})
	}
	return true
}

// repack fills connection j anew from its own components and those of k, which gets the rest.
// Unlike a chain, it can trade one large component for several small ones.
func (c *ejectionChains) repack(j, k int) (moved bool) {
	if c.spend(5); j == k || c.prices[j] == 0 {
		return false
	}
	m, items, capacity := c.m, c.sack.items[:0], c.limit-c.loads[j]
	for _, from := range [2]int{j, k} {
		carried := c.carried[from]
		for _, i := range carried[c.random.Intn(max(1, len(carried)-repackItems+1)):][:min(len(carried), repackItems)] {
			if saved, seconds := c.reduced[i*m+k]-c.reduced[i*m+j], c.seconds[i*m+j]; !math.IsInf(saved, 0) {
				items = append(items, item{component: i, weight: seconds, profit: saved + float64(c.prices[j]*seconds), packed: from == j})
				if from == j {
					capacity += seconds
				}
			}
		}
	}
	if capacity < 0 {
		return false
	}
	c.sack.items = items
	c.sack.pack(capacity)

	c.shifts = c.shifts[:0]
	copy(c.trial, c.loads)
	change := -c.loss(j, c.loads[j]) - c.loss(k, c.loads[k])
	for _, it := range items {
		if i, from := it.component, c.assignment[it.component]; it.packed != (from == j) {
			to := j + k - from
			c.shifts = append(c.shifts, shift{i, to})
			c.trial[from] -= c.seconds[i*m+from]
			c.trial[to] += c.seconds[i*m+to]
			change += c.reduced[i*m+to] - c.reduced[i*m+from]
		}
	}
	if len(c.shifts) == 0 || !(change+c.loss(j, c.trial[j])+c.loss(k, c.trial[k]) < c.threshold()) {
		return false
	}
	for _, s := range c.shifts {
		c.move(s)
	}
	return true
}

func (c *ejectionChains) move(s shift) {
	i, from := s.component, c.assignment[s.component]
	left := c.carried[from]
	left[slices.Index(left, i)] = left[len(left)-1]
	c.carried[from], c.carried[s.to], c.assignment[i] = left[:len(left)-1], append(c.carried[s.to], i), s.to
	c.loads[from] -= c.seconds[i*c.m+from]
	c.loads[s.to] += c.seconds[i*c.m+s.to]
	c.spend(10 + len(left)/4)
}
