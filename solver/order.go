package solver

import (
	"iter"
	"math"

	"example.org/ncs/internal/plain/rng"
)

// Each use of randomness has its own stream. Changing these numbers would change the steps that a seed gives.
const (
	initialStream  = 1
	exchangeStream = 2
	sendStream     = 3
)

// sequence returns the components in the given order.
func (p *Problem) sequence(order Order, seed int64, stream uint64) []int {
	if order == Descending || order == Ascending {
		return sorted(p.Size, order == Descending)
	}
	sequence := identity(p.Components())
	if order == Random {
		rng.New(seed, stream).Shuffle(sequence)
	}
	return sequence
}

func identity(n int) []int {
	sequence := make([]int, n)
	for i := range sequence {
		sequence[i] = i
	}
	return sequence
}

// sorted returns the indices of keys, none of them negative, in stable order.
// It sorts by radix, so that the whole heuristic takes linear time.
func sorted(keys []float64, descending bool) []int {
	n := len(keys)
	order, nextOrder := identity(n), make([]int, n)
	words, nextWords := make([]uint64, n), make([]uint64, n)
	for i, key := range keys {
		words[i] = math.Float64bits(math.Abs(key)) // Abs turns −0 into 0
		if descending {
			words[i] = ^words[i]
		}
	}
	for shift := 0; shift < 64; shift += 8 {
		var start [256]int
		for _, word := range words {
			start[byte(word>>shift)]++
		}
		at := 0
		for digit, count := range start[:] {
			start[digit] = at
			at += count
		}
		for from, word := range words {
			to := &start[byte(word>>shift)]
			nextOrder[*to], nextWords[*to] = order[from], word
			*to++
		}
		order, nextOrder, words, nextWords = nextOrder, order, nextWords, words
	}
	return order
}

// component is one row of each table of a problem.
type component struct {
	index    int
	allowed  uint64
	seconds  []float64
	additive [][]float64
}

// batch is how many components visit fetches at a time.
const batch = 32

// visit yields the components of a sequence; each is valid until the next.
//
// A shuffled walk over a large table waits for memory at every row. Copying a batch of rows first
// lets the processor wait for all of them at once.
func (p *Problem) visit(sequence []int) iter.Seq[*component] {
	return func(yield func(*component) bool) {
		m := p.Connections()
		c := &component{additive: make([][]float64, len(p.Additive))}
		room := min(batch, len(sequence)) * m
		rows := make([]float64, p.Objectives()*room)
		var allowed [batch]uint64
		for len(sequence) > 0 {
			some := sequence[:min(batch, len(sequence))]
			sequence = sequence[len(some):]
			for at, i := range some {
				allowed[at] = p.Allowed[i]
			}
			fetch(rows, p.Seconds, some, m)
			for a, table := range p.Additive {
				fetch(rows[(1+a)*room:], table, some, m)
			}
			for at, i := range some {
				c.index, c.allowed, c.seconds = i, allowed[at], rows[at*m:][:m]
				for a := range c.additive {
					c.additive[a] = rows[(1+a)*room+at*m:][:m]
				}
				if !yield(c) {
					return
				}
			}
		}
	}
}

// fetch copies the components' rows of a table. It goes column by column,
// so that the first column already sets every row on its way from memory.
func fetch(rows, table []float64, components []int, m int) {
	for j := range m {
		for at, i := range components {
			rows[at*m+j] = table[i*m+j]
		}
	}
}
