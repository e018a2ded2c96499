package judge

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

func record(t *testing.T, s *scenario.Scenario) *replay.Trace {
	t.Helper()
	trace, err := replay.Record(s)
	if err != nil {
		t.Fatal(err)
	}
	return trace
}

func example(t *testing.T, name string) *replay.Trace {
	t.Helper()
	s, err := examples.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return record(t, s)
}

func plain(words string) string { return strings.ReplaceAll(words, "\u00a0", " ") }

// A reader who sees only the bars must come to the solver's choice, under every measure and start.
func TestTheShortestDecidingBarWins(t *testing.T) {
	const unseen = 1e-6 // of the track
	testcase.Check(t, 1000, testcase.Draw(6, 4), func(t *testing.T, s *scenario.Scenario) {
		trace := record(t, s)
		for number := 1; number <= trace.Steps(); number++ {
			v := AtStep(trace, number)
			best := v.Winner().Deciding()
			for _, c := range v.Choices {
				for _, b := range c.Bars {
					if !(b.Length > 0 && b.Length <= 1+unseen) {
						t.Fatalf("step %d: %+v is off the track", number, b)
					}
					over, spare := strings.HasSuffix(b.Margin, "over"), strings.HasSuffix(b.Margin, "to spare")
					wrongSide := over && b.Length < MarkAt || spare && b.Length > MarkAt
					if wrongSide {
						t.Fatalf("step %d: %+v ends on the wrong side of the mark", number, b)
					}
					if v.Key == "Longer is worse." && b.Length > c.Deciding().Length+unseen {
						t.Fatalf("step %d: %+v is longer than the bar that decides, %+v", number, b, c.Deciding())
					}
				}
				if best != nil && c.Deciding().Length < best.Length-unseen {
					t.Fatalf("step %d: %+v looks better than the winner, %+v", number, c, v.Winner())
				}
			}
		}
	})
}

func TestALongerBarIsAlwaysTheWorseAmount(t *testing.T) {
	testcase.Check(t, 300, testcase.Draw(6, 4), func(t *testing.T, s *scenario.Scenario) {
		trace := record(t, s)
		for number := trace.Greedy() + 1; number <= trace.Steps(); number++ {
			choices := AtStep(trace, number).Choices
			for _, c := range choices {
				for at, b := range c.Bars {
					k := slices.Index(s.ObjectiveNames(), b.Name)
					if k >= 0 && c.Objectives[k] > choices[0].Objectives[k] && b.Length < choices[0].Bars[at].Length-1e-9 {
						t.Fatalf("step %d: %+v is shorter than %+v", number, b, choices[0].Bars[at])
					}
				}
			}
		}
	})
}

// Worked on paper: the target is 8 s and 0.1 €, and the ranges are 4 s and 0.2 €. The first component is pinned.
func TestWordsAndMargins(t *testing.T) {
	const frame = `{"connections": [{"name": "A"}, {"name": "B"}, {"name": "C"}], "method": {"initial": "unprojected", "order": "given"},
		"preference": {"reference": {"time": 8, "cost": 0.1}, "ideal": {"time": 0, "cost": 0}, "nadir": {"time": 4, "cost": 0.2}},
		"components": [{"only": ["C"], "seconds": {"A": 1, "B": 1, "C": 9}}, {"name": "x", "only": ["A", "B"], TABLES},
			{"seconds": {"A": 1, "B": 1, "C": 1}}]}`
	for tables, want := range map[string]string{
		`"seconds": {"A": 10, "B": 1, "C": 1}, "cost": {"A": 0, "B": 0.3}`: "Put x on A: 0.3 € cheaper but 1 s slower than on B. " +
			"A wins: its worst bar is time, 2 s over. B's is worse: cost, 0.2 € over, which counts as 4 s. | 2 s over | 0.2 € over",
		`"seconds": {"A": 2, "B": 1, "C": 1}, "cost": {"A": 0.08, "B": 0.02}`: "Put x on B: 0.06 € cheaper than on A. " +
			"The worst bars are equal, so the tie-break ρ decides by the others: B is better than A in cost. " +
			"| 1 s over | 0.02 € to spare | 1 s over | 0.08 € to spare",
		`"seconds": {"A": 9.001, "B": 1, "C": 1}, "cost": {"A": 0, "B": 0.14}`: "Put x on A: 0.14 € cheaper but 0.001 s slower than on B. " +
			"B's worst bar is shorter, but ρ decides: it adds a share of every bar, and A is better in cost. | 0.1 € to spare |  | 0.04 € over | ",
	} {
		v := AtStep(record(t, testcase.Parse(t, strings.Replace(frame, "TABLES", tables, 1))), 2)
		got := v.Sentence + " " + v.Reason
		for _, c := range v.Choices {
			for _, b := range c.Bars {
				if b.Decides || b.BreaksTie {
					got += " | " + b.Margin
				}
			}
		}
		if plain(got) != want {
			t.Errorf("got  %s\nwant %s", plain(got), want)
		}
	}
}

func TestAnObjectiveThatIsLeftOutHasNoBar(t *testing.T) {
	v := AtStep(example(t, "local-optimum"), 6)
	if bars := v.Winner().Bars; len(bars) != 1 || bars[0].Name != "time" || !strings.Contains(v.Key, "anything but time") {
		t.Errorf("the bars are %+v, under %q", bars, v.Key)
	}
}

func TestTheFinishedPlanIsNamedAfterNoComponent(t *testing.T) {
	trace := example(t, "news")
	if v := AtStep(trace, trace.Steps()); len(v.Choices) != 1 || v.Choices[0].Name != "the plan" || v.Reason != "It meets the target." {
		t.Errorf("got %+v", v)
	}
}

func TestNoExampleShowsRoundingAsAMargin(t *testing.T) {
	for _, name := range examples.Names() {
		trace := example(t, name)
		for number := 1; number <= trace.Steps(); number++ {
			for _, c := range AtStep(trace, number).Choices {
				if slices.ContainsFunc(c.Bars, func(b Bar) bool { return strings.Contains(b.Margin, "e-1") || math.IsNaN(b.Length) }) {
					t.Errorf("%s, step %d: %+v", name, number, c.Bars)
				}
			}
		}
	}
}
