package main

import (
	"context"
	"flag"
	"io"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
)

func examplesCommand(*flag.FlagSet) action {
	return func(_ context.Context, out io.Writer, names []string) error {
		if len(names) > 1 {
			return usageError("name one example at most")
		}
		if len(names) == 1 {
			s, err := examples.Load(names[0])
			if err != nil {
				return err
			}
			return writeScenario(out, s)
		}
		var rows [][]string
		for _, name := range examples.Names() {
			s, err := examples.Load(name)
			if err != nil {
				return err
			}
			rows = append(rows, []string{"example:" + name, s.Title})
		}
		return writeTable(out, rows)
	}
}

func writeScenario(out io.Writer, s *scenario.Scenario) error {
	data, err := s.Marshal()
	if err != nil {
		return err
	}
	_, err = out.Write(data)
	return err
}
