package variant_test

import (
	"crypto/sha256"
	"fmt"
	"math"
	"reflect"
	"slices"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

func sizes(s *scenario.Scenario) (bytes []float64) {
	for _, part := range s.Components {
		bytes = append(bytes, part.Bytes)
	}
	return bytes
}

// Marks have been given for these variants. If this test fails, mend the code and not the test.
func TestVariantsNeverChange(t *testing.T) {
	const links = `"connections": [{"name": "A", "mbps": 3, "latencyMs": 40},
		{"name": "B", "mbps": 6, "pricePerMB": 0.15}, {"name": "C", "mbps": 12, "pricePerMB": 0.4}]`
	const parts = `"components": [{"bytes": 9e4}, {"bytes": 12e4}, {"bytes": 38e4, "only": ["B", "C"]},
		{"bytes": 15e4}, {"bytes": 62e4}, {"bytes": 95e4}]`
	large := testcase.Parse(t, `{`+links+`,`+parts+`}`)
	large.Components = slices.Repeat(large.Components, 3000)
	first, err := examples.Load("news") // an embed may name it, so its variants must stay too
	if err != nil {
		t.Fatal(err)
	}
	for name, c := range map[string]struct {
		s    *scenario.Scenario
		want string
	}{
		"plain":      {testcase.Parse(t, `{`+links+`,`+parts+`}`), "744d4e655c67cf92"},
		"deadline":   {testcase.Parse(t, `{`+links+`,`+parts+`, "preference": {"deadlineSeconds": 1.1}}`), "160cb7931dbe1daa"},
		"unbeatable": {testcase.Parse(t, `{`+links+`, "components": [{"bytes": 1e6}]}`), "b923ec05a03a8d4d"},
		"measured": {testcase.Parse(t, `{"connections": [{"name": "A"}, {"name": "B"}],
			"components": [{"seconds": {"A": 3, "B": 1}, "cost": {"B": 2}},
			{"seconds": {"A": 2, "B": 2}, "cost": {"A": -1}}, {"seconds": {"A": 5, "B": 1}, "cost": {"B": 3}},
			{"seconds": {"A": 1, "B": 4}}]}`), "0a1c391ef90efb78"},
		"large": {large, "67753c31bea25704"},
		"news":  {first, "384ed7913e06e74e"},
	} {
		sum := sha256.New()
		for _, text := range []string{"1", "2", "3", "s1234567", "ada@example.org", "Ada Lovelace", "Väinö", "学生"} {
			for _, part := range variant.Of(c.s, text).Components {
				fmt.Fprintln(sum, part.Bytes, part.Seconds, part.Cost)
			}
		}
		if got := fmt.Sprintf("%.8x", sum.Sum(nil)); got != c.want {
			t.Errorf("%s: the variants have the checksum %s, want %s", name, got, c.want)
		}
	}
}

func TestEveryStudentHasAnotherProblemWithSomethingToWin(t *testing.T) {
	for _, name := range examples.Names() {
		base, err := examples.Load(name)
		if err != nil {
			t.Fatal(err)
		}
		if len(base.Components) == 1 { // the heuristic tries all its schedules
			continue
		}
		seen, students := map[string]bool{}, 12
		if name == examples.Names()[0] {
			students = 100
		}
		for student := range students {
			s := variant.Of(base, fmt.Sprint("s", student))
			seen[fmt.Sprint(sizes(s))] = true
			in := testcase.Compile(t, s)
			quick, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
			if err != nil {
				t.Fatal(err)
			}
			if !slices.ContainsFunc(testcase.EverySchedule(in.Problem), func(f []float64) bool {
				return in.Scalarizer.Overrun(f[solver.Time]) == 0 && in.Scalarizer.Score(f).Value < quick.Score.Value-0.001
			}) {
				t.Errorf("%s, student %d: no schedule beats the heuristic by 0.001", name, student)
			}
		}
		if len(seen) != students {
			t.Errorf("%s: %d students have %d problems", name, students, len(seen))
		}
	}
}

func checkShape(t *testing.T, s *scenario.Scenario) {
	t.Helper()
	before, _ := s.Marshal()
	varied := variant.Of(s, "ada")
	if after, _ := s.Marshal(); string(after) != string(before) {
		t.Fatal("the scenario itself has changed")
	}
	if err := varied.Validate(); err != nil || !reflect.DeepEqual(varied, variant.Of(s, " ada\n")) {
		t.Fatalf("the variant is faulty (%v), or does not repeat", err)
	}
	restored := *varied
	restored.Components = slices.Clone(varied.Components)
	for i, part := range s.Components {
		other := &restored.Components[i]
		if (other.Bytes == 0) != (part.Bytes == 0) || len(other.Seconds) != len(part.Seconds) || len(other.Cost) != len(part.Cost) {
			t.Fatalf("%+v has become %+v", part, *other)
		}
		other.Bytes, other.Seconds, other.Cost = part.Bytes, part.Seconds, part.Cost
	}
	if !reflect.DeepEqual(&restored, s) {
		t.Fatal("more than sizes has changed")
	}
}

func TestOnlySizesChange(t *testing.T) {
	testcase.Check(t, 20, testcase.Draw(6, 3), checkShape)
	for seed := range int64(10) {
		checkShape(t, testcase.Extreme(rng.New(seed, 0)))
	}
}

func TestTheTotalStays(t *testing.T) {
	s, err := examples.Load("deadline")
	if err != nil {
		t.Fatal(err)
	}
	before, change := 0.0, 0.0
	for i, bytes := range sizes(variant.Of(s, "ada")) {
		before, change = before+s.Components[i].Bytes, change+bytes-s.Components[i].Bytes
	}
	if math.Abs(change) > 0.005*before {
		t.Errorf("%g bytes have changed by %g", before, change)
	}
}
