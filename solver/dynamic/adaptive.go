package dynamic

import (
	"cmp"
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// The adaptive strategy's constants. The first three are fractions of the time that the first plan takes, so
// that it acts alike on transfers of milliseconds and of hours.
const (
	// memory is the time over which a rate is averaged.
	memory = 0.5
	// patience is how long an outage may last before its connection is given up, whatever starting again costs.
	patience = 1.0
	// replanInterval is the least time from one replan to the next, unless there is news: see [isNews].
	replanInterval = 0.05
	// surprise is the fraction by which a believed rate must change to be news.
	surprise = 0.1
	// reserve is a safety factor: work that must not end late is allowed this many times its expected duration.
	reserve = 2
)

// adaptive is the adaptive strategy. It runs the same heuristic as the dynamic one, with four habits:
//
//   - It plans with a believed rate, which follows a steady connection and smooths a jittery one: see [belief].
//   - It expects an outage to last as long again as it has lasted, and so waits through a short one.
//   - It sends large components first, which leaves the small ones for late corrections.
//   - It starts expensive work late, because bytes that are paid for cannot be given back: see [option.latestStart].
//
// It looks at the connections as they are now, and never at the scenario's events.
type adaptive struct {
	*transfer
	beliefs []belief
	// span is the time that the first plan takes.
	span float64
	// observed is when the beliefs were last updated, and lastEvent is when the latest event happened.
	observed, lastEvent float64
	// planned has the connections as they were believed to be at plannedAt, the time of the latest plan.
	planned   []scenario.Connection
	plannedAt float64
}

// newAdaptive takes over a transfer whose first plan has just been queued.
func newAdaptive(t *transfer, plan *solver.Solution) *adaptive {
	a := &adaptive{transfer: t, beliefs: make([]belief, len(t.lanes)), span: plan.Objectives[solver.Time] - t.now, observed: t.now}
	largestFirst := func(i, k int) int { return cmp.Compare(t.scenario.Components[k].Bytes, t.scenario.Components[i].Bytes) }
	for j := range t.lanes {
		slices.SortStableFunc(t.lanes[j].queue, largestFirst)
	}
	a.planned, a.plannedAt = a.observe(), t.now
	return a
}

// observe brings the beliefs up to now, and returns the connections with their believed rates.
func (a *adaptive) observe() []scenario.Connection {
	believed := make([]scenario.Connection, len(a.lanes))
	for j := range a.lanes {
		b := &a.beliefs[j]
		b.pass(a.now-a.observed, float64(memory*a.span))
		b.see(&a.lanes[j].Connection)
		believed[j] = a.lanes[j].Connection
		if b.latest > 0 {
			believed[j].Mbps = new(b.mbps())
		}
	}
	a.observed = a.now
	return believed
}

// isNews reports whether a connection differs from what the plan assumes by more than a slight change of rate.
func isNews(assumed, believed scenario.Connection) bool {
	was, is := rateOf(assumed), rateOf(believed)
	return assumed.IsUp() != believed.IsUp() || math.Abs(is-was) > surprise*was ||
		assumed.PricePerMB != believed.PricePerMB || assumed.PricePerMinute != believed.PricePerMinute
}

// rateOf returns a connection's Mbit/s, or 0 if it has none.
func rateOf(c scenario.Connection) float64 {
	if c.Mbps == nil {
		return 0
	}
	return *c.Mbps
}

// meet acts on the events of one instant, or on the time that has passed if there are none.
// It replans at once if there is news, and otherwise when a replan is due.
func (a *adaptive) meet(events []int) error {
	believed, news := a.observe(), false
	for j := range believed {
		news = news || isNews(a.planned[j], believed[j])
	}
	if len(events) > 0 {
		a.lastEvent = a.now
	}
	due := a.plannedAt + float64(replanInterval*a.span)
	if !news && a.now < due {
		a.nextLook = due
		return nil
	}
	a.planned, a.plannedAt = believed, a.now
	return a.replan(events)
}

// replan plans all that has not arrived and has a connection that is up, work in flight included.
func (a *adaptive) replan(events []int) error {
	replan := Replan{At: a.now, Events: events}
	for _, c := range a.planned {
		replan.Believed = append(replan.Believed, rateOf(c))
	}
	a.nextLook = math.Inf(1)
	components, places := a.takeMovable()
	if len(components) > 0 {
		chosen, err := a.choose(components, places)
		if err != nil {
			return err
		}
		if a.watch != nil {
			a.watch(len(a.Replans), chosen.Replanning)
		}
		replan.Moves = a.follow(chosen, components, places)
		for j := range a.lanes {
			replan.HeldUntil = append(replan.HeldUntil, a.lanes[j].notBefore)
		}

		// Beliefs change with time alone, but ever more slowly, so the pauses grow while nothing happens.
		next := a.now + max(float64(replanInterval*a.span), float64((a.now-a.lastEvent)/2))
		if next > a.now {
			a.nextLook = next
		}
	}
	a.Replans = append(a.Replans, replan)
	return nil
}

// takeMovable returns the components that a connection which is up could send, and where they are.
// It takes them out of the queues, and leaves the flights as they are.
func (a *adaptive) takeMovable() (components, places []int) {
	for j := range a.lanes {
		l := &a.lanes[j]
		take := func(i int) bool {
			movable := l.IsUp() || a.canSend(i)
			if movable {
				components, places = append(components, i), append(places, j)
			}
			return movable
		}
		if l.flight != nil {
			take(l.flight.piece.Component)
		}
		l.queue = slices.DeleteFunc(l.queue, take)
	}
	for _, i := range a.takeSendable() {
		components, places = append(components, i), append(places, solver.Unplaced)
	}
	return components, places
}

// follow carries out an option: it fills the queues, and gives up the flights that move. It returns the moves.
func (a *adaptive) follow(chosen option, components, places []int) (moves []Move) {
	for at, to := range chosen.Assignment {
		i, from := components[at], places[at]
		if to == from {
			continue
		}
		moves = append(moves, Move{i, from, to})
		if from != solver.Unplaced && a.lanes[from].carries(i) {
			a.interrupt(&a.lanes[from])
		}
	}
	for j, queue := range chosen.Queues {
		l := &a.lanes[j]
		queue = slices.DeleteFunc(queue, func(at int) bool { return l.carries(components[at]) })
		for _, at := range queue {
			l.queue = append(l.queue, components[at])
		}
		l.notBefore = chosen.latestStart(j, queue)
	}
	return moves
}

// interrupt gives up a lane's flight, whether it is under way or paused.
func (a *adaptive) interrupt(l *lane) {
	if l.IsUp() && l.flight.piece.Start < a.now {
		a.land(l, a.now, Paused)
	}
	a.discard(l)
}
