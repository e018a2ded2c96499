package solver_test

import (
	"math"
	"slices"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
)

func TestOnTimeBeatsLateWhateverTheScale(t *testing.T) {
	for seed := range int64(3000) {
		in := testcase.Compile(t, testcase.Extreme(rng.New(seed, 0)))
		s, all := in.Scalarizer, testcase.EverySchedule(in.Problem)
		for at, f := range all {
			g := all[at*7919%len(all)]
			onTime, otherOnTime := f[0] <= s.DeadlineSeconds, g[0] <= s.DeadlineSeconds
			lessLate := g[0] > 1.00000001*f[0] && !onTime || g[0] > 1.00000000001*s.DeadlineSeconds && onTime
			cheaper := onTime && otherOnTime && g[1]-f[1] > 1e-8*math.Abs(g[1])
			if (lessLate && s.Overrun(g[0]) > 0 || cheaper) && (!s.Score(f).Beats(s.Score(g)) || s.Score(g).Beats(s.Score(f))) {
				t.Fatalf("seed %d: %v does not beat %v under a deadline of %v", seed, f, g, s.DeadlineSeconds)
			}
		}
	}
}

// A huge amount that comes and goes must not take the small ones with it.
func TestRunningSumsSurviveHugeAmounts(t *testing.T) {
	for seed := range int64(5000) {
		in := testcase.Compile(t, testcase.Extreme(rng.New(seed, 0)))
		in.Method.Initial = []solver.Initial{solver.Scalarized, solver.EvenCount, solver.Fastest}[seed%3]
		p, on := in.Problem, make([]int, in.Problem.Components())
		refunds := slices.Min(p.Additive[0]) < 0
		_, err := solver.Heuristic(p, in.Scalarizer, in.Method, func(step *solver.Step) {
			for _, c := range step.Candidates {
				on[step.Component] = c.Connection
				if step.Phase == solver.PhaseInitial {
					continue
				}
				for k, want := range p.Evaluate(on) {
					if math.Abs(c.Objectives[k]-want) > 1e-11*want && (k == solver.Time || !refunds) {
						t.Fatalf("seed %d: objective %d of %v is %v, want %v", seed, k, on, c.Objectives[k], want)
					}
				}
			}
			on[step.Component] = step.To
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestWhatIsZeroOnPaperIsZero(t *testing.T) {
	refunded := solve(t, testcase.Parse(t, `{"connections":[{"name":"A","mbps":1}],
		"components":[{"cost":{"A":0.1}},{"cost":{"A":0.2}},{"cost":{"A":-0.3}}]}`))
	for _, step := range refunded.Steps[2:] {
		if step.Objectives["cost"] != 0 {
			t.Errorf("%+v", step)
		}
	}
	onTarget := solve(t, testcase.Parse(t, `{"connections":[{"name":"A"},{"name":"B"}],"preference":{"reference":{"time":0.3}},
		"components":[{"seconds":{"A":0.1,"B":1}},{"seconds":{"A":0.2,"B":1}}]}`))
	if onTarget.Value != 0 {
		t.Errorf("the value on the target is %g", onTarget.Value)
	}
}
