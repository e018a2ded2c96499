// Package meter counts the work of a search and says when to stop.
//
// A unit of work is about one visit to a table entry. Unlike a clock, the count is the same on every run and
// on every machine. The searches also share out their effort by it, so changing a charge changes their results.
package meter

import (
	"context"
	"time"
)

// Meter holds the work done and the budget.
type Meter struct {
	Used, Limit int64
	// OnCheck, if set, is called each time that the context is checked.
	OnCheck func()

	ctx         context.Context
	nextCheck   int64
	interrupted bool
}

// checkEvery is the work between two checks of the context: about a millisecond.
const checkEvery = 200_000

// New returns a meter that stops when the work reaches limit, or when ctx ends.
func New(ctx context.Context, limit int64) *Meter { return &Meter{ctx: ctx, Limit: limit} }

// Spend adds to the work done.
func (m *Meter) Spend(units int) {
	m.Used += int64(units)
	if m.Used >= m.nextCheck {
		m.check()
	}
}

func (m *Meter) check() {
	m.nextCheck = m.Used + checkEvery
	// In WASM no timer fires during a computation, so the context would never notice its own deadline.
	deadline, limited := m.ctx.Deadline()
	m.interrupted = m.interrupted || m.ctx.Err() != nil || limited && time.Now().After(deadline)
	if m.OnCheck != nil {
		m.OnCheck()
	}
}

// Stopped reports whether the budget is spent or the context has ended.
func (m *Meter) Stopped() bool { return m.interrupted || m.Used >= m.Limit }
