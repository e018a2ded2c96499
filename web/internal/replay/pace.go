package replay

import "example.org/ncs/web/internal/axis"

const (
	// idleRoom is the width on the axis of a step that moves no block. A step that moves one has a width of 1.
	idleRoom = 0.05
	// mostStops is how many steps get their exact place on the axis. In a longer run, the others are spaced evenly between those.
	mostStops = 60
)

// paceOf returns the axis of a run's steps, for the player's track and the charts. Steps that move nothing get very little of it.
func paceOf(moves []Move) axis.Uneven {
	steps := len(moves)
	if steps == 0 {
		return axis.Even(0)
	}
	roomUpTo := make([]float64, steps+1)
	for at, move := range moves {
		room := 1.0
		if move.From == move.To {
			room = idleRoom
		}
		roomUpTo[at+1] = roomUpTo[at] + room
	}
	count := min(steps, mostStops)
	stops := make([]float64, count+1)
	for at := range stops {
		stops[at] = roomUpTo[at*steps/count] / roomUpTo[steps]
	}
	return axis.NewUneven(float64(steps), stops)
}
