package testcase

import (
	"flag"
	"os"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// Property fails t if something that should hold for every scenario does not hold for s. It may change s.
type Property = func(t *testing.T, s *scenario.Scenario)

// Seeds returns how many seeds a loop of random cases should try: all of them, or a twentieth under go test -short.
func Seeds(all int) int {
	if testing.Short() {
		return (all + 19) / 20
	}
	return all
}

// Check runs a property on the scenarios of the seeds 1, 2, 3 and so on, so that every run is the same. -short tries fewer: see [Seeds].
//
// At the first failure it prints the scenario. Then rapid shrinks it, and the subtest "shrunk" shows the
// smallest scenario that still fails. For that, draw must take all its choices from rapid, as [Draw] does.
func Check(t *testing.T, seeds int, draw func(*rapid.T) *scenario.Scenario, property Property) {
	t.Helper()
	c := checker{rapid.Custom(draw), property}
	for seed := 1; seed <= Seeds(seeds) && !t.Failed(); seed++ {
		try(t, seed, c.scenarios.Example(seed), property, func() { c.reportShrunk(t, seed) })
	}
}

// CheckSeeded is [Check] for a generator that does not use rapid, such as [Extreme]. A failure is printed, but not shrunk.
func CheckSeeded(t *testing.T, seeds int, generate func(*rng.Source) *scenario.Scenario, property Property) {
	t.Helper()
	for seed := 1; seed <= Seeds(seeds) && !t.Failed(); seed++ {
		try(t, seed, generate(rng.New(int64(seed), 0)), property, func() {})
	}
}

// try runs a property on one scenario. The report is deferred, because t.Fatal and a panic do not return.
func try(t *testing.T, seed int, s *scenario.Scenario, property Property, afterFailure func()) {
	returned := false
	defer func() {
		panicked := !returned && !t.Skipped()
		if t.Failed() || panicked {
			t.Logf("seed %d:\n%s", seed, asFile(s))
			afterFailure()
		}
	}()
	property(t, s)
	returned = true
}

type checker struct {
	scenarios *rapid.Generator[*scenario.Scenario]
	property  Property
}

func (c checker) reportShrunk(t *testing.T, seed int) {
	file := c.shrink(t, seed)
	if file == nil {
		t.Log("not shrunk: the failure did not repeat, or -failfast is set")
		return
	}
	t.Run("shrunk", func(t *testing.T) {
		defer func() {
			if cause := recover(); cause != nil { // so that the first failure is printed too
				t.Errorf("panic: %v", cause)
			}
		}()
		t.Logf("the smallest scenario that fails:\n%s", file)
		c.property(t, Parse(t, file))
	})
}

// shrink returns the file of the smallest failing scenario that rapid finds from a seed, or nil if none fails.
func (c checker) shrink(t *testing.T, seed int) (smallest []byte) {
	// rapid takes its settings from flags only.
	defer setFlag(t, "rapid.seed", strconv.Itoa(seed))()
	defer setFlag(t, "rapid.nofailfile", "true")()
	failsQuietly(t, func(quiet *testing.T) {
		rapid.Check(quiet, func(drawn *rapid.T) {
			s := c.scenarios.Draw(drawn, "scenario")
			file := asFile(s) // now, since the property may change s
			if failsQuietly(t, func(quiet *testing.T) { c.property(quiet, s) }) {
				smallest = file // rapid ends by running its smallest case once more
				drawn.FailNow()
			}
		})
	})
	return smallest
}

// failsQuietly reports whether a test fails or panics, without printing anything and without failing t.
//
// Shrinking makes a property fail many times. A subtest would print each of them, so the test runs as a
// top-level one of its own. It borrows the name of t's, which is known to pass the filter of -run.
func failsQuietly(t *testing.T, test func(*testing.T)) bool {
	discard, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		panic(err)
	}
	defer discard.Close()
	stdout := os.Stdout
	os.Stdout = discard
	defer func() { os.Stdout = stdout }()

	name, _, _ := strings.Cut(t.Name(), "/")
	return !testing.RunTests(regexp.MatchString, []testing.InternalTest{{Name: name, F: func(quiet *testing.T) {
		defer func() {
			if recover() != nil {
				quiet.Fail()
			}
		}()
		test(quiet)
	}}})
}

// setFlag sets a flag of the test binary, and returns a function that sets it back.
func setFlag(t *testing.T, name, value string) (restore func()) {
	set := func(value string) {
		if err := flag.Set(name, value); err != nil {
			t.Error(err)
		}
	}
	before := flag.Lookup(name).Value.String()
	set(value)
	return func() { set(before) }
}

func asFile(s *scenario.Scenario) []byte {
	file, err := s.Marshal()
	if err != nil {
		return []byte(err.Error())
	}
	return file
}
