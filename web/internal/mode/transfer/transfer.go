// Package transfer is the mode that plays the transfer in simulated time, with and without replanning.
package transfer

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/embed"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/work"
)

// playMs is how long a whole transfer plays at speed 1.
const playMs = 15_000

// rivals are the strategies that can race against the static one. The first is the default.
var rivals = []string{string(dynamic.Dynamic), string(dynamic.Adaptive)}

func checkRival(name string) error {
	if !slices.Contains(rivals, name) {
		return fmt.Errorf("the strategy that races static is dynamic or adaptive, not %s", text.Quote(name))
	}
	return nil
}

// Kind registers the mode. replans is the mode in which the visitor steps through a replan.
func Kind(replans mode.Kind) mode.Kind {
	start := func(c mode.Context, from mode.Place) (mode.Mode, error) {
		rival := cmp.Or(from.Strategy, c.Options.Strategy, rivals[0])
		if err := checkRival(rival); err != nil {
			return nil, err
		}
		runs, err := simulate(c.Run.Scenario, dynamic.Strategy(rival))
		if err != nil {
			return nil, err
		}
		return &transfer{
			Editor: c.Tools.Editor, Player: c.Tools.Player, options: c.Options,
			runs: runs, clock: min(from.Seconds, runs.Span), replans: replans,
		}, nil
	}
	return mode.Kind{Name: "transfer", Label: "Transfer", Hint: "Send it, while the network changes", Edits: true, Start: start}
}

type transfer struct {
	*editor.Editor
	*player.Player
	options embed.Options
	runs    *simulation
	clock   float64
	charts  chart.Cache
	// replan, if set, is shown in place of the transfer. It is a mode of the kind replans.
	replan  mode.Mode
	replans mode.Kind
}

type (
	chooseRival struct{ Strategy string }
	openReplan  struct{ Replan int }
	closeReplan struct{}
)

func (t *transfer) Place() mode.Place {
	place := mode.Place{Seconds: t.clock}
	rival := string(t.runs.Strategies[1])
	if rival != rivals[0] || t.options.Strategy != "" {
		place.Strategy = rival
	}
	return place
}

func (t *transfer) Actions() action.Set {
	if t.replan != nil {
		return append(t.replan.Actions(), action.Do(func(closeReplan) { t.replan, t.Playing, t.Focus = nil, false, "play" }))
	}
	return slices.Concat(action.Set{
		action.Do(func(to player.Seek) { t.seek(float64(to.Value)) }),
		action.Do(func(player.NextMove) { t.nextEvent() }), action.Do(func(player.NextPhase) { t.nextEvent() }),
		action.Do(t.skipMoments), action.Do(t.play), action.Do(t.tick), action.Do(t.SetSpeed), action.On(t.openReplan),
		action.On(t.chooseRival),
	}, t.eventActions(), t.FormActions(t.liveFields))
}

func (t *transfer) chooseRival(do chooseRival) error {
	if err := checkRival(do.Strategy); err != nil {
		return err
	}
	t.runs.Race(dynamic.Strategy(do.Strategy))
	t.clock, t.charts = min(t.clock, t.runs.Span), chart.Cache{}
	t.announce(len(t.runs.Order))
	return nil
}

func (t *transfer) seek(time float64) {
	known := len(t.runs.Past(t.clock))
	t.clock, t.Playing, t.Notice = max(0, min(time, t.runs.Span)), false, ""
	t.announce(known)
}

// skipMoments moves the clock by a number of moments at which something happens.
func (t *transfer) skipMoments(by player.SeekBy) {
	moments := t.runs.Moments()
	at, onOne := slices.BinarySearch(moments, t.clock)
	if !onOne && by.Value > 0 {
		at--
	}
	t.seek(moments[int(max(0, min(float64(at)+float64(by.Value), float64(len(moments)-1))))])
}

func (t *transfer) nextEvent() {
	if past := len(t.runs.Past(t.clock)); past < len(t.runs.Order) {
		t.seek(t.Scenario.Events[t.runs.Order[past]].At)
	}
}

func (t *transfer) play(do player.Play) {
	t.Playing = t.Wants(do) && t.runs.Span > 0
	if t.Playing && t.clock >= t.runs.Span {
		t.clock = 0
	}
}

func (t *transfer) tick(passed player.Tick) {
	if !t.Playing {
		return
	}
	known := len(t.runs.Past(t.clock))
	t.clock = min(t.runs.Span, t.clock+t.runs.Span*t.Speed*min(passed.Ms, 250)/playMs)
	t.Playing = t.clock < t.runs.Span
	if !t.Playing || len(t.runs.Past(t.clock)) > known {
		t.announce(known)
	}
}

// announce tells a screen reader how both strategies stand. known is how many events had happened
// before the clock moved; of those that have happened since, it names the last five.
func (t *transfer) announce(known int) {
	past, runs := t.runs.Past(t.clock), t.runs.Runs
	t.Announce = strings.TrimSpace(fmt.Sprintf("At %s, static has delivered %d and %s %d of %d. %s", quantity.With(t.clock, "s"),
		progressOf(runs[0], t.clock).Arrived, t.runs.Strategies[1], progressOf(runs[1], t.clock).Arrived, len(t.Scenario.Components),
		describe.Events(t.Scenario, past[max(min(known, len(past)), len(past)-5):]...)))
}

// openReplan starts the mode for replans on the problem that a replan solved. That problem cannot be edited.
func (t *transfer) openReplan(do openReplan) error {
	trace, err := t.runs.Steps(do.Replan)
	if err != nil {
		return err
	}
	replan := t.runs.Runs[1].Replans[do.Replan]
	rules := "The past and the work in flight count as backlog."
	if t.runs.Strategies[1] == dynamic.Adaptive {
		rules = "The rates are the believed ones, and the past counts as backlog."
	}
	trace.Scenario.Description = fmt.Sprintf("The replan at %s: %s. %s", quantity.With(replan.At, "s"), t.runs.Reason(replan), rules)
	aside := mode.Workspace{
		Editor: &editor.Editor{Work: &work.Work{Trace: trace, Locked: true}, Feedback: t.Feedback},
		Player: t.Player, Options: t.options,
	}
	t.CloseSheet()
	t.Playing, t.Focus = false, "close-replan"
	t.replan, err = aside.Start(t.replans, mode.Place{})
	return err
}
