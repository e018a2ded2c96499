package knapsack

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/meter"
)

// Knapsack finds the most profitable items that fit a capacity. Weights need not be whole numbers.
//
// If items could be cut, the best packing would take them by profit per weight, and cut the first
// that does not fit. That item's ratio is the price of capacity. Every real packing is this one with
// some items flipped, in or out, and it falls short by exactly
//
//	loss = Σ over the flipped items of |profit − price·weight|  +  price · unused capacity
//
// So only a few flips are cheap enough to matter. They are dealt into two halves, the subsets of each
// half are listed by weight, and one pass over both lists finds the pairs that fit (meet in the middle).
type Knapsack struct {
	Meter *meter.Meter
	Items []Item
	// RelaxedProfit is the profit with the cut item, and spare is the capacity that is left without it.
	RelaxedProfit, price, residual float64

	flips   []ranked
	halves  [2][]subset
	scratch []subset
}

type Item struct {
	Component      int
	Weight, Profit float64
	// Packed is the result of pack. Before that it is a guess, and a good one saves work.
	Packed bool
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
func (k *Knapsack) rank(item int, key float64) {
	at := len(k.flips)
	k.flips = append(k.flips, ranked{})
	for ; at > 0 && k.flips[at-1].key > key; at-- {
		k.flips[at] = k.flips[at-1]
	}
	k.flips[at] = ranked{item, key}
}

// solveRelaxation solves the fractional problem, and returns the loss of a real packing: the guess, or the greedy one.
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
	left, greedy, full := capacity, 0.0, false
	for _, next := range k.flips {
		it := &k.Items[next.item]
		if it.Weight <= left {
			left, greedy = left-it.Weight, greedy+it.Profit
			it.beforeBreak = !full
		} else if !full {
			full, k.price, k.residual = true, it.Profit/it.Weight, left
			k.RelaxedProfit = greedy + float64(k.price*left)
		}
	}
	k.Meter.Spend(10 + 2*len(k.Items) + len(k.flips)*len(k.flips)/8)
	if !full {
		k.RelaxedProfit, k.residual = greedy, left
	}
	if guessWeight <= capacity && guess > greedy {
		return k.RelaxedProfit - guess
	}
	return k.RelaxedProfit - greedy
}

func (k *Knapsack) flipLoss(it *Item) float64 {
	return math.Abs(it.Profit - float64(k.price*it.Weight))
}

// enumerate fills the halves with the subsets that lose less than a limit. If there are too many, it lowers
// the limit, and it returns the one that it kept to. Unless all are asked for, it leaves out a subset
// if a lighter one has more profit.
func (k *Knapsack) enumerate(limit float64, all bool) float64 {
	k.flips = k.flips[:0]
	for at := range k.Items {
		if loss := k.flipLoss(&k.Items[at]); loss < limit {
			k.rank(at, loss)
		}
	}
	k.Meter.Spend(len(k.Items) + len(k.flips)*len(k.flips)/8)
	if len(k.flips) > mostFlips {
		k.flips, limit = k.flips[:mostFlips], k.flips[mostFlips].key
	}
	k.halves[0], k.halves[1] = append(k.halves[0][:0], subset{}), append(k.halves[1][:0], subset{})
	// The dearest flips come first, since they keep the lists short.
	for f := len(k.flips) - 1; f >= 0; f-- {
		it := &k.Items[k.flips[f].item]
		flip := subset{1 << f, it.Weight, k.flips[f].key}
		if it.beforeBreak {
			flip.weight = -it.Weight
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
func (k *Knapsack) extend(list []subset, flip subset, limit float64, all bool) []subset {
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
			k.Meter.Spend(len(list) + len(merged))
			return merged
		}
		if profit := float64(k.price*next.weight) - next.loss; next.loss < limit && (all || profit > most) {
			merged, most = append(merged, next), profit
		}
	}
}

// pair finds, for each subset of one half, the best of the other half that fits with it. It reports
// those with a loss below the limit, which the report may lower.
func (k *Knapsack) pair(half int, limit float64, report func(flips uint64, loss float64) (limit float64)) {
	own, others := k.halves[half], k.halves[1-half]
	k.Meter.Spend(len(own) + len(others))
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

// Pack marks the best items that it finds, and returns a profit that no packing exceeds.
// That is their own profit, unless there were too many subsets.
func (k *Knapsack) Pack(capacity float64) float64 {
	known := k.solveRelaxation(capacity)
	// The limit lies a hair above the known packing, so that rounding cannot keep that off the lists.
	limit := k.enumerate(known+float64(1e-13*k.RelaxedProfit), false)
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

// Penalties takes a profit that no packing exceeds. For each item it reports how much less than that,
// at least, a packing earns with the item and without it. Above room it need not be precise.
func (k *Knapsack) Penalties(capacity, profit, room float64, report func(it *Item, with, without float64)) {
	k.solveRelaxation(capacity)
	base := k.RelaxedProfit - profit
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
			k.Meter.Spend(len(k.flips) / 4)
			return limit
		})
	}
	for at := range k.Items {
		it := &k.Items[at]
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
