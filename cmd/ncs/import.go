package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"os"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario/imports"
)

func importCommand(flags *flag.FlagSet) action {
	page := flags.Int("page", 1, "take page `N` of a HAR")
	flags.Bool("json", true, "print the scenario as JSON, as it always is")
	return func(_ context.Context, out io.Writer, files []string) error {
		if len(files) == 0 {
			return usageError("name a table, a HAR or a scenario file, or - for standard input")
		}
		all := &imports.Import{}
		for _, file := range files {
			if err := importFile(all, file, *page-1); err != nil {
				return fmt.Errorf("%s: %w", displayName(file), err)
			}
		}
		s, err := all.Replace(nil)
		if err != nil {
			return fmt.Errorf("%s: %w", displayName(files[0]), err)
		}
		if all.Parts.Connections == nil {
			fmt.Fprintln(os.Stderr, "No connections were given, so illustrative presets stand in.")
		}
		return writeScenario(out, s)
	}
}

func importFile(all *imports.Import, file string, page int) error {
	data, err := read(file)
	if err != nil {
		return err
	}
	found, err := imports.Read(data, page)
	if err != nil {
		return err
	}
	notices := found.Notices
	if found.Pages != nil {
		notices = append(append(notices, fmt.Sprintf("Took page %d. --page chooses another:", page+1)), found.Pages...)
	}
	for _, notice := range notices {
		fmt.Fprintf(os.Stderr, "%s: %s\n", displayName(file), text.Printable(notice))
	}
	return all.Add(found)
}
