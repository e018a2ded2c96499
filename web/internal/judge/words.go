package judge

import (
	"fmt"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// explain puts a step that places or exchanges a component into words.
func (v *Verdict) explain(t *replay.Trace, number int) {
	step, winner, rival := t.Step(number), v.Winner(), v.runnerUp()
	component, stays := t.ComponentName(step.Component), step.From == step.To
	deed := "Put " + component + " on " + winner.Name
	if stays {
		deed = "Keep " + component + " on " + winner.Name
	}
	v.Sentence = deed + "."
	switch {
	case rival == nil && len(t.Scenario.Components[step.Component].Only) == 1:
		v.Reason, v.Key, v.Scale = "It is pinned there, so there is nothing to compare.", "", ""
		return
	case rival == nil:
		v.Reason, v.Key, v.Scale = "No other connection can take it.", "", ""
		return
	case !t.ByValue(number) || winner.Score.Beats(rival.Score):
		v.Reason = v.rule.reason(winner, rival)
	case stays:
		v.Reason = winner.Name + " and " + rival.Name + " tie, and a component moves only for a gain."
	default:
		v.Reason = winner.Name + " and " + rival.Name + " tie, and a tie goes to the first connection."
	}
	if !t.ByValue(number) {
		return
	}

	if step.From != solver.Unplaced && !stays {
		left := v.On(step.From)
		v.Sentence = fmt.Sprintf("Move %s from %s to %s: %s.", component, left.Name, winner.Name, t.Difference(winner.Objectives, left.Objectives))
		return
	}
	difference := t.Difference(winner.Objectives, rival.Objectives)
	comparison := difference + " than on " + rival.Name
	if difference == replay.NoDifference {
		comparison = difference + " as on " + rival.Name
	}
	if v.Share > 0 {
		comparison = "projected to be " + comparison
	}
	v.Sentence = deed + ": " + comparison + "."
}

func orderingSentence(t *replay.Trace, number int) string {
	if number == t.Steps() {
		return "Done: the plan takes " + t.Summary(t.Solution.Objectives) + "."
	}
	step := t.Step(number)
	return fmt.Sprintf("Send %s as number %d on %s.", t.ComponentName(step.Component), step.Position+1, t.ConnectionName(step.To))
}

// question states the problem, before the first step.
func question(t *replay.Trace) string {
	task := text.Count(t.Problem.Components(), "component", "components") + " to send"
	if FollowsTarget(t.Scalarizer) && MissingTradeOff(t) == "" {
		task += ", and a target of " + t.Summary(t.Scalarizer.Reference)
	}
	return task + ". Which goes where?"
}
