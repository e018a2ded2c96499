package main

import (
	"context"
	"flag"
	"io"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func paretoCommand(flags *flag.FlagSet) action {
	options := optionFlags(flags, "within", "seed", "time-limit", "work")
	asJSON := flags.Bool("json", false, "print one JSON object per file, with the schedules")
	return func(ctx context.Context, out io.Writer, files []string) error {
		return eachScenario(files, func(_ string, s *scenario.Scenario) error {
			front, err := api.Pareto(ctx, s, *options)
			if err != nil {
				return err
			}
			if *asJSON {
				return writeJSON(out, front)
			}
			rows := [][]string{s.ObjectiveNames()}
			for _, point := range front.Points {
				rows = append(rows, amounts(s, point.Objectives))
			}
			verdict := "every schedule has one that is at most " + quantity.Digits(quantity.RoundUp(front.Within, 2), 2) + " × (nadir − ideal) worse in time and in cost"
			if front.Complete {
				verdict = "the complete front"
			}
			return writeTable(out, append(rows, nil, []string{text.Count(len(front.Points), "point", "points") + ": " + verdict}))
		})
	}
}
