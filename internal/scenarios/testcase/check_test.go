package testcase

import (
	"flag"
	"slices"
	"testing"

	"example.org/ncs/solver/scenario"
)

// The planted fault needs one large component, and nothing else.
func showsFault(s *scenario.Scenario) bool {
	return slices.ContainsFunc(s.Components, func(c scenario.Component) bool { return c.Bytes > 3.5e6 })
}

func TestAPlantedFaultShrinks(t *testing.T) {
	if flag.Lookup("test.failfast").Value.String() == "true" {
		t.Skip("skipped: -failfast would stop at the planted fault")
	}
	ways := map[string]func(*testing.T){
		"fatal": func(t *testing.T) { t.Fatal("planted") },
		"panic": func(*testing.T) { panic("planted") },
	}
	for name, fail := range ways {
		var first, last *scenario.Scenario
		failed := failsQuietly(t, func(t *testing.T) {
			Check(t, 100, Draw(20, 4), func(t *testing.T, s *scenario.Scenario) {
				if !showsFault(s) {
					return
				}
				if first == nil {
					first = s
				}
				last = s
				fail(t)
			})
		})
		if !failed {
			t.Fatalf("%s: the fault is not found", name)
		}
		if len(first.Components) < 4 || len(last.Components) != 1 || len(last.Connections) != 1 {
			t.Errorf("%s: shrunk from\n%s\nto\n%s", name, asFile(first), asFile(last))
		}
	}
}

func TestEveryRunHasTheSameScenarios(t *testing.T) {
	run := func() (files []string) {
		Check(t, 40, Draw(8, 4), func(_ *testing.T, s *scenario.Scenario) { files = append(files, string(asFile(s))) })
		return files
	}
	first, second := run(), run()
	if !slices.Equal(first, second) || len(slices.Compact(first)) != Seeds(40) {
		t.Errorf("first %v, then %v", first, second)
	}
}
