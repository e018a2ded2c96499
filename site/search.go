package site

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// search is a textbook branch and bound for the fastest plan, which keeps its tree so that a lesson can draw it.
// It goes depth first, places the components in the order given, and tries the branch with the lowest bound first.
// The solver in solver/exact works on the same idea, but its trees are not for reading.
type search struct {
	// Visited has the branches in the order of the search, so the first has all plans. Best is the fastest plan.
	Visited []*branch
	Best    *branch
	// Unseen counts the plans in the branches that were pruned before all components were placed.
	Unseen int

	scenario *scenario.Scenario
	problem  *solver.Problem
	// even is the time at which all connections would end together, if components could be split among them.
	even float64
}

// branch is all the plans that begin with the same choices.
type branch struct {
	// Bound is a time that none of its plans beats. Where all is placed, it is the plan's own time.
	Bound float64
	// Pruned is true if the best plan so far was no slower than the bound.
	Pruned bool

	// placed has the connection of each component that is placed.
	placed   []int
	children []*branch
}

// mostPlans keeps a tree from growing beyond any page.
const mostPlans = 1000

// branchAndBound searches a scenario whose durations depend on size and rate alone.
func branchAndBound(s *scenario.Scenario) (*search, error) {
	p, err := s.Problem()
	if err != nil {
		return nil, err
	}
	t := &search{scenario: s, problem: p}
	if p.Components() == 0 || t.plansIn(&branch{}) > mostPlans {
		return nil, fmt.Errorf("a tree needs a component, and has room for at most %d plans", mostPlans)
	}
	if !t.goesBySizeAndRate() {
		return nil, errors.New("the tree's bound needs a scenario without latency, backlog, pins or measured durations")
	}
	speed := 0.0 // of all connections together, in transfers of everything per second
	for j := range p.Connections() {
		speed += 1 / t.alone(j)
	}
	t.even = 1 / speed
	t.visit(&branch{Bound: t.bound(nil)})
	return t, nil
}

func (t *search) seconds(i, j int) float64 { return t.problem.Seconds[i*t.problem.Connections()+j] }

// alone returns the time that connection j needs for all components.
func (t *search) alone(j int) (seconds float64) {
	for i := range t.problem.Components() {
		seconds += t.seconds(i, j)
	}
	return seconds
}

// goesBySizeAndRate reports whether every component may go anywhere, and is the same share of the work wherever it goes.
func (t *search) goesBySizeAndRate() bool {
	for j := range t.problem.Connections() {
		for i := range t.problem.Components() {
			sameShare := math.Abs(t.seconds(i, j)/t.alone(j)-t.seconds(i, 0)/t.alone(0)) < 1e-9
			if !sameShare || !t.problem.Allows(i, j) || t.problem.Backlog[j] > 0 {
				return false
			}
		}
	}
	return true
}

// bound returns the least time if the components that are not placed could be split. Their pieces would fill
// the connections until all end together, unless one already ends later than that.
func (t *search) bound(placed []int) float64 {
	finish := make([]float64, len(t.scenario.Connections))
	for i, j := range placed {
		finish[j] += t.seconds(i, j)
	}
	return max(t.even, slices.Max(finish))
}

func (t *search) visit(b *branch) {
	t.Visited = append(t.Visited, b)
	b.Pruned = t.Best != nil && b.Bound >= t.Best.Bound
	switch {
	case b.Pruned && !t.isPlan(b):
		t.Unseen += t.plansIn(b)
	case b.Pruned:
	case t.isPlan(b):
		t.Best = b
	default:
		for j := range t.scenario.Connections {
			placed := append(slices.Clone(b.placed), j)
			b.children = append(b.children, &branch{placed: placed, Bound: t.bound(placed)})
		}
		slices.SortStableFunc(b.children, func(x, y *branch) int { return cmp.Compare(x.Bound, y.Bound) })
		for _, child := range b.children {
			t.visit(child)
		}
	}
}

func (t *search) isPlan(b *branch) bool { return len(b.placed) == len(t.scenario.Components) }

// plansIn counts the plans of a branch, up to just over [mostPlans].
func (t *search) plansIn(b *branch) int {
	open := len(t.scenario.Components) - len(b.placed)
	return int(min(mostPlans+1, math.Pow(float64(len(t.scenario.Connections)), float64(open))))
}
