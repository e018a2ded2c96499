package testcase

import (
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/solver/scenario"
)

// Check runs a property on a fixed series of seeds, so that a run repeats.
func Check(t *testing.T, seeds int, draw func(*rapid.T) *scenario.Scenario, property func(t *testing.T, s *scenario.Scenario)) {
	t.Helper()
	for seed := 0; seed < seeds && !t.Failed(); seed++ {
		s := rapid.Custom(draw).Example(seed)
		func() {
			defer func() {
				if t.Failed() {
					file, _ := s.Marshal()
					t.Logf("seed %d:\n%s", seed, file)
				}
			}()
			property(t, s)
		}()
	}
}
