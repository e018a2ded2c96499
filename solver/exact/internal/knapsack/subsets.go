package knapsack

import "math"

const (
	// mostFlips is the size of the largest core: the number of bits in subset.flips.
	mostFlips = 64
	// While a list is longer than manySubsets, each further flip multiplies the limit on the loss by limitShrink.
	// That bounds the work, at the price of a weaker bound.
	manySubsets, limitShrink = 3000, 0.7
	// At tooManySubsets the listing gives up, and only the LP's bound is left.
	tooManySubsets = 4 * manySubsets
)

// subset is a set of flips, with the weight that they add and their part of the loss.
type subset struct {
	flips        uint64
	weight, loss float64
}

// enumerate picks the core, and fills the halves with its subsets that lose less than a limit. If there are too many,
// it lowers the limit. It returns the limit below which the lists are complete.
//
// A subset is dominated if a lighter one has as much profit. Those are left out, unless keepDominated is set.
func (k *Knapsack) enumerate(limit float64, keepDominated bool) float64 {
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
	// The flips that lose most come first, since they keep the lists short.
	for f := len(k.flips) - 1; f >= 0; f-- {
		it := &k.Items[k.flips[f].item]
		flip := subset{1 << f, it.Weight, k.flips[f].key}
		if it.beforeBreak {
			flip.weight = -it.Weight
		}
		half := k.extend(k.halves[f%2], flip, limit, keepDominated)
		k.halves[f%2], k.scratch = half, k.halves[f%2]
		if len(half) > tooManySubsets {
			return 0
		}
		if len(half) > manySubsets {
			limit *= limitShrink
		}
	}
	return limit
}

// extend merges a list with a copy of itself in which every subset has one more flip. All lists are by rising weight.
func (k *Knapsack) extend(list []subset, flip subset, limit float64, keepDominated bool) []subset {
	merged, mostProfit := k.scratch[:0], math.Inf(-1)
	plain, flipped := 0, 0 // the places in the list and in its copy
	for {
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
		if profit := float64(k.price*next.weight) - next.loss; next.loss < limit && (keepDominated || profit > mostProfit) {
			merged, mostProfit = append(merged, next), profit
		}
	}
}

// pair finds, for each subset of one half, the best of the other half that fits with it.
// It reports each pair that loses less than the limit, and report returns the limit to go on with.
func (k *Knapsack) pair(half int, limit float64, report func(flips uint64, loss float64) (limit float64)) {
	own, others := k.halves[half], k.halves[1-half]
	k.Meter.Spend(len(own) + len(others))
	partner, least := uint64(0), math.Inf(1)
	for at := len(own) - 1; at >= 0; at-- { // from heavy to light, so that ever more of the others fit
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
