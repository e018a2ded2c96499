package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

func linkCommand(flags *flag.FlagSet) action {
	base := flags.String("base", "http://127.0.0.1:8080/", "the `URL` of the playground")
	step := flags.Int("step", -1, "open at step `N`; -1 is the last")
	variant := flags.String("variant", "", "open the variant that `TEXT` picks")
	return func(_ context.Context, out io.Writer, files []string) error {
		return eachScenario(files, func(file string, s *scenario.Scenario) error {
			link := scenario.Link{Scenario: s, Variant: *variant}
			if *step >= 0 {
				link.Step = step
			}
			fragment, err := link.Fragment()
			if err != nil {
				return err
			}
			page, _, _ := strings.Cut(*base, "#")
			address := page + "#" + fragment
			if len(address) > scenario.LongLink {
				fmt.Fprintf(os.Stderr, "%s: the link has %s characters, and mail or a course system may cut it off; the file is safer\n", displayName(file), text.Grouped(len(address)))
			}
			_, err = fmt.Fprintln(out, address)
			return err
		})
	}
}
