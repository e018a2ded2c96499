package exact

import (
	"math"
	"slices"

	"example.org/ncs/internal/plain/rng"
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
	run *run
	*domain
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

// variable is a continuous variable.
type variable struct {
	entries         []entry
	cost, low, high float64
	priced, rate    float64
	atHigh, basic   bool
}

type entry struct {
	row   int
	value float64
}

// basis is the state that carries over from one node to the next.
type basis struct {
	duals, inverse []float64
	basics         []basicVariable
}

// basicVariable is a column of the basis: a component's tie between a connection and its key; a span; or
// a leftover that no longer stands for anything, whose amount must become 0.
type basicVariable struct {
	kind            basicKind
	index           int32
	connection, key uint8
}

type basicKind uint8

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

func newSimplex(r *run, d *domain) *simplex {
	s := &simplex{run: r, domain: d, termRow: d.m, rows: d.m + len(d.terms), timeRow: -1, countRow: -1}
	if d.timeTerm != nil {
		s.timeRow = s.rows
		s.rows++
	}
	if countsMatter(d.model) {
		s.countRow = s.rows
		s.rows += d.m
	}
	s.variables = []variable{timeVariable: {cost: d.perTime}, zVariable: {cost: 1}}
	for row := range s.rows {
		slack := entry{row, 1}
		switch time, peak := &s.variables[timeVariable], &s.variables[zVariable]; {
		case row < s.termRow:
			time.entries = append(time.entries, entry{row, -1})
		case s.countRow >= 0 && row >= s.countRow:
			slack.value = -1 // the count itself
		case row == s.timeRow:
			time.entries = append(time.entries, entry{row, d.timeTerm.factor})
			fallthrough
		default:
			peak.entries = append(peak.entries, entry{row, -1})
		}
		s.variables = append(s.variables, variable{entries: []entry{slack}})
	}

	random, hair := rng.New(0, 0), min(r.tolerance(), 1e-4*d.unit)/50/float64(max(1, d.n))
	s.costs = slices.Clone(d.linear)
	for at := range s.costs {
		s.costs[at] -= float64(hair * random.Float())
	}
	s.priced, s.rate, s.key, s.nonkeys = make([]float64, d.n*d.m), make([]float64, d.n*d.m), make([]uint8, d.n), make([]uint64, d.n)
	for _, vector := range []*[]float64{&s.duals, &s.residual, &s.values, &s.direction, &s.column, &s.image} {
		*vector = make([]float64, s.rows)
	}
	s.basics, s.inverse = make([]basicVariable, s.rows), make([]float64, s.rows*s.rows)
	s.resetBasis()
	r.spend(4 * d.n * d.m)
	return s
}

// countsMatter reports whether some connection spends a good part of its time on overhead.
func countsMatter(md *model) bool {
	for j, overhead := range md.overhead {
		near := 0
		for i := range md.n {
			if md.problem.Allows(i, j) && md.seconds[i*md.m+j] < 2*overhead {
				near++
			}
		}
		if near >= max(3, md.n/5) {
			return true
		}
	}
	return false
}

// resetBasis empties the basis and keeps the prices.
func (s *simplex) resetBasis() {
	clear(s.basics)
	clear(s.inverse)
	for row := range s.rows {
		s.inverse[row*s.rows+row] = 1
	}
}

// savedNumbers bounds the memory of the saved bases. Deeper nodes go on from whatever basis is at hand.
const savedNumbers = 2_000_000

func (s *simplex) save(depth int) {
	if depth*len(s.inverse) > savedNumbers {
		return
	}
	for depth >= len(s.saved) {
		s.saved = append(s.saved, basis{})
	}
	s.saved[depth].copy(&s.basis)
}

func (s *simplex) restore(depth int) {
	if depth*len(s.inverse) <= savedNumbers {
		s.copy(&s.saved[depth])
	}
}

func (s *simplex) restart() { s.restore(0) }

func (b *basis) copy(from *basis) {
	b.duals, b.inverse, b.basics = append(b.duals[:0], from.duals...), append(b.inverse[:0], from.inverse...), append(b.basics[:0], from.basics...)
}

func (s *simplex) solve(cutoff float64) float64 {
	if !s.setBounds(cutoff) {
		return cutoff
	}
	estimate := s.iterate(cutoff)
	bound := s.lagrangianBound()
	if !(math.Abs(bound-estimate) <= 1e-6*(s.unit+math.Abs(estimate))) { // the basis has drifted
		if s.resetBasis(); !(bound > s.leastValue()) {
			clear(s.duals)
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

// iterate pivots until the prices are the best, or the bound reaches a goal. It returns the bound that it expects.
func (s *simplex) iterate(goal float64) float64 {
	s.repairBasis()
	s.reprice()
	estimate, optimal := s.lagrangianBound(), false
	for steps := 0; steps < 20*s.rows && estimate < goal && !optimal && !s.run.stopped(); steps++ {
		estimate, optimal = s.pivot(estimate, goal)
	}
	return estimate
}

// raiseLeastSum bounds the ASF's sum among the schedules below the cutoff, by a relaxation in which
// the max costs nothing. The sum is small, but what it adds to the latest time exceeds the usual gap.
func raiseLeastSum(r *run) {
	if r.timeTerm == nil {
		return
	}
	s := newSimplex(r, newDomain(r.model))
	s.variables[zVariable].cost = 0
	if s.setBounds(r.cutoff()) {
		s.iterate(r.cutoff() - r.leastZ())
		if sum := s.lagrangianBound() - r.constant; sum > r.leastSum {
			r.leastSum = sum
		}
	}
}

// setBounds gives each continuous variable the range that a value below cutoff leaves it.
func (s *simplex) setBounds(cutoff float64) bool {
	time, peak, slacks := &s.variables[timeVariable], &s.variables[zVariable], s.variables[firstSlack:]
	time.low, time.high = s.leastTime, s.latestTime(cutoff)
	peak.low, peak.high = s.leastZ(), min(s.mostZ(), cutoff-s.constant-s.leastLinear-float64(s.perTime*s.leastTime))
	for j, load := range s.load {
		slacks[j].high = time.high - load
		if s.countRow >= 0 {
			slacks[s.countRow+j].low, slacks[s.countRow+j].high = max(s.fewest[j], s.count[j]), min(s.most[j], s.count[j]+float64(s.freeCount))
		}
	}
	for k := range s.terms {
		slacks[s.termRow+k].high = max(0, peak.high-s.terms[k].least)
	}
	if s.timeRow >= 0 {
		slacks[s.timeRow].high = max(0, peak.high-float64(s.timeTerm.factor*time.low)-s.timeTerm.constant)
	}
	for at := range s.variables {
		if s.variables[at].low > s.variables[at].high {
			return false
		}
	}
	return true
}

// fixedPart returns what a row holds before any free component and any span.
func (s *simplex) fixedPart(row int) float64 {
	switch {
	case row < s.termRow:
		return s.load[row]
	case row == s.timeRow:
		return s.timeTerm.constant
	case row < s.termRow+len(s.terms):
		return s.terms[row-s.termRow].constant + s.sums[row-s.termRow]
	default:
		return s.count[row-s.countRow]
	}
}

// addChoice adds sign times the column of component i on connection j to a vector of rows.
func (s *simplex) addChoice(vector []float64, i, j int, sign float64) {
	vector[j] += float64(sign * s.seconds[i*s.m+j])
	for k := range s.terms {
		vector[s.termRow+k] += float64(sign * s.terms[k].table[i*s.m+j])
	}
	if s.countRow >= 0 {
		vector[s.countRow+j] += sign
	}
}

func (v *variable) addTo(vector []float64, times float64) {
	for _, e := range v.entries {
		vector[e.row] += float64(times * e.value)
	}
}

func (v *variable) dot(vector []float64) (sum float64) {
	for _, e := range v.entries {
		sum += float64(vector[e.row] * e.value)
	}
	return sum
}

// dotColumns sets out, for each choice of component i, its column times a vector of rows.
func (s *simplex) dotColumns(out []float64, i int, vector []float64) {
	base, allowed := i*s.m, s.allowed[i]
	seconds := s.seconds[base:][:len(out)]
	if len(s.terms) == 1 && s.countRow >= 0 { // the usual cases, in one pass
		amounts, price, counts := s.terms[0].table[base:][:len(out)], vector[s.termRow], vector[s.countRow:][:len(out)]
		for ; allowed != 0; allowed &= allowed - 1 {
			j := first(allowed)
			out[j] = float64(seconds[j]*vector[j]) + float64(amounts[j]*price) + counts[j]
		}
		return
	}
	for ; allowed != 0; allowed &= allowed - 1 {
		j := first(allowed)
		sum := float64(seconds[j] * vector[j])
		for k := range s.terms {
			sum += float64(s.terms[k].table[base+j] * vector[s.termRow+k])
		}
		if s.countRow >= 0 {
			sum += vector[s.countRow+j]
		}
		out[j] = sum
	}
}

// reprice works out from the prices alone what everything costs, and what each component takes.
func (s *simplex) reprice() {
	for row := range s.residual {
		s.residual[row] = s.fixedPart(row)
	}
	for _, i32 := range s.free[:s.freeCount] {
		i := int(i32)
		priced, costs := s.priced[i*s.m:][:s.m], s.costs[i*s.m:][:s.m]
		s.dotColumns(priced, i, s.duals)
		cheapest := first(s.allowed[i])
		for rest := s.allowed[i]; rest != 0; rest &= rest - 1 {
			j := first(rest)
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
		v.priced = v.cost + v.dot(s.duals)
		if v.atHigh = !v.basic && v.priced < 0; v.atHigh {
			v.addTo(s.residual, v.high)
		} else {
			v.addTo(s.residual, v.low)
		}
	}
	s.run.spend(s.freeCount*s.m + 4*s.rows)
}

// lagrangianBound returns the Lagrangian bound at the present prices, less what rounding may have added.
func (s *simplex) lagrangianBound() float64 {
	sum := s.constant + s.linearSum
	size := math.Abs(sum)
	add := func(v float64) { sum, size = sum+v, size+math.Abs(v) }
	for row, y := range s.duals {
		add(float64(y * s.fixedPart(row)))
	}
	for at := range s.variables {
		v := &s.variables[at]
		add(min(float64(v.priced*v.low), float64(v.priced*v.high)))
	}
	for _, i := range s.free[:s.freeCount] {
		priced := s.priced[int(i)*s.m:][:s.m]
		least := priced[s.key[i]]
		for rest := s.allowed[i]; rest != 0; rest &= rest - 1 {
			if v := priced[first(rest)]; v < least {
				least = v
			}
		}
		add(least)
	}
	for j, y := range s.duals[:s.m] {
		size += float64(math.Abs(y) * (s.load[j] + s.variables[timeVariable].high))
	}
	return sum - float64(1e-14*size)
}

// offerRounded offers the schedule in which each component takes the connection that it mostly has.
func (s *simplex) offerRounded() {
	for _, i := range s.free[:s.freeCount] {
		s.choice[i] = int(s.key[i])
	}
	for p, member := range s.basics {
		if member.kind == nonkey && s.values[p] > 0.5 {
			s.choice[member.index] = int(member.connection)
		}
	}
	s.run.offer(s.choice)
}

// fixByReducedCost removes each choice that alone would use up the room between the bound and the cutoff.
func (s *simplex) fixByReducedCost() {
	for at := s.freeCount - 1; at >= 0; at-- {
		i := int(s.free[at])
		priced, allowed := s.priced[i*s.m:][:s.m], s.allowed[i]
		limit := priced[s.key[i]] + s.gap
		for rest := allowed &^ (1 << s.key[i]); rest != 0; rest &= rest - 1 {
			if j := first(rest); priced[j] > limit {
				allowed &^= 1 << j
			}
		}
		s.restrict(i, allowed)
	}
}
