package dynamic

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// adaptiveMethod places large components first. It offers the exchanges to small ones first, so that they
// even out the plan before a large one in flight is asked to start again.
var adaptiveMethod = solver.Method{
	Initial: solver.Scalarized, Order: solver.Descending, ExchangeOrder: solver.Ascending, Passes: 2, SendOrder: solver.Descending,
}

// option is a way for the adaptive strategy to go on: a problem, and the heuristic's answer to it.
type option struct {
	*Replanning
	*solver.Solution
}

// choose runs the heuristic twice, and returns the better option. One run improves the plan as it stands,
// and waits for lost connections. The other plans afresh, with the connections that are up.
//
// Waiting looks worse the longer an outage lasts. So a component leaves when it has waited about as long
// as starting again would set the transfer back.
func (a *adaptive) choose(components, places []int) (option, error) {
	standing, afresh := slices.Clone(places), slices.Repeat([]int{solver.Unplaced}, len(places))
	for at, j := range places {
		switch {
		case j == solver.Unplaced:
		case a.lanes[j].IsUp() && a.lanes[j].carries(components[at]):
			afresh[at] = j
		case !a.lanes[j].IsUp() && a.beliefs[j].outage >= patience*a.span:
			standing[at] = solver.Unplaced
		}
	}
	kept, err := a.solveFrom(components, standing)
	if err != nil {
		return option{}, err
	}
	other, err := a.solveFrom(components, afresh)
	if err != nil {
		return option{}, err
	}
	judge := kept.Instance.Scalarizer.Between(kept.Objectives, other.Objectives)
	if judge.Score(other.Objectives).Beats(judge.Score(kept.Objectives)) {
		return other, nil
	}
	return kept, nil
}

// solveFrom runs the heuristic on the network as it is believed to be. A lost connection takes part if
// the start has work on it.
func (a *adaptive) solveFrom(components, start []int) (option, error) {
	s := a.present(components)
	for j := range a.lanes {
		b, believed := &a.beliefs[j], &s.Connections[j]
		believed.Mbps, believed.BacklogSeconds = a.planned[j].Mbps, a.now+a.lanes[j].backlog+b.outage
		if b.down && slices.Contains(start, j) {
			believed.Up = nil
		}
	}
	problem, err := s.Problem()
	if err != nil {
		return option{}, err
	}
	problem.Spent = slices.Clone(a.Objectives[1:])
	for j := range a.lanes {
		if l := &a.lanes[j]; l.flight != nil {
			a.enterFlight(problem, slices.Index(components, l.flight.piece.Component), l, &s.Connections[j])
		}
	}
	scalarizer, err := solver.NewScalarizer(problem, a.preference())
	if err != nil {
		return option{}, err
	}
	solution, err := solver.Resume(problem, scalarizer, adaptiveMethod, start, nil)
	instance := &scenario.Instance{Problem: problem, Scalarizer: scalarizer, Method: adaptiveMethod}
	return option{&Replanning{s, instance, start}, solution}, err
}

// preference returns the first plan's preference. If a rate jitters, a plan that only just keeps a deadline
// would miss it half of the time, so the deadline is then brought forward to leave a reserve.
func (a *adaptive) preference() solver.Preference {
	preference := a.first.Scalarizer.Preference
	left := preference.DeadlineSeconds - a.now
	if left > 0 && slices.ContainsFunc(a.beliefs, belief.jitters) {
		preference.DeadlineSeconds = a.now + float64(left/reserve)
	}
	return preference
}

// enterFlight puts a lane's flight into the problem, in which it is component i, or −1 if it is not there. What has been
// sent counts as spent, and only the rest counts on this connection. On any other the whole counts, since it would start again.
func (a *adaptive) enterFlight(problem *solver.Problem, i int, l *lane, believed *scenario.Connection) {
	if i < 0 {
		return
	}
	f, pair := l.flight, i*len(a.lanes)+l.index
	done := f.done(&a.scenario.Components[f.piece.Component])
	if l.IsUp() {
		_, unpaid := a.bill(f, done-f.billed, a.now-f.piece.Start)
		for k, amount := range unpaid {
			problem.Spent[k] += amount
		}
	}
	problem.Seconds[pair] = f.remainingOn(believed)
	_, rest := a.bill(f, 1-done, problem.Seconds[pair])
	for k, amount := range rest {
		problem.Additive[k][pair] = amount
	}
}

// latestStart returns the time at which connection j should start its queue. That is at once, unless the
// next component would be cheaper elsewhere. Then it is as late as leaves a reserve before the plan's end,
// since by that time a cheaper connection may have turned out fast enough to take the work.
func (o option) latestStart(j int, queue []int) float64 {
	if len(queue) == 0 {
		return 0
	}
	p, next := o.Instance.Problem, queue[0]
	m, cheaperElsewhere := p.Connections(), false
	for other := range m {
		for _, amounts := range p.Additive {
			cheaperElsewhere = cheaperElsewhere || p.Allows(next, other) && amounts[next*m+other] < amounts[next*m+j]
		}
	}
	if !cheaperElsewhere {
		return 0
	}
	load := 0.0
	for _, i := range queue {
		load += p.Seconds[i*m+j]
	}
	return o.Objectives[solver.Time] - float64(reserve*load)
}
