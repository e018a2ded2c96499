package bitset

import "math/bits"

func First(set uint64) int { return bits.TrailingZeros64(set) }

func Single(set uint64) bool { return set&(set-1) == 0 }
