package solver

import (
	"math"
	"math/bits"
	"slices"
)

// rounding is the relative difference up to which two numbers count as equal. Sums that are equal
// on paper differ in their last bits, and a tie must not turn on those bits.
const rounding = 1e-12

// below reports whether a is less than b by more than rounding.
func below(a, b float64) bool { return a < b && b-a > rounding*math.Abs(b) }

// DefaultPreference returns the neutral compromise for p: weights of 1, and a reference point
// halfway between the ideal and the nadir.
//
// Those two are estimates: the least and the greatest value of each objective over a payoff table,
// which holds one quick schedule per objective.
func DefaultPreference(p *Problem) (Preference, error) {
	if err := p.check(); err != nil {
		return Preference{}, err
	}
	payoff := payoffTable(p)
	pref := Preference{Ideal: slices.Clone(payoff[0]), Nadir: slices.Clone(payoff[0]), Rho: defaultRho}
	for k := range payoff {
		for _, row := range payoff {
			pref.Ideal[k] = min(pref.Ideal[k], row[k])
			pref.Nadir[k] = max(pref.Nadir[k], row[k])
		}
		pref.Reference = append(pref.Reference, (pref.Ideal[k]+pref.Nadir[k])/2)
		pref.Weights = append(pref.Weights, 1)
	}
	return pref, nil
}

// payoffTable returns, for each objective, all objectives of a schedule that favours it.
// Components are taken by decreasing shortest duration. The time row puts each where it finishes
// earliest, then where it is cheapest; the other rows where their objective is least, then earliest.
func payoffTable(p *Problem) [][]float64 {
	payoff := make([][]float64, p.Objectives())
	finish := make([][]float64, p.Objectives())
	for k := range payoff {
		payoff[k] = make([]float64, p.Objectives())
		copy(payoff[k][1:], p.Spent)
		finish[k] = slices.Clone(p.Backlog)
	}
	for c := range p.visit(sorted(p.shortest(), true)) {
		for k, row := range payoff {
			j := favourite(c, k, finish[k])
			finish[k][j] += c.seconds[j]
			for a, amounts := range c.additive {
				row[1+a] += amounts[j]
			}
		}
	}
	for k, row := range payoff {
		row[Time] = slices.Max(finish[k])
	}
	return payoff
}

// favourite returns the connection for c in row k of the payoff table.
func favourite(c *component, k int, finish []float64) int {
	amounts := c.additive[max(k, Cost)-1]
	best, bestFirst, bestSecond := -1, 0.0, 0.0
	for rest := c.allowed; rest != 0; rest &= rest - 1 {
		j := bits.TrailingZeros64(rest)
		first, second := amounts[j], finish[j]+c.seconds[j]
		if k == Time {
			first, second = second, first
		}
		if best < 0 || below(first, bestFirst) || !below(bestFirst, first) && below(second, bestSecond) {
			best, bestFirst, bestSecond = j, first, second
		}
	}
	return best
}
