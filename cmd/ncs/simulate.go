package main

import (
	"cmp"
	"context"
	"flag"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

// everyStrategy is the --strategy that plays them all.
const everyStrategy = "all"

func simulateCommand(flags *flag.FlagSet) action {
	strategy := flags.String("strategy", "", "play this `STRATEGY`: static, dynamic, adaptive or all (default static and dynamic)")
	asJSON := flags.Bool("json", false, "print one JSON object per file")
	runs := flags.Int("runs", 0, "compare over `N` runs with generated events, on the file or on generated scenarios")
	size := shapeFlags(flags, 50, 4)
	changes := flags.Int("events", 4, "generate `N` changes per run; none with --rates, unless given")
	rates := flags.Bool("rates", false, "generate synthetic rates that fluctuate, with outages, for each run")
	prices := flags.String("prices", "fixed", "`HOW` generated prices behave: fixed, or follow the rate")
	options := optionFlags(flags, "seed")
	return func(ctx context.Context, out io.Writer, files []string) error {
		switch {
		case *strategy != "" && *strategy != everyStrategy && !slices.Contains(dynamic.Strategies(), dynamic.Strategy(*strategy)):
			return usageError("--strategy is static, dynamic, adaptive or all")
		case *prices != "fixed" && *prices != "follow":
			return usageError("--prices is fixed or follow")
		case *runs < 0 || *changes < 0 || *changes > scenario.MaxEvents/2:
			return usageError("--runs counts from 1, and --events from 0 to 50,000")
		case *runs > 0 && *strategy != "" && *strategy != everyStrategy:
			return usageError("--runs always compares all strategies")
		case *runs == 0 && *rates:
			return usageError("--rates goes with --runs; ncs import reads a recording")
		case *runs == 0:
			return eachScenario(files, func(_ string, s *scenario.Scenario) error {
				if options.Seed != nil {
					s.Method.Seed = options.Seed
				}
				return simulateOne(out, s, dynamic.Strategy(*strategy), *asJSON)
			})
		}
		weather, seed := dynamic.Weather{Changes: *changes, PricesFollow: *prices == "follow", Rates: *rates}, int64(1)
		if *rates && !isGiven(flags, "events") {
			weather.Changes = 0
		}
		if options.Seed != nil {
			seed = *options.Seed
		}
		compare := func(_ string, given *scenario.Scenario) error {
			trials, err := dynamic.Compare(ctx, *runs, func(run int) (*scenario.Scenario, error) {
				runSeed := generate.Seed(seed, run)
				if given != nil {
					return weather.Disturb(given, runSeed)
				}
				return weather.Disturb(generate.Scenario(size.components, size.connections, runSeed), runSeed)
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

func isGiven(flags *flag.FlagSet, name string) (given bool) {
	flags.Visit(func(f *flag.Flag) { given = given || f.Name == name })
	return given
}

// play plays one strategy, all or, if none is named, static and dynamic.
func play(s *scenario.Scenario, strategy dynamic.Strategy) ([]*api.Simulation, error) {
	switch strategy {
	case "":
		return api.SimulateBoth(s)
	case everyStrategy:
		return api.SimulateAll(s)
	}
	result, err := api.Simulate(s, strategy)
	return []*api.Simulation{result}, err
}

func simulateOne(out io.Writer, s *scenario.Scenario, strategy dynamic.Strategy, asJSON bool) error {
	results, err := play(s, strategy)
	if err != nil {
		return err
	}
	last := results[len(results)-1]
	if !asJSON {
		return writeTable(out, slices.Concat(replanRows(s, last), [][]string{nil}, resultRows(s, results)))
	}
	// The last strategy's result holds those that it is compared with.
	whole := struct {
		*api.Simulation
		Static  *api.Simulation `json:"static,omitempty"`
		Dynamic *api.Simulation `json:"dynamic,omitempty"`
	}{Simulation: last}
	if len(results) > 1 {
		whole.Static = results[0]
	}
	if len(results) > 2 {
		whole.Dynamic = results[1]
	}
	return writeJSON(out, whole)
}

// replanRows lists the replans, or only counts them where a recording causes one at every entry.
func replanRows(s *scenario.Scenario, result *api.Simulation) (rows [][]string) {
	recorded := s.Changes() > len(s.Events)
	if recorded && len(result.Replans) > 0 {
		return [][]string{{fmt.Sprintf("%s made %s; --json lists them", result.Strategy, text.Count(len(result.Replans), "replan", "replans"))}}
	}
	for _, replan := range result.Replans {
		rows = append(rows, []string{"replan at " + quantity.With(replan.At, "s"), replan.Reason, text.Count(len(replan.Moves), "move", "moves")})
	}
	return rows
}

func resultRows(s *scenario.Scenario, results []*api.Simulation) [][]string {
	rows := [][]string{slices.Concat([]string{"strategy"}, s.ObjectiveNames(), []string{"value", "wasted", "outcome"})}
	var hindsight *float64
	for _, result := range results {
		value, outcome := quantity.Digits(result.Value, 4), "completed"
		if !result.Completed { // sending less would look like a better value
			value, outcome = "–", "stranded: "+text.Shorten(strings.Join(result.Stranded, ", "), 200)
		}
		rows = append(rows, slices.Concat([]string{string(result.Strategy)}, amounts(s, result.Objectives),
			[]string{value, quantity.Bytes(result.WastedBytes), outcome}))
		hindsight = cmp.Or(hindsight, result.Hindsight)
	}
	if hindsight != nil {
		rows = append(rows, nil, []string{"Hindsight: " + describe.Hindsight(s, quantity.Digits(*hindsight, 4))})
	}
	return rows
}

func trialRows(trials *dynamic.Trials) [][]string {
	spread := func(s dynamic.Spread) string { return quantity.Number(s.Mean) + " ± " + quantity.Number(s.Deviation) }
	row := func(name string, r dynamic.Record) []string {
		return []string{name, strconv.Itoa(r.Completed), spread(r.Time), spread(r.Cost), spread(r.Value), spread(r.WastedBytes)}
	}
	againstStatic := func(name string, gain dynamic.Spread, wins, losses int) []string {
		const sentences = "%s gains %s in value there. Of all runs it wins %d, ties %d and loses %d."
		return []string{fmt.Sprintf(sentences, name, spread(gain), wins, trials.Runs-wins-losses, losses)}
	}
	rows := [][]string{
		{"strategy", "completed", "time (s)", "cost", "value", "wasted bytes"},
		row("static", trials.Static), row("dynamic", trials.Dynamic), row("adaptive", trials.Adaptive),
	}
	if trials.Hindsight != nil {
		rows = append(rows, []string{"hindsight", "", "", "", spread(*trials.Hindsight)})
	}
	const basis = "Mean ± standard deviation, over the %d of %d runs that static and dynamic both completed. Against static:"
	return append(rows, nil, []string{fmt.Sprintf(basis, trials.BothCompleted, trials.Runs)},
		againstStatic("Dynamic", trials.Gain, trials.DynamicWins, trials.DynamicLoses),
		againstStatic("Adaptive", trials.AdaptiveGain, trials.AdaptiveWins, trials.AdaptiveLoses))
}
