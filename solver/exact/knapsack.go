package exact

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/meter"
)

// knapsack finds the most profitable items that fit a capacity. Weights need not be whole numbers.
//
// If items could be cut, the best packing would take them by profit per weight, and cut the first
// that does not fit. That item's ratio is the price of capacity. Every real packing is this one with
// some items flipped, in or out, and it falls short by exactly
//
//	loss = Σ over the flipped items of |profit − price·weight|  +  price · unused capacity
//
// So only a few flips are cheap enough to matter. They are dealt into two halves, the subsets of each
// half are listed by weight, and one pass over both lists finds the pairs that fit (meet in the middle).
type knapsack struct {
	meter *meter.Meter
	items []item
	// relaxedProfit is the profit with the cut item, and spare is the capacity that is left without it.
	relaxedProfit, price, residual float64

	flips   []ranked
	halves  [2][]subset
	scratch []subset
}

type item struct {
	component      int
	weight, profit float64
	// packed is the result of pack. Before that it is a guess, and a good one saves work.
	packed bool
	// beforeBreak is true if the fractional packing holds all of the item.
	beforeBreak bool
}

// ranked is an index of items, and the number that it is sorted by.
type ranked struct {
	item int
	key  float64
}

// subset is a set of flips, with the weight that they add and their part of the loss.
type subset struct {
	flips        uint64
	weight, loss float64
}

// manySubsets is the length of a list from which the search narrows, and settles for a weaker bound.
const manySubsets = 3000

// mostFlips is the number of bits in subset.flips.
const mostFlips = 64

// rank adds an item to flips, which stay sorted.
func (k *knapsack) rank(item int, key float64) {
	at := len(k.flips)
	k.flips = append(k.flips, ranked{})
	for ; at > 0 && k.flips[at-1].key > key; at-- {
		k.flips[at] = k.flips[at-1]
	}
	k.flips[at] = ranked{item, key}
}

// solveRelaxation solves the fractional problem, and returns the loss of a real packing: the guess, or the greedy one.
func (k *knapsack) solveRelaxation(capacity float64) float64 {
	k.flips = k.flips[:0]
	guessWeight, guess := 0.0, 0.0
	for at := range k.items {
		it := &k.items[at]
		it.beforeBreak = false
		if it.profit > 0 {
			k.rank(at, it.weight/it.profit)
		}
		if it.packed {
			guessWeight, guess = guessWeight+it.weight, guess+it.profit
		}
	}
	k.relaxedProfit, k.price, k.residual = 0, 0, capacity
	left, greedy, full := capacity, 0.0, false
	for _, next := range k.flips {
		it := &k.items[next.item]
		if it.weight <= left {
			left, greedy = left-it.weight, greedy+it.profit
			it.beforeBreak = !full
		} else if !full {
			full, k.price, k.residual = true, it.profit/it.weight, left
			k.relaxedProfit = greedy + float64(k.price*left)
		}
	}
	k.meter.Spend(10 + 2*len(k.items) + len(k.flips)*len(k.flips)/8)
	if !full {
		k.relaxedProfit, k.residual = greedy, left
	}
	if guessWeight <= capacity && guess > greedy {
		return k.relaxedProfit - guess
	}
	return k.relaxedProfit - greedy
}

func (k *knapsack) flipLoss(it *item) float64 {
	return math.Abs(it.profit - float64(k.price*it.weight))
}

// enumerate fills the halves with the subsets that lose less than a limit. If there are too many, it lowers
// the limit, and it returns the one that it kept to. Unless all are asked for, it leaves out a subset
// if a lighter one has more profit.
func (k *knapsack) enumerate(limit float64, all bool) float64 {
	k.flips = k.flips[:0]
	for at := range k.items {
		if loss := k.flipLoss(&k.items[at]); loss < limit {
			k.rank(at, loss)
		}
	}
	k.meter.Spend(len(k.items) + len(k.flips)*len(k.flips)/8)
	if len(k.flips) > mostFlips {
		k.flips, limit = k.flips[:mostFlips], k.flips[mostFlips].key
	}
	k.halves[0], k.halves[1] = append(k.halves[0][:0], subset{}), append(k.halves[1][:0], subset{})
	// The dearest flips come first, since they keep the lists short.
	for f := len(k.flips) - 1; f >= 0; f-- {
		it := &k.items[k.flips[f].item]
		flip := subset{1 << f, it.weight, k.flips[f].key}
		if it.beforeBreak {
			flip.weight = -it.weight
		}
		half := k.extend(k.halves[f%2], flip, limit, all)
		k.halves[f%2], k.scratch = half, k.halves[f%2]
		if len(half) > 4*manySubsets {
			return 0
		} else if len(half) > manySubsets {
			limit *= 0.7
		}
	}
	return limit
}

// extend merges a list with the same list plus one flip.
func (k *knapsack) extend(list []subset, flip subset, limit float64, all bool) []subset {
	merged, most := k.scratch[:0], math.Inf(-1)
	for plain, flipped := 0, 0; ; {
		for flipped < len(list) && list[flipped].loss+flip.loss >= limit {
			flipped++
		}
		var next subset
		switch {
		case flipped < len(list) && (plain == len(list) || list[flipped].weight+flip.weight < list[plain].weight):
			next = subset{list[flipped].flips | flip.flips, list[flipped].weight + flip.weight, list[flipped].loss + flip.loss}
			flipped++
		case plain < len(list):
			next = list[plain]
			plain++
		default:
			k.meter.Spend(len(list) + len(merged))
			return merged
		}
		if profit := float64(k.price*next.weight) - next.loss; next.loss < limit && (all || profit > most) {
			merged, most = append(merged, next), profit
		}
	}
}

// pair finds, for each subset of one half, the best of the other half that fits with it. It reports
// those with a loss below the limit, which the report may lower.
func (k *knapsack) pair(half int, limit float64, report func(flips uint64, loss float64) (limit float64)) {
	own, others := k.halves[half], k.halves[1-half]
	k.meter.Spend(len(own) + len(others))
	partner, least := uint64(0), math.Inf(1)
	for at := len(own) - 1; at >= 0; at-- {
		spare := k.residual - own[at].weight
		for ; len(others) > 0 && others[0].weight <= spare; others = others[1:] {
			if loss := others[0].loss - float64(k.price*others[0].weight); loss < least {
				partner, least = others[0].flips, loss
			}
		}
		if loss := own[at].loss + least + float64(k.price*spare); loss < limit {
			limit = report(own[at].flips|partner, loss)
		}
	}
}

// pack marks the best items that it finds, and returns a profit that no packing exceeds.
// That is their own profit, unless there were too many subsets.
func (k *knapsack) pack(capacity float64) float64 {
	known := k.solveRelaxation(capacity)
	// The limit lies a hair above the known packing, so that rounding cannot keep that off the lists.
	limit := k.enumerate(known+float64(1e-13*k.relaxedProfit), false)
	best := uint64(0)
	k.pair(0, math.Inf(1), func(flips uint64, loss float64) float64 {
		best, limit = flips, min(limit, loss)
		return loss
	})
	for at := range k.items {
		k.items[at].packed = k.items[at].beforeBreak
	}
	for ; best != 0; best &= best - 1 {
		it := &k.items[k.flips[bitset.First(best)].item]
		it.packed = !it.beforeBreak
	}
	return k.relaxedProfit - limit
}

// penalties takes a profit that no packing exceeds. For each item it reports how much less than that,
// at least, a packing earns with the item and without it. Above room it need not be precise.
func (k *knapsack) penalties(capacity, profit, room float64, report func(it *item, with, without float64)) {
	k.solveRelaxation(capacity)
	base := k.relaxedProfit - profit
	limit := k.enumerate(base+float64(1.001*room), true)
	// least has the least loss with each flip unmade and made.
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
			k.meter.Spend(len(k.flips) / 4)
			return limit
		})
	}
	for at := range k.items {
		it := &k.items[at]
		with, without := k.flipLoss(it), 0.0
		for f, flip := range k.flips {
			if flip.item == at {
				with, without = max(with, least[f][1]), least[f][0]
			}
		}
		if it.beforeBreak {
			with, without = without, with
		}
		report(it, max(0, with-base), max(0, without-base))
	}
}
