package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

func simulateCommand(flags *flag.FlagSet) action {
	strategy := flags.String("strategy", "", "play only this `STRATEGY`: static or dynamic")
	asJSON := flags.Bool("json", false, "print one JSON object per file")
	runs := flags.Int("runs", 0, "compare over `N` runs with generated events, on the file or on generated scenarios")
	size := shapeFlags(flags, 50, 4)
	changes := flags.Int("events", 4, "generate `N` changes per run")
	prices := flags.String("prices", "fixed", "`HOW` generated prices behave: fixed, or follow the rate")
	options := optionFlags(flags, "seed")
	return func(ctx context.Context, out io.Writer, files []string) error {
		switch {
		case *strategy != "" && *strategy != "static" && *strategy != "dynamic":
			return usageError("--strategy is static or dynamic")
		case *prices != "fixed" && *prices != "follow":
			return usageError("--prices is fixed or follow")
		case *runs < 0 || *changes < 0 || *changes > scenario.MaxEvents/2:
			return usageError("--runs counts from 1, and --events from 0 to 50,000")
		case *runs > 0 && *strategy != "":
			return usageError("--runs always compares both strategies")
		case *runs == 0:
			return eachScenario(files, func(_ string, s *scenario.Scenario) error {
				if options.Seed != nil {
					s.Method.Seed = options.Seed
				}
				return simulateOne(out, s, dynamic.Strategy(*strategy), *asJSON)
			})
		}
		weather, seed := dynamic.Weather{Changes: *changes, PricesFollow: *prices == "follow"}, int64(1)
		if options.Seed != nil {
			seed = *options.Seed
		}
		compare := func(_ string, given *scenario.Scenario) error {
			trials, err := dynamic.Compare(ctx, *runs, func(run int) (*scenario.Scenario, error) {
				if given != nil {
					return weather.Disturb(given, generate.Seed(seed, run))
				}
				return weather.Disturb(generate.Scenario(size.components, size.connections, generate.Seed(seed, run)), generate.Seed(seed, run))
			})
			if err != nil {
				return err
			} else if *asJSON {
				return writeJSON(out, trials)
			}
			return writeTable(out, trialRows(trials))
		}
		if len(files) > 0 {
			return eachScenario(files, compare)
		} else if err := size.check(); err != nil {
			return err
		}
		return compare("", nil)
	}
}

// play plays one strategy or, if none is named, both.
func play(s *scenario.Scenario, only dynamic.Strategy) ([]*api.Simulation, error) {
	if only == "" {
		return api.SimulateBoth(s)
	}
	result, err := api.Simulate(s, only)
	return []*api.Simulation{result}, err
}

func simulateOne(out io.Writer, s *scenario.Scenario, only dynamic.Strategy, asJSON bool) error {
	results, err := play(s, only)
	if err != nil {
		return err
	}
	last := results[len(results)-1]
	if asJSON && only != "" {
		return writeJSON(out, last)
	} else if asJSON {
		return writeJSON(out, struct {
			*api.Simulation
			Static *api.Simulation `json:"static"`
		}{last, results[0]})
	}

	var rows [][]string
	for _, replan := range last.Replans {
		rows = append(rows, []string{"replan at " + quantity.With(replan.At, "s"), replan.Reason, text.Count(len(replan.Moves), "move", "moves")})
	}
	rows = append(rows, nil, slices.Concat([]string{"strategy"}, s.ObjectiveNames(), []string{"value", "wasted", "outcome"}))
	for _, result := range results {
		value, outcome := quantity.Digits(result.Value, 4), "completed"
		if !result.Completed { // sending less would look like a better value
			value, outcome = "–", "stranded: "+text.Shorten(strings.Join(result.Stranded, ", "), 200)
		}
		rows = append(rows, slices.Concat([]string{string(result.Strategy)}, amounts(s, result.Objectives),
			[]string{value, quantity.Bytes(result.WastedBytes), outcome}))
	}
	return writeTable(out, rows)
}

func trialRows(trials *dynamic.Trials) [][]string {
	spread := func(s dynamic.Spread) string { return quantity.Number(s.Mean) + " ± " + quantity.Number(s.Deviation) }
	row := func(name string, r dynamic.Record) []string {
		return []string{name, strconv.Itoa(r.Completed), spread(r.Time), spread(r.Cost), spread(r.Value), spread(r.WastedBytes)}
	}
	return [][]string{
		{"strategy", "completed", "time (s)", "cost", "value", "wasted bytes"}, row("static", trials.Static), row("dynamic", trials.Dynamic), nil,
		{fmt.Sprintf("Mean ± standard deviation, over the %d of %d runs that both completed.", trials.BothCompleted, trials.Runs)},
		{fmt.Sprintf("Dynamic gains %s in value there. Of all runs it wins %d, ties %d and loses %d.",
			spread(trials.Gain), trials.DynamicWins, trials.Runs-trials.DynamicWins-trials.DynamicLoses, trials.DynamicLoses)},
	}
}
