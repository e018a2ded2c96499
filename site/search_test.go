package site

import (
	"math"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/solver/scenario"
)

// fastest tries every plan that begins with the given choices.
func fastest(s *scenario.Scenario, placed []int) float64 {
	if len(placed) < len(s.Components) {
		least := math.Inf(1)
		for j := range s.Connections {
			least = min(least, fastest(s, append(slices.Clone(placed), j)))
		}
		return least
	}
	rows := make([]float64, len(s.Connections))
	for i, j := range placed {
		rows[j] += 8 * s.Components[i].Bytes / 1e6 / *s.Connections[j].Mbps
	}
	return slices.Max(rows)
}

func TestTheSearchAgreesWithBruteForce(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s, rate, size := &scenario.Scenario{Version: 1}, 0.0, 0.0
		for j, mbps := range rapid.SliceOfN(rapid.IntRange(1, 20), 1, 3).Draw(t, "mbps") {
			s.Connections = append(s.Connections, scenario.Connection{Name: string(rune('A' + j)), Mbps: new(float64(mbps))})
			rate += float64(mbps)
		}
		for i, megabytes := range rapid.SliceOfN(rapid.IntRange(1, 12), 1, 6).Draw(t, "megabytes") {
			s.Components = append(s.Components, scenario.Component{Name: string(rune('a' + i)), Bytes: 1e6 * float64(megabytes)})
			size += 8 * float64(megabytes)
		}
		tree, err := branchAndBound(s)
		if err != nil {
			t.Fatal(err)
		}
		const rounding = 1e-9
		if math.Abs(tree.Best.Bound-fastest(s, nil)) > rounding || math.Abs(tree.Best.Bound-fastest(s, tree.Best.placed)) > rounding {
			t.Fatalf("the search finds %+v, and brute force %g", tree.Best, fastest(s, nil))
		}
		if math.Abs(tree.Visited[0].Bound-size/rate) > rounding {
			t.Fatalf("the first bound is %g, want %g", tree.Visited[0].Bound, size/rate)
		}
		seen, soFar := 0, math.Inf(1)
		for _, b := range tree.Visited {
			if b.Bound > fastest(s, b.placed)+rounding || b.Pruned != (b.Bound >= soFar) {
				t.Fatalf("%+v holds a plan of %g, and the best so far is %g", b, fastest(s, b.placed), soFar)
			}
			if len(b.placed) == len(s.Components) {
				seen, soFar = seen+1, min(soFar, b.Bound)
			}
		}
		if all := math.Pow(float64(len(s.Connections)), float64(len(s.Components))); seen+tree.Unseen != int(all) {
			t.Fatalf("%d plans are seen and %d pruned, of %g", seen, tree.Unseen, all)
		}
	})
}

func TestTheSearchRefusesWhatItCannotBoundOrDraw(t *testing.T) {
	for name, want := range map[string]string{
		`{"connections": [{"name": "A", "mbps": 1}, {"name": "B", "mbps": 2, "latencyMs": 50}],
			"components": [{"name": "a", "bytes": 1000}, {"name": "b", "bytes": 9000}]}`: "without latency",
		"news": "at most 1000 plans",
	} {
		s, err := example(name)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := branchAndBound(s); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s gives %v, want %q", name, err, want)
		}
	}
}
