package main

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"text/tabwriter"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func writeJSON(out io.Writer, v any) error { return json.NewEncoder(out).Encode(v) }

// terminal turns the no-break spaces and minus signs of package quantity into ASCII, so that numbers can be pasted elsewhere.
var terminal = strings.NewReplacer("\u00a0", " ", "−", "-")

// writeTable aligns rows in columns. An empty row starts a new table.
func writeTable(out io.Writer, rows [][]string) error {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', 0)
	for _, row := range rows {
		for at, cell := range row {
			row[at] = terminal.Replace(text.Printable(cell))
		}
		fmt.Fprintln(table, strings.Join(row, "\t"))
	}
	return table.Flush()
}

// amounts returns one cell per objective.
func amounts(s *scenario.Scenario, objectives map[string]float64) []string {
	cells := s.ObjectiveUnits()
	for k, name := range s.ObjectiveNames() {
		cells[k] = strings.TrimSpace(quantity.Digits(objectives[name], 4) + " " + cells[k])
	}
	return cells
}

func scheduleRows(schedule []api.Queue) [][]string {
	rows := [][]string{{"connection", "component", "start", "end"}}
	for _, queue := range schedule {
		for _, slot := range queue.Components {
			rows = append(rows, []string{queue.Connection, slot.Name, quantity.With(slot.Start, "s"), quantity.With(slot.End, "s")})
		}
	}
	return rows
}
