package main

import (
	"context"
	"flag"
	"io"
	"strings"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
)

func varyCommand(flags *flag.FlagSet) action {
	text := flags.String("variant", "", "the `TEXT` that picks the variant, such as a student's id")
	return func(_ context.Context, out io.Writer, files []string) error {
		if strings.TrimSpace(*text) == "" {
			return usageError("say whose variant to print, with --variant TEXT")
		}
		if len(files) > 1 {
			return usageError("name one scenario")
		}
		return eachScenario(files, func(_ string, s *scenario.Scenario) error { return writeScenario(out, variant.Of(s, *text)) })
	}
}
