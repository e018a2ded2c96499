package judge

import (
	"math/bits"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// MissingTradeOff says why time and cost do not conflict, and how to make them. It returns "" if they do.
func MissingTradeOff(t *replay.Trace) string {
	s := t.Scalarizer
	hasRange := func(k int) bool { return s.Counts(k) && s.Scale(k) == s.Nadir[k]-s.Ideal[k] }
	hasChoice := slices.ContainsFunc(t.Problem.Allowed, func(allowed uint64) bool { return bits.OnesCount64(allowed) > 1 })
	switch {
	case hasRange(solver.Time) && hasRange(solver.Cost):
		return ""
	case t.Problem.Connections() == 1:
		return "With one connection there is no trade-off. Draw a second one."
	case t.Steps() == 0:
		return "With nothing to send there is no trade-off. Add a component."
	case !hasChoice && t.HasPins():
		return "Every component is pinned, so there is no trade-off. Drag one above the connections to unpin it."
	case !hasChoice:
		return "With one connection enabled there is no trade-off. Enable a second one."
	case !s.Counts(solver.Cost):
		return "Every plan costs the same, so there is no trade-off. To get one, make a connection faster and costlier."
	case !s.Counts(solver.Time):
		return "Every plan takes the same time, so there is no trade-off. To get one, add components, or remove a backlog or a pin."
	}
	return "The cheapest plan is also the fastest found, so there is no trade-off. To get one, make the faster connection costlier, or add components."
}
