package local

import (
	"math"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/exact/internal/bnb"
	"example.org/ncs/solver/exact/internal/simplex"
)

// lns improves the best schedule by large neighbourhood search: it frees a handful of
// components, holds the rest in place, and lets a short branch and bound rearrange the handful.
// That covers swaps, ejection chains and longer cycles at once.
type lns struct {
	bnb.Tree
	random *rng.Source
	order  []int
	size   float64
}

// neighbourhoodWork is the most that one neighbourhood gets.
const neighbourhoodWork = 40_000

func NewLNS(r *bnb.Run, seed int64) *lns {
	d := bnb.NewDomain(r.Model)
	h := &lns{Tree: bnb.Tree{Run: r, Domain: d, Relax: simplex.NewSimplex(r, d)}, random: rng.New(seed, 4), size: 12}
	for _, i := range h.Domain.Free[:h.Domain.FreeCount] {
		h.order = append(h.order, int(i))
	}
	return h
}

// Improve tries neighbourhoods for about the given work.
func (h *lns) Improve(work int64) {
	r, d := h.Run, h.Domain
	for until := r.Used + work; r.Used < until && !r.Stopped() && r.Incumbent != nil && !r.Finished() && len(h.order) > 0; {
		root := d.Mark()
		h.random.Shuffle(h.order)
		for _, i := range h.order[min(int(h.size), len(h.order)):] {
			d.Restrict(i, 1<<r.Incumbent[i])
		}
		r.Spend(6 * r.N)
		h.Begin(math.Inf(1))
		// The size settles where about half of the searches finish.
		if h.Search(neighbourhoodWork) {
			h.size = min(h.size*1.1, float64(len(h.order)))
		} else {
			h.size = max(h.size/1.1, 4)
		}
		d.Undo(root)
	}
}
