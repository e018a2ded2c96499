package lab

import (
	"context"
	"html"
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/study"
	"example.org/ncs/web/internal/mode/modetest"
)

// distanceOf solves a link's scenario as the playground does, and measures the plan by the worst bar.
func distanceOf(t *testing.T, address string) float64 {
	t.Helper()
	must := func(err error) {
		if err != nil {
			t.Fatal(err)
		}
	}
	link, err := scenario.ParseLink(address)
	must(err)
	in, err := link.Scenario.Compile()
	must(err)
	quick, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
	must(err)
	link.Scenario.Preference.Measure, link.Scenario.Preference.DeadlineSeconds = solver.ASF, nil
	in, err = link.Scenario.Compile()
	must(err)
	best, err := exact.Solve(context.Background(), in.Problem, in.Scalarizer, in.Method, exact.Options{Gap: exact.DefaultGap})
	must(err)
	return in.Scalarizer.Score(quick.Objectives).Value - best.Score.Value
}

func TestEachLinkRepeatsTheWorstRunOfItsRow(t *testing.T) {
	own := func(name string) *scenario.Scenario { return modetest.Example(t, name) }
	for _, s := range []*scenario.Scenario{nil, own("deadline"), own("energy"), own("tunnel")} {
		config := study.Config{Scenario: s, Instances: 5, Components: 9, Connections: 3, Seed: 2}
		report, err := study.Run(context.Background(), config)
		if err != nil {
			t.Fatal(err)
		}
		var page strings.Builder
		if err := results(&config, report).Render(&page); err != nil {
			t.Fatal(err)
		}
		links := regexp.MustCompile(`#v=[^"]*`).FindAllString(html.UnescapeString(page.String()), -1)
		for _, q := range report.Questions {
			for _, v := range q.Variants {
				if len(links) == 0 {
					t.Fatalf("a link is missing by %s, %s", q.ID, v.Name)
				}
				if got, want := distanceOf(t, links[0]), slices.Max(v.Distances); math.Abs(got-want) > 2*exact.DefaultGap {
					t.Errorf("%s, %s: the link's run has the distance %g, want %g", q.ID, v.Name, got, want)
				}
				links = links[1:]
			}
		}
	}
}
