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

// method is a way to raise the bound or to find better schedules. None is best on all problems, so they take turns.
type method struct {
	advance func(work int64)
	// share is its part of all work, and clock is the work that it has done, divided by that.
	share, clock float64
}

// The parts of the work that go to the bound, and of those to the method that raised it last.
// Of the rest, the chains get their part, and the neighbourhoods what is left.
const (
	boundInProof   = 0.75
	BoundInImprove = 0.4
	BoundInTight   = 0.2 // Improve under a deadline, where the chains do best
	leadersPart    = 0.85
	chainsPart     = 0.75
)

// Optimise works until the run is finished or its budget is spent, mostly on the proof.
func Optimise(r *bnb.Run, seed int64) { Search(r, seed, boundInProof, func() bool { return false }) }

// Search makes a short dive, and then lets the methods take turns until the run is finished, its
// budget is spent, or the caller is content. The bound gets the given part of the work.
func Search(r *bnb.Run, seed int64, boundsPart float64, content func() bool) {
	if r.Finished() {
		return
	}
	d := bnb.NewDomain(r.Model)
	relaxed := simplex.New(r, d)
	linear := bnb.NewDeepening(r, d, relaxed)
	linear.Begin(math.Inf(1))
	linear.Visit()
	prices := relaxed.Duals()
	linear.Search(bnb.DiveWork)
	if r.RaiseBound(linear.LowerBound()); r.Finished() || r.Stopped() {
		return
	}

	bounds := []*method{{advance: linear.Advance}}
	if lagrange.Applies(r.Model) {
		simplex.RaiseLeastSum(r)
		d := bnb.NewDomain(r.Model)
		bounds = append(bounds, &method{advance: bnb.NewDeepening(r, d, lagrange.New(r, d, prices)).Advance})
	}
	if merged := aggregate.Merge(r.Problem); merged != nil {
		bounds = append(bounds, &method{advance: aggregate.BoundBy(r, merged)})
	}
	lead := func(leader *method) {
		for _, m := range bounds {
			m.share = boundsPart * (1 - leadersPart)
		}
		leader.share = boundsPart * leadersPart
	}
	lead(bounds[0])
	methods := append(slices.Clone(bounds),
		&method{advance: local.NewEjectionChains(r, prices, seed).Improve, share: (1 - boundsPart) * chainsPart},
		&method{advance: local.NewLNS(r, seed).Improve, share: (1 - boundsPart) * (1 - chainsPart)})
	for !r.Finished() && !r.Stopped() && !content() {
		next, used, bound := due(methods), r.Used, r.Bound
		next.advance(bnb.TurnWork)
		next.clock += float64(max(bnb.TurnWork, r.Used-used)) / next.share
		if r.Bound > bound {
			lead(next)
		}
	}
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
