package bnb

import (
	"slices"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

// Domain is what a node of the search still allows, with a trail to take changes back.
type Domain struct {
	*mip.Model
	Allowed []uint64
	// free[:freeCount] are the components with a choice left; place is each one's index in free.
	Free, place []int32
	FreeCount   int
	// Choice has the connection of each decided component. For the free ones it is scratch.
	Choice []int

	// Sums over the decided components: per connection, per term, and of the linear part.
	Load, Count, Sums []float64
	LinearSum         float64
	// Fewest and most bound the number of components on each connection.
	Fewest, Most []float64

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

func NewDomain(md *mip.Model) *Domain {
	d := &Domain{
		Model: md, Allowed: slices.Clone(md.Problem.Allowed), FreeCount: md.N, Choice: make([]int, md.N),
		Free: make([]int32, md.N), place: make([]int32, md.N),
		Load: slices.Clone(md.Backlog), Count: make([]float64, md.M), Sums: make([]float64, len(md.Terms)),
		Fewest: make([]float64, md.M), Most: slices.Repeat([]float64{float64(md.N)}, md.M),
	}
	for i := range d.Free {
		d.Free[i], d.place[i] = int32(i), int32(i)
	}
	for i, allowed := range d.Allowed {
		if bitset.Single(allowed) {
			d.fix(i, bitset.First(allowed))
		}
	}
	d.numbers = d.numbers[:0]
	return d
}

func (d *Domain) Mark() mark { return mark{len(d.sets), len(d.numbers), d.FreeCount} }

func (d *Domain) Undo(to mark) {
	for at := len(d.sets) - 1; at >= to.sets; at-- {
		d.Allowed[d.sets[at].component] = d.sets[at].before
	}
	for at := len(d.numbers) - 1; at >= to.numbers; at-- {
		*d.numbers[at].at = d.numbers[at].before
	}
	d.sets, d.numbers, d.FreeCount = d.sets[:to.sets], d.numbers[:to.numbers], to.freeCount
}

func (d *Domain) set(at *float64, v float64) {
	d.numbers = append(d.numbers, numberChange{at, *at})
	*at = v
}

// Restrict leaves a free component with the given connections, of which there must be at least one.
// If that decides it, the last free component takes its place: so walk free from the back.
func (d *Domain) Restrict(i int, allowed uint64) {
	if allowed == d.Allowed[i] {
		return
	}
	d.sets = append(d.sets, setChange{int32(i), d.Allowed[i]})
	if d.Allowed[i] = allowed; bitset.Single(allowed) {
		d.fix(i, bitset.First(allowed))
	}
}

func (d *Domain) fix(i, j int) {
	d.FreeCount--
	last, place := d.Free[d.FreeCount], d.place[i]
	d.Free[place], d.Free[d.FreeCount] = last, int32(i)
	d.place[last], d.place[i] = place, int32(d.FreeCount)

	at := i*d.M + j
	d.Choice[i] = j
	d.set(&d.Load[j], d.Load[j]+d.Seconds[at])
	d.set(&d.Count[j], d.Count[j]+1)
	d.set(&d.LinearSum, d.LinearSum+d.Linear[at])
	for k := range d.Terms {
		d.set(&d.Sums[k], d.Sums[k]+d.Terms[k].Table[at])
	}
}

// propagate removes every choice that would end after latest, and reports whether a schedule may remain.
func (d *Domain) propagate(latest float64) bool {
	for again := true; again; {
		again = false
		for at := d.FreeCount - 1; at >= 0; at-- {
			i := int(d.Free[at])
			allowed, seconds := d.Allowed[i], d.Seconds[i*d.M:][:d.M]
			for rest := allowed; rest != 0; rest &= rest - 1 {
				if j := bitset.First(rest); d.Load[j]+seconds[j] > latest {
					allowed &^= 1 << j
				}
			}
			if allowed == 0 {
				return false
			}
			if allowed != d.Allowed[i] {
				d.Restrict(i, allowed)
				again = again || bitset.Single(allowed)
			}
		}
	}
	for j, load := range d.Load {
		if load > latest || d.Count[j] > d.Most[j] {
			return false
		}
	}
	return true
}
