package local

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/knapsack"
)

// shift moves a component to another connection.
type shift struct{ component, to int }

// none stands for no component.
const none = -1

// ending is a way to end a chain: its first length shifts, then last, and then perhaps a component that goes to the chain's home.
type ending struct {
	length   int
	last     shift
	sentHome int
}

// eject tries an ejection chain. It takes component i off its connection, the chain's home, and puts it on another.
// There it may eject a second component, which may eject a third, and so on. The chain grows by the ejection that loses least.
//
// It can end at any point: a component ejects none, or the ejected one goes to the home. So shifts and swaps are the shortest
// chains. eject makes the best of all the endings on the way, if that is within the threshold.
func (c *EjectionChains) eject(i int) (moved bool) {
	m, home, loads := c.M, c.assignment[i], c.trialLoads
	copy(loads, c.loads)
	// change is what the chain has added to the loss so far. It leaves out the home's new loss, which depends on the ending.
	change := -c.reducedCosts[i*m+home] - c.loadLoss(home, loads[home])
	loads[home] -= c.Seconds[i*m+home]
	homeLoss, hopeless := c.loadLoss(home, loads[home]), float64(abandonPart*c.meanLoss)
	best, bestChange := ending{length: -1}, c.drawThreshold()
	chain, work := c.shifts[:0], 10
	for len(chain) < longestChain {
		c.inChain[i] = true
		next, to, nextChange := none, -1, hopeless
		work += m + 5
		for j, reduced := range c.reducedCosts[i*m:][:m] {
			placed := change + reduced - c.loadLoss(j, loads[j])
			if j == home || j == c.assignment[i] || !(placed < hopeless) {
				continue
			}
			load := loads[j] + c.Seconds[i*m+j]
			if total := placed + c.loadLoss(j, load) + homeLoss; total < bestChange {
				best, bestChange = ending{len(chain), shift{i, j}, none}, total
			}
			work += len(c.carried[j])
			for _, k := range c.carried[j] {
				ejected := placed + c.loadLoss(j, load-c.Seconds[k*m+j]) - c.reducedCosts[k*m+j]
				if ejected >= hopeless || c.inChain[k] {
					continue
				}
				work += 2
				total := ejected + c.reducedCosts[k*m+home] + c.loadLoss(home, loads[home]+c.Seconds[k*m+home])
				if total < bestChange {
					best, bestChange = ending{len(chain), shift{i, j}, k}, total
				}
				if ejected < nextChange {
					next, to, nextChange = k, j, ejected
				}
			}
		}
		chain = append(chain, shift{i, to})
		if next == none {
			break
		}
		loads[to] += c.Seconds[i*m+to] - c.Seconds[next*m+to]
		i, change = next, nextChange
	}
	c.Spend(work)
	c.shifts = chain
	for _, s := range chain {
		c.inChain[s.component] = false
	}
	if best.length < 0 {
		return false
	}
	for _, s := range chain[:best.length] {
		c.move(s)
	}
	c.move(best.last)
	if best.sentHome != none {
		c.move(shift{best.sentHome, home})
	}
	return true
}

// repack fills connection j anew, as a knapsack, from some of its own components and some of k's. k gets the rest.
// Unlike a chain, it can trade one large component for several small ones.
func (c *EjectionChains) repack(j, k int) (moved bool) {
	c.Spend(5)
	if j == k || c.prices[j] == 0 {
		return false
	}
	items, capacity := c.drawItems(j, k)
	if capacity < 0 {
		return false
	}
	c.knapsack.Items = items
	c.knapsack.Pack(capacity)

	m := c.M
	c.shifts = c.shifts[:0]
	copy(c.trialLoads, c.loads)
	change := -c.loadLoss(j, c.loads[j]) - c.loadLoss(k, c.loads[k])
	for _, it := range items {
		i, from, to := it.Component, c.assignment[it.Component], k
		if it.Packed {
			to = j
		}
		if to != from {
			c.shifts = append(c.shifts, shift{i, to})
			c.trialLoads[from] -= c.Seconds[i*m+from]
			c.trialLoads[to] += c.Seconds[i*m+to]
			change += c.reducedCosts[i*m+to] - c.reducedCosts[i*m+from]
		}
	}
	if len(c.shifts) == 0 {
		return false
	}
	threshold := c.drawThreshold()
	if !(change+c.loadLoss(j, c.trialLoads[j])+c.loadLoss(k, c.trialLoads[k]) < threshold) {
		return false
	}
	for _, s := range c.shifts {
		c.move(s)
	}
	return true
}

// drawItems picks a few components of j and of k that could use either. It returns them as the items of j's knapsack,
// with the capacity that the other components leave.
func (c *EjectionChains) drawItems(j, k int) (items []knapsack.Item, capacity float64) {
	m := c.M
	items, capacity = c.knapsack.Items[:0], c.timeLimit-c.loads[j]
	for _, from := range [2]int{j, k} {
		carried := c.carried[from]
		start := c.random.Intn(max(1, len(carried)-repackItems+1))
		for _, i := range carried[start:][:min(len(carried), repackItems)] {
			saved, seconds := c.reducedCosts[i*m+k]-c.reducedCosts[i*m+j], c.Seconds[i*m+j]
			if math.IsInf(saved, 0) {
				continue
			}
			profit := saved + float64(c.prices[j]*seconds)
			items = append(items, knapsack.Item{Component: i, Weight: seconds, Profit: profit, Packed: from == j})
			if from == j {
				capacity += seconds
			}
		}
	}
	return items, capacity
}

func (c *EjectionChains) move(s shift) {
	i, from := s.component, c.assignment[s.component]
	left := c.carried[from]
	left[slices.Index(left, i)] = left[len(left)-1]
	c.carried[from], c.carried[s.to] = left[:len(left)-1], append(c.carried[s.to], i)
	c.assignment[i] = s.to
	c.loads[from] -= c.Seconds[i*c.M+from]
	c.loads[s.to] += c.Seconds[i*c.M+s.to]
	c.Spend(10 + len(left)/4)
}
