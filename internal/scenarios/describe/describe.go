// Package describe puts a scenario's events into words.
package describe

import (
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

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
