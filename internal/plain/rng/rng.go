// Package rng is the project's source of random numbers: SplitMix64 with a Fisher-Yates shuffle.
//
// It is spelled out here, rather than taken from math/rand, because a seed must give the same
// steps in every release and on every processor.
package rng

import "math/bits"

// Source is one stream of random numbers.
type Source struct{ state uint64 }

// New returns stream number stream of a seed. Streams are independent of each other, so drawing
// more numbers for one purpose never changes those drawn for another.
func New(seed int64, stream uint64) *Source {
	return &Source{state: mix(mix(uint64(seed)) + stream)}
}

func mix(z uint64) uint64 {
	z = (z ^ z>>30) * 0xbf58476d1ce4e5b9
	z = (z ^ z>>27) * 0x94d049bb133111eb
	return z ^ z>>31
}

// Uint64 returns 64 random bits.
func (s *Source) Uint64() uint64 {
	s.state += 0x9e3779b97f4a7c15
	return mix(s.state)
}

// Intn returns a number in [0, n), for n below 2³².
func (s *Source) Intn(n int) int {
	high, _ := bits.Mul32(uint32(s.Uint64()>>32), uint32(n))
	return int(high)
}

// Float returns a number in [0, 1).
func (s *Source) Float() float64 {
	return float64(float64(s.Uint64()>>11) / (1 << 53))
}

// Between returns a number in [low, high).
func (s *Source) Between(low, high float64) float64 {
	return low + float64(s.Float()*(high-low))
}

// Shuffle puts items into a random order.
func (s *Source) Shuffle(items []int) {
	for i := len(items) - 1; i > 0; i-- {
		j := s.Intn(i + 1)
		items[i], items[j] = items[j], items[i]
	}
}
