package local

import (
	"math"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/simplex"
)

// LNS improves the incumbent by large neighbourhood search. It frees a handful of components, holds the rest
// in place, and lets a short branch and bound rearrange the handful. That covers swaps and longer cycles at once.
type LNS struct {
	run    *bnb.Run
	domain *bnb.Domain
	tree   *bnb.Tree
	random *rng.Source
	// order has the components that have a choice. After a shuffle, the first size of them are freed.
	order []int
	size  float64
}

const (
	// neighbourhoodWork is the most work that one neighbourhood gets.
	neighbourhoodWork = 40_000
	// The size grows by sizeFactor after a search that finishes, and shrinks by it after one that does not.
	// So it settles where about half of the searches finish.
	firstSize, leastSize, sizeFactor = 12, 4, 1.1
	// lnsStream is this search's own stream of the seed's random numbers.
	lnsStream = 4
)

// NewLNS returns a search that improves r's incumbent. It does nothing while there is none.
func NewLNS(r *bnb.Run, seed int64) *LNS {
	d := bnb.NewDomain(r.Model)
	s := &LNS{run: r, domain: d, tree: bnb.NewTree(r, d, simplex.New(r, d)), random: rng.New(seed, lnsStream), size: firstSize}
	for _, i := range d.Free[:d.FreeCount] {
		s.order = append(s.order, int(i))
	}
	return s
}

// Improve tries neighbourhoods for about the given work.
func (s *LNS) Improve(work int64) {
	r, d := s.run, s.domain
	if r.Incumbent == nil || len(s.order) == 0 {
		return
	}
	until := r.Used + work
	for r.Used < until && r.Active() {
		root := d.Mark()
		s.random.Shuffle(s.order)
		for _, i := range s.order[min(int(s.size), len(s.order)):] {
			d.Restrict(i, 1<<r.Incumbent[i])
		}
		r.Spend(6 * r.N)
		s.tree.Begin(math.Inf(1))
		exhausted := s.tree.Search(neighbourhoodWork)
		if exhausted {
			s.size = min(s.size*sizeFactor, float64(len(s.order)))
		} else {
			s.size = max(s.size/sizeFactor, leastSize)
		}
		d.Undo(root)
	}
}
