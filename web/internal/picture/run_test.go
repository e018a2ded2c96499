package picture

import (
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/replay"
)

func TestThePlaneCallsNothingBetterWhileItHidesAnObjective(t *testing.T) {
	for name, shades := range map[string]bool{"news": true, "energy": false} {
		s, err := examples.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		run, err := replay.Record(s)
		if err != nil {
			t.Fatal(err)
		}
		figures := chart.Figures{Charts: []*chart.Chart{chart.Plane(Run(run, &compare.Findings{}))}, Reading: run.Outcome(run.Steps())}
		var drawn strings.Builder
		if err := figures.View().Render(&drawn); err != nil {
			t.Fatal(err)
		}
		for _, part := range []string{"<polygon", `data-sign="better"`} {
			if strings.Contains(drawn.String(), part) != shades {
				t.Errorf("%s: %s should be drawn: %t", name, part, shades)
			}
		}
	}
}
