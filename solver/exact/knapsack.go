package exact

import (
	"math"
	"slices"
)

// knapsacks bounds the least cost under a deadline where durations are whole numbers of a tick.
//
// It drops the rule that a component is sent exactly once, and pays a reward for each sending
// instead. Each connection then packs its own knapsack, which dynamic programming solves exactly.
// That bound is much stronger than the linear one when a connection holds only a few components.
// The rewards are found by subgradient steps.
type knapsacks struct {
	run *run
	*domain
	perTick float64 // ticks per unit of model time
	ticks   []int32

	rewards, bestRewards []float64
	saved                [][]float64
	warm                 bool

	packedOn []uint64 // per component: the knapsacks that hold it
	heading  []float64
	// penalty has, per table entry, what the bound gains if the component takes that connection.
	penalty []float64

	items   []int32
	table   []float64
	reverse []float64
}

// The sizes up to which the dynamic programs pay.
const (
	mostTicks = 2000
	mostCells = 400_000
)

// ticksPerSecond returns the least power of ten that makes all durations whole, or 0 if the
// knapsacks would be too large.
func (md *model) ticksPerSecond() float64 {
	for perSecond := 1.0; ; perSecond *= 10 {
		capacity := min(md.deadline, md.mostTime) * md.timeScale * perSecond
		if math.IsInf(md.deadline, 1) || capacity == 0 || capacity > mostTicks || capacity*float64(md.n*md.m) > mostCells {
			return 0
		}
		if !slices.ContainsFunc(md.problem.Seconds, func(d float64) bool {
			ticks := float64(d * perSecond)
			return math.Abs(ticks-math.Round(ticks)) > 1e-13*ticks
		}) {
			return perSecond
		}
	}
}

func newKnapsacks(r *run, d *domain) *knapsacks {
	perSecond := d.ticksPerSecond()
	k := &knapsacks{
		run: r, domain: d, perTick: perSecond * d.timeScale, ticks: make([]int32, d.n*d.m), penalty: make([]float64, d.n*d.m),
		rewards: make([]float64, d.n), bestRewards: make([]float64, d.n), heading: make([]float64, d.n), packedOn: make([]uint64, d.n),
	}
	for at, seconds := range d.problem.Seconds {
		k.ticks[at] = int32(min(math.Round(seconds*perSecond), mostTicks+2))
	}
	for i, allowed := range d.allowed {
		k.rewards[i] = math.Inf(1)
		for ; allowed != 0; allowed &= allowed - 1 {
			k.rewards[i] = min(k.rewards[i], d.linear[i*d.m+first(allowed)])
		}
	}
	return k
}

func (k *knapsacks) save(depth int) {
	for depth >= len(k.saved) {
		k.saved = append(k.saved, nil)
	}
	k.saved[depth] = append(k.saved[depth][:0], k.rewards...)
}

func (k *knapsacks) restore(depth int) { copy(k.rewards, k.saved[depth]) }

func (k *knapsacks) profit(i int32, j int) float64 { return k.rewards[i] - k.linear[int(i)*k.m+j] }

// fill finds the components that would pay on connection j, and returns its capacity. Then
// table[t·(capacity+1) + c] is the best profit from the first t of them within c ticks.
func (k *knapsacks) fill(j int) (capacity int) {
	capacity = max(0, int(float64((min(k.deadline, k.mostTime)-k.load[j])*k.perTick)+1e-10))
	k.items = k.items[:0]
	for _, i := range k.free[:k.freeCount] {
		if k.allowed[i]>>j&1 == 1 && k.profit(i, j) > 0 {
			k.items = append(k.items, i)
		}
	}
	width := capacity + 1
	k.table = slices.Grow(k.table[:0], (len(k.items)+1)*width)[:(len(k.items)+1)*width]
	clear(k.table[:width])
	for t, i := range k.items {
		extend(k.table[(t+1)*width:][:width], k.table[t*width:][:width], int(k.ticks[int(i)*k.m+j]), k.profit(i, j))
	}
	k.run.spend(k.freeCount + len(k.table)/3)
	return capacity
}

// extend adds one item to a row of best profits. The rows may be the same.
func extend(next, row []float64, ticks int, profit float64) {
	for c := len(row) - 1; c >= ticks; c-- {
		if with := row[c-ticks] + profit; with > row[c] {
			next[c] = with
		} else {
			next[c] = row[c]
		}
	}
	copy(next, row[:min(ticks, len(row))])
}

// pack solves all knapsacks and returns the bound.
func (k *knapsacks) pack() float64 {
	bound, size := k.constant+k.linearSum, 0.0
	for _, i := range k.free[:k.freeCount] {
		bound, size, k.packedOn[i] = bound+k.rewards[i], size+math.Abs(k.rewards[i]), 0
	}
	for j := range k.m {
		c := k.fill(j)
		width := c + 1
		bound -= k.table[len(k.table)-1]
		for t := len(k.items) - 1; t >= 0; t-- {
			if i := k.items[t]; k.table[(t+1)*width+c] != k.table[t*width+c] {
				k.packedOn[i] |= 1 << j
				c -= int(k.ticks[int(i)*k.m+j])
			}
		}
	}
	return bound - float64(1e-14*size)
}

func (k *knapsacks) solve(cutoff float64) float64 {
	steps, patience := 25, 4
	if !k.warm {
		steps, patience, k.warm = 1500, 25, true
	}
	best, stride, stalled := math.Inf(-1), 1.0, 0
	clear(k.heading)
	for ; steps > 0 && best < cutoff && (best == math.Inf(-1) || !k.run.spent()); steps-- {
		bound := k.pack()
		if stalled++; bound > best {
			best, stalled = bound, 0
			copy(k.bestRewards, k.rewards)
		} else if stalled%patience == 0 {
			stride *= 0.7
		}
		if !k.adjust(stride * (cutoff - bound + float64(1e-3*k.unit))) {
			break
		}
	}
	copy(k.rewards, k.bestRewards)
	if best < cutoff && !k.narrow(cutoff-best) {
		return cutoff
	}
	return best
}

// adjust raises the reward of what no knapsack holds and lowers that of what several do, aiming
// to gain so much. If each component is held once, it offers that schedule and returns false.
func (k *knapsacks) adjust(gain float64) bool {
	const momentum = 0.6
	length, schedule := 0.0, true
	for _, i := range k.free[:k.freeCount] {
		missing := 1.0
		for rest := k.packedOn[i]; rest != 0; rest &= rest - 1 {
			missing--
			k.choice[i] = first(rest)
		}
		schedule = schedule && missing == 0
		k.heading[i] = missing + float64(momentum*k.heading[i])
		length += float64(k.heading[i] * k.heading[i])
	}
	if schedule {
		k.run.offer(k.choice)
		return false
	}
	for _, i := range k.free[:k.freeCount] {
		k.rewards[i] += float64(gain / max(1, length) * k.heading[i])
	}
	return true
}

// narrow works out the penalties, and removes each choice whose penalty uses up the room below the
// cutoff. Putting a component on one connection also takes it off all others; both losses count.
func (k *knapsacks) narrow(room float64) bool {
	offAll := k.heading
	clear(offAll)
	for j := range k.m {
		capacity := k.fill(j)
		width, best := capacity+1, k.table[len(k.table)-1]
		for _, i := range k.free[:k.freeCount] {
			if ticks := int(k.ticks[int(i)*k.m+j]); ticks > capacity {
				k.penalty[int(i)*k.m+j] = math.Inf(1)
			} else {
				k.penalty[int(i)*k.m+j] = best - k.profit(i, j) - k.table[len(k.table)-1-ticks]
			}
		}
		k.reverse = append(k.reverse[:0], k.table[:width]...)
		for t := len(k.items) - 1; t >= 0; t-- {
			i, before := k.items[t], k.table[t*width:][:width]
			ticks := int(k.ticks[int(i)*k.m+j])
			off := best - bestJoint(before, k.reverse, capacity)
			k.penalty[int(i)*k.m+j] = best - k.profit(i, j) - bestJoint(before, k.reverse, capacity-ticks) - off
			offAll[i] += off
			extend(k.reverse, k.reverse, ticks, k.profit(i, j))
		}
		k.run.spend(len(k.table))
	}
	for at := k.freeCount - 1; at >= 0; at-- {
		i := int(k.free[at])
		allowed := k.allowed[i]
		for rest := allowed; rest != 0; rest &= rest - 1 {
			j := first(rest)
			if k.penalty[i*k.m+j] += offAll[i]; k.penalty[i*k.m+j] > room {
				allowed &^= 1 << j
			}
		}
		if allowed == 0 {
			return false
		}
		k.restrict(i, allowed)
	}
	return true
}

// bestJoint returns the best profit of two sets of items that share a capacity.
func bestJoint(a, b []float64, capacity int) float64 {
	best := math.Inf(-1)
	for c := 0; c <= capacity; c++ {
		if sum := a[c] + b[capacity-c]; sum > best {
			best = sum
		}
	}
	return best
}

// split takes the component whose two best connections have the greatest penalties, so that both
// branches gain, and tries its best first.
func (k *knapsacks) split() split {
	chosen, greatest := split{}, math.Inf(-1)
	for _, i := range k.free[:k.freeCount] {
		best, least, second := -1, math.Inf(1), math.Inf(1)
		for rest := k.allowed[i]; rest != 0; rest &= rest - 1 {
			if penalty := k.penalty[int(i)*k.m+first(rest)]; best < 0 || penalty < least {
				best, least, second = first(rest), penalty, least
			} else {
				second = min(second, penalty)
			}
		}
		if score := (least + float64(1e-4*k.unit)) * (second + float64(1e-4*k.unit)); score > greatest {
			chosen, greatest = split{component: int(i), connection: best}, score
		}
	}
	return chosen
}
