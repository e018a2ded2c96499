package exact

import (
	"math"

	"example.org/ncs/internal/plain/rng"
)

// lns improves the best schedule by large neighbourhood search: it frees a handful of
// components, holds the rest in place, and lets a short branch and bound rearrange the handful.
// That covers swaps, ejection chains and longer cycles at once.
type lns struct {
	tree
	random *rng.Source
	order  []int
	size   float64
}

// neighbourhoodWork is the most that one neighbourhood gets.
const neighbourhoodWork = 40_000

func newLNS(r *run, seed int64) *lns {
	d := newDomain(r.Model)
	h := &lns{tree: tree{run: r, domain: d, relax: newSimplex(r, d)}, random: rng.New(seed, 4), size: 12}
	for _, i := range h.domain.free[:h.domain.freeCount] {
		h.order = append(h.order, int(i))
	}
	return h
}

// improve tries neighbourhoods for about the given work.
func (h *lns) improve(work int64) {
	r, d := h.run, h.domain
	for until := r.Used + work; r.Used < until && !r.Stopped() && r.incumbent != nil && !r.finished() && len(h.order) > 0; {
		root := d.mark()
		h.random.Shuffle(h.order)
		for _, i := range h.order[min(int(h.size), len(h.order)):] {
			d.restrict(i, 1<<r.incumbent[i])
		}
		r.Spend(6 * r.N)
		h.begin(math.Inf(1))
		// The size settles where about half of the searches finish.
		if h.search(neighbourhoodWork) {
			h.size = min(h.size*1.1, float64(len(h.order)))
		} else {
			h.size = max(h.size/1.1, 4)
		}
		d.undo(root)
	}
}
