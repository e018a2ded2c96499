package simplex

import (
	"math"
	"slices"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/bnb"
)

// simplex solves the linear relaxation of a domain through its Lagrangian dual.
//
// Each row of the model gets a price y. With the rows priced in, every component simply takes its
// cheapest connection, its key, and every continuous variable one of its ends. The total is a lower
// bound for any prices at all, so no error in finding good prices can make a bound wrong.
//
// The prices are raised by a dual simplex method with generalised upper bounds: the basis holds one
// column per row, however many components there are. See pivot.go.
//
// The rows, all equations: the load of each connection; each term; the time term; and, where
// latency matters, the number of components on each connection, so that the search can branch on it.
type simplex struct {
	run *bnb.Run
	*bnb.Domain
	rows                       int
	termRow, timeRow, countRow int // the first of each; the last two are −1 if there is none

	// costs is the linear part, each entry lowered by a hair so that no two choices tie.
	costs     []float64
	variables []variable

	basis
	saved []basis

	priced, rate  []float64 // per table entry: cost with prices, and its change along the direction
	key           []uint8
	nonkeys       []uint64  // per component: the connections that the basis ties with its key
	residual      []float64 // per row, with every component on its key
	values        []float64 // per basis column
	direction     []float64
	column, image []float64
	heap          []breakpoint
	// gap is how far the last bound stayed below the cutoff.
	gap float64
}

const (
	artificial basicKind = iota
	nonkey
	continuous
)

// The first spans. One slack per row follows.
const (
	timeVariable = iota
	zVariable
	firstSlack
)

func NewSimplex(r *bnb.Run, d *bnb.Domain) *simplex {
	s := &simplex{run: r, Domain: d, termRow: d.M, rows: d.M + len(d.Terms), timeRow: -1, countRow: -1}
	if d.TimeTerm != nil {
		s.timeRow = s.rows
		s.rows++
	}
	if countsMatter(d.Model) {
		s.countRow = s.rows
		s.rows += d.M
	}
	s.variables = []variable{timeVariable: {cost: d.PerTime}, zVariable: {cost: 1}}
	for row := range s.rows {
		slack := entry{row, 1}
		switch time, peak := &s.variables[timeVariable], &s.variables[zVariable]; {
		case row < s.termRow:
			time.entries = append(time.entries, entry{row, -1})
		case s.countRow >= 0 && row >= s.countRow:
			slack.value = -1 // the count itself
		case row == s.timeRow:
			time.entries = append(time.entries, entry{row, d.TimeTerm.Factor})
			fallthrough
		default:
			peak.entries = append(peak.entries, entry{row, -1})
		}
		s.variables = append(s.variables, variable{entries: []entry{slack}})
	}

	random, hair := rng.New(0, 0), min(r.Tolerance(), 1e-4*d.Unit)/50/float64(max(1, d.N))
	s.costs = slices.Clone(d.Linear)
	for at := range s.costs {
		s.costs[at] -= float64(hair * random.Float())
	}
	s.priced, s.rate, s.key, s.nonkeys = make([]float64, d.N*d.M), make([]float64, d.N*d.M), make([]uint8, d.N), make([]uint64, d.N)
	for _, vector := range []*[]float64{&s.Duals, &s.residual, &s.values, &s.direction, &s.column, &s.image} {
		*vector = make([]float64, s.rows)
	}
	s.basics, s.inverse = make([]basicVariable, s.rows), make([]float64, s.rows*s.rows)
	s.resetBasis()
	r.Spend(4 * d.N * d.M)
	return s
}

func (s *simplex) Solve(cutoff float64) float64 {
	if !s.SetBounds(cutoff) {
		return cutoff
	}
	estimate := s.Iterate(cutoff)
	bound := s.lagrangianBound()
	if !(math.Abs(bound-estimate) <= 1e-6*(s.Unit+math.Abs(estimate))) { // the basis has drifted
		if s.resetBasis(); !(bound > s.LeastValue()) {
			clear(s.Duals)
		}
		s.repairBasis()
		s.reprice()
		bound = s.lagrangianBound()
	}
	if bound < cutoff {
		s.offerRounded()
		s.gap = cutoff - bound
		s.fixByReducedCost()
	}
	return bound
}

// Iterate pivots until the prices are the best, or the bound reaches a goal. It returns the bound that it expects.
func (s *simplex) Iterate(goal float64) float64 {
	s.repairBasis()
	s.reprice()
	estimate, optimal := s.lagrangianBound(), false
	for steps := 0; steps < 20*s.rows && estimate < goal && !optimal && !s.run.Stopped(); steps++ {
		estimate, optimal = s.pivot(estimate, goal)
	}
	return estimate
}

// RaiseLeastSum bounds the ASF's sum among the schedules below the cutoff, by a relaxation in which
// the max costs nothing. The sum is small, but what it adds to the latest time exceeds the usual gap.
func RaiseLeastSum(r *bnb.Run) {
	if r.TimeTerm == nil {
		return
	}
	s := NewSimplex(r, bnb.NewDomain(r.Model))
	s.variables[zVariable].cost = 0
	if s.SetBounds(r.Cutoff()) {
		s.Iterate(r.Cutoff() - r.LeastZ())
		if sum := s.lagrangianBound() - r.Constant; sum > r.LeastSum {
			r.LeastSum = sum
		}
	}
}

// reprice works out from the prices alone what everything costs, and what each component takes.
func (s *simplex) reprice() {
	for row := range s.residual {
		s.residual[row] = s.fixedPart(row)
	}
	for _, i32 := range s.Free[:s.FreeCount] {
		i := int(i32)
		priced, costs := s.priced[i*s.M:][:s.M], s.costs[i*s.M:][:s.M]
		s.dotColumns(priced, i, s.Duals)
		cheapest := bitset.First(s.Allowed[i])
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			j := bitset.First(rest)
			if priced[j] += costs[j]; priced[j] < priced[cheapest] {
				cheapest = j
			}
		}
		if s.nonkeys[i] == 0 {
			s.key[i] = uint8(cheapest)
		}
		s.addChoice(s.residual, i, int(s.key[i]), 1)
	}
	for at := range s.variables {
		v := &s.variables[at]
		v.priced = v.cost + v.dot(s.Duals)
		if v.atHigh = !v.basic && v.priced < 0; v.atHigh {
			v.addTo(s.residual, v.high)
		} else {
			v.addTo(s.residual, v.low)
		}
	}
	s.run.Spend(s.FreeCount*s.M + 4*s.rows)
}

// lagrangianBound returns the Lagrangian bound at the present prices, less what rounding may have added.
func (s *simplex) lagrangianBound() float64 {
	sum := s.Constant + s.LinearSum
	size := math.Abs(sum)
	add := func(v float64) { sum, size = sum+v, size+math.Abs(v) }
	for row, y := range s.Duals {
		add(float64(y * s.fixedPart(row)))
	}
	for at := range s.variables {
		v := &s.variables[at]
		add(min(float64(v.priced*v.low), float64(v.priced*v.high)))
	}
	for _, i := range s.Free[:s.FreeCount] {
		priced := s.priced[int(i)*s.M:][:s.M]
		least := priced[s.key[i]]
		for rest := s.Allowed[i]; rest != 0; rest &= rest - 1 {
			if v := priced[bitset.First(rest)]; v < least {
				least = v
			}
		}
		add(least)
	}
	for j, y := range s.Duals[:s.M] {
		size += float64(math.Abs(y) * (s.Load[j] + s.variables[timeVariable].high))
	}
	return sum - float64(1e-14*size)
}

// offerRounded offers the schedule in which each component takes the connection that it mostly has.
func (s *simplex) offerRounded() {
	for _, i := range s.Free[:s.FreeCount] {
		s.Choice[i] = int(s.key[i])
	}
	for p, member := range s.basics {
		if member.kind == nonkey && s.values[p] > 0.5 {
			s.Choice[member.index] = int(member.connection)
		}
	}
	s.run.Offer(s.Choice)
}
