package compare

import (
	"example.org/ncs/solver/exact"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// Optimum is the search of [Run] for the optimum alone. It has the same budgets, so it proves what the page proves.
func Optimum(s *scenario.Scenario) (found Findings, err error) {
	in, _, err := replay.Compile(s)
	if err != nil {
		return found, err
	}
	j := &job{Instance: in, report: found.Add}
	if j.prove(quickWork, 0, 0) == exact.Limit {
		j.prove(proofWork, 0, 0)
	}
	return found, nil
}
