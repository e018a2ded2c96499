package bnb

// Slice is the work of the first dive, which settles most cases: a few milliseconds.
const Slice = 200_000

// Turn is the work that one method does before another may go on.
const Turn = Slice / 2
