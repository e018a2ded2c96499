package view

import (
	"fmt"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

func exercises() Node {
	return Div(Class("tabs"), button(named("view", state.PredictView), "Predict the step"), button(named("view", state.BeatView), "Beat the heuristic"))
}

func (s Screen) connectionButton(action Node, j int, more ...Node) Node {
	return Button(Type("button"), action, Group(more), swatch(j), Text(s.ConnectionName(j)))
}

func (s Screen) predicting() Node {
	q := &s.Quiz
	if q.Asking() == 0 {
		return Group{H2(Text("Predict the step")), P(Text("No component here has a choice of connection, so there is nothing to predict."))}
	}
	score := Span(Class("tag"), Text(fmt.Sprintf("%d of %d right", q.Right, len(q.Answers))))
	step := s.Step(q.Asking())
	if q.Revealed {
		chosen, explanation := q.Answers[len(q.Answers)-1], s.Explain(s.At)
		verdict := "Not quite: you chose " + s.ConnectionName(chosen)
		if chosen == step.To {
			verdict = "Right"
		} else if s.AsGood(s.At, chosen) {
			verdict = "Right: " + s.ConnectionName(chosen) + " ties"
		}
		next := button(do("next-question"), "Next question", ID("go-on"), Class("primary"))
		if len(q.Answers) == len(q.Questions) {
			next = Group{Strong(Textf("Your score: %d of %d", q.Right, len(q.Questions))), button(named("view", state.PredictView), "Start again", ID("go-on"))}
		}
		return Group{H2(Text(verdict), score), words(explanation), s.candidates(step, explanation.Decider), Div(Class("actions"), next)}
	}

	part := s.ComponentName(step.Component) + " (" + quantity.Bytes(s.Problem.Size[step.Component]) + ")"
	question, hint := "Where does the greedy phase put "+part+"?", "It judges the schedule so far as if it were scaled up to the whole."
	if step.Phase == solver.PhaseExchange {
		question, hint = part+" is on "+s.ConnectionName(step.From)+". Where is it after this exchange?", "It moves only if the value falls."
	}
	if s.Scalarizer.Measure == solver.ASF {
		hint += " The target is " + s.Summary(s.Scalarizer.Reference) + "."
	}
	return Group{
		H2(Textf("Question %d of %d", len(q.Answers)+1, len(q.Questions)), score),
		P(ID("question"), Class("sentence"), TabIndex("-1"), Text(question)),
		Div(Class("tabs"), Map(step.Candidates, func(c solver.Candidate) Node {
			return s.connectionButton(do("select-connection", c.Connection), c.Connection)
		})),
		P(Class("note"), Text(hint)),
	}
}

// contender is a row of the scoreboard.
type contender struct {
	name       string
	objectives []float64
	value      float64
}

func (s Screen) arranging() Node {
	if s.Problem.Components() == 0 {
		return Group{H2(Text("Beat the heuristic")), P(Text("There are no components to arrange."))}
	}
	yours, held := s.Instead, s.Instead.Point
	board := []contender{{"You", yours.Objectives, yours.Score.Value}, {"Heuristic", s.Solution.Objectives, s.Solution.Score.Value}}
	if best := s.Compared.Optimum; best != nil {
		board = append(board, contender{map[bool]string{false: "Best found", true: "Optimum"}[s.Compared.Status == exact.Optimal], best.Objectives, best.Value})
	}
	low, high := yours.Score.Value, yours.Score.Value
	head, units := Group{Td()}, s.Scenario.ObjectiveUnits()
	for _, c := range board {
		low, high = min(low, c.value), max(high, c.value)
	}
	for k, name := range s.Scenario.ObjectiveNames() {
		head = append(head, heading(name, units[k]))
	}
	var components, connections Group
	for i := range s.Scenario.Components {
		components = append(components, option(strconv.Itoa(i), s.ComponentName(i), i == held))
	}
	for j := range s.Scenario.Connections {
		connections = append(connections, s.connectionButton(do("pin", held), j, Value(strconv.Itoa(j)), pressed(yours.Assignment[held] == j), unavailable(!s.Problem.Allows(held, j))))
	}
	return Group{
		H2(Text("Beat the heuristic"), button(named("view", state.BeatView), "Start again")),
		// The controls come first, so that a new verdict or the optimum does not move them under the pointer.
		P(Text("Drag or tap the blocks, or choose here:")),
		Div(Class("tabs"), Select(do("take"), Aria("label", "Component"), components), connections),
		P(Class("sentence verdict"), Text(s.Standing().Verdict)),
		scrolling("Scores", Table(THead(Tr(head, heading("value", ""))), TBody(Map(board, func(c contender) Node {
			bar := Span(Class("bar"), Style("width:"+stage.Percent(0.1+0.9*(c.value-low)/max(high-low, 1e-12))))
			return Tr(If(c.name == "You", Class("winner")), Th(Scope("row"), Text(c.name), bar),
				Map(c.objectives, func(v float64) Node { return Td(Text(quantity.Number(v))) }), Td(Text(quantity.Digits(c.value, 4))))
		})))),
		P(Class("note"), Text("A lower value, and so a shorter bar, is better.")),
	}
}
