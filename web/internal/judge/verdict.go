// Package judge works out why a step of the heuristic went as it did. The words, the bars and the exercise Predict
// all show its one [Verdict], so they cannot disagree.
//
// It is also the only package of the page that tells the measures apart.
package judge

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// Verdict is a step as plain data.
type Verdict struct {
	// Sentence says what happened, and Reason why.
	Sentence, Reason string
	// Choices are the connections that the component could go to. There are none before the first step,
	// and a finished plan is a single one.
	Choices []Choice
	// Mark names the line at [MarkAt] that bars are measured against, if there is one.
	Mark string
	// Key says how to read the bars, and Scale how their units compare.
	Key, Scale string
	// OfWholePlan is true if the bars measure the plan with the component in it, and not only its connection.
	OfWholePlan bool
	// Share is the part of the work that the numbers are projected from, or 0 if they are no projection.
	Share float64

	rule rule
}

// Choice is one connection for the step's component.
type Choice struct {
	// Connection is [WholePlan] if nothing is left to choose.
	Connection int
	Name       string
	Won        bool
	// Bars are of the same kinds in all choices. Of the bars that decide, the winner's is the shortest.
	Bars []Bar
	// Objectives and Score are the solver's own.
	Objectives []float64
	Score      solver.Score

	amounts []float64 // the choice's row of the rule's table
}

// WholePlan is the connection of a choice that stands for a finished plan.
const WholePlan = -1

// Bar is one thing that a choice is judged by. All bars start at the same edge, and longer is worse.
type Bar struct {
	Name string
	// Length is a part of the track, from 0 to 1.
	Length float64
	// Margin says the length in the bar's own unit, as in "0.8 s to spare".
	Margin string
	// Marked is true if the verdict's mark applies to this bar.
	Marked bool
	// Decides is true for the bar by which its choice is compared, and BreaksTie for one that counts if those are equal.
	Decides, BreaksTie bool
}

// AtStep judges a step. Step 0 is the moment before the first.
func AtStep(t *replay.Trace, number int) *Verdict {
	switch {
	case t.Steps() == 0:
		return &Verdict{Sentence: "There is nothing to send yet.", Reason: "Drag a component onto the stage: a text, an image or a video."}
	case number == 0:
		return &Verdict{Sentence: question(t), Reason: "Press Play to watch a heuristic, a quick rule, decide for one component at a time."}
	case t.PhaseOf(number).Kind == solver.PhaseOrdering:
		v := OfPlan(t, t.Solution.Objectives)
		v.Sentence = orderingSentence(t, number)
		if number < t.Steps() {
			v.Reason = "The order on a connection changes no objective."
		}
		return v
	}
	step, table := t.Step(number), TableAt(t, number)
	v := &Verdict{OfWholePlan: t.ByValue(number), rule: table.rule}
	for at, c := range step.Candidates {
		v.Choices = append(v.Choices, Choice{
			Connection: c.Connection, Name: t.ConnectionName(c.Connection), Won: c.Connection == step.To,
			Objectives: c.Objectives, Score: c.Score, amounts: table.Rows[at],
		})
	}
	if t.Projected(number) && t.ByValue(number) {
		v.Share = step.Share
	}
	v.rule.drawBars(v)
	v.explain(t, number)
	return v
}

// OfPlan judges a finished plan with the objectives f. The caller supplies the sentence.
func OfPlan(t *replay.Trace, f []float64) *Verdict {
	measure := measureOf(t)
	plan := Choice{Connection: WholePlan, Name: "the plan", Won: true, Objectives: f, Score: t.Scalarizer.Score(f), amounts: measure.amounts(f)}
	v := &Verdict{Choices: []Choice{plan}, rule: measure}
	measure.drawBars(v)
	v.Reason, v.Key = measure.outcome(&v.Choices[0]), ""
	return v
}

// On returns the choice of connection j, or nil if that is none.
func (v *Verdict) On(j int) *Choice {
	at := slices.IndexFunc(v.Choices, func(c Choice) bool { return c.Connection == j })
	if at < 0 {
		return nil
	}
	return &v.Choices[at]
}

// Winner returns the choice that the heuristic made.
func (v *Verdict) Winner() *Choice {
	return &v.Choices[slices.IndexFunc(v.Choices, func(c Choice) bool { return c.Won })]
}

// Against says why the winner is better than the choice of connection j.
func (v *Verdict) Against(j int) string { return v.rule.reason(v.Winner(), v.On(j)) }

// runnerUp returns the best of the choices that lost, or nil if there was only one.
func (v *Verdict) runnerUp() *Choice {
	var best *Choice
	for at := range v.Choices {
		c := &v.Choices[at]
		if !c.Won && (best == nil || c.Score.Beats(best.Score)) {
			best = c
		}
	}
	return best
}

// Deciding returns the bar by which the choice is compared, or nil if no choice changes any objective.
func (c *Choice) Deciding() *Bar {
	at := slices.IndexFunc(c.Bars, func(b Bar) bool { return b.Decides })
	if at < 0 {
		return nil
	}
	return &c.Bars[at]
}
