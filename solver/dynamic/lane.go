package dynamic

import (
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// instant is the relative difference within which a finish and an event count as simultaneous.
const instant = 1e-12

// lane is a connection as it is now, with its work.
type lane struct {
	scenario.Connection
	index   int
	backlog float64 // seconds left
	flight  *flight
	queue   []int
	// notBefore is the time before which the queue waits, although the lane may be free.
	notBefore float64
}

// carries reports whether component i is in flight on the lane.
func (l *lane) carries(i int) bool { return l.flight != nil && l.flight.piece.Component == i }

// flight is a component under way.
type flight struct {
	// tariff is the connection as it was when the component started, which fixes the prices.
	tariff scenario.Connection
	// What is left: first seconds of latency, and then bytes. If the scenario lists the component's duration, it is all seconds.
	seconds, bytes float64
	// listed is that duration, or 0.
	listed float64
	// piece is the stretch now being sent, and earlier has the indices of those before it.
	piece   Piece
	earlier []int
	// billed is the part of the component that the earlier pieces have paid for, from 0 to 1.
	billed float64
}

func bytesPerSecond(c *scenario.Connection) float64 { return *c.Mbps * 1e6 / 8 }

// remaining returns the seconds that the flight still takes at the present rate.
func (l *lane) remaining() float64 { return l.flight.remainingOn(&l.Connection) }

func (f *flight) remainingOn(c *scenario.Connection) float64 {
	if f.bytes == 0 {
		return f.seconds
	}
	return f.seconds + f.bytes/bytesPerSecond(c)
}

// launch starts the first component of a lane's queue.
func (t *transfer) launch(l *lane, at float64) {
	i := l.queue[0]
	part := &t.scenario.Components[i]
	l.queue = l.queue[1:]
	l.flight = &flight{
		tariff: l.Connection, seconds: l.LatencyMs / 1000, bytes: part.Bytes,
		piece: Piece{Component: i, Connection: l.index, Start: at},
	}
	if listed, ok := part.Seconds[l.Name]; ok {
		l.flight.seconds, l.flight.bytes, l.flight.listed = listed, 0, listed
	}
}

// advance lets every lane work until a time. A component that finishes just then has arrived, and
// the next has not started.
func (t *transfer) advance(until float64) {
	slack := 0.0
	if !math.IsInf(until, 1) {
		slack = instant * until
	}
	for j := range t.lanes {
		l := &t.lanes[j]
		if !l.IsUp() {
			continue
		}
		clock := t.now + l.backlog
		if l.backlog > 0 {
			t.Objectives[solver.Time] = max(t.Objectives[solver.Time], min(clock, until))
		}
		l.backlog = max(0, clock-until)
		for l.flight != nil || len(l.queue) > 0 && max(clock, l.notBefore) < until-slack {
			if l.flight == nil {
				clock = max(clock, l.notBefore)
				t.launch(l, clock)
			}
			end := clock + l.remaining()
			if end > until+slack {
				l.progress(until - clock)
				break
			}
			clock = min(end, until)
			l.flight.seconds, l.flight.bytes = 0, 0
			t.land(l, clock, Delivered)
			l.flight = nil
			t.undelivered--
		}
	}
	t.now = until
}

// progress lets the flight go on for some seconds, in which it does not finish.
func (l *lane) progress(seconds float64) {
	f := l.flight
	waited := min(seconds, f.seconds)
	f.seconds -= waited
	if f.bytes > 0 {
		f.bytes = max(0, f.bytes-float64((seconds-waited)*bytesPerSecond(&l.Connection)))
	}
}

// done returns the part of a flight's component that is through, from 0 to 1.
func (f *flight) done(part *scenario.Component) float64 {
	switch {
	case f.seconds == 0 && f.bytes == 0:
		return 1
	case f.listed > 0:
		return 1 - f.seconds/f.listed
	case part.Bytes > 0:
		return 1 - f.bytes/part.Bytes
	}
	return 0
}

// bill returns the bytes in a share of a flight's component, and what sending them in some seconds adds to each additive objective.
func (t *transfer) bill(f *flight, share, seconds float64) (bytes float64, amounts []float64) {
	part := &t.scenario.Components[f.piece.Component]
	sent := scenario.Component{Bytes: share * part.Bytes}
	amounts = append(make([]float64, 0, 1+len(t.scenario.Objectives)), sent.CostOn(&f.tariff, seconds))
	if listed, ok := part.Cost[f.tariff.Name]; ok {
		amounts[0] = share * listed
	}
	for k := range t.scenario.Objectives {
		amounts = append(amounts, t.scenario.Objectives[k].Amount(f.tariff.Name, sent.Bytes, seconds))
	}
	return sent.Bytes, amounts
}

// land ends the present piece and pays for it.
func (t *transfer) land(l *lane, at float64, outcome Outcome) {
	f := l.flight
	piece, done := f.piece, f.done(&t.scenario.Components[f.piece.Component])
	piece.End, piece.Outcome = at, outcome
	piece.Bytes, piece.Amounts = t.bill(f, done-f.billed, at-piece.Start)
	f.billed = done
	if outcome == Paused {
		f.earlier = append(f.earlier, len(t.Pieces))
	}
	t.Pieces = append(t.Pieces, piece)
	t.Objectives[solver.Time] = max(t.Objectives[solver.Time], at)
	for a, amount := range piece.Amounts {
		t.Objectives[1+a] += amount
	}
}
