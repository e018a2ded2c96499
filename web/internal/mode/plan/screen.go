package plan

import (
	"cmp"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

func (p *plan) Screen() mode.Screen {
	if p.Blank {
		return p.blankScreen()
	}
	s := mode.Screen{
		Caption: cmp.Or(p.Change, p.Scenario.Description),
		Tools:   If(!p.Locked, Group{p.TitleButton(), editor.Palette()}), Track: p.track(),
		Controls: p.Balance(), Folds: p.folds(), Compares: p.options.Shows("charts") || p.options.Shows("settings"),
		Figures: chart.Figures{
			Charts: p.charts.Get(p.Compared.Revision, func() []*chart.Chart {
				return chart.All(picture.Run(p.Trace, &p.Compared.Findings))
			}),
			At: float64(p.At), Reading: p.reading(), Partial: p.partial(), Steers: !p.Locked,
		},
	}
	if len(p.Awaited) > 0 {
		s.Caption = "Some components have no connection at the start. This plan leaves out their wait; the transfer shows it."
	}
	if p.instead != nil {
		s.Stage, s.Panel, s.Queues = p.alternativePicture(), p.alternativePanel(), p.instead.Queues
	} else {
		s.Stage, s.Panel = picture.AtStep(p.Trace, p.At), p.stepPanel()
		p.showPointed(&s)
	}
	p.Equip(s.Stage)
	return s
}

func (p *plan) blankScreen() mode.Screen {
	s := mode.Screen{Stage: stage.New(1, 0, 1), Panel: Group{
		H2(Text("A new scenario")),
		Div(Class("words"), P(Class("sentence"), Text("Start with a connection: drag the + across to the network, or click it.")),
			P(Text("Then add the components to send. With two connections, the heuristic has a choice."))),
	}}
	p.Equip(s.Stage)
	return s
}

// showPointed puts the candidate that is pointed at on the stage and in the plane.
func (p *plan) showPointed(s *mode.Screen) {
	if p.At == 0 || p.Step(p.At).On(p.pointed) == nil {
		return
	}
	s.Stage = picture.IfOn(p.Trace, p.At, p.pointed)
	s.Stage.Lanes[p.pointed].Pointed = true
	s.Figures.Pointed = &chart.Candidate{
		Objectives: p.Step(p.At).On(p.pointed).Objectives, Connection: p.pointed, Name: p.ConnectionName(p.pointed),
	}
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

// partial returns the label of a reading that is not that of a whole plan, and "" for one that is.
func (p *plan) partial() string {
	switch {
	case p.Projected(p.At):
		return "projected"
	case p.At < p.Greedy():
		return "so far"
	}
	return ""
}

func (p *plan) stepPanel() Node {
	var below Node
	switch {
	case p.Steps() == 0:
	case p.At == 0:
		below = decision.Pseudocode(p.Method, "")
	case p.At == p.Steps():
		below = Div(Class("actions"), ui.Command("Watch from the start", player.Play{}, ID("again"), Class("primary")))
	}
	return Group{
		H2(Text("Step "+text.Grouped(p.At)+" of "+text.Grouped(p.Steps())), p.phaseTag()),
		decision.View(judge.AtStep(p.Trace, p.At), p.room(), p.pointed, below),
	}
}

func (p *plan) room() decision.Room {
	return decision.Room{Choices: p.Problem.Connections(), Bars: p.Problem.Objectives()}
}

// phaseTag names the phase of the step, and explains it when pointed at.
func (p *plan) phaseTag() Node {
	if p.At == 0 || p.At == p.Steps() {
		return nil
	}
	phase := p.PhaseOf(p.At)
	if phase.Kind == solver.PhaseExchange {
		return Small(ui.Term("exchanges"), Text(", "+phase.Name()))
	}
	return Small(ui.Term(phase.Name()))
}
