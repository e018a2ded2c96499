// Package portfolio solves a run by letting the bounds and the local searches take turns, since none is best on all problems.
//
// The turns go by counted work and not by the clock, so every run is the same. Each method has a share of the work.
package portfolio

import (
	"math"
	"slices"

	"example.org/ncs/solver/exact/internal/aggregate"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/lagrange"
	"example.org/ncs/solver/exact/internal/local"
	"example.org/ncs/solver/exact/internal/simplex"
)

// The part of all work that goes to the bounds. The rest goes to the local searches.
const (
	BoundsInProof   = 0.75
	BoundsInImprove = 0.4
	// BoundsInTight is for improving under a deadline, where the ejection chains do best.
	BoundsInTight = 0.2
)

const (
	// leaderPart of the bounds' work goes to the one that last raised the run's bound. Each of the others gets what that leaves.
	leaderPart = 0.85
	// chainsPart of the local searches' work goes to the ejection chains, and the rest to large neighbourhood search.
	chainsPart = 0.75
)

// method is a way to raise the bound or to find better schedules.
type method struct {
	advance func(work int64)
	// share is its part of all work. clock is the work that it has done, divided by its share at the time.
	share, clock float64
}

// Optimise works until the run is finished or stopped, mostly on the proof.
func Optimise(r *bnb.Run, seed int64) { Search(r, seed, BoundsInProof, func() bool { return false }) }

// Search makes a short dive, and then lets the methods take turns until the run is finished or stopped,
// or goodEnough says so. The bounds get boundsPart of the work.
func Search(r *bnb.Run, seed int64, boundsPart float64, goodEnough func() bool) {
	if r.Finished() {
		return
	}
	linear, rootDuals := dive(r)
	if !r.Active() {
		return
	}

	bounds := boundMethods(r, linear, rootDuals)
	lead := func(leader *method) {
		for _, m := range bounds {
			m.share = boundsPart * (1 - leaderPart)
		}
		leader.share = boundsPart * leaderPart
	}
	lead(bounds[0])
	chains := &method{advance: local.NewEjectionChains(r, rootDuals, seed).Improve, share: (1 - boundsPart) * chainsPart}
	lns := &method{advance: local.NewLNS(r, seed).Improve, share: (1 - boundsPart) * (1 - chainsPart)}
	methods := append(slices.Clone(bounds), chains, lns)

	for r.Active() && !goodEnough() {
		next, usedBefore, boundBefore := due(methods), r.Used, r.Bound
		next.advance(bnb.TurnWork)
		next.clock += float64(max(bnb.TurnWork, r.Used-usedBefore)) / next.share
		if r.Bound > boundBefore {
			lead(next)
		}
	}
}

// dive searches depth first with the LP bound, for a short while. It returns that search, and the duals at its root.
func dive(r *bnb.Run) (search *bnb.Deepening, rootDuals []float64) {
	d := bnb.NewDomain(r.Model)
	relaxation := simplex.New(r, d)
	search = bnb.NewDeepening(r, d, relaxation)
	search.Begin(math.Inf(1))
	search.Visit()
	rootDuals = relaxation.Duals()
	search.Search(bnb.DiveWork)
	r.RaiseBound(search.LowerBound())
	return search, rootDuals
}

// boundMethods returns the search with the LP bound, and after it those with the other bounds that suit the problem.
func boundMethods(r *bnb.Run, linear *bnb.Deepening, rootDuals []float64) []*method {
	bounds := []*method{{advance: linear.Advance}}
	if lagrange.Applies(r.Model) {
		simplex.RaiseLeastSum(r)
		d := bnb.NewDomain(r.Model)
		bounds = append(bounds, &method{advance: bnb.NewDeepening(r, d, lagrange.New(r, d, rootDuals)).Advance})
	}
	if merged := aggregate.Merge(r.Problem); merged != nil {
		bounds = append(bounds, &method{advance: aggregate.NewBound(r, merged).Advance})
	}
	return bounds
}

// due returns the method whose next turn would end first, each by its own clock.
func due(methods []*method) *method {
	end := func(m *method) float64 { return m.clock + bnb.TurnWork/m.share }
	next := methods[0]
	for _, m := range methods {
		if end(m) < end(next) {
			next = m
		}
	}
	return next
}
