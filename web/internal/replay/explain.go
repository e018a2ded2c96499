package replay

import (
	"fmt"
	"math"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// Explanation is a step in words: Sentence says what happened, and Reason why.
type Explanation struct{ Sentence, Reason string }

// Explain explains a step from 0.
func (t *Trace) Explain(number int) Explanation {
	if t.Steps() == 0 {
		return Explanation{"There is nothing to send yet.", "Drag a component onto the stage, or drop some files."}
	}
	if number == 0 {
		return Explanation{"The heuristic has not started.", "Press Play, or step forward, to see it take one component at a time."}
	}
	step := t.Step(number)
	part, to := t.ComponentName(step.Component), t.ConnectionName(step.To)
	winner, rival := step.On(step.To), rivalOf(step)
	deed := "Keep " + part + " on " + to
	if step.Phase == solver.PhaseInitial {
		deed = "Put " + part + " on " + to
	}
	switch {
	case step.Phase == solver.PhaseOrdering && number == t.Steps():
		return Explanation{"Done: the plan takes " + t.Summary(winner.Objectives) + ".", fmt.Sprintf("This last step queued %s on %s. Press Play to watch from the start.", part, to)}
	case step.Phase == solver.PhaseOrdering:
		return Explanation{fmt.Sprintf("Send %s as number %d on %s.", part, step.Position+1, to), "The order within a connection changes no objective."}
	case rival == nil && len(t.Scenario.Components[step.Component].Only) == 1:
		return Explanation{deed + ".", "It is pinned there, so there is nothing to compare."}
	case rival == nil:
		return Explanation{deed + ".", "No other connection can take it."}
	case !t.ByValue(number):
		return Explanation{deed + ".", t.ruleOfThumb()}
	}
	other, reason := t.ConnectionName(rival.Connection), t.reason(step, winner, rival)
	if step.From != solver.Unplaced && step.From != step.To {
		return Explanation{fmt.Sprintf("Move %s from %s to %s: %s.", part, other, to, t.Difference(winner.Objectives, rival.Objectives)), reason}
	}
	verb := "would be"
	if t.Projected(number) {
		verb = "is projected to be"
	}
	return Explanation{fmt.Sprintf("%s: the next best, %s, %s %s.", deed, other, verb, t.Difference(rival.Objectives, winner.Objectives)), reason}
}

// rivalOf returns what the outcome is compared with: the connection left, or else the runner-up.
func rivalOf(step *solver.Step) *solver.Candidate {
	if step.From != solver.Unplaced && step.From != step.To {
		return step.On(step.From)
	}
	var rival *solver.Candidate
	for at := range step.Candidates {
		if c := &step.Candidates[at]; c.Connection != step.To && (rival == nil || c.Score.Beats(rival.Score)) {
			rival = c
		}
	}
	return rival
}

func (t *Trace) ruleOfThumb() string {
	switch t.Method.Initial {
	case solver.EvenCount:
		return "This start ignores the value, and takes the connection with the fewest components."
	case solver.Fastest:
		return "This start ignores the value, and takes the connection that finishes it earliest."
	default:
		return "This start ignores the value. It takes the cheapest connection that finishes within " +
			quantity.With(t.Method.TimeBoundSeconds, "s") + ", or else the earliest."
	}
}

func (t *Trace) reason(step *solver.Step, winner, rival *solver.Candidate) string {
	s, chosen, other := t.Scalarizer, t.ConnectionName(winner.Connection), t.ConnectionName(rival.Connection)
	if !winner.Score.Beats(rival.Score) {
		if step.From == solver.Unplaced {
			return "It is a tie, and a tie goes to the first connection."
		}
		return "It is a tie, and a component moves only if the value falls."
	}
	gain := func(k int) float64 { return s.Scaled(k, rival.Objectives[k]) - s.Scaled(k, winner.Objectives[k]) }
	name := func(k int) string { return text.Shorten(t.Scenario.ObjectiveNames()[k], 40) }
	const noise = 1e-12
	switch s.Measure {
	case solver.TimeFirst:
		if gain(solver.Time) > noise {
			return "The least time wins, whatever it costs."
		}
		return "The times are equal, so the least cost wins."
	case solver.Deadline:
		overrun := s.Overrun(rival.Objectives[solver.Time])
		if overrun == 0 {
			return "Both keep the deadline, so the least cost wins."
		}
		if overrun-s.Overrun(winner.Objectives[solver.Time]) > noise*overrun {
			return "The deadline comes first, and " + other + " would miss it by " + quantity.With(overrun, "s") + "."
		}
		return "Both miss the deadline equally, so the least cost wins."
	case solver.WeightedSum:
		most := t.greatest(func(k int) float64 { return s.Weights[k] * gain(k) })
		return "The value is the sum of the bars, and what " + chosen + " gains in " + name(most) + " outweighs any loss."
	}
	ours, theirs := t.Worst(winner.Objectives), t.Worst(rival.Objectives)
	low, high := t.Term(ours, winner.Objectives), t.Term(theirs, rival.Objectives)
	if high-low <= noise {
		return fmt.Sprintf("The worst bar (%s) gets no better, so the rest settle it: %s is better in %s.", name(ours), chosen, name(t.greatest(gain)))
	}
	bars := fmt.Sprintf("%s for %s, %s for %s", name(ours), chosen, name(theirs), other)
	if ours == theirs {
		bars = fmt.Sprintf("%s, for %s and for %s", name(ours), chosen, other)
	}
	verdict := "Only " + other + "'s worst misses the target."
	if high <= 0 {
		verdict = chosen + "'s worst beats the target by more."
	} else if low > 0 {
		verdict = chosen + "'s worst misses the target by less."
	}
	return "A choice is only as good as its worst bar: " + bars + ". " + verdict
}

// greatest returns the objective, of those that count, with the greatest key, or −1 if none counts.
func (t *Trace) greatest(key func(k int) float64) int {
	best := -1
	for k := range t.Problem.Objectives() {
		if t.Scalarizer.Counts(k) && (best < 0 || key(k) > key(best)) {
			best = k
		}
	}
	return best
}

// Bar returns weight·x of objective k. It is 0 where only rounding parts the objective from its target.
func Bar(s *solver.Scalarizer, k int, f []float64) float64 {
	if math.Abs(f[k]-s.Reference[k]) <= 1e-14*math.Abs(f[k]) {
		return 0
	}
	return s.Weights[k] * s.Scaled(k, f[k])
}

// Term is [Bar] under the run's own preference.
func (t *Trace) Term(k int, f []float64) float64 { return Bar(t.Scalarizer, k, f) }

// Worst returns the objective that sets the ASF's max term, or −1 if none counts.
func (t *Trace) Worst(f []float64) int {
	return t.greatest(func(k int) float64 { return t.Term(k, f) })
}

// ComponentName returns a name short enough for a sentence.
func (t *Trace) ComponentName(i int) string { return text.Shorten(t.Scenario.Components[i].Name, 40) }

// ConnectionName returns a name short enough for a sentence.
func (t *Trace) ConnectionName(j int) string { return text.Shorten(t.Scenario.Connections[j].Name, 40) }

// Summary returns objectives as "2.66 s and 0.598 €".
func (t *Trace) Summary(f []float64) string {
	parts := t.Scenario.ObjectiveUnits()
	for k := range parts {
		if parts[k] = quantity.With(f[k], parts[k]); k > solver.Cost {
			parts[k] += " of " + t.Scenario.Objectives[k-2].Name
		}
	}
	return list(parts)
}

// Difference describes f against base, as "0.16 € cheaper but 0.3 s slower".
func (t *Trace) Difference(f, base []float64) string {
	var better, worse []string
	names := t.Scenario.ObjectiveNames()
	for k, unit := range t.Scenario.ObjectiveUnits() {
		words := [2]string{"lower in " + names[k], "higher in " + names[k]}
		if k <= solver.Cost {
			words = [][2]string{{"faster", "slower"}, {"cheaper", "dearer"}}[k]
		}
		switch change := f[k] - base[k]; {
		case math.Abs(change) <= 1e-11*math.Abs(base[k]):
		case change < 0:
			better = append(better, quantity.With(-change, unit)+" "+words[0])
		default:
			worse = append(worse, quantity.With(change, unit)+" "+words[1])
		}
	}
	switch {
	case better == nil && worse == nil:
		return "just the same"
	case better == nil || worse == nil:
		return list(append(better, worse...))
	}
	return list(better) + " but " + list(worse)
}

func list(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}
