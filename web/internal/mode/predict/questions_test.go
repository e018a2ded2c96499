package predict

import (
	"crypto/sha256"
	"fmt"
	"strconv"
	"testing"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/mode/modetest"
)

// Handed-in links depend on the questions of every variant, under every measure and start.
func TestTheQuestionsOfVariantsNeverChange(t *testing.T) {
	measures := []solver.Measure{"", solver.WeightedSum, solver.TimeFirst}
	starts := []solver.Initial{solver.Scalarized, solver.Unprojected, solver.EvenCount, solver.Fastest, solver.CheapestWithin}
	all := sha256.New()
	for _, name := range []string{"news", "exchanges", "energy", "latency", "deadline", "local-optimum"} {
		for student := range 30 {
			s := variant.Of(modetest.Example(t, name), strconv.Itoa(student))
			s.Method.Initial = starts[student%len(starts)]
			if s.Preference.DeadlineSeconds == nil {
				s.Preference.Measure = measures[student%len(measures)]
				s.Preference.Rho = new([]float64{0.001, 0.1}[student%2])
			}
			fmt.Fprintln(all, chooseQuestions(modetest.Enter(t, Kind, s).Trace, 0))
		}
	}
	if got := fmt.Sprintf("%.8x", all.Sum(nil)); got != "b452794fb8277c32" {
		t.Errorf("the questions have the checksum %s", got)
	}
}
