// Package presets has ready-made connections. Their figures are illustrative, not measured.
package presets

import "example.org/ncs/solver/scenario"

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
