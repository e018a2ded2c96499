package solver

import (
	"math"
	"math/bits"
)

// smallestShare keeps a projection finite however unequal the components are.
const smallestShare = 1e-100

// A running sum carries a rounding error in proportion to the largest value that it has had. Once it falls
// below steepestFall times that peak, fewer than twelve of its digits may be right, so it is added up afresh.
const steepestFall = 1e-4

// plan is a solution while the heuristic builds it. Its running sums let it judge a candidate in time that
// depends on the number of objectives alone, and without allocating.
type plan struct {
	problem    *Problem
	scalarizer *Scalarizer
	record     Recorder

	assignment []int8    // small, so that a shuffled walk over it stays in the processor's cache
	counts     []int     // components per connection
	loads      []float64 // seconds per connection, without backlog
	sums       []float64 // per additive objective, without what is spent
	spent      []float64
	// sizes are the sums with every amount taken as positive. The peaks are the greatest sizes and
	// loads since they were last added up afresh: see steepestFall.
	sizes, peakSizes, peakLoads []float64

	scratch []Candidate
	step    Step
}

func newPlan(p *Problem, s *Scalarizer, start []int, record Recorder) *plan {
	m, objectives := p.Connections(), p.Objectives()
	pl := &plan{
		problem: p, scalarizer: s, record: record,
		assignment: make([]int8, len(start)), counts: make([]int, m), loads: make([]float64, m),
		sums: make([]float64, objectives-1), spent: make([]float64, objectives-1),
		sizes: make([]float64, objectives-1), peakSizes: make([]float64, objectives-1), peakLoads: make([]float64, m),
		scratch: make([]Candidate, m),
	}
	copy(pl.spent, p.Spent)
	room := make([]float64, m*objectives)
	for j := range pl.scratch {
		pl.scratch[j].Objectives = room[j*objectives:][:objectives:objectives]
	}
	for i, j := range start {
		pl.assignment[i] = int8(j)
	}
	pl.addUp()
	return pl
}

// addUp works out the running sums afresh.
func (pl *plan) addUp() {
	p, m := pl.problem, pl.problem.Connections()
	clear(pl.counts)
	clear(pl.loads)
	clear(pl.sums)
	clear(pl.sizes)
	for i, j := range pl.assignment {
		if j == Unplaced {
			continue
		}
		at := i*m + int(j)
		pl.counts[j]++
		pl.loads[j] += p.Seconds[at]
		for a, table := range p.Additive {
			pl.sums[a] += table[at]
			pl.sizes[a] += math.Abs(table[at])
		}
	}
	copy(pl.peakLoads, pl.loads)
	copy(pl.peakSizes, pl.sizes)
}

// liftIfHuge takes c off its connection, and adds up the rest afresh, if c is so large that subtracting it would
// leave mostly rounding error. (10¹⁸ + 7) − 10¹⁸ comes out as 0, and a late schedule would then look on time.
func (pl *plan) liftIfHuge(c *component) {
	j := pl.connectionOf(c)
	huge := pl.loads[j]-c.seconds[j] < steepestFall*pl.peakLoads[j]
	for a, amounts := range c.additive {
		huge = huge || pl.sizes[a]-math.Abs(amounts[j]) < steepestFall*pl.peakSizes[a]
	}
	if huge {
		pl.assignment[c.index] = Unplaced
		pl.addUp()
	}
}

func (pl *plan) connectionOf(c *component) int { return int(pl.assignment[c.index]) }

// candidates judges c on every connection that it may use, with all else fixed and the placed
// work divided by share. The result is valid until the next call.
func (pl *plan) candidates(c *component, share float64) []Candidate {
	from, backlog := pl.connectionOf(c), pl.problem.Backlog

	// The time without c is found once. Adding c can then raise it on c's own connection only.
	without := 0.0
	for j, load := range pl.loads {
		if j == from {
			load -= c.seconds[j]
		}
		if end := backlog[j] + load/share; end > without {
			without = end
		}
	}

	candidates := pl.scratch[:bits.OnesCount64(c.allowed)]
	for at, rest := 0, c.allowed; rest != 0; at, rest = at+1, rest&(rest-1) {
		j := bits.TrailingZeros64(rest)
		f := candidates[at].Objectives
		load := pl.loads[j]
		if j != from {
			load += c.seconds[j]
		}
		f[Time] = backlog[j] + load/share
		if f[Time] < without {
			f[Time] = without
		}
		for a, amounts := range c.additive {
			f[1+a] = pl.spent[a] + net(pl.sums[a]+change(amounts, from, j), pl.sizes[a])/share
		}
		candidates[at].Connection, candidates[at].Score = j, pl.scalarizer.Score(f)
	}
	return candidates
}

// change returns what a move adds to a sum of amounts.
func change(amounts []float64, from, to int) float64 {
	if from == Unplaced {
		return amounts[to]
	}
	return amounts[to] - amounts[from]
}

// best returns the first of the best candidates other than connection except, or nil if there is none.
func best(candidates []Candidate, except int) *Candidate {
	var winner *Candidate
	for at := range candidates {
		if c := &candidates[at]; c.Connection != except && (winner == nil || c.Score.Beats(winner.Score)) {
			winner = c
		}
	}
	return winner
}

// move puts c on a connection.
func (pl *plan) move(c *component, to int) {
	from := pl.connectionOf(c)
	if from == to {
		return
	}
	if from != Unplaced {
		pl.counts[from]--
		pl.loads[from] -= c.seconds[from]
		for a, amounts := range c.additive {
			pl.sizes[a] -= math.Abs(amounts[from])
		}
	}
	pl.assignment[c.index] = int8(to)
	pl.counts[to]++
	pl.loads[to] += c.seconds[to]
	pl.peakLoads[to] = max(pl.peakLoads[to], pl.loads[to])
	for a, amounts := range c.additive {
		pl.sums[a] += change(amounts, from, to)
		pl.sizes[a] += math.Abs(amounts[to])
		pl.peakSizes[a] = max(pl.peakSizes[a], pl.sizes[a])
	}
}

// report tells the recorder of a step. It passes the plan's own copy, so that no step is allocated.
func (pl *plan) report(step Step) {
	if pl.record != nil {
		pl.step = step
		pl.record(&pl.step)
	}
}
