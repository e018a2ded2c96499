// Package plan is the mode that steps through the heuristic's run.
package plan

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/embed"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
)

// Kind registers the mode.
var Kind = mode.Kind{Name: "plan", Label: "Plan", Hint: "How the heuristic makes its plan", Edits: true, Start: start}

// stepMs is how long Play shows a step at speed 1. It passes over the steps that move no block.
const stepMs = 1500

type plan struct {
	*editor.Editor
	*player.Player
	options embed.Options
	kinds   []mode.Kind
	// instead, if set, is on the stage in place of the step.
	instead *alternative
	// pointed is the connection whose candidate the visitor points at, or decision.Nobody.
	pointed int
	charts  chart.Cache
}

func start(c mode.Context, from mode.Place) (mode.Mode, error) {
	if from.Step != nil {
		c.Cursor.GoTo(float64(*from.Step))
	}
	return &plan{Editor: c.Tools.Editor, Player: c.Tools.Player, options: c.Options, kinds: c.Tools.Kinds, pointed: decision.Nobody}, nil
}

func (p *plan) Place() mode.Place {
	if p.At == p.Steps() {
		return mode.Place{}
	}
	return mode.Place{Step: new(p.At)}
}

func (p *plan) Actions() action.Set {
	return slices.Concat(action.Set{
		action.Do(func(to player.Seek) { p.seek(float64(to.Value)) }),
		action.Do(func(by player.SeekBy) { p.seek(float64(p.At) + float64(by.Value)) }),
		action.Do(func(player.NextPhase) { p.seek(float64(p.NextPhase(p.At))) }),
		action.Do(p.nextMove), action.Do(p.play), action.Do(p.tick), action.Do(p.SetSpeed),
		action.Do(func(do decision.PointAt) { p.pointed = do.Connection }),
	}, p.comparisonActions(), p.Editor.Actions())
}

func (p *plan) seek(step float64) {
	p.GoTo(step)
	p.Playing, p.Notice, p.instead, p.pointed = false, "", nil, decision.Nobody
	if p.Scenario.Description != "" {
		p.Change = "" // the caption shows the description again
	}
	p.announce()
}

func (p *plan) nextMove(player.NextMove) {
	if next := p.NextMove(p.At); next > 0 {
		p.seek(float64(next))
	} else {
		p.Tell("No component changes its connection after this step.")
	}
}

func (p *plan) play(do player.Play) {
	p.Playing, p.instead = p.Wants(do) && p.Steps() > 0, nil
	if p.At == p.Steps() && p.Playing {
		p.GoTo(0)
	} else if do.On == nil { // the Play button was pressed: take the first step without waiting for the timer
		p.tick(player.Tick{})
	}
}

func (p *plan) tickMs() float64 {
	if p.At == 0 {
		return max(player.FrameMs, stepMs/3/p.Speed) // there is nothing to read yet
	}
	return max(player.FrameMs, stepMs/p.Speed)
}

func (p *plan) tick(player.Tick) {
	if !p.Playing {
		return
	}
	// At a high speed, one frame lasts for several moves.
	for range max(1, int(player.FrameMs*p.Speed/stepMs)) {
		p.GoTo(float64(cmp.Or(p.NextMove(p.At), p.Steps())))
	}
	p.Playing, p.pointed = p.At < p.Steps(), decision.Nobody
	if p.Speed <= 1 || !p.Playing { // at a higher speed, a screen reader cannot keep up
		p.announce()
	}
}

func (p *plan) announce() {
	e := judge.AtStep(p.Trace, p.At)
	p.Announce = fmt.Sprintf("Step %d of %d. %s %s", p.At, p.Steps(), e.Sentence, e.Reason)
}
