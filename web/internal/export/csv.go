// Package export writes what the page shows as files: tables for spreadsheets, and the stage for slides.
package export

import (
	"encoding/csv"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// safe keeps a spreadsheet from running a text as a formula.
func safe(cell string) string {
	// Where the list separator is a semicolon, a spreadsheet starts a new cell after one.
	for _, sign := range []string{"=", "+", "-", "@"} {
		cell = strings.ReplaceAll(cell, ";"+sign, ";'"+sign)
	}
	if start := strings.TrimLeft(cell, " "); start != "" && strings.ContainsRune("=+-@\t\r\n", rune(start[0])) {
		return "'" + cell
	}
	return cell
}

func numbers(values ...float64) []string {
	cells := make([]string, len(values))
	for at, v := range values {
		cells[at] = strconv.FormatFloat(v, 'g', 12, 64)
	}
	return cells
}

func table(rows [][]string) string {
	var out strings.Builder
	out.WriteString("\ufeff")              // tells Excel that this is UTF-8
	_ = csv.NewWriter(&out).WriteAll(rows) // writing to a strings.Builder cannot fail
	return out.String()
}

// headings returns the objectives' names with their units.
func headings(t *replay.Trace) []string {
	names := t.Scenario.ObjectiveNames()
	for k, unit := range t.Scenario.ObjectiveUnits() {
		if unit != "" {
			names[k] += " (" + unit + ")"
		}
		names[k] = safe(names[k])
	}
	return names
}

// Plan returns a plan as CSV, with a row per component.
func Plan(t *replay.Trace, queues [][]int) string {
	p := t.Problem
	rows := [][]string{append([]string{"connection", "component", "bytes", "start (s)", "end (s)"}, headings(t)[solver.Cost:]...)}
	for j, queue := range queues {
		clock := p.Backlog[j]
		for _, i := range queue {
			at := i*p.Connections() + j
			values := []float64{p.Size[i], clock, clock + p.Seconds[at]}
			for _, amounts := range p.Additive {
				values = append(values, amounts[at])
			}
			names := []string{safe(t.Scenario.Connections[j].Name), safe(t.Scenario.Components[i].Name)}
			rows = append(rows, append(names, numbers(values...)...))
			clock += p.Seconds[at]
		}
	}
	return table(rows)
}

// Steps returns the run as CSV, with a row per step.
func Steps(t *replay.Trace) string {
	rows := [][]string{slices.Concat([]string{"step", "phase", "projected", "component", "from", "to"}, headings(t), []string{"value"})}
	for at, move := range t.Moves {
		step, from := at+1, ""
		if move.From != solver.Unplaced {
			from = t.Scenario.Connections[move.From].Name
		}
		rows = append(rows, append([]string{
			strconv.Itoa(step), t.PhaseOf(step).Name(), strconv.FormatBool(t.Projected(step)),
			safe(t.Scenario.Components[move.Component].Name), safe(from), safe(t.Scenario.Connections[move.To].Name),
		}, numbers(t.Outcome(step)...)...))
	}
	return table(rows)
}
