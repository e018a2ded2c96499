package main

import (
	"context"
	"flag"
	"io"

	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func exportCommand(flags *flag.FlagSet) action {
	lp := flags.Bool("lp", false, "write the LP format")
	return func(_ context.Context, out io.Writer, files []string) error {
		if !*lp || len(files) != 1 {
			return usageError("give --lp and one scenario file")
		}
		return eachScenario(files, func(_ string, s *scenario.Scenario) error { return api.WriteLP(out, s) })
	}
}
