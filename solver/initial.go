package solver

// firstChoice returns the connection that the method's initial solution gives to c.
func (pl *plan) firstChoice(c *component, candidates []Candidate, method Method) int {
	finish := func(j int) (float64, bool) { return pl.problem.Backlog[j] + pl.loads[j] + c.seconds[j], true }
	switch method.Initial {
	case EvenCount:
		return least(candidates, func(j int) (float64, bool) { return float64(pl.counts[j]), true })
	case Fastest:
		return least(candidates, finish)
	case CheapestWithin:
		cheapest := least(candidates, func(j int) (float64, bool) {
			end, _ := finish(j)
			return c.additive[0][j], !below(method.TimeBoundSeconds, end)
		})
		if cheapest == Unplaced {
			return least(candidates, finish)
		}
		return cheapest
	default:
		return best(candidates, Unplaced).Connection
	}
}

// least returns the first eligible connection with the least key, or Unplaced if none is eligible.
func least(candidates []Candidate, key func(j int) (value float64, eligible bool)) int {
	choice, lowest := Unplaced, 0.0
	for at := range candidates {
		j := candidates[at].Connection
		if value, eligible := key(j); eligible && (choice == Unplaced || below(value, lowest)) {
			choice, lowest = j, value
		}
	}
	return choice
}
