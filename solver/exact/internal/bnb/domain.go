package bnb

import (
	"slices"

	"example.org/ncs/solver/exact/internal/bitset"
	"example.org/ncs/solver/exact/internal/mip"
)

// Domain is what a node of the search still allows. A component with only one connection left is fixed, and the others are free.
//
// The search changes one domain in place. A trail records each change, so that backtracking can undo it.
type Domain struct {
	*mip.Model
	// Allowed has, per component, the set of connections that it may still take.
	Allowed []uint64
	// Free[:FreeCount] are the free components, and the fixed ones follow. place is each component's index in Free.
	Free, place []int32
	FreeCount   int
	// Choice has the connection of each fixed component. The entries of the free ones are scratch space.
	Choice []int

	// Sums over the fixed components. Load, which includes the backlog, and Count go by connection.
	Load, Count, TermSums []float64
	LinearSum             float64
	// Fewest and Most bound the number of components on each connection.
	Fewest, Most []float64

	// The trail: the old values of what has changed, the latest last.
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

// Mark is a point on the trail.
type Mark struct{ sets, numbers, freeCount int }

// NewDomain returns the domain of the root, which allows all that the problem does.
func NewDomain(md *mip.Model) *Domain {
	d := &Domain{
		Model: md, Allowed: slices.Clone(md.Problem.Allowed), FreeCount: md.N, Choice: make([]int, md.N),
		Free: make([]int32, md.N), place: make([]int32, md.N),
		Load: slices.Clone(md.Backlog), Count: make([]float64, md.M), TermSums: make([]float64, len(md.Terms)),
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

// Mark returns the present point on the trail.
func (d *Domain) Mark() Mark { return Mark{len(d.sets), len(d.numbers), d.FreeCount} }

// Undo takes back all changes since a mark.
func (d *Domain) Undo(to Mark) {
	for at := len(d.sets) - 1; at >= to.sets; at-- {
		d.Allowed[d.sets[at].component] = d.sets[at].before
	}
	for at := len(d.numbers) - 1; at >= to.numbers; at-- {
		*d.numbers[at].at = d.numbers[at].before
	}
	d.sets, d.numbers, d.FreeCount = d.sets[:to.sets], d.numbers[:to.numbers], to.freeCount
}

// set changes one of the domain's numbers, and records that on the trail.
func (d *Domain) set(at *float64, v float64) {
	d.numbers = append(d.numbers, numberChange{at, *at})
	*at = v
}

// Restrict leaves a free component only the given connections, of which there must be at least one.
//
// If that fixes the component, the last free one takes its place in Free. So a loop that calls Restrict must walk Free from the back.
func (d *Domain) Restrict(i int, allowed uint64) {
	if allowed == d.Allowed[i] {
		return
	}
	d.sets = append(d.sets, setChange{int32(i), d.Allowed[i]})
	d.Allowed[i] = allowed
	if bitset.Single(allowed) {
		d.fix(i, bitset.First(allowed))
	}
}

// fix takes component i off the free list, and adds it to the sums of connection j.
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
		d.set(&d.TermSums[k], d.TermSums[k]+d.Terms[k].Table[at])
	}
}

// propagate removes every choice that would end after latest, and reports whether a schedule may remain.
// Fixing a component adds to a load, so it repeats until nothing more gets fixed.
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
