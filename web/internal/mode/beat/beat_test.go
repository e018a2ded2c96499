package beat

import (
	"testing"

	"example.org/ncs/web/internal/mode/modetest"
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
