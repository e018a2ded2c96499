package replay

import (
	"math"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// ComponentName returns a name short enough for a sentence.
func (t *Trace) ComponentName(i int) string { return text.Shorten(t.Scenario.Components[i].Name, 40) }

// ConnectionName returns a name short enough for a sentence.
func (t *Trace) ConnectionName(j int) string { return text.Shorten(t.Scenario.Connections[j].Name, 40) }

// Summary returns objectives as "2.66 s and 0.598 €".
func (t *Trace) Summary(f []float64) string {
	parts := t.Scenario.ObjectiveUnits()
	for k := range parts {
		parts[k] = quantity.With(f[k], parts[k])
		if k > solver.Cost {
			parts[k] += " of " + t.Scenario.Objectives[k-2].Name
		}
	}
	return List(parts)
}

// NoDifference is the [Trace.Difference] of equal objectives.
const NoDifference = "just the same"

// Difference describes f against base, as "0.16 € cheaper but 0.3 s slower".
func (t *Trace) Difference(f, base []float64) string {
	var better, worse []string
	names := t.Scenario.ObjectiveNames()
	for k, unit := range t.Scenario.ObjectiveUnits() {
		words := [2]string{"lower in " + names[k], "higher in " + names[k]}
		if k <= solver.Cost {
			words = [][2]string{{"faster", "slower"}, {"cheaper", "costlier"}}[k]
		}
		switch change := f[k] - base[k]; {
		case math.Abs(change) <= 1e-11*math.Abs(base[k]):
		case change < 0:
			better = append(better, quantity.With(-change, unit)+" "+words[0])
		default:
			worse = append(worse, quantity.With(change, unit)+" "+words[1])
		}
	}
	switch {
	case better == nil && worse == nil:
		return NoDifference
	case better == nil || worse == nil:
		return List(append(better, worse...))
	}
	return List(better) + " but " + List(worse)
}

// List joins words as "a, b and c".
func List(parts []string) string {
	if len(parts) == 1 {
		return parts[0]
	}
	return strings.Join(parts[:len(parts)-1], ", ") + " and " + parts[len(parts)-1]
}
