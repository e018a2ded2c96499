package main

import (
	"context"
	"flag"
	"io"
	"strings"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// shape is the size of generated scenarios.
type shape struct{ components, connections int }

func shapeFlags(flags *flag.FlagSet, components, connections int) *shape {
	s := &shape{}
	flags.IntVar(&s.components, "components", components, "generate `N` components")
	flags.IntVar(&s.connections, "connections", connections, "generate `N` connections")
	return s
}

func (s *shape) check() error {
	componentsFit := s.components >= 1 && s.components <= scenario.MaxComponents
	connectionsFit := s.connections >= 1 && s.connections <= solver.MaxConnections
	if !componentsFit || !connectionsFit || s.components*s.connections > scenario.MaxPairs {
		return usageError("use 1 to 200,000 components and 1 to 64 connections, in at most 4 million pairs")
	}
	return nil
}

func generateCommand(flags *flag.FlagSet) action {
	size := shapeFlags(flags, 50, 4)
	seed := flags.Int64("seed", 1, "the seed `N`; an odd one gives connections with latency")
	kind := flags.String("kind", "page", "the `KIND`: "+strings.Join(generate.Kinds, ", "))
	return func(_ context.Context, out io.Writer, files []string) error {
		if len(files) > 0 {
			return usageError("this command reads no file")
		}
		if err := size.check(); err != nil {
			return err
		}
		s, err := generate.OfKind(*kind, size.components, size.connections, *seed)
		if err != nil {
			return usageError(err.Error())
		}
		return writeScenario(out, s)
	}
}
