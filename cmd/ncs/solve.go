package main

import (
	"cmp"
	"context"
	"flag"
	"io"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

// optionFlags declares the named options of package api as flags.
func optionFlags(flags *flag.FlagSet, names ...string) *api.Options {
	usages := map[string]string{
		"solver":     "the `NAME` of the solver: heuristic (default), improved or exact",
		"seed":       "replace the scenario's seed with `N`",
		"gap":        "count a value within `X` of the bound as optimal (default 1e-4; under a deadline at most 1e-4 of the cost's range)",
		"within":     "stop once every schedule has a point at most `E` × (nadir − ideal) worse (default: complete if small, else 0.005)",
		"time-limit": "stop searching after this `DURATION`, such as 10s",
		"work":       "replace the default budget with `N` units of work; 2e8 take about a second",
	}
	options := &api.Options{}
	for _, name := range names {
		flags.Func(name, usages[name], func(value string) error { return options.Set(name, value) })
	}
	return options
}

func solveCommand(flags *flag.FlagSet) action {
	options := optionFlags(flags, "solver", "seed", "gap", "time-limit", "work")
	asJSON := flags.Bool("json", false, "print one JSON object per file")
	flags.BoolVar(&options.Trace, "trace", false, "add the heuristic's steps")
	flags.BoolVar(&options.Timing, "timing", false, "add the time taken to solve")
	return func(ctx context.Context, out io.Writer, files []string) error {
		return eachScenario(files, func(file string, s *scenario.Scenario) error {
			result, err := api.Solve(ctx, s, *options)
			if err != nil {
				return err
			}
			if *asJSON {
				return writeJSON(out, result)
			}
			heading := [][]string{{cmp.Or(s.Title, displayName(file))}, nil}
			return writeTable(out, slices.Concat(heading, stepRows(s, result.Steps), scheduleRows(result.Schedule), summaryRows(s, result)))
		})
	}
}

func stepRows(s *scenario.Scenario, steps []api.Step) [][]string {
	if steps == nil {
		return nil
	}
	rows := [][]string{slices.Concat([]string{"step", "phase", "component", "from", "to"}, s.ObjectiveNames(), []string{"value"})}
	for at, step := range steps {
		phase := string(step.Phase)
		if step.Pass > 0 {
			phase += " " + strconv.Itoa(step.Pass)
		} else if step.Share > 0 && step.Share < 1-1e-12 { // the last share is 1, give or take rounding
			phase += " (projected)"
		}
		rows = append(rows, slices.Concat(
			[]string{strconv.Itoa(at + 1), phase, step.Component, step.From, step.To},
			amounts(s, step.Objectives), []string{quantity.Digits(step.Value, 4)}))
	}
	return append(rows, nil)
}

func summaryRows(s *scenario.Scenario, result *api.Result) [][]string {
	rows := [][]string{nil, {"status", result.Status}}
	for k, amount := range amounts(s, result.Objectives) {
		rows = append(rows, []string{s.ObjectiveNames()[k], amount})
	}
	rows = append(rows, []string{"value", quantity.Digits(result.Value, 6)})
	if result.Bound != nil {
		rows = append(rows, []string{"bound", quantity.Digits(*result.Bound, 6)})
	}
	if result.OverrunSeconds > 0 {
		rows = append(rows, []string{"late by", quantity.With(result.OverrunSeconds, "s")})
	}
	if result.ElapsedMs != nil {
		rows = append(rows, []string{"solved in", quantity.With(*result.ElapsedMs, "ms")})
	}
	return append(rows, nil)
}
