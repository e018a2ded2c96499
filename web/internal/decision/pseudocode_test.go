package decision

import (
	"regexp"
	"strings"
	"testing"

	"example.org/ncs/solver"
)

func TestThePseudocodeMarksTheLineOfThePhase(t *testing.T) {
	method := solver.DefaultMethod()
	method.Initial, method.Order, method.Passes = solver.Fastest, solver.Descending, 3
	current, tags := regexp.MustCompile(`<li aria-current="step">.*?</li>`), regexp.MustCompile(`<[^>]*>`)
	for phase, want := range map[solver.Phase]string{
		"":                   "",
		solver.PhaseInitial:  "greedy put each component (largest first) where it ends earliest",
		solver.PhaseExchange: "exchanges 3 passes: move each if the plan gets better",
		solver.PhaseOrdering: "order line up each queue",
	} {
		var drawn strings.Builder
		_ = Pseudocode(method, phase).Render(&drawn)
		marked := tags.ReplaceAllString(strings.Join(current.FindAllString(drawn.String(), -1), ""), " ")
		if got := strings.Join(strings.Fields(marked), " "); got != want {
			t.Errorf("phase %q marks %q, want %q", phase, got, want)
		}
	}
}
