// Package replay records a run of the heuristic, and tells how things stood at any step.
//
// Steps count from 1. Step 0 is the moment before the first. Where a comment says "a step from 1", step 0 is not allowed.
package replay

import (
	"fmt"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/axis"
)

const (
	// maxSteps bounds the memory of a recording.
	maxSteps = 500_000
	// windowNumbers bounds the memory of the candidates. A run with more keeps them for a window of
	// steps only, and runs again to fill another window.
	windowNumbers = 60_000
)

// Move is a step without its candidates.
type Move struct {
	Component int32
	From, To  int8
}

// Phase is a run of steps: the greedy phase, one pass, or the ordering.
type Phase struct {
	Kind        solver.Phase
	Pass        int
	First, Last int
}

// Name returns the phase's name in the page.
func (p Phase) Name() string {
	switch p.Kind {
	case solver.PhaseInitial:
		return "greedy"
	case solver.PhaseExchange:
		return "pass " + strconv.Itoa(p.Pass)
	default:
		return "order"
	}
}

// Trace is a recorded run.
type Trace struct {
	Scenario *scenario.Scenario
	*scenario.Instance
	// Awaited has the connections that the run uses although they are down: see [Compile].
	Awaited []int
	// Start has the connection of each component before the first step, or solver.Unplaced.
	Start    []int
	Solution *solver.Solution
	// Moves has one entry for each step. Step 1 is Moves[0].
	Moves  []Move
	Phases []Phase
	// Span is the latest finish at any step, and ProjectedSpan the latest that any step projects.
	Span, ProjectedSpan float64
	// Pace lays the steps out along an axis.
	Pace axis.Uneven

	outcomes    []float64 // per step: the objectives, then the value
	window      []solver.Step
	windowFirst int
}

// Record runs the heuristic on a scenario.
func Record(s *scenario.Scenario) (*Trace, error) {
	instance, awaited, err := Compile(s)
	if err != nil {
		return nil, err
	}
	t, err := Resume(s, instance, slices.Repeat([]int{solver.Unplaced}, len(s.Components)))
	if err == nil {
		t.Awaited = awaited
	}
	return t, err
}

// Resume runs the heuristic from a partial plan. The scenario supplies the names.
func Resume(s *scenario.Scenario, instance *scenario.Instance, start []int) (*Trace, error) {
	t := &Trace{Scenario: s, Instance: instance, Start: start}
	p := instance.Problem
	if float64(max(1, p.Components()))*(float64(instance.Method.Passes)+2) > maxSteps {
		return nil, &scenario.Error{Path: "method.passes", Cause: fmt.Sprintf("the page plays at most %s steps; use fewer passes", text.Grouped(maxSteps))}
	}
	m, finish := p.Connections(), slices.Clone(p.Backlog)
	for i, j := range start {
		if j != solver.Unplaced {
			finish[j] += p.Seconds[i*m+j]
		}
	}
	t.Span = slices.Max(finish)
	var err error
	t.Solution, err = solver.Resume(p, t.Scalarizer, t.Method, start, func(step *solver.Step) {
		t.add(step)
		if step.From != solver.Unplaced {
			finish[step.From] -= p.Seconds[step.Component*m+step.From]
		}
		finish[step.To] += p.Seconds[step.Component*m+step.To]
		t.Span, t.ProjectedSpan = max(t.Span, finish[step.To]), max(t.ProjectedSpan, step.On(step.To).Objectives[solver.Time])
	})
	t.Pace = paceOf(t.Moves)
	return t, err
}

func (t *Trace) add(step *solver.Step) {
	t.Moves = append(t.Moves, Move{int32(step.Component), int8(step.From), int8(step.To)})
	outcome := step.On(step.To)
	t.outcomes = append(append(t.outcomes, outcome.Objectives...), outcome.Score.Value)
	if last := len(t.Phases) - 1; last < 0 || t.Phases[last].Kind != step.Phase || t.Phases[last].Pass != step.Pass {
		t.Phases = append(t.Phases, Phase{Kind: step.Phase, Pass: step.Pass, First: len(t.Moves)})
	}
	t.Phases[len(t.Phases)-1].Last = len(t.Moves)
}

// Steps returns the number of the last step.
func (t *Trace) Steps() int { return len(t.Moves) }

// Outcome returns the objectives after a step from 1, followed by the value.
func (t *Trace) Outcome(step int) []float64 {
	width := t.Problem.Objectives() + 1
	return t.outcomes[(step-1)*width:][:width]
}

// PhaseOf returns the phase of a step from 1.
func (t *Trace) PhaseOf(step int) Phase {
	return t.Phases[slices.IndexFunc(t.Phases, func(p Phase) bool { return step <= p.Last })]
}

// Greedy returns the number of steps in the greedy phase. A replan may have none.
func (t *Trace) Greedy() int {
	if len(t.Phases) == 0 || t.Phases[0].Kind != solver.PhaseInitial {
		return 0
	}
	return t.Phases[0].Last
}

// Projected reports whether a step's numbers are projections from a partial plan.
func (t *Trace) Projected(step int) bool {
	return step > 0 && step < t.Greedy() && t.Method.Initial != solver.Unprojected
}

// ByValue reports whether the value decides a step from 1. In the other kinds of greedy phase, a rule of thumb does.
func (t *Trace) ByValue(step int) bool {
	return step > t.Greedy() || t.Method.Initial == solver.Scalarized || t.Method.Initial == solver.Unprojected
}

// Step returns a step from 1 with its candidates.
func (t *Trace) Step(step int) *solver.Step {
	if step < t.windowFirst || step >= t.windowFirst+len(t.window) {
		size := max(16, windowNumbers/(t.Problem.Connections()*(t.Problem.Objectives()+7)))
		t.windowFirst, t.window = max(1, min(step-size/2, t.Steps()+1-size)), nil
		number := 0
		var numbers []float64
		// The run succeeded before, and it repeats exactly.
		_, _ = solver.Resume(t.Problem, t.Scalarizer, t.Method, t.Start, func(s *solver.Step) {
			number++
			if number < t.windowFirst || len(t.window) == size {
				return
			}
			kept := *s
			kept.Candidates = slices.Clone(s.Candidates)
			for at, c := range s.Candidates {
				numbers = append(numbers, c.Objectives...)
				kept.Candidates[at].Objectives = numbers[len(numbers)-len(c.Objectives):]
			}
			t.window = append(t.window, kept)
		})
	}
	return &t.window[step-t.windowFirst]
}

// Queues returns each connection's components after a step. A component joins the end of its
// queue, and the ordering phase then brings them to the front one by one.
func (t *Trace) Queues(step int) [][]int {
	arrived := make([]int32, t.Problem.Components()) // the step that gave each its place
	queues := make([][]int, t.Problem.Connections())
	ordering := t.Steps() - len(arrived)
	for at, move := range t.Moves[:step] {
		if at >= ordering {
			queues[move.To] = append(queues[move.To], int(move.Component))
		}
		if at >= ordering || move.From != move.To {
			arrived[move.Component] = int32(at + 1)
		}
	}
	for i, j := range t.Start {
		if j != solver.Unplaced && arrived[i] == 0 {
			queues[j] = append(queues[j], i)
		}
	}
	for at, move := range t.Moves[:min(step, ordering)] {
		if int(arrived[move.Component]) == at+1 {
			queues[move.To] = append(queues[move.To], int(move.Component))
		}
	}
	return queues
}

// Finish returns when connection j has sent a queue.
func (t *Trace) Finish(j int, queue []int) float64 {
	end := t.Problem.Backlog[j]
	for _, i := range queue {
		end += t.Problem.Seconds[i*t.Problem.Connections()+j]
	}
	return end
}

// NextMove returns the next step that gives a component another connection, or 0 if none does.
func (t *Trace) NextMove(step int) int {
	for at := step; at < len(t.Moves); at++ {
		if t.Moves[at].From != t.Moves[at].To {
			return at + 1
		}
	}
	return 0
}

// NextPhase returns the first step of the next phase, or the last step if there is none.
func (t *Trace) NextPhase(step int) int {
	for _, phase := range t.Phases {
		if phase.First > step {
			return phase.First
		}
	}
	return t.Steps()
}
