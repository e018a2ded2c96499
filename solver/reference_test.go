package solver_test

import (
	"cmp"
	"math"
	"slices"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

// reference is docs/model.md written out plainly. It works from the scenario, shares no arithmetic
// with the solver, and recomputes every sum from nothing.
type reference struct {
	s                    *scenario.Scenario
	names                []string
	ideal, nadir, target []float64
	counts               []bool
}

func (r *reference) amount(k, i, j int) float64 {
	part, link := r.s.Components[i], r.s.Connections[j]
	seconds, listed := part.Seconds[link.Name]
	if !listed {
		seconds = link.LatencyMs/1000 + 8*part.Bytes/(*link.Mbps*1e6)
	}
	if k == 0 {
		return seconds
	}
	if k > 1 {
		objective := r.s.Objectives[k-2]
		return objective.PerMB[link.Name]*part.Bytes/1e6 + objective.PerSecond[link.Name]*seconds
	}
	if cost, listed := part.Cost[link.Name]; listed {
		return cost
	}
	return link.PricePerMB*part.Bytes/1e6 + link.PricePerMinute*seconds/60
}

func (r *reference) choices(i int) (choices []int) {
	for j, link := range r.s.Connections {
		if only := r.s.Components[i].Only; link.IsUp() && (only == nil || slices.Contains(only, link.Name)) {
			choices = append(choices, j)
		}
	}
	return choices
}

func (r *reference) shortest(i int) float64 {
	least := math.Inf(1)
	for _, j := range r.choices(i) {
		least = min(least, r.amount(0, i, j))
	}
	return least
}

func (r *reference) finish(on map[int]int, j int, share float64) float64 {
	load := 0.0
	for i := range r.s.Components {
		if at, placed := on[i]; placed && at == j {
			load += r.amount(0, i, j)
		}
	}
	return r.s.Connections[j].BacklogSeconds + load/share
}

// objectives projects the schedule to full size if asked to.
func (r *reference) objectives(on map[int]int, project bool) []float64 {
	share, placed, total := 1.0, 0.0, 0.0
	for i := range r.s.Components {
		total += r.shortest(i)
		if _, ok := on[i]; ok {
			placed += r.shortest(i)
		}
	}
	if project && placed > 0 {
		share = placed / total
	}
	f := make([]float64, len(r.names))
	for j, link := range r.s.Connections {
		if link.IsUp() {
			f[0] = max(f[0], r.finish(on, j, share))
		}
	}
	for i := range r.s.Components {
		if j, ok := on[i]; ok {
			for k := 1; k < len(f); k++ {
				f[k] += r.amount(k, i, j) / share
			}
		}
	}
	return f
}

// value returns the reported value and the keys to compare.
func (r *reference) value(f []float64) (float64, []float64) {
	p := r.s.Preference
	switch p.Measure {
	case solver.TimeFirst:
		return f[0], f[:2]
	case solver.Deadline:
		return f[1], []float64{max(0, f[0]-*p.DeadlineSeconds), f[1]}
	default:
	}
	var terms []float64
	sum, weightedSum := 0.0, 0.0
	for k, name := range r.names {
		if !r.counts[k] {
			continue
		}
		scale := r.nadir[k] - r.ideal[k]
		if scale <= 1e-9*math.Abs(r.nadir[k]) {
			scale = cmp.Or(math.Abs(r.nadir[k]), 1)
		}
		weight, given := p.Weights[name]
		if !given {
			weight = 1
		}
		x := (f[k] - r.target[k]) / scale
		terms, sum, weightedSum = append(terms, weight*x), sum+x, weightedSum+weight*x
	}
	value := weightedSum
	if p.Measure != solver.WeightedSum && terms != nil {
		value = slices.Max(terms) + *cmp.Or(p.Rho, new(0.001))*sum
	}
	return value, []float64{value}
}

func less(a, b []float64) bool {
	for at := range a {
		if math.Abs(a[at]-b[at]) > 2e-12 {
			return a[at] < b[at]
		}
	}
	return false
}

func argmin(choices []int, key func(j int) []float64) int {
	best := choices[0]
	for _, j := range choices {
		if less(key(j), key(best)) {
			best = j
		}
	}
	return best
}

func (r *reference) sortedBy(key func(i int) float64) []int {
	order := make([]int, len(r.s.Components))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(key(a), key(b)) })
	return order
}

func (r *reference) order(order solver.Order, stream uint64) []int {
	sign := map[solver.Order]float64{solver.Ascending: 1, solver.Descending: -1}[order]
	sequence := r.sortedBy(func(i int) float64 { return sign * r.s.Components[i].Bytes })
	if order == solver.Random {
		rng.New(*r.s.Method.Seed, stream).Shuffle(sequence)
	}
	return sequence
}

func newReference(t *testing.T, s *scenario.Scenario) *reference {
	r := &reference{s: s, names: s.ObjectiveNames()}
	var rows [][]float64
	for k := range r.names {
		on := map[int]int{}
		for _, i := range r.sortedBy(func(i int) float64 { return -r.shortest(i) }) {
			on[i] = argmin(r.choices(i), func(j int) []float64 {
				end := r.finish(on, j, 1) + r.amount(0, i, j)
				if k == 0 {
					return []float64{end, r.amount(1, i, j)}
				}
				return []float64{r.amount(k, i, j), end}
			})
		}
		rows = append(rows, r.objectives(on, false))
	}
	all := testcase.EverySchedule(testcase.Compile(t, s).Problem)
	for k, name := range r.names {
		byK := func(a, b []float64) int { return cmp.Compare(a[k], b[k]) }
		r.ideal, r.nadir = append(r.ideal, slices.MinFunc(rows, byK)[k]), append(r.nadir, slices.MaxFunc(rows, byK)[k])
		target, given := s.Preference.Reference[name]
		if !given {
			target = (r.ideal[k] + r.nadir[k]) / 2
		}
		r.target = append(r.target, target)
		r.counts = append(r.counts, !testcase.Near(slices.MinFunc(all, byK)[k], slices.MaxFunc(all, byK)[k]))
	}
	return r
}

func (r *reference) steps() (steps []api.Step) {
	method, on := r.s.Method, map[int]int{}
	try := func(i, j int) (float64, []float64) {
		on[i] = j
		return r.value(r.objectives(on, method.Initial != solver.Unprojected))
	}
	byValue := func(i int) func(j int) []float64 {
		return func(j int) []float64 { _, key := try(i, j); return key }
	}
	record := func(phase solver.Phase, pass, i, to int, choices []int) {
		step := api.Step{Phase: phase, Pass: pass, Component: r.s.Components[i].Name, To: r.s.Connections[to].Name}
		step.Candidates = map[string]float64{}
		for _, j := range choices {
			step.Candidates[r.s.Connections[j].Name], _ = try(i, j)
		}
		step.Value, _ = try(i, to)
		steps = append(steps, step)
	}

	sequence, counts := r.order(method.Order, 1), map[int]float64{}
	for _, i := range sequence {
		end := func(j int) []float64 { return []float64{r.finish(on, j, 1) + r.amount(0, i, j)} }
		to := argmin(r.choices(i), end)
		fits := slices.DeleteFunc(r.choices(i), func(j int) bool { return less([]float64{*method.TimeBoundSeconds}, end(j)) })
		switch {
		case method.Initial == solver.Scalarized || method.Initial == solver.Unprojected:
			to = argmin(r.choices(i), byValue(i))
		case method.Initial == solver.EvenCount:
			to = argmin(r.choices(i), func(j int) []float64 { return []float64{counts[j]} })
		case method.Initial == solver.CheapestWithin && len(fits) > 0:
			to = argmin(fits, func(j int) []float64 { return []float64{r.amount(1, i, j)} })
		}
		counts[to]++
		record(solver.PhaseInitial, 0, i, to, r.choices(i))
	}
	if method.ExchangeOrder != solver.Same {
		sequence = r.order(method.ExchangeOrder, 2)
	}
	for pass, moved := 1, true; pass <= int(*method.Passes) || *method.Passes == solver.UntilStable && moved; pass++ {
		moved = false
		for _, i := range sequence {
			from := on[i]
			to := argmin(append([]int{from}, r.choices(i)...), byValue(i))
			moved = moved || to != from
			record(solver.PhaseExchange, pass, i, to, r.choices(i))
		}
	}
	for j := range r.s.Connections {
		for _, i := range r.order(method.SendOrder, 3) {
			if on[i] == j {
				record(solver.PhaseOrdering, 0, i, j, []int{j})
			}
		}
	}
	return steps
}

func TestEveryStepMatchesTheReference(t *testing.T) {
	testcase.Check(t, 3000, testcase.Draw(6, 4), func(t *testing.T, s *scenario.Scenario) {
		got, r := solve(t, s), newReference(t, s)
		for k, name := range r.names {
			if !testcase.Near(got.Preference.Ideal[name], r.ideal[k]) || !testcase.Near(got.Preference.Nadir[name], r.nadir[k]) {
				t.Fatalf("preference %+v, want ideal %v and nadir %v", got.Preference, r.ideal, r.nadir)
			}
		}
		want := r.steps()
		if len(got.Steps) != len(want) {
			t.Fatalf("%d steps, want %d", len(got.Steps), len(want))
		}
		for at, w := range want {
			g := got.Steps[at]
			same := g.Phase == w.Phase && g.Pass == w.Pass && g.Component == w.Component && g.To == w.To &&
				testcase.Near(g.Value, w.Value) && len(g.Candidates) == len(w.Candidates)
			for name, value := range w.Candidates {
				same = same && testcase.Near(g.Candidates[name], value)
			}
			if s.Method.Initial == solver.Unprojected && g.Phase == solver.PhaseInitial {
				same = same && g.Share == 1
			}
			if !same {
				t.Fatalf("step %d is\n%+v, want\n%+v", at+1, g, w)
			}
		}
	})
}
