package local

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/knapsack"
)

// shift moves a component to another connection.
type shift struct{ component, to int }

// eject takes component i from its home and puts it on another connection, where it may push out a
// second component, which may push out a third, and so on. The chain ends when a component pushes out
// none, or goes to that home. Of all the endings on the way, eject makes the best, if it is tolerated.
func (c *ejectionChains) eject(i int) (moved bool) {
	m, home, loads := c.M, c.assignment[i], c.trial
	copy(loads, c.loads)
	// change is that of the loss so far, apart from the home's, which the ending decides.
	change := -c.reduced[i*m+home] - c.loss(home, loads[home])
	loads[home] -= c.Seconds[i*m+home]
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
			load := loads[j] + c.Seconds[i*m+j]
			if total := placed + c.loss(j, load) + hole; total < best {
				best, length, ending, ejectedLast = total, len(chain), shift{i, j}, -1
			}
			work += len(c.carried[j])
			for _, k := range c.carried[j] {
				ejected := placed + c.loss(j, load-c.Seconds[k*m+j]) - c.reduced[k*m+j]
				if ejected >= hopeless || c.moving[k] {
					continue
				}
				work += 2
				if total := ejected + c.reduced[k*m+home] + c.loss(home, loads[home]+c.Seconds[k*m+home]); total < best {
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
		loads[to] += c.Seconds[i*m+to] - c.Seconds[next*m+to]
		i, change = next, nextChange
	}
	c.Spend(work)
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
	if c.Spend(5); j == k || c.prices[j] == 0 {
		return false
	}
	m, items, capacity := c.M, c.sack.Items[:0], c.limit-c.loads[j]
	for _, from := range [2]int{j, k} {
		carried := c.carried[from]
		for _, i := range carried[c.random.Intn(max(1, len(carried)-repackItems+1)):][:min(len(carried), repackItems)] {
			if saved, seconds := c.reduced[i*m+k]-c.reduced[i*m+j], c.Seconds[i*m+j]; !math.IsInf(saved, 0) {
				items = append(items, knapsack.Item{Component: i, Weight: seconds, Profit: saved + float64(c.prices[j]*seconds), Packed: from == j})
				if from == j {
					capacity += seconds
				}
			}
		}
	}
	if capacity < 0 {
		return false
	}
	c.sack.Items = items
	c.sack.Pack(capacity)

	c.shifts = c.shifts[:0]
	copy(c.trial, c.loads)
	change := -c.loss(j, c.loads[j]) - c.loss(k, c.loads[k])
	for _, it := range items {
		if i, from := it.Component, c.assignment[it.Component]; it.Packed != (from == j) {
			to := j + k - from
			c.shifts = append(c.shifts, shift{i, to})
			c.trial[from] -= c.Seconds[i*m+from]
			c.trial[to] += c.Seconds[i*m+to]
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
	c.loads[from] -= c.Seconds[i*c.M+from]
	c.loads[s.to] += c.Seconds[i*c.M+s.to]
	c.Spend(10 + len(left)/4)
}
