package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/study"
)

func studyCommand(flags *flag.FlagSet) action {
	config := study.DefaultConfig()
	size := shapeFlags(flags, config.Components, config.Connections)
	flags.IntVar(&config.Instances, "instances", config.Instances, "use `N` instances or, with a file, N seeds")
	flags.Int64Var(&config.Seed, "seed", config.Seed, "the seed `N`")
	flags.BoolVar(&config.Timing, "timing", false, "add times, which differ from run to run")
	asJSON := flags.Bool("json", false, "print JSON")
	asCSV := flags.Bool("csv", false, "print CSV, one measurement to a row")
	return func(ctx context.Context, out io.Writer, files []string) error {
		if *asJSON && *asCSV {
			return usageError("give --json or --csv, not both")
		}
		config.Components, config.Connections = size.components, size.connections
		if err := config.Check(); err != nil {
			return usageError(err.Error())
		}
		run := func(_ string, s *scenario.Scenario) error {
			config.Scenario = s
			report, err := study.Run(ctx, config)
			switch {
			case err != nil:
				return err
			case *asJSON:
				return writeJSON(out, report)
			case *asCSV:
				return report.WriteCSV(out)
			}
			return writeTable(out, studyRows(report))
		}
		if len(files) > 0 {
			return eachScenario(files, run)
		}
		return run("", nil)
	}
}

func studyRows(report *study.Report) [][]string {
	rows := [][]string{{report.Summary()}}
	for _, q := range report.Questions {
		rows = append(rows, nil, []string{q.Title}, []string{"", "mean", "least", "quartile", "median", "quartile", "most", "on the page"})
		for _, v := range q.Variants {
			row := []string{v.Name, fmt.Sprintf("%.4f", v.Mean)}
			for _, quartile := range v.Quartiles {
				row = append(row, fmt.Sprintf("%.4f", quartile))
			}
			rows = append(rows, append(row, v.Label))
		}
		rows = append(rows, []string{q.Finding})
		if q.Agrees != nil {
			verdict := "disagree."
			if *q.Agrees {
				verdict = "agree."
			}
			rows = append(rows, []string{"The authors: " + q.Claim + " These runs " + verdict})
		}
	}
	rows = append(rows, nil, []string{"How does the effort grow?"}, []string{"components", "heuristic, median work", "exact, median work", "exact, most", "proven"})
	for _, e := range report.Growth {
		heuristic, exact := text.Grouped(int(e.HeuristicWork)), text.Grouped(int(e.ExactWork))
		if e.ExactMs != nil {
			heuristic += " in " + quantity.With(*e.HeuristicMs, "ms")
			exact += " in " + quantity.With(*e.ExactMs, "ms")
		}
		proven := fmt.Sprintf("%d of %d", e.Proven, e.Runs)
		rows = append(rows, []string{strconv.Itoa(e.Components), heuristic, exact, text.Grouped(int(e.MostExactWork)), proven})
	}
	return rows
}
