package lagrange

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/knapsack"
)

// The branching score is a product. These floors keep one factor of 0 from hiding the others.
// leastPenaltyPart is a part of the root's gap, and leastVariance is to be set against a greatest variance of 0.25.
const leastPenaltyPart, leastVariance = 0.05, 0.02

// fixByPenalty is this relaxation's reduced-cost fixing. It reports whether a schedule may remain.
//
// A choice's penalty is how much it would raise the bound: the component is forced into one knapsack, and out of all
// others. If that exceeds the gap between the bound and the cutoff, the choice is removed.
func (l *Relaxation) fixByPenalty(cutoff, gap float64) bool {
	outOfAll := l.direction // borrowed: the steps are over
	clear(outOfAll)
	for j := range l.M {
		capacity := l.loadKnapsack(j, l.LatestTime(cutoff))
		l.knapsack.Penalties(capacity, l.bestProfits[j], gap, func(it *knapsack.Item, with, without float64) {
			l.penalty[it.Component*l.M+j] = with - without
			outOfAll[it.Component] += without
		})
	}
	for at := l.FreeCount - 1; at >= 0; at-- {
		i := int(l.Free[at])
		allowed := l.Allowed[i]
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			l.penalty[i*l.M+j] += outOfAll[i]
			if l.penalty[i*l.M+j] > gap {
				allowed &^= 1 << j
			}
		}
		if allowed == 0 {
			return false
		}
		l.Restrict(i, allowed)
	}
	return true
}

// Branch takes a component on which both children raise the bound: its two best connections have large penalties,
// and the subgradient steps packed it on the best only some of the time. The first child takes that connection.
func (l *Relaxation) Branch() bnb.Branching {
	chosen, bestScore := bnb.Branching{Component: -1}, 0.0
	leastPenalty := float64(leastPenaltyPart * l.rootGap)
	for _, i := range l.Free[:l.FreeCount] {
		best, least, second := -1, math.Inf(1), math.Inf(1)
		for rest := l.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			if penalty := l.penalty[int(i)*l.M+j]; best < 0 || penalty < least {
				best, least, second = j, penalty, least
			} else {
				second = min(second, penalty)
			}
		}
		frequency := l.frequency[int(i)*l.M+best]
		variance := float64(frequency * (1 - frequency))
		score := (least + leastPenalty) * (second + leastPenalty) * (variance + leastVariance)
		if chosen.Component < 0 || score > bestScore {
			chosen, bestScore = bnb.Branching{Component: int(i), Connection: best}, score
		}
	}
	return chosen
}
