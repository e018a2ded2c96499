package exact

import (
	"context"
	"time"
)

// meter counts work, in about one unit per table entry visited, and says when to stop.
type meter struct {
	ctx         context.Context
	used, limit int64
	nextLook    int64
	interrupted bool
	// onCheck is called now and then, if it is set.
	onCheck func()
}

// lookEvery is the work between two looks at the clock: about a millisecond.
const lookEvery = 200_000

func (w *meter) spend(units int) {
	if w.used += int64(units); w.used < w.nextLook {
		return
	}
	w.nextLook = w.used + lookEvery
	// In WASM no timer fires during a computation, so the deadline is compared here.
	deadline, limited := w.ctx.Deadline()
	w.interrupted = w.interrupted || w.ctx.Err() != nil || limited && time.Now().After(deadline)
	if w.onCheck != nil {
		w.onCheck()
	}
}

func (w *meter) stopped() bool { return w.interrupted || w.used >= w.limit }
