package plan

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/ui"
)

// folds draws the formula, and the comparison once the plan is finished. The other folds appear when More is pressed.
func (p *plan) folds() Node {
	more := p.Folds["more"]
	compares := more || p.Folds["compare"] || p.Steps() > 0 && p.At == p.Steps()
	return Group{
		Iff(compares, func() Node {
			return p.Folds.Fold("compare", "How good is it? ", p.comparison, Small(Class("term"), Text(p.summary())), ui.Gloss("from optimal"))
		}),
		p.Folds.Fold("formula", "Formula", p.formula),
		ui.Command("More", ui.ToggleFold{Fold: "more", Open: !more}, ID("more"), Aria("expanded", strconv.FormatBool(more))),
		Iff(more, p.settings),
	}
}

func (p *plan) settings() Node {
	return Div(ID("settings"),
		p.Folds.Fold("components", "Components ("+text.Grouped(len(p.Scenario.Components))+")", p.ComponentList),
		p.Folds.Fold("objectives", "Weights and objectives", p.ObjectivesForm),
		p.Folds.Fold("method", "Method", p.method),
		p.Folds.Fold("exercises", "Exercises", p.exercises),
		p.Folds.Fold("keys", "Keys", shortcuts),
	)
}

func (p *plan) method() Node {
	var current solver.Phase
	if p.At > 0 {
		current = p.PhaseOf(p.At).Kind
	}
	return Group{decision.Pseudocode(p.Method, current), p.MethodForm()}
}

// formula shows the numbers behind the bars: those of every choice, and then how the value of the plan on the stage comes about.
func (p *plan) formula() Node {
	if p.At == 0 {
		return P(Text("Go to a step to see its numbers in the formula."))
	}
	reading := p.reading()
	return Group{
		Iff(p.instead == nil, func() Node {
			return decision.Values(judge.AtStep(p.Trace, p.At), p.Scenario.ObjectiveNames(), p.Scenario.ObjectiveUnits())
		}),
		decision.Formula(judge.WorkOut(p.Trace, reading[:len(reading)-1])),
	}
}

func (p *plan) exercises() Node {
	return Div(Class("tabs"), Map(p.kinds, func(kind mode.Kind) Node {
		return If(kind.Exercise, ui.Command(kind.Label, mode.Switch{Name: kind.Name}))
	}))
}

func shortcuts() Node {
	return Dl(Class("keys"), Map([][2]string{
		{"Space", "play or pause"}, {"← →", "step back, step forward"}, {"PgUp PgDn", "the same, for a clicker"},
		{"Home End", "first step, last step"}, {"M", "next move"}, {"P", "next phase"},
		{"Ctrl+Z", "undo; with Shift, redo"}, {"Esc", "close an editor"}, {"Arrows", "change a focused rate, target or event"},
	}, func(key [2]string) Node { return Group{Dt(Kbd(Text(key[0]))), Dd(Text(key[1]))} }))
}
