// Package aggregate bounds a problem that has equal connections by merging them, which is a surrogate relaxation.
//
// Three equal connections become one that is three times as fast. No schedule is slower or dearer there, so a bound for the
// merged problem holds for the real one. And it is far easier, since it has no symmetry between connections to search through.
package aggregate

import (
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/mip"
	"example.org/ncs/solver/exact/internal/simplex"
)

const (
	// Beyond mostComponents, merging adds nothing to the LP bound.
	mostComponents = 1000
	// speedMargin makes a merged connection a little faster still, so that rounding cannot make a schedule late.
	speedMargin = 1e-13
	// gapPart is the part of the run's gap that the merged problem is solved to. The rest is for what merging itself loses.
	gapPart = 0.25
)

// Bound raises a run's bound by a branch and bound on the merged problem.
type Bound struct {
	run, merged *bnb.Run
	search      *bnb.Deepening
}

// NewBound takes a run, and what [Merge] has made of its problem. Both searches share the run's meter.
func NewBound(r *bnb.Run, merged *solver.Problem) *Bound {
	inner := bnb.NewRun(mip.New(merged, r.Scalarizer, r.Measure), r.Meter, gapPart*r.Gap, nil)
	d := bnb.NewDomain(inner.Model)
	relaxation := simplex.New(inner, d)
	relaxation.Save(0)
	return &Bound{run: r, merged: inner, search: bnb.NewDeepening(inner, d, relaxation)}
}

// Advance goes on for about the given work.
func (b *Bound) Advance(work int64) {
	b.merged.ObjectiveLimit = b.run.Cutoff()
	b.merged.RaiseBound(min(b.run.Bound, b.merged.IncumbentValue)) // no real schedule lies below that, so it need not be searched
	b.search.Advance(work)
	b.run.RaiseBound(min(b.merged.Bound, b.merged.IncumbentValue))
}

// Merge returns the problem with each group of equal connections merged into one, or nil if that is of no use.
func Merge(p *solver.Problem) *solver.Problem {
	n, m, groups := p.Components(), p.Connections(), equalGroups(p)
	if len(groups) == m || n > mostComponents {
		return nil
	}
	merged := &solver.Problem{
		Size: p.Size, Spent: p.Spent, Allowed: make([]uint64, n),
		Backlog: make([]float64, len(groups)), Additive: make([][]float64, len(p.Additive)),
	}
	speed := func(group []int) float64 { return float64(len(group)) * (1 + speedMargin) }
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

// equalGroups sorts the connections into groups of equal ones.
func equalGroups(p *solver.Problem) (groups [][]int) {
	for j := range p.Connections() {
		if at := slices.IndexFunc(groups, func(group []int) bool { return equalTables(p, group[0], j) }); at >= 0 {
			groups[at] = append(groups[at], j)
		} else {
			groups = append(groups, []int{j})
		}
	}
	return groups
}

// equalTables reports whether two connections are the same to every component. Their backlogs may differ.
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
