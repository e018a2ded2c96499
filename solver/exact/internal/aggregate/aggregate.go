package aggregate

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/simplex"
)

// Beyond so many components, the linear bound leaves merging nothing to add.
const mostMerged = 1000

// Merge returns the problem in which equal connections share their work perfectly, as one that is
// so many times as fast, or nil if that is of no use.
//
// No schedule is slower or dearer there, so a bound for it holds for the real problem. And it is far
// easier: the search need not try every way to deal the same components among equal connections.
func Merge(p *solver.Problem) *solver.Problem {
	n, m := p.Components(), p.Connections()
	var groups [][]int
	for j := range m {
		if at := slices.IndexFunc(groups, func(group []int) bool { return equalTables(p, group[0], j) }); at >= 0 {
			groups[at] = append(groups[at], j)
		} else {
			groups = append(groups, []int{j})
		}
	}
	if len(groups) == m || n > mostMerged {
		return nil
	}
	merged := &solver.Problem{
		Size: p.Size, Spent: p.Spent, Allowed: make([]uint64, n), Backlog: make([]float64, len(groups)), Additive: make([][]float64, len(p.Additive)),
	}
	// A hair faster still, so that rounding cannot make a schedule late.
	speed := func(group []int) float64 { return float64(len(group)) * (1 + 1e-13) }
	for g, group := range groups {
		for _, j := range group {
			merged.Backlog[g] += p.Backlog[j] / speed(group)
		}
	}
	for i := range n {
		for g, group := range groups {
			if p.Allows(i, group[0]) {
				merged.Allowed[i] |= 1 << g
			}
			merged.Seconds = append(merged.Seconds, p.Seconds[i*m+group[0]]/speed(group))
			for k, table := range p.Additive {
				merged.Additive[k] = append(merged.Additive[k], table[i*m+group[0]])
			}
		}
	}
	return merged
}

func equalTables(p *solver.Problem, a, b int) bool {
	for i := range p.Components() {
		onA, onB := i*p.Connections()+a, i*p.Connections()+b
		if p.Allows(i, a) != p.Allows(i, b) || p.Seconds[onA] != p.Seconds[onB] ||
			slices.ContainsFunc(p.Additive, func(table []float64) bool { return table[onA] != table[onB] }) {
			return false
		}
	}
	return true
}

// BoundBy returns a method that raises the run's bound towards the optimum of a merged problem.
func BoundBy(r *bnb.Run, merged *solver.Problem) func(work int64) {
	// Most of the gap is left for what the real problem loses to whole components.
	inner := bnb.NewRun(mip.New(merged, r.Scalarizer, r.Measure), r.Meter, r.Gap/4, nil)
	d := bnb.NewDomain(inner.Model)
	relaxation := simplex.New(inner, d)
	t := bnb.NewDeepening(inner, d, relaxation)
	relaxation.Save(0)
	return func(work int64) {
		inner.ObjectiveLimit = r.Cutoff()
		inner.RaiseBound(min(r.Bound, inner.IncumbentValue)) // below that lies no real schedule
		t.Advance(work)
		r.RaiseBound(min(inner.Bound, inner.IncumbentValue))
	}
}
