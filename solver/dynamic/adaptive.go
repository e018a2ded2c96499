package dynamic

import (
	"cmp"
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// The adaptive strategy's constants. The first three are parts of the time that the first plan takes, so
// that it acts alike on transfers of milliseconds and of hours.
const (
	// memory is the time over which a rate is averaged.
	memory = 0.5
	// patience is the outage after which a connection is given up, whatever starting again costs.
	patience = 1.0
	// glance is the least time from one replan to the next, unless there is news.
	glance = 0.05
	// surprise is the part by which a believed rate must change to be news.
	surprise = 0.1
	// reserve is how many times its expected duration is allowed for work that must not end late.
	reserve = 2
)

// adaptive is the adaptive strategy. It runs the same heuristic as the dynamic one, with four habits:
//
//   - It plans with a believed rate, which follows a steady connection and smooths a jittery one: see [belief].
//   - It expects an outage to last as long again as it has lasted, and so waits through a short one.
//   - It sends large components first, which leaves the small ones for late corrections.
//   - It starts dear work late, because bytes that are bought cannot be given back: see [option.latestStart].
//
// It looks at the links as they are now, and never at the scenario's events.
type adaptive struct {
	*transfer
	beliefs []belief
	// span is the time that the first plan takes.
	span float64
	// observed is the time that the beliefs are of, and lastEvent that of the latest event.
	observed, lastEvent float64
	// planned has the connections as they were believed to be at plannedAt, the time of the latest plan.
	planned   []scenario.Connection
	plannedAt float64
}

// newAdaptive takes over a transfer whose first plan has just been queued.
func newAdaptive(t *transfer, plan *solver.Solution) *adaptive {
	a := &adaptive{transfer: t, beliefs: make([]belief, len(t.links)), span: plan.Objectives[solver.Time] - t.now, observed: t.now}
	largestFirst := func(i, k int) int { return cmp.Compare(t.scenario.Components[k].Bytes, t.scenario.Components[i].Bytes) }
	for j := range t.links {
		slices.SortStableFunc(t.links[j].queue, largestFirst)
	}
	a.planned, a.plannedAt = a.observe(), t.now
	return a
}

// observe brings the beliefs up to now, and returns the connections with their believed rates.
func (a *adaptive) observe() []scenario.Connection {
	believed := make([]scenario.Connection, len(a.links))
	for j := range a.links {
		b := &a.beliefs[j]
		b.pass(a.now-a.observed, float64(memory*a.span))
		b.see(&a.links[j].Connection)
		believed[j] = a.links[j].Connection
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
	due := a.plannedAt + float64(glance*a.span)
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
		for j := range a.links {
			replan.HeldUntil = append(replan.HeldUntil, a.links[j].notBefore)
		}

		// Beliefs change with time alone, but ever more slowly, so the pauses grow while nothing happens.
		next := a.now + max(float64(glance*a.span), float64((a.now-a.lastEvent)/2))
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
	for j := range a.links {
		l := &a.links[j]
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
	for _, i := range a.sendable() {
		components, places = append(components, i), append(places, solver.Unplaced)
	}
	return components, places
}

// follow puts an option into effect, and returns its moves.
func (a *adaptive) follow(chosen option, components, places []int) (moves []Move) {
	for at, to := range chosen.Assignment {
		i, from := components[at], places[at]
		if to == from {
			continue
		}
		moves = append(moves, Move{i, from, to})
		if from != solver.Unplaced && a.links[from].carries(i) {
			a.interrupt(&a.links[from])
		}
	}
	for j, queue := range chosen.Queues {
		l := &a.links[j]
		queue = slices.DeleteFunc(queue, func(at int) bool { return l.carries(components[at]) })
		for _, at := range queue {
			l.queue = append(l.queue, components[at])
		}
		l.notBefore = chosen.latestStart(j, queue)
	}
	return moves
}

// interrupt gives up a link's flight, whether it is under way or paused.
func (a *adaptive) interrupt(l *link) {
	if l.IsUp() && l.flight.piece.Start < a.now {
		a.land(l, a.now, Paused)
	}
	a.discard(l)
}
