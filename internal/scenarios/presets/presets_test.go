package presets

import (
	"slices"
	"testing"

	"example.org/ncs/solver/scenario"
)

func TestOfTwoDrawnConnectionsTheFasterCostsMore(t *testing.T) {
	var connections []scenario.Connection
	var names []string
	for count := range 20 {
		next := Next(names)
		if count < 6 && slices.Contains(names, next.Name) {
			t.Errorf("%s is drawn twice among %v", next.Name, names)
		}
		for _, earlier := range connections {
			if (*next.Mbps > *earlier.Mbps) != (next.PricePerMB > earlier.PricePerMB) || next.PricePerMinute != 0 {
				t.Errorf("%s and %s make no trade-off", next.Name, earlier.Name)
			}
		}
		connections, names = append(connections, next), append(names, next.Name)
	}
}
