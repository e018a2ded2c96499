package chart

import (
	"fmt"

	"example.org/ncs/internal/plain/quantity"
)

// Tip returns the plain text of the tooltip for a point, given its series and its tag.
func (c *Chart) Tip(series string, tag int) string {
	t, found := c.trace, c.found
	switch series {
	case "optimum":
		if found.Optimum != nil {
			return "Best plan\n" + t.Summary(found.Optimum.Objectives) + ", value " + quantity.Number(found.Optimum.Value)
		}
	case "front":
		if tag >= 0 && tag < len(found.Front) {
			if c.alone { // the scenario's measure is not the one on show
				return t.Summary(found.Front[tag].Objectives)
			}
			return "Pareto front: click to show\n" + t.Summary(found.Front[tag].Objectives) + ", value " + quantity.Number(found.Front[tag].Value)
		}
	}
	if series != "step" || tag < 1 || tag > t.Steps() {
		return ""
	}
	move, f := t.Moves[tag-1], t.Outcome(tag)
	phase := t.PhaseOf(tag).Name()
	if t.Projected(tag) {
		phase += ", projected"
	}
	return fmt.Sprintf("Step %d (%s)\n%s on %s\n%s, value %s", tag, phase,
		t.ComponentName(int(move.Component)), t.ConnectionName(int(move.To)), t.Summary(f), quantity.Number(f[len(f)-1]))
}
