package predict

import (
	"fmt"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

func (q *quiz) Screen() mode.Screen {
	s := mode.Screen{Caption: q.Scenario.Description, Under: q.overview()}
	switch {
	case q.questions == nil:
		s.Stage = picture.AtStep(q.Trace, 0)
		s.Panel = Group{H2(Text("Predict the step")), P(Text("No step here has a choice with a clear winner, so there is nothing to predict."))}
	case q.revealed():
		s.Stage, s.Panel = picture.AtStep(q.Trace, q.asked()), q.explanation()
	default:
		s.Stage, s.Panel = picture.BeforeStep(q.Trace, q.asked()), q.question()
		s.Stage.Handles.Drop = dropAnswer{}
		for at := range s.Stage.Blocks {
			if block := &s.Stage.Blocks[at]; block.Kind == stage.Ghost {
				block.Label = "here?"
			}
		}
		for j := range s.Stage.Lanes {
			s.Stage.Lanes[j].Click = answer{j}
		}
	}
	return s
}

// overview has a button for each question, which shows whether it was answered rightly and goes back to it.
func (q *quiz) overview() Node {
	var marks Group
	for at := range q.questions {
		sign, state := strconv.Itoa(at+1), "open"
		if at < len(q.answers) && q.isRight(at) {
			sign, state = "✓", "right"
		} else if at < len(q.answers) {
			sign, state = "✗", "wrong"
		}
		marks = append(marks, ui.Command(sign, reviewQuestion{at}, Data("state", state), Aria("label", fmt.Sprintf("Question %d: %s", at+1, state)),
			If(at == q.shown, Aria("current", "true")), If(state == "open", Disabled())))
	}
	return If(marks != nil, Div(Class("questions"), Role("group"), Aria("label", "Questions"), marks))
}

func (q *quiz) question() Node {
	step, table := q.Step(q.asked()), judge.TableAt(q.Trace, q.asked())
	part := q.ComponentName(step.Component) + " (" + quantity.Bytes(q.Problem.Size[step.Component]) + ")"
	question := "Where does the greedy phase put " + part + "?"
	if step.Phase == solver.PhaseExchange {
		question = part + " is on " + q.ConnectionName(step.From) + ". Does the exchange keep it there, or where does it go?"
	}
	return Group{
		H2(Textf("Question %d of %d", q.shown+1, len(q.questions)), Span(Class("tag"), Textf("step %d · %s", q.asked(), q.PhaseOf(q.asked()).Name()))),
		Div(Class("words"), P(ID("question"), Class("sentence"), TabIndex("-1"), Text(question)), P(Text(table.Rule))),
		Div(Class("numbers"), ui.Scrolling("Candidates", q.numbers(step, table))),
	}
}

// numbers is a table of all that the rule needs. Each candidate's name is the button that chooses it.
func (q *quiz) numbers(step *solver.Step, table judge.Table) Node {
	cells := func(numbers []float64) Node {
		return Map(numbers, func(v float64) Node { return Td(Text(quantity.Number(v))) })
	}
	var candidates Group
	for at, c := range step.Candidates {
		choose := ui.Command(q.ConnectionName(c.Connection), answer{c.Connection}, ui.Swatch(c.Connection))
		candidates = append(candidates, Tr(Th(Scope("row"), choose), cells(table.Rows[at])))
	}
	projected := q.Projected(q.asked()) && q.ByValue(q.asked())
	return Table(
		THead(Tr(Th(Scope("col"), If(projected, Group{ui.Term("projected"), Text(", ")}), Text("if on")),
			Map(table.Columns, func(c judge.Column) Node { return ui.Heading(c.Name, c.Unit) }))),
		TBody(candidates),
		TFoot(Map(table.Given, func(given judge.Given) Node { return Tr(Th(Scope("row"), ui.Term(given.Term)), cells(given.Numbers)) })),
	)
}

func (q *quiz) mark() string {
	if q.isRight(q.shown) {
		return "Right"
	}
	return "Not quite: you chose " + q.ConnectionName(q.answers[q.shown])
}

// verdict explains the step. After a wrong answer, it compares only that answer with the right one.
func (q *quiz) verdict() *judge.Verdict {
	v := judge.AtStep(q.Trace, q.asked())
	if q.isRight(q.shown) {
		return v
	}
	step, verb := q.Step(q.asked()), " goes to "
	if step.From == step.To {
		verb = " stays on "
	}
	v.Sentence = q.ComponentName(step.Component) + verb + q.ConnectionName(step.To) + "."
	v.Reason = v.Against(q.answers[q.shown])
	return v
}

func (q *quiz) explanation() Node {
	next := ui.Command("Next question", nextQuestion{}, ID("go-on"), Class("primary"))
	if q.done() {
		next = Strong(ID("go-on"), TabIndex("-1"), Textf("Your score: %d of %d", q.right(), len(q.questions)))
	}
	room := decision.Room{Choices: q.Problem.Connections(), Bars: q.Problem.Objectives()}
	return Group{
		H2(Text(q.mark()), Span(Class("tag"), Textf("%d of %d right", q.right(), len(q.answers)))),
		decision.View(q.verdict(), room, q.answers[q.shown]), Div(Class("actions"), next),
	}
}
