// Package knapsack solves the 0-1 knapsack problem. Weights need not be whole numbers.
//
// The LP relaxation takes the items by profit per weight, and cuts the first that does not fit: the break item. Its ratio
// is the price of capacity, and the items before it are the break solution. Every real packing is the break solution with
// some items flipped, in or out, and it falls short of the LP's profit by exactly
//
//	loss = Σ over the flipped items of |profit − price·weight|  +  price · unused capacity
//
// So only a few flips are cheap enough to matter: the core. They are dealt into two halves, the subsets of each
// half are listed by weight, and one pass over both lists finds the pairs that fit (meet in the middle).
package knapsack

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/meter"
)

const (
	// lossMargin, as a part of the LP's profit, is added to the loss of a known packing, so that rounding cannot keep that off the lists.
	lossMargin = 1e-13
	// gapMargin lets Penalties look a little beyond the gap, so that a penalty that is cut off still exceeds it.
	gapMargin = 1.001
)

// Knapsack holds the items, and memory that is used again from one call to the next.
type Knapsack struct {
	Meter *meter.Meter
	Items []Item
	// RelaxedProfit is the LP relaxation's profit in the last call.
	RelaxedProfit float64
	// price is the break item's profit per weight, and residual is the capacity that the break solution leaves.
	price, residual float64

	// flips is the core, by rising loss. While the LP is solved, it holds the items by falling profit per weight instead.
	flips   []ranked
	halves  [2][]subset
	scratch []subset
}

// Item is a component that may be packed.
type Item struct {
	Component      int
	Weight, Profit float64
	// Packed is the result of [Knapsack.Pack]. Before that it is a guess, and a good one saves work.
	Packed bool
	// beforeBreak is true if the item is in the break solution.
	beforeBreak bool
}

// ranked is an index of Items, and the number that it is sorted by.
type ranked struct {
	item int
	key  float64
}

// Pack marks the best items that it finds, and returns an upper bound on the profit.
// That is the marked items' own profit, unless there were too many subsets to list.
func (k *Knapsack) Pack(capacity float64) float64 {
	knownLoss := k.solveRelaxation(capacity)
	limit := k.enumerate(knownLoss+float64(lossMargin*k.RelaxedProfit), false)
	best := uint64(0)
	k.pair(0, math.Inf(1), func(flips uint64, loss float64) float64 {
		best, limit = flips, min(limit, loss)
		return loss
	})
	for at := range k.Items {
		k.Items[at].Packed = k.Items[at].beforeBreak
	}
	for ; best != 0; best &= best - 1 {
		it := &k.Items[k.flips[bitset.First(best)].item]
		it.Packed = !it.beforeBreak
	}
	return k.RelaxedProfit - limit
}

// Penalties takes an upper bound on the profit, such as [Knapsack.Pack] returns. For each item it reports how much less than
// that, at least, a packing earns with the item and without it. A penalty that exceeds gap may be reported too low.
func (k *Knapsack) Penalties(capacity, profit, gap float64, report func(it *Item, with, without float64)) {
	k.solveRelaxation(capacity)
	bestLoss := k.RelaxedProfit - profit
	limit := k.enumerate(bestLoss+float64(gapMargin*gap), true)
	// least[f][0] is the least loss of a packing without flip f, and least[f][1] of one with it.
	var least [mostFlips][2]float64
	for f := range k.flips {
		least[f] = [2]float64{limit, limit}
	}
	for half := range k.halves {
		k.pair(half, limit, func(flips uint64, loss float64) float64 {
			for f := half; f < len(k.flips); f += 2 {
				if known := &least[f][flips>>f&1]; loss < *known {
					*known = loss
				}
			}
			k.Meter.Spend(len(k.flips) / 4)
			return limit
		})
	}
	for at := range k.Items {
		it := &k.Items[at]
		flipped, unflipped := k.flipLoss(it), 0.0
		for f, flip := range k.flips {
			if flip.item == at {
				flipped, unflipped = max(flipped, least[f][1]), least[f][0]
			}
		}
		with, without := flipped, unflipped
		if it.beforeBreak {
			with, without = unflipped, flipped
		}
		report(it, max(0, with-bestLoss), max(0, without-bestLoss))
	}
}

// solveRelaxation solves the LP relaxation. It returns the loss of a real packing: the guess or the greedy one, whichever is better.
func (k *Knapsack) solveRelaxation(capacity float64) float64 {
	k.flips = k.flips[:0]
	guessWeight, guess := 0.0, 0.0
	for at := range k.Items {
		it := &k.Items[at]
		it.beforeBreak = false
		if it.Profit > 0 {
			k.rank(at, it.Weight/it.Profit)
		}
		if it.Packed {
			guessWeight, guess = guessWeight+it.Weight, guess+it.Profit
		}
	}
	k.RelaxedProfit, k.price, k.residual = 0, 0, capacity
	left, greedy, pastBreak := capacity, 0.0, false
	for _, next := range k.flips {
		it := &k.Items[next.item]
		if it.Weight <= left {
			left, greedy = left-it.Weight, greedy+it.Profit
			it.beforeBreak = !pastBreak
		} else if !pastBreak {
			pastBreak, k.price, k.residual = true, it.Profit/it.Weight, left
			k.RelaxedProfit = greedy + float64(k.price*left)
		}
	}
	k.Meter.Spend(10 + 2*len(k.Items) + len(k.flips)*len(k.flips)/8)
	if !pastBreak { // everything fits
		k.RelaxedProfit, k.residual = greedy, left
	}
	if guessWeight <= capacity && guess > greedy {
		return k.RelaxedProfit - guess
	}
	return k.RelaxedProfit - greedy
}

// rank inserts an item into flips, which stay sorted by key.
func (k *Knapsack) rank(item int, key float64) {
	at := len(k.flips)
	k.flips = append(k.flips, ranked{})
	for ; at > 0 && k.flips[at-1].key > key; at-- {
		k.flips[at] = k.flips[at-1]
	}
	k.flips[at] = ranked{item, key}
}

// flipLoss returns what flipping an item loses at least: the size of its reduced cost.
func (k *Knapsack) flipLoss(it *Item) float64 {
	return math.Abs(it.Profit - float64(k.price*it.Weight))
}
