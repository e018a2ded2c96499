// Package testcase supplies tests with scenarios: awkward random ones, and the outside test data.
package testcase

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Data returns a file of the outside test data, and skips the test if NCS_DATA does not name that folder.
func Data(t testing.TB, name string) []byte {
	t.Helper()
	folder := os.Getenv("NCS_DATA")
	if folder == "" {
		t.Skip("skipped: NCS_DATA does not name the outside test data; see docs/contributing.md")
	}
	data, err := os.ReadFile(filepath.Join(folder, name))
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// Expected returns the right answers for one folder of the outside test data, by file name without extension.
func Expected[T any](t testing.TB, folder string) map[string]T {
	t.Helper()
	var expected map[string]T
	if err := json.Unmarshal(Data(t, folder+"-expected.json"), &expected); err != nil || len(expected) == 0 {
		t.Fatalf("no answers for %s: %v", folder, err)
	}
	return expected
}

// Parse returns the scenario in a text that must be valid.
func Parse[T string | []byte](t testing.TB, file T) *scenario.Scenario {
	t.Helper()
	s, err := scenario.Parse([]byte(file))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// Compile returns the instance of a scenario that must be solvable.
func Compile(t testing.TB, s *scenario.Scenario) *scenario.Instance {
	t.Helper()
	instance, err := s.Compile()
	if err != nil {
		t.Fatal(err)
	}
	return instance
}

// EverySchedule returns the objectives of all assignments, by brute force.
func EverySchedule(p *solver.Problem) [][]float64 {
	var all [][]float64
	assignment := make([]int, p.Components())
	var place func(i int)
	place = func(i int) {
		if i == len(assignment) {
			all = append(all, p.Evaluate(assignment))
			return
		}
		for j := range p.Connections() {
			if p.Allows(i, j) {
				assignment[i] = j
				place(i + 1)
			}
		}
	}
	place(0)
	return all
}

// Near reports whether two numbers agree to nine digits, or nine decimals.
func Near(a, b float64) bool { return max(a-b, b-a) <= 1e-9*max(1, a, -a) }
