package decision

import (
	"regexp"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

func TestThePseudocodeMarksTheLineOfTheStep(t *testing.T) {
	s, _ := examples.Load("news")
	s.Method.Initial, s.Method.Order, s.Method.Passes = solver.Fastest, solver.Descending, new(scenario.Passes(3))
	trace, _ := replay.Record(s)
	current, tags := regexp.MustCompile(`<li aria-current="step">.*?</li>`), regexp.MustCompile(`<[^>]*>`)
	for step, want := range map[int]string{
		0:  "",
		10: "greedy put each component (largest first) where it ends earliest",
		11: "exchanges 3 passes: move each if the plan gets better",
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
