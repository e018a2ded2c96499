package solver

import (
	"fmt"
	"slices"
)

// Heuristic solves p by the published method, judging by s. record may be nil.
func Heuristic(p *Problem, s *Scalarizer, method Method, record Recorder) (*Solution, error) {
	return Resume(p, s, method, slices.Repeat([]int{Unplaced}, p.Components()), record)
}

// Resume is [Heuristic] from a partial schedule: start has each component's connection, or [Unplaced].
func Resume(p *Problem, s *Scalarizer, method Method, start []int, record Recorder) (*Solution, error) {
	if err := method.check(); err != nil {
		return nil, err
	}
	if len(start) != p.Components() {
		return nil, fmt.Errorf("the start has %d entries for %d components", len(start), p.Components())
	}
	for i, j := range start {
		if j != Unplaced && !p.Allows(i, j) {
			return nil, fmt.Errorf("component %d starts on connection %d, which it may not use", i, j)
		}
	}
	plan := newPlan(p, s, start, record)

	// Step 1: place the components one by one.
	sequence := p.sequence(method.Order, method.Seed, initialStream)
	plan.construct(sequence, method)

	// Step 2: offer each component the other connections.
	if method.ExchangeOrder != Same {
		sequence = p.sequence(method.ExchangeOrder, method.Seed, exchangeStream)
	}
	for pass := 1; pass <= method.Passes || method.Passes == UntilStable; pass++ {
		moved := plan.exchange(sequence, pass)
		settled := !moved || pass >= mostPasses
		// Further passes would gain nothing. They are still made for a recorder, which expects as many as the method names.
		if settled && (record == nil || method.Passes == UntilStable) {
			break
		}
	}

	// Step 3: order each connection's queue.
	return plan.order(p.sequence(method.SendOrder, method.Seed, sendStream)), nil
}

// construct gives every unplaced component a connection.
//
// A few components alone would look fast and cheap wherever they went, so a partial schedule is
// judged by its projection to full size: its loads and costs are divided by its share of the work.
// The start [Unprojected] does without that, and so shows what it is good for.
func (pl *plan) construct(sequence []int, method Method) {
	placed, total := 0.0, 0.0
	for i, d := range pl.problem.shortest() {
		total += d
		if pl.assignment[i] != Unplaced {
			placed += d
		}
	}
	for c := range pl.problem.visit(sequence) {
		if pl.connectionOf(c) != Unplaced {
			continue
		}
		placed += leastOf(c.seconds, c.allowed)
		share := 1.0
		if placed > 0 && method.Initial != Unprojected {
			share = min(1, max(placed/total, smallestShare))
		}
		candidates := pl.candidates(c, share)
		to := pl.firstChoice(c, candidates, method)
		pl.move(c, to)
		pl.report(Step{Phase: PhaseInitial, Component: c.index, From: Unplaced, To: to, Share: share, Candidates: candidates})
	}
}

// exchange makes one pass of 1-exchanges and reports whether any component moved.
func (pl *plan) exchange(sequence []int, pass int) (moved bool) {
	for c := range pl.problem.visit(sequence) {
		from := pl.connectionOf(c)
		pl.liftIfHuge(c)
		step := Step{Phase: PhaseExchange, Pass: pass, Component: c.index, From: from, To: from, Share: 1, Candidates: pl.candidates(c, 1)}
		if other := best(step.Candidates, from); other != nil && other.Score.Beats(step.On(from).Score) {
			step.To, moved = other.Connection, true
		}
		pl.move(c, step.To)
		pl.report(step)
	}
	return moved
}

// order queues the components in the given sequence. No objective depends on it.
func (pl *plan) order(sequence []int) *Solution {
	solution := &Solution{Assignment: make([]int, len(pl.assignment)), Queues: make([][]int, len(pl.counts))}
	for i, j := range pl.assignment {
		solution.Assignment[i] = int(j)
	}
	solution.Objectives = pl.problem.Evaluate(solution.Assignment)
	solution.Score = pl.scalarizer.Score(solution.Objectives)
	for j, count := range pl.counts {
		solution.Queues[j] = make([]int, 0, count)
	}
	for _, i := range sequence {
		j := pl.assignment[i]
		solution.Queues[j] = append(solution.Queues[j], i)
	}
	for j, queue := range solution.Queues {
		only := []Candidate{{Connection: j, Objectives: solution.Objectives, Score: solution.Score}}
		for position, i := range queue {
			pl.report(Step{Phase: PhaseOrdering, Component: i, From: j, To: j, Position: position, Share: 1, Candidates: only})
		}
	}
	return solution
}
