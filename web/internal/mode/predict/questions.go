package predict

import (
	"math"
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/replay"
)

// Answers that have been handed in are matched with the questions by their order, so the choice of questions must not change.
const (
	// mostQuestions is the length of a round.
	mostQuestions = 10
	// clearLead is how far the right answer must be ahead, as a share of an objective's range. Mental arithmetic cannot tell less.
	clearLead = 0.01
	// noise is the largest difference between two keys that counts as a rounding error.
	noise = 1e-9
	// mostTries bounds the search among the steps of one kind in a long run.
	mostTries = 500
)

// The kinds of step, which a round takes in turn.
const (
	placing = iota
	moving
	staying
)

// chooseQuestions returns steps after first, in order, that have a clear answer. They are of all kinds that the run has.
func chooseQuestions(t *replay.Trace, first int) (questions []int) {
	var found [3][]int
	var tries [3]int
	askedToStay := map[int32]bool{} // a later pass would mostly repeat the question
	for step := first + 1; step <= t.Steps()-t.Problem.Components(); step++ {
		move, kind := t.Moves[step-1], moving
		switch move.From {
		case solver.Unplaced:
			kind = placing
		case move.To:
			kind = staying
		}
		enough := len(found[kind]) == mostQuestions || tries[kind] == mostTries
		repeated := kind == staying && askedToStay[move.Component]
		if enough || repeated {
			continue
		}
		tries[kind]++
		if isClear(t, step) {
			found[kind] = append(found[kind], step)
			askedToStay[move.Component] = kind != placing
		}
	}
	for range mostQuestions {
		for _, kind := range []int{placing, moving, placing, staying} {
			if len(found[kind]) > 0 && len(questions) < mostQuestions {
				questions, found[kind] = append(questions, found[kind][0]), found[kind][1:]
			}
		}
	}
	slices.Sort(questions)
	return questions
}

// isClear reports whether a step's choice clearly beats all others, both in exact numbers and as the page rounds them.
func isClear(t *replay.Trace, number int) bool {
	step, table := t.Step(number), judge.TableAt(t, number)
	chosen := slices.IndexFunc(step.Candidates, func(c solver.Candidate) bool { return c.Connection == step.To })
	for _, read := range []judge.Reader{exactly, asShown} {
		best := table.Keys(chosen, read)
		for at := range table.Rows {
			if at != chosen && !leads(best, table.Keys(at, read)) {
				return false
			}
		}
	}
	return len(step.Candidates) > 1
}

func exactly(v float64) float64 { return v }

func asShown(v float64) float64 { return quantity.Round(v, 3) }

// leads reports whether the first key in which two choices differ is clearly lower in ours.
func leads(ours, theirs []float64) bool {
	for at, key := range ours {
		if lead := theirs[at] - key; math.Abs(lead) > noise {
			return lead >= clearLead
		}
	}
	return false
}
