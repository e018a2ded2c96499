package predict

import (
	"fmt"
	"math"
	"slices"
	"strings"

	. "maragu.dev/gomponents"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/ui"
)

// rule is how a step is decided, in a form that a student can apply.
type rule struct {
	words Node
	// columns name the numbers of a candidate, and amounts has them for each.
	columns []column
	amounts [][]float64
	// given are the further rows that the rule needs.
	given []row
	// judge weighs a candidate. Each number passes through read, which may round it as the page does.
	judge func(amounts []float64, read reader) verdict
}

type (
	column struct{ name, unit string }
	row    struct {
		term    string
		numbers []float64
	}
	reader func(float64) float64
	// verdict has keys without a unit, which are compared in turn; lower is better. account says it in words.
	verdict struct {
		keys    []float64
		account string
	}
)

func exactly(v float64) float64 { return v }

func asShown(v float64) float64 { return quantity.Round(v, 3) }

func ruleAt(t *replay.Trace, number int) rule {
	switch measure := t.Scalarizer.Measure; {
	case !t.ByValue(number):
		return ruleOfThumb(t, number)
	case measure == solver.ASF || measure == solver.WeightedSum:
		return byBars(t, number)
	}
	return timeThenCost(t, number)
}

// byBars is the rule of the ASF and of the weighted sum.
func byBars(t *replay.Trace, number int) (r rule) {
	s, candidates := t.Scalarizer, t.Step(number).Candidates
	var targets, ranges, weights []float64
	r.amounts = make([][]float64, len(candidates))
	for k, name := range t.Scenario.ObjectiveNames() {
		if !s.Counts(k) {
			continue
		}
		r.columns = append(r.columns, column{text.Shorten(name, 24), t.Scenario.ObjectiveUnits()[k]})
		targets, ranges, weights = append(targets, s.Reference[k]), append(ranges, s.Scale(k)), append(weights, s.Weights[k])
		for at, c := range candidates {
			r.amounts[at] = append(r.amounts[at], c.Objectives[k])
		}
	}
	r.given = []row{{"target", targets}, {"range", ranges}}
	bar, value := "(amount − target) ÷ range", "its worst, or highest, bar"
	weighted := slices.ContainsFunc(weights, func(w float64) bool { return w != 1 })
	if weighted {
		r.given, bar = append(r.given, row{"weight", weights}), bar+" × weight"
	}
	rho := 0.0
	if s.Measure == solver.WeightedSum {
		value = "the sum of its bars"
	} else if s.Rho > replay.PlainRho {
		rho, value = s.Rho, value+", plus "+quantity.Number(s.Rho)+" times the sum of its bars without weights"
	}
	r.words = Group{Text("Each objective makes a bar: " + unbroken(bar) + ". A candidate's "), ui.Term("value"), Text(" is " + value + ". The lowest value wins.")}
	heaviest := slices.Max(append(weights, 1e-300))
	r.judge = func(amounts []float64, read reader) verdict {
		worst, sum, plainSum, account := math.Inf(-1), 0.0, 0.0, ""
		for k, amount := range amounts {
			x := (read(amount) - read(targets[k])) / read(ranges[k])
			length := float64(read(weights[k]) * x)
			sum, plainSum = sum+length, plainSum+x
			if length > worst {
				worst = length
				account = "the worst bar is " + r.columns[k].name + ": " + unbroken(fmt.Sprintf("(%s − %s) ÷ %s", quantity.Number(amount), operand(targets[k]), quantity.Number(ranges[k])))
				if weighted {
					account += " × " + quantity.Number(weights[k])
				}
			}
		}
		if s.Measure == solver.WeightedSum {
			return verdict{[]float64{sum / heaviest}, "the bars add up to about " + quantity.Number(sum)}
		}
		value := worst + float64(rho*plainSum)
		if account += " ≈\u00a0" + quantity.Number(worst); rho > 0 {
			account += ", and the value is about " + quantity.Number(value)
		}
		return verdict{[]float64{value / heaviest}, account}
	}
	return r
}

// unbroken keeps a formula on one line.
func unbroken(formula string) string { return strings.ReplaceAll(formula, " ", "\u00a0") }

func operand(v float64) string {
	if v < 0 {
		return "(" + quantity.Number(v) + ")"
	}
	return quantity.Number(v)
}

// timeThenCost is the rule of the measures that look at cost only if time does not decide.
func timeThenCost(t *replay.Trace, number int) rule {
	s, currency := t.Scalarizer, t.Scenario.ObjectiveUnits()[solver.Cost]
	r := rule{words: Text("The least time wins. If times are equal, the least cost does."), columns: []column{{"time", "s"}, {"cost", currency}}}
	for _, c := range t.Step(number).Candidates {
		r.amounts = append(r.amounts, c.Objectives[:2])
	}
	if s.Measure == solver.Deadline {
		r.words = Text("The cheapest that keeps the deadline of " + quantity.With(s.DeadlineSeconds, "s") + " wins. If none keeps it, the least late does, and then the cheapest.")
	}
	r.judge = func(f []float64, read reader) verdict {
		time, cost := read(f[solver.Time]), read(f[solver.Cost])/s.Scale(solver.Cost)
		took, costs := quantity.With(f[solver.Time], "s"), ", and costs "+quantity.With(f[solver.Cost], currency)
		switch {
		case s.Measure != solver.Deadline:
			return verdict{[]float64{time / s.Scale(solver.Time), cost}, "it takes " + took + costs}
		case time <= read(s.DeadlineSeconds):
			return verdict{[]float64{0, 0, cost}, "it is on time" + costs}
		}
		return verdict{[]float64{1, time / s.Scale(solver.Time), cost}, "it is late, at " + took + costs}
	}
	return r
}

// ruleOfThumb is the rule of a start that ignores the value.
func ruleOfThumb(t *replay.Trace, number int) rule {
	s, step, queues, currency := t.Scalarizer, t.Step(number), t.Queues(number-1), t.Scenario.ObjectiveUnits()[solver.Cost]
	r := rule{words: Text(t.Explain(number).Reason), columns: []column{{"holds", ""}, {"ends at", "s"}, {"costs", currency}}}
	for _, c := range step.Candidates {
		j := c.Connection
		end, price := t.Joining(j, queues[j], step.Component)
		r.amounts = append(r.amounts, []float64{float64(len(queues[j])), end, price})
	}
	r.judge = func(amounts []float64, read reader) verdict {
		holds, end, price := amounts[0], amounts[1], amounts[2]
		ends := "it ends at " + quantity.With(end, "s")
		switch {
		case t.Method.Initial == solver.EvenCount:
			return verdict{[]float64{holds}, "it joins " + text.Count(int(holds), "component", "components")}
		case t.Method.Initial == solver.CheapestWithin && read(end) <= read(t.Method.TimeBoundSeconds):
			return verdict{[]float64{0, read(price) / s.Scale(solver.Cost)}, ends + ", which is in time, and costs " + quantity.With(price, currency)}
		}
		return verdict{[]float64{1, read(end) / s.Scale(solver.Time)}, ends}
	}
	return r
}
