package grid

import (
	"slices"
	"testing"
)

// Each sample must have its own shape and no earlier one, so that no shape in the table is dead.
func TestEachShapeReadsItsSample(t *testing.T) {
	for _, s := range shapes {
		lines, err := Lines(s.sample, 10)
		if err != nil {
			t.Fatal(err)
		}
		best, g := bestShape(lines)
		if best.sample != s.sample {
			t.Errorf("%q has the shape of %q", s.sample, best.sample)
			continue
		}
		cells := g.Rows[0].Cells
		hasSize := slices.ContainsFunc(cells, func(s string) bool { return s == "1500" || s == "1 500" || s == "1.5 kB" })
		if !slices.Contains(cells, "a.js") || !hasSize || len(g.Rows) != len(lines) {
			t.Errorf("%q gives %+v", s.sample, g.Rows)
		}
	}
}
