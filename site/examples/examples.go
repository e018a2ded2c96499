// Package examples offers the built-in scenarios to other programs.
package examples

import (
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver/scenario"
)

// Names returns the names of the examples. The first is what an embed shows unless it names another.
func Names() []string { return examples.Names() }

// Load returns a fresh copy of an example.
func Load(name string) (*scenario.Scenario, error) { return examples.Load(name) }
