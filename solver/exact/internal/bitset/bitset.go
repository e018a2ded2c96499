// Package bitset reads a set of connections that is stored as the bits of one word. The searches walk such a set like this:
//
//	for rest := set; rest != 0; rest &= rest - 1 {
//		j := bitset.First(rest)
//	}
package bitset

import "math/bits"

// First returns the lowest member of a set that is not empty.
func First(set uint64) int { return bits.TrailingZeros64(set) }

// Single reports whether a set that is not empty has only one member.
func Single(set uint64) bool { return set&(set-1) == 0 }

// Has reports whether j is a member.
func Has[Index int | uint8](set uint64, j Index) bool { return set>>j&1 == 1 }
