package dynamic

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// present returns the scenario as it stands, for some of its components. Time counts from the start
// of the transfer, so a connection's backlog is the moment at which it is free.
func (t *transfer) present(components []int) *scenario.Scenario {
	s := *t.scenario
	s.Events, s.Connections, s.Components = nil, make([]scenario.Connection, len(t.lanes)), make([]scenario.Component, len(components))
	for j := range t.lanes {
		l := &t.lanes[j]
		s.Connections[j] = l.Connection
		s.Connections[j].BacklogSeconds = t.now + l.backlog
		if l.flight != nil {
			s.Connections[j].BacklogSeconds += l.remaining()
		}
	}
	for at, i := range components {
		s.Components[at] = t.scenario.Components[i]
	}
	return &s
}

// canSend reports whether component i has a connection that is up.
func (t *transfer) canSend(i int) bool {
	return slices.ContainsFunc(t.lanes, func(l lane) bool { return l.IsUp() && t.scenario.Components[i].MayUse(l.Name) })
}

// takeSendable removes from the waiting components those that have a connection that is up, and returns them.
func (t *transfer) takeSendable() (components []int) {
	t.waiting = slices.DeleteFunc(t.waiting, func(i int) bool {
		usable := t.canSend(i)
		if usable {
			components = append(components, i)
		}
		return usable
	})
	return components
}

func (t *transfer) enqueue(components []int, solution *solver.Solution) {
	for j, queue := range solution.Queues {
		for at := range queue {
			queue[at] = components[queue[at]]
		}
		t.lanes[j].queue = queue
	}
}

// planFirst makes the first plan, as soon as any connection is up.
func (t *transfer) planFirst() (err error) {
	if !slices.ContainsFunc(t.lanes, func(l lane) bool { return l.IsUp() }) {
		return nil
	}
	components := t.takeSendable()
	t.first, err = t.present(components).Compile()
	if err != nil {
		return err
	}
	solution, err := solver.Heuristic(t.first.Problem, t.first.Scalarizer, t.first.Method, nil)
	if err != nil {
		return err
	}
	t.enqueue(components, solution)
	if t.strategy == Adaptive {
		t.adaptive = newAdaptive(t, solution)
	}
	if t.strategy == Static { // what can only use connections that are down waits on the first of them
		for _, i := range t.waiting {
			l := &t.lanes[slices.IndexFunc(t.lanes, func(l lane) bool { return t.scenario.Components[i].MayUse(l.Name) })]
			l.queue = append(l.queue, i)
		}
		t.waiting = nil
	}
	return nil
}

// replan runs the heuristic on all that has not started: stranded components are placed greedily,
// and then all take part in the exchanges. It judges the whole transfer by the first plan's preference.
func (t *transfer) replan(events []int) error {
	var components, start []int
	lostFrom := map[int]int{}
	var lost []int
	for j := range t.lanes {
		if l := &t.lanes[j]; l.IsUp() {
			components, start = append(components, l.queue...), append(start, slices.Repeat([]int{j}, len(l.queue))...)
			continue
		}
		for _, i := range t.abandon(&t.lanes[j]) {
			lost, lostFrom[i] = append(lost, i), j
		}
	}
	t.waiting = append(t.waiting, lost...)
	components = append(components, t.takeSendable()...)
	start = append(start, slices.Repeat([]int{solver.Unplaced}, len(components)-len(start))...)

	replan := Replan{At: t.now, Events: events}
	if len(components) > 0 {
		problem, err := t.replanning(components, start)
		if err != nil {
			return err
		}
		solution, err := solver.Resume(problem.Instance.Problem, problem.Instance.Scalarizer, problem.Instance.Method, start, nil)
		if err != nil {
			return err
		}
		if t.watch != nil {
			t.watch(len(t.Replans), problem)
		}
		for at, i := range components {
			from, wasLost := lostFrom[i]
			delete(lostFrom, i) // those that remain have no connection to go to
			if !wasLost {
				from = start[at]
			}
			if to := solution.Assignment[at]; to != from {
				replan.Moves = append(replan.Moves, Move{i, from, to})
			}
		}
		t.enqueue(components, solution)
	}
	for _, i := range lost {
		if from, nowhereToGo := lostFrom[i]; nowhereToGo {
			replan.Moves = append(replan.Moves, Move{i, from, solver.Unplaced})
		}
	}
	t.Replans = append(t.Replans, replan)
	return nil
}

func (t *transfer) replanning(components, start []int) (*Replanning, error) {
	s := t.present(components)
	problem, err := s.Problem()
	if err != nil {
		return nil, err
	}
	// What is paid, and what the components in flight will have cost when they arrive.
	problem.Spent = slices.Clone(t.Objectives[1:])
	for j := range t.lanes {
		if l := &t.lanes[j]; l.flight != nil {
			_, amounts := t.bill(l.flight, 1, t.now+l.remaining()-l.flight.piece.Start)
			for a, amount := range amounts {
				problem.Spent[a] += amount
			}
		}
	}
	scalarizer, err := solver.NewScalarizer(problem, t.first.Scalarizer.Preference)
	method := t.first.Method
	method.SendOrder = solver.Given // the queues keep their order
	if method.Initial != solver.Unprojected {
		method.Initial = solver.Scalarized
	}
	return &Replanning{s, &scenario.Instance{Problem: problem, Scalarizer: scalarizer, Method: method}, start}, err
}
