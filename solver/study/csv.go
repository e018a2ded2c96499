package study

import (
	"encoding/csv"
	"io"
	"strconv"
)

// WriteCSV writes a report with one measurement to a row. Rows of growth have no instance, and are
// unproven if any of their runs is.
func (r *Report) WriteCSV(out io.Writer) error {
	rows := [][]string{{"question", "variant", "instance", "components", "quantity", "value", "proven"}}
	add := func(question, variant, instance string, components int, quantity string, value float64, proven bool) {
		number := strconv.FormatFloat(value, 'g', -1, 64)
		rows = append(rows, []string{question, variant, instance, strconv.Itoa(components), quantity, number, strconv.FormatBool(proven)})
	}
	for _, q := range r.Questions {
		for _, v := range q.Variants {
			for at, distance := range v.Distances {
				add(q.ID, v.Name, strconv.Itoa(at+1), r.Components, "distance", distance, r.Proven[at])
			}
		}
	}
	for _, e := range r.Growth {
		proven := e.Proven == e.Runs
		add("growth", "heuristic", "", e.Components, "work", float64(e.HeuristicWork), proven)
		add("growth", "exact", "", e.Components, "work", float64(e.ExactWork), proven)
		if e.ExactMs != nil {
			add("growth", "heuristic", "", e.Components, "ms", *e.HeuristicMs, proven)
			add("growth", "exact", "", e.Components, "ms", *e.ExactMs, proven)
		}
	}
	return csv.NewWriter(out).WriteAll(rows)
}
