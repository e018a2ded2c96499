package beat

import (
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/work"
)

func TestTheVerdictFollowsTheSchedule(t *testing.T) {
	// Sizes 3, 3, 2, 2 and 2 on two equal connections: the heuristic takes 7 s, and the optimum 6 s.
	r := modetest.Enter(t, Kind, modetest.Example(t, "local-optimum"))
	r.Do(passComponentOn{0}).Sees("The heuristic is still ahead")
	r.Do(moveComponent{2, new(1)}).Sees("level with the heuristic")
	r.Do(passComponentOn{2}, passComponentOn{1}).Sees("You beat the heuristic.")
	r.Do(r.Reports()...).Sees("this is the optimum")
	if last := r.Events[len(r.Events)-1]; last.Type != "score" || last.Detail["score"] != 1.0 {
		t.Errorf("the host heard %v", last)
	}
}

func TestAnEmbedCanStartFromTheHeuristicsSchedule(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "local-optimum"))
	err := r.Options.Set("from", "heuristic")
	if err == nil {
		r.Mode, err = r.Start(Kind, r.Place())
	}
	if err != nil || len(r.Events) > 0 {
		t.Fatal(err, r.Events)
	}
	// Lesson 3 says that no single move helps, and that both halves of the swap make things worse.
	for component := range 5 {
		r.Sees("level with the heuristic")
		r.Do(passComponentOn{component})
		if strings.Contains(modetest.Words(r.Screen().Panel), "You beat") {
			t.Errorf("moving component %d helps", component)
		}
		r.Do(work.Undo{})
	}
	r.Do(passComponentOn{3}).Sees("still ahead")
	r.Do(work.Undo{}, passComponentOn{0}).Sees("still ahead")
	r.Do(passComponentOn{3}).Sees("You beat the heuristic")
}

func TestUndoAndRedoGoMoveByMove(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "local-optimum"))
	for _, step := range []struct {
		do   any
		want string
	}{
		{work.Undo{}, ""}, {passComponentOn{0}, "BAAAA"}, {moveComponent{2, new(1)}, "BABAA"}, {moveComponent{2, new(1)}, "BABAA"},
		{work.Undo{}, "BAAAA"}, {work.Undo{}, "AAAAA"}, {work.Redo{}, "BAAAA"}, {passComponentOn{4}, "BAAAB"}, {work.Redo{}, "BAAAB"},
	} {
		if got := r.Do(step.do).Place().Answers; got != step.want {
			t.Fatalf("%T leads to %q, want %q", step.do, got, step.want)
		}
	}
}

func TestALateScheduleNeverMatchesOneOnTime(t *testing.T) {
	// All on the free connection takes 3 s. It is the cheapest plan, by much or by next to nothing.
	for _, price := range []string{"1", "1e-9", "0"} {
		for _, deadline := range []string{"2", "2.9999999"} {
			r := modetest.Enter(t, Kind, testcase.Parse(t, `{"connections": [{"mbps": 8}, {"mbps": 8, "pricePerMB": `+price+`}],
				"components": [{"bytes": 1e6}, {"bytes": 2e6}], "preference": {"deadlineSeconds": `+deadline+`}}`))
			r.Do(r.Reports()...).Do(passComponentOn{0}).Sees("This is the optimum")
			r.Do(work.Undo{}).Sees("You miss the deadline", "still ahead")
			if last := r.Events[len(r.Events)-1].Detail; last["result"] != "behind" || last["score"] != 0.0 {
				t.Errorf("price %s, deadline %s: the host heard %v", price, deadline, last)
			}
		}
	}
}
