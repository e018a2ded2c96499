package exact

// slice is the work of the first dive, which settles most cases: a few milliseconds.
const slice = 200_000

// turn is the work that one method does before another may go on.
const turn = slice / 2
