package editor

import (
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

func editorAfter(t *testing.T, example string, actions ...any) *Editor {
	t.Helper()
	e := &Editor{Work: &work.Work{}, Feedback: &ui.Feedback{}}
	if err := e.OpenExample(example); err != nil {
		t.Fatal(err)
	}
	e.ForgetHistory()
	e.do(t, actions...)
	return e
}

func (e *Editor) do(t *testing.T, actions ...any) {
	t.Helper()
	for _, do := range actions {
		if err := e.Actions().Handle(action.Encode(do)); err != nil {
			t.Fatalf("%+v: %v", do, err)
		}
	}
}

func TestADragIsOneUndoStepFromItsStart(t *testing.T) {
	e := editorAfter(t, "news", scaleRate{0, 7, 1}, scaleRate{0, 7, 2}, scaleRate{0, 8, -1})
	for _, want := range []float64{6, 12, 3, 3} {
		if got := *e.Scenario.Connections[0].Mbps; got != want {
			t.Fatalf("rate %g, want %g", got, want)
		}
		e.Undo()
	}
	if !e.Redo() || *e.Scenario.Connections[0].Mbps != 12 {
		t.Errorf("redo gives %g", *e.Scenario.Connections[0].Mbps)
	}
}

func TestAnEditKeepsThePlace(t *testing.T) {
	// Ten components make phases of ten steps, and twenty make phases of twenty.
	for from, want := range map[int]int{0: 0, 5: 5, 13: 23, 35: 65, 40: 80} {
		e := editorAfter(t, "news")
		e.At = from
		e.do(t, addRandom{10})
		if e.At != want {
			t.Errorf("step %d becomes %d, want %d", from, e.At, want)
		}
	}
}

func TestRenamingAndDeletingFollowEveryReference(t *testing.T) {
	e := editorAfter(t, "news")
	original := testcase.Parse(t, `{"connections":[{"name":"a","mbps":1},{"name":"b","mbps":2}],
		"components":[{"only":["a"],"seconds":{"a":1},"cost":{"a":2}}],"objectives":[{"name":"e","perMB":{"a":1}}],"events":[{"at":1,"connection":"a","up":false}]}`)
	before, _ := original.Marshal()
	if err := e.Open(original); err != nil {
		t.Fatal(err)
	}
	e.do(t, editConnection{0}, setField{"connection-0-name", "z"})
	if got, _ := e.Scenario.Marshal(); string(got) != strings.ReplaceAll(string(before), `"a"`, `"z"`) {
		t.Errorf("renamed:\n%s", got)
	}
	e.do(t, deleteConnection{0})
	if got, _ := e.Scenario.Marshal(); strings.Contains(string(got), `"z"`) {
		t.Errorf("deleted:\n%s", got)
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
		e := editorAfter(t, "deadline", editConnection{2}, setField{c[0], c[1]})
		if refused := e.refused()[c[0]]; e.Example == "" || !strings.Contains(refused.message, c[2]) {
			t.Errorf("%v: %+v", c, refused)
		}
	}
}

func TestTheSliderTradesTimeForCost(t *testing.T) {
	fast, cheap := editorAfter(t, "news", setBalance{Value: -1}), editorAfter(t, "news", moveTarget{Time: 2, Cost: 1}, setBalance{Value: 0.5})
	var slider strings.Builder
	_ = cheap.Balance().Render(&slider)
	if f, c := fast.Solution.Objectives, cheap.Solution.Objectives; f[0] >= c[0] || f[1] <= c[1] || !strings.Contains(slider.String(), `value="0.50"`) {
		t.Errorf("faster gives %v, cheaper %v at %s", f, c, &slider)
	}
}

func TestExamplesTeachWhatTheySay(t *testing.T) {
	for _, name := range examples.Names() {
		if editorAfter(t, name).Scenario.Description == "" {
			t.Errorf("%s has no description", name)
		}
	}
	if e := editorAfter(t, "exchanges"); e.Outcome(e.Phases[0].Last)[2]-e.Solution.Score.Value < 0.1 {
		t.Error("the exchanges gain little")
	}
	with, without := editorAfter(t, "energy"), editorAfter(t, "energy", deleteObjective{0})
	if len(with.Solution.Queues[0]) <= len(without.Solution.Queues[0]) {
		t.Error("energy earns Bluetooth no place")
	}
	for weight := 0.05; weight < 20; weight *= 1.1 {
		e := editorAfter(t, "weighted-sum", setField{"measure", "weighted-sum"}, setField{"objective-0-Weight", strconv.FormatFloat(weight, 'f', 4, 64)})
		if e.Solution.Assignment[0] == 1 {
			t.Errorf("weight %g chooses LTE", weight)
		}
	}
	stuck := editorAfter(t, "local-optimum")
	hasBetter := slices.ContainsFunc(testcase.EverySchedule(stuck.Problem), func(f []float64) bool { return f[0] == 6 })
	if stuck.Solution.Objectives[0] != 7 || !hasBetter {
		t.Error("the local optimum is none")
	}
}
