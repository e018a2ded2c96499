package judge

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

const (
	// smallRho is the largest ρ at which the ASF's sum term is too small to see, so that the worst bar stands for the value.
	// Predict's choice of questions rests on it, so it must not change.
	smallRho = 0.005
	// noise is the largest difference between two terms that counts as a rounding error.
	noise = 1e-12
	// hair is a difference between two bars that the eye may miss, as a part of the track.
	hair = 0.01
)

// fromTarget is the rule of the ASF and of the weighted sum. Each objective that counts has a bar for its [Term].
type fromTarget struct {
	*solver.Scalarizer
	// counted has the objective of each column.
	counted []int
	columns []Column
}

func newFromTarget(t *replay.Trace) fromTarget {
	r, units := fromTarget{Scalarizer: t.Scalarizer}, t.Scenario.ObjectiveUnits()
	for k, name := range t.Scenario.ObjectiveNames() {
		if r.Counts(k) {
			r.counted = append(r.counted, k)
			r.columns = append(r.columns, Column{text.Shorten(name, 24), units[k]})
		}
	}
	return r
}

// Term returns weight·x of objective k: the distance of f[k] from the target, in ranges, times its weight.
func Term(s *solver.Scalarizer, k int, f []float64) float64 {
	return s.Weights[k] * (excess(f[k], s.Reference[k]) / s.Scale(k))
}

func (r fromTarget) amounts(f []float64) (amounts []float64) {
	for _, k := range r.counted {
		amounts = append(amounts, f[k])
	}
	return amounts
}

func (r fromTarget) isSum() bool { return r.Measure == solver.WeightedSum }

func (r fromTarget) heading() Table {
	var ranges []float64
	for _, k := range r.counted {
		ranges = append(ranges, r.Scale(k))
	}
	table := Table{Columns: r.columns, Given: []Given{{"target", r.amounts(r.Reference)}, {"range", ranges}}, rule: r}
	formula := "(amount − target) ÷ range"
	if weights := r.amounts(r.Weights); slices.ContainsFunc(weights, func(w float64) bool { return w != 1 }) {
		table.Given = append(table.Given, Given{"weight", weights})
		formula += " × weight"
	}
	value := "its worst bar, the one with the highest number"
	if r.isSum() {
		value = "the sum of its bars"
	} else if r.Rho > smallRho {
		value = "its worst bar, plus " + quantity.Number(r.Rho) + " times the sum of its bars without weights"
	}
	unbroken := strings.ReplaceAll(formula, " ", "\u00a0")
	table.Rule = "Each objective makes a bar: " + unbroken + ". A choice is judged by " + value + ". The lowest wins."
	return table
}

func (r fromTarget) keys(amounts []float64, read Reader) []float64 {
	worst, sum, plainSum, heaviest := math.Inf(-1), 0.0, 0.0, 1e-300
	for at, k := range r.counted {
		x := (read(amounts[at]) - read(r.Reference[k])) / read(r.Scale(k))
		term := float64(read(r.Weights[k]) * x)
		worst, sum, plainSum = max(worst, term), sum+term, plainSum+x
		heaviest = max(heaviest, r.Weights[k])
	}
	switch {
	case r.isSum():
		return []float64{sum / heaviest}
	case r.Rho > smallRho:
		return []float64{(worst + float64(r.Rho*plainSum)) / heaviest}
	}
	return []float64{worst / heaviest}
}

// worst returns the column of a choice's worst bar, and its term.
func (r fromTarget) worst(c *Choice) (column int, term float64) {
	term = math.Inf(-1)
	for at, k := range r.counted {
		if here := Term(r.Scalarizer, k, c.Objectives); here > term {
			column, term = at, here
		}
	}
	return column, term
}

// valueBar returns the name of an extra bar that shows the value itself, or "" if the worst bars alone pick the winner.
func (r fromTarget) valueBar(v *Verdict) string {
	if r.isSum() {
		return "sum"
	}
	_, winners := r.worst(v.Winner())
	overturned := slices.ContainsFunc(v.Choices, func(c Choice) bool {
		_, theirs := r.worst(&c)
		return theirs < winners-noise
	})
	if overturned || r.Rho > smallRho {
		return "with ρ"
	}
	return ""
}

func (r fromTarget) drawBars(v *Verdict) {
	if r.counted == nil {
		return
	}
	valueBar := r.valueBar(v)
	var distances []float64
	for at, k := range r.counted {
		excesses := column(v.Choices, func(amounts []float64) float64 { return excess(amounts[at], r.Reference[k]) })
		texts := margins(excesses, r.columns[at].Unit)
		for row := range v.Choices {
			c := &v.Choices[row]
			worst, _ := r.worst(c)
			bar := Bar{Name: r.columns[at].Name, Margin: texts[row], Marked: true, Decides: valueBar == "" && at == worst}
			if r.Weights[k] == 0 {
				bar.Margin = "weight 0"
			}
			c.Bars, distances = append(c.Bars, bar), append(distances, Term(r.Scalarizer, k, c.Objectives))
		}
	}
	if valueBar != "" {
		for row := range v.Choices {
			c := &v.Choices[row]
			c.Bars, distances = append(c.Bars, Bar{Name: valueBar, Marked: true, Decides: true}), append(distances, c.Score.Value)
		}
	}
	for at, length := range aroundMark(distances) {
		v.Choices[at%len(v.Choices)].Bars[at/len(v.Choices)].Length = length
	}
	r.markTieBreak(v)
	v.Mark, v.Key, v.Scale = "target", r.key(valueBar), r.exchangeRate()
}

// markTieBreak marks the bars that decide when ρ does, which is when the winner's worst bar is no shorter than the runner-up's.
func (r fromTarget) markTieBreak(v *Verdict) {
	winner, rival := v.Winner(), v.runnerUp()
	if rival != nil && winner.Score.Beats(rival.Score) && r.rhoDecides(winner, rival) {
		at := r.greatestGain(winner, rival)
		winner.Bars[at].BreaksTie, rival.Bars[at].BreaksTie = true, true
	}
}

func (r fromTarget) rhoDecides(winner, rival *Choice) bool {
	_, ours := r.worst(winner)
	_, theirs := r.worst(rival)
	return !r.isSum() && theirs-ours <= noise
}

// greatestGain returns the column in which the winner gains most on the rival. The ASF's sum term has no weights.
func (r fromTarget) greatestGain(winner, rival *Choice) (column int) {
	most := math.Inf(-1)
	for at, k := range r.counted {
		gain := r.Scaled(k, rival.Objectives[k]) - r.Scaled(k, winner.Objectives[k])
		if r.isSum() {
			gain *= r.Weights[k]
		}
		if gain > most {
			column, most = at, gain
		}
	}
	return column
}

func (r fromTarget) key(valueBar string) string {
	switch {
	case r.isSum():
		return "A choice is judged by the sum of its distances from the target."
	case valueBar != "":
		return "A choice is judged by its worst bar, plus ρ times the sum of its distances from the target."
	case len(r.counted) == 1:
		return "No choice changes anything but " + r.columns[0].Name + "."
	}
	return "Longer is worse."
}

// exchangeRate says how much of each objective makes a bar as long as one unit of the first does.
func (r fromTarget) exchangeRate() string {
	var equals []string
	first := r.counted[0]
	for at, k := range r.counted {
		if r.Weights[k] == 0 {
			return ""
		}
		equals = append(equals, quantity.With(r.Scale(k)/r.Weights[k]*(r.Weights[first]/r.Scale(first)), r.columns[at].Unit))
	}
	if len(equals) < 2 || len(equals) > 3 { // more would be a list that nobody reads
		return ""
	}
	return equals[0] + " counts as " + strings.Join(equals[1:], " or ") + "."
}

func (r fromTarget) reason(winner, rival *Choice) string {
	gain := r.columns[r.greatestGain(winner, rival)].Name
	ours, ourTerm := r.worst(winner)
	theirs, theirTerm := r.worst(rival)
	switch {
	case r.isSum():
		return fmt.Sprintf("%s wins: its sum is shorter than %s's, as its gain in %s outweighs any loss.", winner.Name, rival.Name, gain)
	case theirTerm < ourTerm-noise:
		return fmt.Sprintf("%s's worst bar is shorter, but ρ decides: it adds a share of every bar, and %s is better in %s.",
			rival.Name, winner.Name, gain)
	case r.rhoDecides(winner, rival):
		return fmt.Sprintf("The worst bars are equal, so the tie-break ρ decides by the others: %s is better than %s in %s.",
			winner.Name, rival.Name, gain)
	case !winner.Bars[ours].Decides:
		return fmt.Sprintf("%s wins: ρ counts here, and its bar with ρ is the shortest.", winner.Name)
	}
	ourBar, theirBar, worse := winner.Bars[ours], rival.Bars[theirs], "worse"
	if theirBar.Length-ourBar.Length < hair {
		worse = "a hair worse"
	}
	theirMargin := theirBar.Margin
	if theirTerm < 0 { // "to spare" alone would sound like praise
		theirMargin = "only " + theirMargin
	}
	if k := r.counted[ours]; ours != theirs && theirTerm != 0 && r.Weights[k] > 0 { // so that the two can be compared in one unit
		theirMargin += ", which counts as " + quantity.With(math.Abs(theirTerm)*r.Scale(k)/r.Weights[k], r.columns[ours].Unit)
	}
	return fmt.Sprintf("%s wins: its worst bar is %s, %s. %s's is %s: %s, %s.",
		winner.Name, ourBar.Name, ourBar.Margin, rival.Name, worse, theirBar.Name, theirMargin)
}

func (r fromTarget) outcome(plan *Choice) string {
	var missed []string
	for at, k := range r.counted {
		if excess(plan.Objectives[k], r.Reference[k]) > 0 {
			missed = append(missed, r.columns[at].Name)
		}
	}
	switch {
	case r.counted == nil:
		return "There was nothing to choose."
	case missed == nil:
		return "It meets the target."
	}
	return "It misses the target in " + replay.List(missed) + "."
}
