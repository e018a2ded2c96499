package plan

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/decision"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
)

func TestExplanations(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "exchanges"))
	for step, want := range map[action.Number]string{
		7:  "Move notes.pdf from Wi-Fi to 5G: 1 s faster but 0.05 € costlier. 5G wins: its worst bar is time, ",
		8:  "Keep quiz.pdf on 5G: 1.5 s faster but 0.075 € costlier than on Wi-Fi.",
		10: "Keep data.csv on Wi-Fi: 0.125 € cheaper but 2.5 s slower than on 5G. Wi-Fi wins: its worst bar is time, ",
	} {
		r.Do(player.Seek{Value: step}).Sees(want)
	}
	r = modetest.Enter(t, Kind, modetest.Example(t, "news"))
	r.Do(player.Seek{Value: 13}).Sees("its worst bar is time, 0.84 s to spare. LTE's is worse: cost, only 0.0856 € to spare, which counts as 0.738 s.")
}

func TestPlayLingersOnlyWhereSomethingMoves(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "news"))
	var lingered []int
	for r.Do(player.Seek{Value: 10}, player.Play{}); r.Playing; r.Do(player.Tick{}) {
		if r.Screen().Track.TickMs > 500 {
			lingered = append(lingered, r.At)
		}
	}
	if !slices.Equal(lingered, []int{13, 14, 23}) || r.At != 40 {
		t.Errorf("it lingers on %v, and stops at %d", lingered, r.At)
	}
}

func TestAnEditKeepsThePlaceAndSaysWhatItChanged(t *testing.T) {
	for _, own := range []string{"", "My own words."} {
		s := modetest.Example(t, "weighted-sum")
		s.Description = cmp.Or(own, s.Description)
		s.Connections = []scenario.Connection{{Name: "only", Mbps: new(8.0), PricePerMB: 0.5}}
		s.Components = []scenario.Component{{Name: "a", Bytes: 1e6}, {Name: "b", Bytes: 1e6}}
		r := modetest.Enter(t, Kind, s).Do(player.Seek{Value: 4})
		if err := r.AddComponents([]editor.File{{Name: "c", Bytes: 2e6}}); err != nil {
			t.Fatal(err)
		}
		want := "Your edit makes the finished plan 2\u00a0s slower and 1\u00a0€ costlier."
		if got := r.Screen().Caption; got != want || r.At != 5 || r.Scenario.Description != own {
			t.Errorf("at step %d the caption is %q, and the description %q", r.At, got, r.Scenario.Description)
		}
		if got := r.Do(player.SeekBy{Value: 1}).Screen().Caption; got != cmp.Or(own, want) {
			t.Errorf("a step later the caption is %q", got)
		}
	}
}

func TestAProjectionIsCalledOne(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "news"))
	r.Do(player.Seek{Value: 5}).Sees("projected to be 0.684 s faster but 0.175 € costlier", "63% of the work")
	if mark := r.Screen().Stage.Marks[1].Label; mark != "projected 2.7\u00a0s" {
		t.Errorf("the stage says %q", mark)
	}
	// The slower candidate's time is on the stage too.
	slower := "or " + quantity.With(r.Step(2).On(1).Objectives[0], "s")
	blocks := r.Do(player.Seek{Value: 2}).Screen().Stage.Blocks
	blocks = slices.DeleteFunc(blocks, func(b stage.Block) bool { return b.Kind != stage.Overshoot })
	if len(blocks) != 1 || blocks[0].Lane != 1 || blocks[0].Label != slower {
		t.Errorf("past the finish is %+v, want %q on lane 1", blocks, slower)
	}
}

// Whichever candidate is pointed at, the stage and the plane must show the solver's own numbers for it.
func TestTheStageAgreesWithEveryCandidate(t *testing.T) {
	testcase.Check(t, 200, testcase.Draw(6, 4), func(t *testing.T, s *scenario.Scenario) {
		r := modetest.Enter(t, Kind, s)
		for step := 1; step < r.Steps(); step++ {
			for _, c := range r.Step(step).Candidates {
				screen := r.Do(player.Seek{Value: action.Number(step)}, decision.PointAt{Connection: c.Connection}).Screen()
				lane := screen.Stage.Blocks[r.Step(step).Component].Lane
				if lane != c.Connection || !slices.Equal(screen.Figures.Pointed.Objectives, c.Objectives) {
					t.Fatalf("step %d: candidate %d is on lane %d, and at %v", step, c.Connection, lane, screen.Figures.Pointed)
				}
				at := slices.IndexFunc(screen.Stage.Marks, func(m stage.Moment) bool { return m.Kind == "finish" })
				want := quantity.With(c.Objectives[0], "s")
				if c.Objectives[0] > 0 && !strings.Contains(screen.Stage.Marks[at].Label, " "+want) {
					t.Fatalf("step %d: the stage says %q, candidate %d %s", step, screen.Stage.Marks[at].Label, c.Connection, want)
				}
			}
		}
	})
}

func TestEveryStepOfAwkwardScenariosCanBeShown(t *testing.T) {
	testcase.Check(t, 300, testcase.Draw(8, 4), func(t *testing.T, s *scenario.Scenario) {
		r := modetest.Enter(t, Kind, s)
		if got := r.Queues(r.Steps()); !slices.EqualFunc(got, r.Solution.Queues, slices.Equal) {
			t.Fatalf("the replay ends in %v, the solver in %v", got, r.Solution.Queues)
		}
		for step := range r.Steps() + 1 {
			screen := r.Do(player.Seek{Value: action.Number(step)}).Screen()
			var panel strings.Builder
			_ = screen.Panel.Render(&panel)
			if said := r.Announce + panel.String(); strings.Contains(said, "NaN") || strings.Contains(said, "Inf") || strings.Contains(said, "%!") {
				t.Fatalf("step %d: %s", step, said)
			}
			for i, b := range screen.Stage.Blocks {
				offStage := math.IsNaN(b.Left+b.Width) || b.Left+b.Width > 1+1e-9
				wrongComponent := i < len(s.Components) && (b.Index != i || b.Label == "")
				if offStage || wrongComponent {
					t.Fatalf("step %d: block %d is %+v", step, i, b)
				}
			}
		}
	})
}

func TestALongRunRecallsItsCandidates(t *testing.T) {
	r := modetest.Enter(t, Kind, generate.Scenario(3010, 3, 1))
	for _, step := range []int{r.Steps(), 1, 7000, 3011, 7001} {
		got := r.Step(step)
		outcome := got.On(got.To)
		if got.Component != int(r.Moves[step-1].Component) || !testcase.Near(outcome.Objectives[1], r.Outcome(step)[1]) {
			t.Errorf("step %d: %+v", step, got)
		}
	}
}

func TestTheAnswerToAnEarlierEditIsNeverShown(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "news"))
	stale := r.Reports()
	r.Do(stale[0])
	if err := r.AddComponents([]editor.File{{Name: "more", Bytes: 1e5}}); err != nil {
		t.Fatal(err)
	}
	after := r.Do(stale...).Compared
	tookStale := after.Improved != nil || after.Optimum != nil || after.Front != nil
	if tookStale || after.Job == 0 {
		t.Fatalf("stale findings: %+v", after)
	}
	if found := r.Do(r.Reports()...).Compared; len(found.Optimum.Assignment) != 11 || found.Front == nil || found.Job != 0 {
		t.Errorf("fresh findings: %+v", found)
	}
}
