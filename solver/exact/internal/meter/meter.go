package meter

import (
	"context"
	"time"
)

// Meter counts work, in about one unit per table entry visited, and says when to stop.
type Meter struct {
	Ctx         context.Context
	Used, Limit int64
	nextLook    int64
	interrupted bool
	// OnCheck is called now and then, if it is set.
	OnCheck func()
}

// lookEvery is the work between two looks at the clock: about a millisecond.
const lookEvery = 200_000

func (w *Meter) Spend(units int) {
	if w.Used += int64(units); w.Used < w.nextLook {
		return
	}
	w.nextLook = w.Used + lookEvery
	// In WASM no timer fires during a computation, so the deadline is compared here.
	deadline, limited := w.Ctx.Deadline()
	w.interrupted = w.interrupted || w.Ctx.Err() != nil || limited && time.Now().After(deadline)
	if w.OnCheck != nil {
		w.OnCheck()
	}
}

func (w *Meter) Stopped() bool { return w.interrupted || w.Used >= w.Limit }
