package describe

import "example.org/ncs/solver"

// Option is a choice of method as a scenario file spells it, and as the page and the lab name it.
type Option struct{ Value, Label string }

// The choices of method, each with its default first.
var (
	Measures = []Option{
		{string(solver.ASF), "worst bar (ASF)"}, {string(solver.WeightedSum), "weighted sum"},
		{string(solver.TimeFirst), "time, then cost"}, {string(solver.Deadline), "deadline"},
	}
	Starts = []Option{
		{string(solver.Scalarized), "lowest value"}, {string(solver.Unprojected), "lowest value, unprojected"}, {string(solver.EvenCount), "even count"},
		{string(solver.Fastest), "earliest finish"}, {string(solver.CheapestWithin), "cheapest in time"},
	}
	Orders = []Option{{"random", "random"}, {"descending", "largest first"}, {"ascending", "smallest first"}, {"given", "as listed"}}
)

// Label returns the name of the option with that value, or else the value.
func Label(options []Option, value string) string {
	for _, option := range options {
		if option.Value == value {
			return option.Label
		}
	}
	return value
}
