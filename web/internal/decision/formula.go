package decision

import (
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// operand writes a number that follows an operator.
func operand(v float64) string {
	if v < 0 {
		return "(" + quantity.Number(v) + ")"
	}
	return quantity.Number(v)
}

func mtext(words string) Node { return El("mtext", Text(words)) }

func equation(name Node, sides ...Node) Node {
	nodes := Group{name}
	for _, side := range sides {
		nodes = append(nodes, El("mo", Text("=")), side)
	}
	return El("math", Attr("displaystyle", "true"), nodes)
}

func quotient(top, bottom string) Node { return El("mfrac", mtext(top), mtext(bottom)) }

// Formula shows the measure, first in symbols and then with the numbers of f: the objectives, then the value.
func Formula(t *replay.Trace, f []float64) Node {
	if f == nil {
		return P(Text("Go to a step to see its numbers in the formula."))
	}
	scalarizer := t.Scalarizer
	value := quantity.Number(f[len(f)-1])
	switch scalarizer.Measure {
	case solver.TimeFirst:
		return P(Text("The least time wins, and cost breaks a tie. The value is the time: " + value + "."))
	case solver.Deadline:
		return P(Textf("The least overrun wins: max(0, %s − %s) = %s. Cost breaks a tie. The value is the cost: %s.",
			quantity.Number(f[solver.Time]), quantity.Number(scalarizer.DeadlineSeconds), quantity.With(scalarizer.Overrun(f[solver.Time]), "s"), value))
	default:
	}

	lines := Group{equation(El("mi", Text("x")), quotient("amount − target", "nadir − ideal"))}
	var terms, xs []string
	for k, name := range t.Scenario.ObjectiveNames() {
		if !scalarizer.Counts(k) {
			lines = append(lines, ui.Note("No choice can change "+name+", so it is left out."))
			continue
		}
		x, scale := scalarizer.Scaled(k, f[k]), quantity.Number(scalarizer.Scale(k))
		if scalarizer.Scale(k) == scalarizer.Nadir[k]-scalarizer.Ideal[k] {
			scale = quantity.Number(scalarizer.Nadir[k]) + " − " + operand(scalarizer.Ideal[k])
		} else {
			lines = append(lines, ui.Note("Ideal and nadir of "+name+" leave no range, so it is divided by "+scale+"."))
		}
		lines = append(lines, equation(El("msub", El("mi", Text("x")), mtext(name)),
			quotient(quantity.Number(f[k])+" − "+operand(scalarizer.Reference[k]), scale), mtext(quantity.Number(x))))
		terms, xs = append(terms, quantity.Number(scalarizer.Weights[k])+"·"+operand(x)), append(xs, operand(x))
	}
	symbols, numbers := "sum of weight·x", strings.Join(terms, " + ")
	if scalarizer.Measure == solver.ASF {
		symbols = "max of weight·x + ρ · sum of x"
		numbers = "max(" + strings.Join(terms, ", ") + ") + " + quantity.Number(scalarizer.Rho) + "·(" + strings.Join(xs, " + ") + ")"
	}
	return Div(Class("formula"), lines, P(Text("value = "+symbols), If(terms != nil, Group{Br(), Text("= " + numbers)}), Br(), Text("= "), Strong(Text(value))))
}
