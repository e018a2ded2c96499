package state

import (
	"math"
	"reflect"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
)

func start(t *testing.T, actions ...Action) *App {
	t.Helper()
	a, err := New()
	if err != nil {
		t.Fatal(err)
	}
	for _, action := range actions {
		if a.Do(action); a.Trouble {
			t.Fatalf("%+v: %s", action, a.Notice)
		}
	}
	return a
}

func set(key, value string) Action { return Action{Type: "set", ID: key, Value: value} }

func TestADragIsOneUndoStepFromItsStart(t *testing.T) {
	a := start(t,
		Action{Type: "scale-rate", ID: "0", Y: 1, Gesture: 7}, Action{Type: "scale-rate", ID: "0", Y: 2, Gesture: 7},
		Action{Type: "scale-rate", ID: "0", Y: -1, Gesture: 8})
	for _, want := range []float64{6, 12, 3, 3} {
		if got := *a.Scenario.Connections[0].Mbps; got != want {
			t.Fatalf("rate %g, want %g", got, want)
		}
		a.Do(Action{Type: "undo"})
	}
	if a.Do(Action{Type: "redo"}); *a.Scenario.Connections[0].Mbps != 12 {
		t.Errorf("redo gives %g", *a.Scenario.Connections[0].Mbps)
	}
}

func TestRenamingAndDeletingFollowEveryReference(t *testing.T) {
	a := start(t)
	original := testcase.Parse(t, `{"connections":[{"name":"a","mbps":1},{"name":"b","mbps":2}],
		"components":[{"only":["a"],"seconds":{"a":1},"cost":{"a":2}}],"objectives":[{"name":"e","perMB":{"a":1}}],"events":[{"at":1,"connection":"a","up":false}]}`)
	before, _ := original.Marshal()
	if err := a.replace(original); err != nil {
		t.Fatal(err)
	}
	a.Do(Action{Type: "view", ID: PlanView})
	a.Do(Action{Type: "select-connection", ID: "0"})
	a.Do(set("connection-0-name", "z"))
	if got, _ := a.Scenario.Marshal(); string(got) != strings.ReplaceAll(string(before), `"a"`, `"z"`) {
		t.Errorf("renamed:\n%s", got)
	}
	a.Do(Action{Type: "delete-connection", ID: "0"})
	if got, _ := a.Scenario.Marshal(); a.Trouble || strings.Contains(string(got), `"z"`) {
		t.Errorf("deleted: %s\n%s", a.Notice, got)
	}
	if after, _ := original.Marshal(); string(after) != string(before) {
		t.Error("an edit changed the scenario that undo goes back to")
	}
}

func TestRefusalsKeepTheScenario(t *testing.T) {
	for _, c := range [][3]string{
		{"connection-2-mbps", "0", "greater than 0"}, {"connection-2-mbps", "", "rate is needed"}, {"connection-2-name", " ", "name is needed"},
		{"connection-2-price", "1,500", "can mean"}, {"connection-2-up", "false", "pinned to a disabled"},
		{"passes", "99999", "at most"}, {"objective-0-Weight", "-1", "negative"}, {"seed", "x", "whole number"},
	} {
		a := start(t, Action{Type: "example", Value: "deadline"}, Action{Type: "select-connection", ID: "2"})
		before := a.Scenario
		a.Do(set(c[0], c[1]))
		if shown := a.Shown(Field{Key: c[0]}); a.Scenario != before || !strings.Contains(shown.Error, c[2]) {
			t.Errorf("%v: %+v", c, shown)
		}
	}
}

func TestTheSliderTradesTimeForCost(t *testing.T) {
	fast, cheap := start(t, Action{Type: "balance", Value: "-1"}), start(t, Action{Type: "reference", X: 2, Y: 1}, Action{Type: "balance", Value: "0.5"})
	if f, c := fast.Solution.Objectives, cheap.Solution.Objectives; f[0] >= c[0] || f[1] <= c[1] || !testcase.Near(cheap.Balance(), 0.5) {
		t.Errorf("faster gives %v, cheaper %v at %g", f, c, cheap.Balance())
	}
}

func TestExamplesTeachWhatTheySay(t *testing.T) {
	example := func(name string, more ...Action) *App {
		return start(t, append([]Action{{Type: "example", Value: name}}, more...)...)
	}
	for _, name := range examples.Names() {
		if example(name).Scenario.Description == "" {
			t.Errorf("%s has no description", name)
		}
	}
	if a := example("exchanges"); a.Outcome(a.Phases[0].Last)[2]-a.Solution.Score.Value < 0.1 {
		t.Error("the exchanges gain little")
	}
	if with, without := example("energy"), example("energy", Action{Type: "delete-objective", ID: "0"}); len(with.Solution.Queues[0]) <= len(without.Solution.Queues[0]) {
		t.Error("energy earns Bluetooth no place")
	}
	for weight := 0.05; weight < 20; weight *= 1.1 {
		if a := example("weighted-sum", set("measure", "weighted-sum"), set("objective-0-Weight", strconv.FormatFloat(weight, 'f', 4, 64))); a.Solution.Assignment[0] == 1 {
			t.Errorf("weight %g chooses LTE", weight)
		}
	}
	if a := example("local-optimum"); a.Solution.Objectives[0] != 7 || !slices.ContainsFunc(testcase.EverySchedule(a.Problem), func(f []float64) bool { return f[0] == 6 }) {
		t.Error("the local optimum is none")
	}
}

func TestExplanations(t *testing.T) {
	a := start(t, Action{Type: "example", Value: "exchanges"})
	for step, want := range map[int]string{
		7:  "Move notes.pdf from Wi-Fi to 5G: 1 s faster but 0.05 € dearer. Time decided",
		8:  "Keep quiz.pdf on 5G: the next best, Wi-Fi, would be 0.075 € cheaper but 1.5 s slower. Time decided",
		10: "Keep data.csv on Wi-Fi: the next best, 5G, would be 2.5 s faster but 0.125 € dearer. Cost decided",
	} {
		if got := strings.ReplaceAll(a.Do(Action{Type: "seek", Value: strconv.Itoa(step)}).Announce, "\u00a0", " "); !strings.Contains(got, want) {
			t.Errorf("step %d: %s", step, got)
		}
	}
}

func TestEveryStepOfAwkwardScenariosCanBeShown(t *testing.T) {
	testcase.Check(t, 300, testcase.Draw(8, 4), func(t *testing.T, s *scenario.Scenario) {
		a := start(t)
		if err := a.replace(s); err != nil {
			t.Fatal(err)
		}
		if got := a.Queues(a.Steps()); !slices.EqualFunc(got, a.Solution.Queues, slices.Equal) {
			t.Fatalf("the replay ends in %v, the solver in %v", got, a.Solution.Queues)
		}
		for step := range a.Steps() + 1 {
			said := a.Do(Action{Type: "seek", Value: strconv.Itoa(step)}).Announce
			if strings.Contains(said, "NaN") || strings.Contains(said, "%!") {
				t.Fatalf("step %d: %s", step, said)
			}
			for i, b := range a.Stage().Blocks {
				if math.IsNaN(b.Left+b.Width) || b.Left+b.Width > 1+1e-9 || i < len(s.Components) && (b.Index != i || b.Label == "") {
					t.Fatalf("step %d: block %d is %+v", step, i, b)
				}
			}
		}
	})
}

func TestALongRunRecallsItsCandidates(t *testing.T) {
	a := start(t, Action{Type: "add-batch", ID: "3000"})
	for _, step := range []int{a.Steps(), 1, 7000, 3011, 7001} {
		got := a.Step(step)
		if outcome := got.On(got.To); got.Component != int(a.Moves[step-1].Component) || !reflect.DeepEqual(outcome.Objectives, a.Outcome(step)[:2]) {
			t.Errorf("step %d: %+v", step, got)
		}
	}
}

func TestATieCountsAsRight(t *testing.T) {
	for _, initial := range []string{"scalarized", "even-count", "fastest", "cheapest-within"} {
		// The two connections are alike, so the first component ties, and the second does not.
		a := start(t, Action{Type: "example", Value: "local-optimum"}, set("initial", initial), set("time-bound", "4"), Action{Type: "view", ID: PredictView},
			Action{Type: "select-connection", ID: "1"}, Action{Type: "next-question"}, Action{Type: "select-connection", ID: "0"})
		if len(a.Quiz.Answers) != 2 || a.Quiz.Right != 1 {
			t.Errorf("%s: %+v", initial, a.Quiz)
		}
	}
}
