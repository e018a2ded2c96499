package exact

import "math/bits"

func first(set uint64) int { return bits.TrailingZeros64(set) }

func single(set uint64) bool { return set&(set-1) == 0 }
