package exact

import (
	"slices"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

// domain is what a node of the search still allows, with a trail to take changes back.
type domain struct {
	*mip.Model
	allowed []uint64
	// free[:freeCount] are the components with a choice left; place is each one's index in free.
	free, place []int32
	freeCount   int
	// choice has the connection of each decided component. For the free ones it is scratch.
	choice []int

	// Sums over the decided components: per connection, per term, and of the linear part.
	load, count, sums []float64
	linearSum         float64
	// fewest and most bound the number of components on each connection.
	fewest, most []float64

	sets    []setChange
	numbers []numberChange
}

type setChange struct {
	component int32
	before    uint64
}

type numberChange struct {
	at     *float64
	before float64
}

// mark is a point on the trail.
type mark struct{ sets, numbers, freeCount int }

func newDomain(md *mip.Model) *domain {
	d := &domain{
		Model: md, allowed: slices.Clone(md.Problem.Allowed), freeCount: md.N, choice: make([]int, md.N),
		free: make([]int32, md.N), place: make([]int32, md.N),
		load: slices.Clone(md.Backlog), count: make([]float64, md.M), sums: make([]float64, len(md.Terms)),
		fewest: make([]float64, md.M), most: slices.Repeat([]float64{float64(md.N)}, md.M),
	}
	for i := range d.free {
		d.free[i], d.place[i] = int32(i), int32(i)
	}
	for i, allowed := range d.allowed {
		if bitset.Single(allowed) {
			d.fix(i, bitset.First(allowed))
		}
	}
	d.numbers = d.numbers[:0]
	return d
}

func (d *domain) mark() mark { return mark{len(d.sets), len(d.numbers), d.freeCount} }

func (d *domain) undo(to mark) {
	for at := len(d.sets) - 1; at >= to.sets; at-- {
		d.allowed[d.sets[at].component] = d.sets[at].before
	}
	for at := len(d.numbers) - 1; at >= to.numbers; at-- {
		*d.numbers[at].at = d.numbers[at].before
	}
	d.sets, d.numbers, d.freeCount = d.sets[:to.sets], d.numbers[:to.numbers], to.freeCount
}

func (d *domain) set(at *float64, v float64) {
	d.numbers = append(d.numbers, numberChange{at, *at})
	*at = v
}

// restrict leaves a free component with the given connections, of which there must be at least one.
// If that decides it, the last free component takes its place: so walk free from the back.
func (d *domain) restrict(i int, allowed uint64) {
	if allowed == d.allowed[i] {
		return
	}
	d.sets = append(d.sets, setChange{int32(i), d.allowed[i]})
	if d.allowed[i] = allowed; bitset.Single(allowed) {
		d.fix(i, bitset.First(allowed))
	}
}

func (d *domain) fix(i, j int) {
	d.freeCount--
	last, place := d.free[d.freeCount], d.place[i]
	d.free[place], d.free[d.freeCount] = last, int32(i)
	d.place[last], d.place[i] = place, int32(d.freeCount)

	at := i*d.M + j
	d.choice[i] = j
	d.set(&d.load[j], d.load[j]+d.Seconds[at])
	d.set(&d.count[j], d.count[j]+1)
	d.set(&d.linearSum, d.linearSum+d.Linear[at])
	for k := range d.Terms {
		d.set(&d.sums[k], d.sums[k]+d.Terms[k].Table[at])
	}
}

// propagate removes every choice that would end after latest, and reports whether a schedule may remain.
func (d *domain) propagate(latest float64) bool {
	for again := true; again; {
		again = false
		for at := d.freeCount - 1; at >= 0; at-- {
			i := int(d.free[at])
			allowed, seconds := d.allowed[i], d.Seconds[i*d.M:][:d.M]
			for rest := allowed; rest != 0; rest &= rest - 1 {
				if j := bitset.First(rest); d.load[j]+seconds[j] > latest {
					allowed &^= 1 << j
				}
			}
			if allowed == 0 {
				return false
			}
			if allowed != d.allowed[i] {
				d.restrict(i, allowed)
				again = again || bitset.Single(allowed)
			}
		}
	}
	for j, load := range d.load {
		if load > latest || d.count[j] > d.most[j] {
			return false
		}
	}
	return true
}
