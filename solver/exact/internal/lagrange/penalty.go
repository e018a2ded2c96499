package lagrange

import (
	"math"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/knapsack"
)

// fixByPenalty works out the penalties, and removes each choice whose penalty uses up the room below the
// cutoff. Putting a component on one connection also takes it off all others; both losses count.
func (p *packing) fixByPenalty(cutoff, room float64) bool {
	offAll := p.direction
	clear(offAll)
	for j := range p.M {
		p.sack.Penalties(p.prepare(j, p.LatestTime(cutoff)), p.bestProfits[j], room, func(it *knapsack.Item, with, without float64) {
			p.penalty[it.Component*p.M+j] = with - without
			offAll[it.Component] += without
		})
	}
	for at := p.FreeCount - 1; at >= 0; at-- {
		i := int(p.Free[at])
		allowed := p.Allowed[i]
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			p.penalty[i*p.M+j] += offAll[i]
			if p.penalty[i*p.M+j] > room {
				allowed &^= 1 << j
			}
		}
		if allowed == 0 {
			return false
		}
		p.Restrict(i, allowed)
	}
	return true
}

// Branch takes a component on which both branches gain: its two best connections have great
// penalties, and the steps could not make up their mind about the best. That one is tried first.
func (p *packing) Branch() bnb.Branching {
	chosen, greatest := bnb.Branching{Component: -1}, 0.0
	// Without these floors, one factor of 0 would hide the others.
	leastPenalty, leastDoubt := float64(0.05*p.rootGap), 0.02
	for _, i := range p.Free[:p.FreeCount] {
		best, least, second := -1, math.Inf(1), math.Inf(1)
		for rest := p.Allowed[i]; rest != 0; rest &= rest - 1 {
			if penalty := p.penalty[int(i)*p.M+bitset.First(rest)]; best < 0 || penalty < least {
				best, least, second = bitset.First(rest), penalty, least
			} else {
				second = min(second, penalty)
			}
		}
		often := p.frequency[int(i)*p.M+best]
		score := (least + leastPenalty) * (second + leastPenalty) * (float64(often*(1-often)) + leastDoubt)
		if chosen.Component < 0 || score > greatest {
			chosen, greatest = bnb.Branching{Component: int(i), Connection: best}, score
		}
	}
	return chosen
}
