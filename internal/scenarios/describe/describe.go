// Package describe puts a scenario's events into words.
package describe

import (
	"cmp"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Reason returns why a replan was made: its events or, if there are none, that time has passed.
func Reason(s *scenario.Scenario, events []int) string {
	if len(events) == 0 {
		return "time has passed"
	}
	return Events(s, events...)
}

// Events returns, for instance, "Wi-Fi is lost; 5G runs at 8 Mbit/s and costs 0.6 €/MB".
func Events(s *scenario.Scenario, events ...int) string {
	currency := s.ObjectiveUnits()[solver.Cost]
	var sentences []string
	for _, e := range events {
		event := &s.Events[e]
		var changes []string
		if event.Up != nil && *event.Up {
			changes = append(changes, "comes up")
		} else if event.Up != nil {
			changes = append(changes, "is lost")
		}
		amount := func(verb string, v *float64, unit string) {
			if v != nil {
				changes = append(changes, verb+quantity.With(*v, unit))
			}
		}
		amount("runs at ", event.Mbps, "Mbit/s")
		amount("costs ", event.PricePerMB, currency+"/MB")
		amount("costs ", event.PricePerMinute, currency+"/min")
		sentences = append(sentences, text.Shorten(event.Connection, 40)+" "+strings.Join(changes, " and "))
	}
	return strings.Join(sentences, "; ")
}

// Hindsight says what a bound on the value of a transfer means.
func Hindsight(s *scenario.Scenario, bound string) string {
	who := "no strategy"
	if p := s.Preference; p.DeadlineSeconds != nil && cmp.Or(p.Measure, solver.Deadline) == solver.Deadline {
		who += " that keeps the deadline"
	}
	return who + " could have done better than " + bound + "."
}
