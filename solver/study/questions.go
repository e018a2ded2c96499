package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
)

// negligible is a difference in mean distance that may be mere rounding.
const negligible = 1e-9

// variant is one change to the published method, with its name.
type variant struct {
	describe.Option
	apply func(*solver.Method, *solver.Preference)
}

// named returns a choice of method with the page's name for it.
func named[T ~string](options []describe.Option, value T) describe.Option {
	return describe.Option{Value: string(value), Label: describe.Label(options, string(value))}
}

func starts(passes int) (variants []variant) {
	initials := []solver.Initial{solver.Scalarized, solver.EvenCount, solver.Fastest, solver.CheapestWithin, solver.Unprojected}
	for _, initial := range initials {
		apply := func(m *solver.Method, _ *solver.Preference) { m.Initial, m.Passes = initial, passes }
		variants = append(variants, variant{named(describe.Starts, initial), apply})
	}
	return variants
}

func order(o solver.Order) variant {
	return variant{named(describe.Orders, o), func(m *solver.Method, _ *solver.Preference) { m.Order = o }}
}

func passes(count int) variant {
	name := describe.Option{Value: strconv.Itoa(count), Label: strconv.Itoa(count)}
	if count == solver.UntilStable {
		name = describe.Option{Value: "until-stable", Label: "until stable"}
	}
	return variant{name, func(m *solver.Method, _ *solver.Preference) { m.Passes = count }}
}

func measure(m solver.Measure) variant {
	return variant{named(describe.Measures, m), func(_ *solver.Method, p *solver.Preference) { p.Measure = m }}
}

var questions = []struct {
	id, title, claim string
	variants         []variant
	judge            func([]Variant) (agrees *bool, finding string)
}{
	{
		id: "initial-alone", title: "Which initial solution, before any exchange?",
		claim:    "Starting by the lowest value is best.",
		variants: starts(0),
		judge:    firstIsUnbeaten,
	},
	{
		id: "initial", title: "Which initial solution, after two passes?",
		claim:    "Starting by the lowest value is best.",
		variants: starts(2),
		judge:    firstIsUnbeaten,
	},
	{
		id: "order", title: "Which greedy order?",
		claim:    "A random order is no worse than a sorted one.",
		variants: []variant{order(solver.Random), order(solver.Descending), order(solver.Ascending)},
		judge:    firstIsUnbeaten,
	},
	{
		id: "passes", title: "How many passes?",
		claim:    "Two passes suffice.",
		variants: []variant{passes(0), passes(1), passes(2), passes(3), passes(solver.UntilStable)},
		judge:    twoSuffice,
	},
	{
		id: "measure", title: "Where do the other measures land?",
		variants: []variant{measure(solver.ASF), measure(solver.WeightedSum), measure(solver.TimeFirst), measure(solver.Deadline)},
		judge:    noVerdict,
	},
}

// noVerdict is for variants that aim at different things.
func noVerdict([]Variant) (*bool, string) {
	return nil, "This is no ranking. Each measure asks for another schedule, " +
		"and the distance is taken by the worst bar, which favours itself. " +
		"It shows only how far the others land from that compromise."
}

// firstIsUnbeaten agrees unless another variant is better by more than two standard errors of the
// difference, instance by instance.
func firstIsUnbeaten(variants []Variant) (*bool, string) {
	first := variants[0]
	rival := slices.MinFunc(variants[1:], func(a, b Variant) int { return cmp.Compare(a.Mean, b.Mean) })
	lead, squares, n := rival.Mean-first.Mean, 0.0, float64(len(first.Distances))
	for at, distance := range first.Distances {
		deviation := rival.Distances[at] - distance - lead
		squares += float64(deviation * deviation)
	}
	margin := max(2*math.Sqrt(squares/(n-1)/n), negligible)
	verdict := "The difference is within the noise."
	if lead > margin {
		verdict = "So “" + first.Label + "” is clearly better."
	} else if lead < -margin {
		verdict = "So “" + rival.Label + "” is clearly better."
	}
	return new(lead >= -margin), fmt.Sprintf("The mean distance is %s for “%s” and %s for “%s”, the best of the others. %s",
		quantity.Digits(first.Mean, 2), first.Label, quantity.Digits(rival.Mean, 2), rival.Label, verdict)
}

// twoSuffice agrees if two passes make 95% of all that passes can gain.
func twoSuffice(variants []Variant) (*bool, string) {
	none, two, all := variants[0].Mean, variants[2].Mean, variants[len(variants)-1].Mean
	if none-all < negligible {
		return new(true), "No pass gains anything here."
	}
	part := (none - two) / (none - all)
	return new(part >= 0.95), fmt.Sprintf("Two passes make %s%% of all that passes can gain, and leave a mean distance of %s.",
		quantity.Number(100*part), quantity.Digits(two, 2))
}
