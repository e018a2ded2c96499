package decision

import (
	"math"
	"regexp"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// A reader who sees only the bars must come to the solver's choice, under every measure and start.
func TestTheBarsPickTheWinner(t *testing.T) {
	testcase.Check(t, 600, testcase.Draw(6, 4), func(t *testing.T, s *scenario.Scenario) {
		trace, err := replay.Record(s)
		if err != nil {
			t.Fatal(err)
		}
		for number := 1; number <= trace.Steps(); number++ {
			step, rows := trace.Step(number), barsOf(trace, number)
			r := rulerFor(rows, fromTarget(trace, number))
			for _, b := range slices.Concat(rows...) {
				if place := r.place(b.length); !(place >= 0 && place <= 1) {
					t.Fatalf("step %d: %+v ends at %g", number, b, place)
				}
			}
			chosen := rows[slices.IndexFunc(step.Candidates, func(c solver.Candidate) bool { return c.Connection == step.To })]
			k := deciding(chosen)
			if k < 0 {
				continue // no choice changes any objective
			}
			for at, row := range rows {
				theirs, slack := deciding(row), 1e-9*(1+math.Abs(chosen[k].length))
				if valueIsWorst(trace, number) {
					for o := range row {
						x := func(c *solver.Candidate) float64 { return math.Abs(trace.Scalarizer.Scaled(o, c.Objectives[o])) }
						slack += trace.Scalarizer.Rho * (x(step.On(step.To)) + x(&step.Candidates[at]))
					}
				}
				if fromTarget(trace, number) && math.Abs(row[theirs].length-step.Candidates[at].Score.Value) > slack+1e-9*math.Abs(row[theirs].length) {
					t.Fatalf("step %d: the bar %+v stands for the value %g", number, row[theirs], step.Candidates[at].Score.Value)
				}
				// Outside the target's scale, a first bar that decides has ruled its candidate out.
				if alike := fromTarget(trace, number) || theirs == k; alike && row[theirs].length < chosen[k].length-slack || !alike && theirs > k {
					t.Fatalf("step %d: %+v looks better than the choice, %+v", number, row, chosen)
				}
			}
		}
	})
}

func TestNoExampleShowsRoundingAsABar(t *testing.T) {
	for _, name := range examples.Names() {
		s, _ := examples.Load(name)
		trace, _ := replay.Record(s)
		for number := 1; number <= trace.Steps(); number++ {
			for _, b := range slices.Concat(barsOf(trace, number)...) {
				if b.length != 0 && math.Abs(b.length) < 1e-12 {
					t.Errorf("%s, step %d: %+v", name, number, b)
				}
			}
		}
	}
}

func TestANearTieKeepsItsZeros(t *testing.T) {
	if near, plain := padded(-0.101204, 5), padded(0.13, 3); near != "−0.10120" || plain != "0.13" {
		t.Errorf("got %s and %s", near, plain)
	}
}

func TestThePseudocodeMarksTheLineOfTheStep(t *testing.T) {
	s, _ := examples.Load("news")
	s.Method.Initial, s.Method.Order, s.Method.Passes = solver.Fastest, solver.Descending, new(scenario.Passes(3))
	trace, _ := replay.Record(s)
	current, tags := regexp.MustCompile(`<li aria-current="step">.*?</li>`), regexp.MustCompile(`<[^>]*>`)
	for step, want := range map[int]string{
		0:  "",
		10: "greedy put each component (largest first) where it ends earliest",
		11: "pass 3 times: move each if that lowers the value",
		41: "order line up each queue",
	} {
		var drawn strings.Builder
		_ = Pseudocode(trace, step).Render(&drawn)
		marked := tags.ReplaceAllString(strings.Join(current.FindAllString(drawn.String(), -1), ""), " ")
		if got := strings.Join(strings.Fields(marked), " "); got != want {
			t.Errorf("step %d marks %q, want %q", step, got, want)
		}
	}
}
