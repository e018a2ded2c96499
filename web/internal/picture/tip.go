package picture

import (
	"fmt"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/replay"
)

// tip returns the plain text of the tooltip for a point of a chart, given its series and its tag.
func tip(t *replay.Trace, found *compare.Findings, series string, tag int) string {
	withValue := func(f []float64, value float64) string { return t.Summary(f) + ", value " + quantity.Number(value) }
	switch {
	case series == "optimum" && found.Optimum != nil:
		return "Best plan\n" + withValue(found.Optimum.Objectives, found.Optimum.Value)
	case series == "front" && tag >= 0 && tag < len(found.Front):
		return "Pareto front: click to show\n" + withValue(found.Front[tag].Objectives, found.Front[tag].Value)
	case series != "step" || tag < 1 || tag > t.Steps():
		return ""
	}
	move, f := t.Moves[tag-1], t.Outcome(tag)
	phase := t.PhaseOf(tag).Name()
	if t.Projected(tag) {
		phase += ", projected"
	}
	return fmt.Sprintf("Step %d (%s)\n%s on %s\n%s", tag, phase,
		t.ComponentName(int(move.Component)), t.ConnectionName(int(move.To)), withValue(f, f[len(f)-1]))
}
