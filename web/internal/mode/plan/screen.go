package plan

import (
	"cmp"
	"fmt"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

func (p *plan) Screen() mode.Screen {
	if p.Blank {
		return p.blankScreen()
	}
	s := mode.Screen{
		Caption: cmp.Or(p.Change, p.Scenario.Description), Tools: If(!p.Locked, editor.Palette()), Track: p.track(),
		Controls: p.Balance(), Folds: p.folds(), Compares: p.Options.Shows("charts") || p.Options.Shows("settings"),
		Figures: chart.Figures{
			Charts: p.charts.Get(p.Compared.Revision, func() []*chart.Chart { return chart.All(p.Trace, &p.Compared.Findings) }),
			At:     float64(p.At), Reading: p.reading(), Steers: !p.Locked,
		},
	}
	if len(p.Awaited) > 0 {
		s.Caption = "Some components have no connection at the start. This plan leaves out their wait; the transfer shows it."
	}
	if p.instead != nil {
		s.Stage, s.Panel, s.Queues = p.alternativePicture(), p.alternativePanel(), p.instead.Queues
	} else {
		s.Stage, s.Panel = stage.AtStep(p.Trace, p.At), p.stepPanel()
		p.showPointed(&s)
	}
	p.Equip(s.Stage)
	return s
}

func (p *plan) blankScreen() mode.Screen {
	s := mode.Screen{Stage: stage.New(1, 0, 1), Panel: Group{
		H2(Text("A new scenario")),
		Div(Class("words"), P(Class("sentence"), Text("Start with a connection: drag the + across to the network, or click it.")),
			P(Text("Then add components, the files to send. With two connections, the heuristic has a choice."))),
	}}
	p.Equip(s.Stage)
	return s
}

// showPointed puts the candidate that is pointed at on the stage and in the plane.
func (p *plan) showPointed(s *mode.Screen) {
	if p.At == 0 || p.Step(p.At).On(p.pointed) == nil {
		return
	}
	s.Stage = stage.IfOn(p.Trace, p.At, p.pointed)
	s.Stage.Lanes[p.pointed].Pointed = true
	s.Figures.Pointed = &chart.Candidate{Objectives: p.Step(p.At).On(p.pointed).Objectives, Connection: p.pointed}
}

// reading returns the objectives, followed by the value, of what the stage shows; nil before the first step.
func (p *plan) reading() []float64 {
	switch {
	case p.At == 0:
		return nil
	case p.instead != nil:
		return append(slices.Clone(p.instead.Objectives), p.instead.Score.Value)
	}
	return p.Outcome(p.At)
}

func (p *plan) stepPanel() Node {
	return Group{
		H2(Text("Step "+text.Grouped(p.At)+" of "+text.Grouped(p.Steps())), Iff(p.At > 0, func() Node { return Small(Text(p.PhaseOf(p.At).Name())) })),
		decision.View(judge.AtStep(p.Trace, p.At), decision.Room{Choices: p.Problem.Connections(), Bars: p.Problem.Objectives()}, p.pointed), decision.Pseudocode(p.Trace, p.At),
	}
}

func (p *plan) track() *player.Timeline {
	t := &player.Timeline{At: float64(p.At), End: float64(p.Steps()), Name: "Step", Reading: fmt.Sprintf("step %d of %d", p.At, p.Steps()), TickMs: p.tickMs(), Skips: Group{
		ui.Command("Next move", player.NextMove{}, Title("Next step that moves a block (M)"), ui.Unavailable(p.NextMove(p.At) == 0)),
		ui.Command("Next phase", player.NextPhase{}, Title("First step of the next phase (P)"), ui.Unavailable(p.At == p.Steps())),
	}}
	for _, phase := range p.Phases {
		t.Bands = append(t.Bands, player.Band{Name: phase.Name(), From: float64(phase.First - 1), To: float64(phase.Last)})
	}
	return t
}

func (p *plan) folds() Node {
	return Group{
		p.Folds.Fold("compare", "How good is it? ", p.comparison, Small(Class("term"), Text(p.verdict())), ui.Gloss("from optimal")),
		p.Folds.Fold("formula", "Formula", func() Node { return decision.Formula(p.Trace, p.reading()) }),
		p.Folds.Fold("components", "Components ("+text.Grouped(len(p.Scenario.Components))+")", p.ComponentList),
		p.Folds.Fold("objectives", "Weights and objectives", p.ObjectivesForm),
		p.Folds.Fold("method", "Method", p.MethodForm),
		p.Folds.Fold("exercises", "Exercises", p.exercises),
		p.Folds.Fold("keys", "Keys", shortcuts),
	}
}

func (p *plan) exercises() Node {
	return Div(Class("tabs"), Map(p.Kinds, func(kind mode.Kind) Node {
		return If(kind.Exercise, ui.Command(kind.Label, mode.Switch{Name: kind.Name}))
	}))
}

func shortcuts() Node {
	return Dl(Class("keys"), Map([][2]string{
		{"Space", "play or pause"}, {"← →", "step back, step forward"}, {"PgUp PgDn", "the same, for a clicker"}, {"Home End", "first step, last step"},
		{"M", "next move"}, {"P", "next phase"}, {"Ctrl+Z", "undo; with Shift, redo"}, {"Esc", "close an editor"},
		{"Arrows", "change a focused rate, target or event"},
	}, func(key [2]string) Node { return Group{Dt(Kbd(Text(key[0]))), Dd(Text(key[1]))} }))
}
