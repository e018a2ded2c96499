// Package presets has ready-made connections. Their figures are illustrative, not measured.
package presets

import (
	"slices"

	"example.org/ncs/solver/scenario"
)

// Connections returns a fresh list of the presets.
func Connections() []scenario.Connection {
	return []scenario.Connection{
		{Name: "Wi-Fi", Mbps: new(5.0), LatencyMs: 20},
		{Name: "5G", Mbps: new(40.0), LatencyMs: 15, PricePerMB: 0.4},
		{Name: "LTE", Mbps: new(12.0), LatencyMs: 45, PricePerMB: 0.15},
		{Name: "Roaming", Mbps: new(10.0), LatencyMs: 120, PricePerMB: 1.5},
		{Name: "Satellite", Mbps: new(25.0), LatencyMs: 600, PricePerMB: 0.5, PricePerMinute: 1},
		{Name: "Bluetooth", Mbps: new(1.0), LatencyMs: 60},
	}
}

// drawn returns the connections that a visitor gets, one after another, by drawing new ones on the stage.
// Of any two, the faster is also the dearer, so there is always a trade-off.
func drawn() []scenario.Connection {
	return append(Connections()[:3],
		scenario.Connection{Name: "Hotspot", Mbps: new(20.0), LatencyMs: 30, PricePerMB: 0.25},
		scenario.Connection{Name: "DSL", Mbps: new(8.0), LatencyMs: 25, PricePerMB: 0.07},
		scenario.Connection{Name: "Fibre", Mbps: new(100.0), LatencyMs: 5, PricePerMB: 0.8},
	)
}

// Next returns the connection to draw beside those with the given names. Once all have been drawn, they come round again.
func Next(taken []string) scenario.Connection {
	series := drawn()
	for _, connection := range series {
		if !slices.Contains(taken, connection.Name) {
			return connection
		}
	}
	return series[len(taken)%len(series)]
}

// IsName reports whether a name is one of this package's, and so not one that the visitor chose.
func IsName(name string) bool {
	return slices.ContainsFunc(append(Connections(), drawn()...), func(c scenario.Connection) bool { return c.Name == name })
}
