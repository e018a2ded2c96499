// Package plan is the mode that steps through the heuristic's run.
package plan

import (
	"fmt"
	"slices"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
)

// Kind registers the mode.
var Kind = mode.Kind{Name: "plan", Label: "Plan", Hint: "How the heuristic makes its plan", Start: start}

// At speed 1, a step that moves a block is shown for stepMs, and one that does not for idleMs.
const (
	stepMs = 1500
	idleMs = 200
)

type plan struct {
	*mode.Context
	// instead, if set, is on the stage in place of the step.
	instead *alternative
	// pointed is the candidate that the visitor points at.
	pointed int
	charts  chart.Cache
}

func start(c *mode.Context, from mode.Place) (mode.Mode, error) {
	if from.Step != nil {
		c.GoTo(float64(*from.Step))
	}
	return &plan{Context: c, pointed: decision.Nobody}, nil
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
		p.Change = "" // it stood in the caption's place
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
		p.At = 0
	} else if do.On == nil { // a button answers at once
		p.tick(player.Tick{})
	}
}

// idle reports whether the step gives no component another connection.
func (p *plan) idle() bool { return p.At > 0 && p.Moves[p.At-1].From == p.Moves[p.At-1].To }

// showMs is how long the step is shown while playing.
func (p *plan) showMs() float64 {
	if p.At == 0 || p.idle() {
		return idleMs / p.Speed
	}
	return stepMs / p.Speed
}

func (p *plan) tickMs() float64 { return max(player.FrameMs, p.showMs()) }

func (p *plan) tick(player.Tick) {
	if !p.Playing {
		return
	}
	// A frame may last for several steps.
	for left := p.tickMs(); p.At < p.Steps() && p.showMs() <= left; p.At++ {
		left -= p.showMs()
	}
	p.Playing, p.pointed = p.At < p.Steps(), decision.Nobody
	if p.Speed <= 1 && !p.idle() || !p.Playing { // any faster, speech cannot keep up
		p.announce()
	}
}

func (p *plan) announce() {
	e := judge.AtStep(p.Trace, p.At)
	p.Announce = fmt.Sprintf("Step %d of %d. %s %s", p.At, p.Steps(), e.Sentence, e.Reason)
}
