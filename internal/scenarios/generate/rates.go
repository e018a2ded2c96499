package generate

import (
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// The shape of a synthetic recording. Its numbers are in doublings of the rate, and per entry.
const (
	// The level wanders: it keeps this part of its distance from the nominal rate, and takes a step of at most stride.
	persistence = 0.9
	stride      = 0.5
	// jitter is the most by which a single entry strays from the level.
	jitter = 0.7
	// outageOdds are those that an outage begins. It lasts from 1 entry to 2 to the power longestOutage, and short ones are commonest.
	outageOdds    = 0.025
	longestOutage = 4
)

// Rates returns a synthetic recording: a rate that wanders and jitters around mbps, with outages.
// It resembles a mobile connection on the move, but is fitted to no measurement.
func Rates(mbps, everySeconds float64, entries int, random *rng.Source) *scenario.Rates {
	rates := &scenario.Rates{EverySeconds: everySeconds, Mbps: make([]float64, entries)}
	level, outage := 0.0, 0
	for k := range rates.Mbps {
		level = float64(persistence*level) + random.Between(-stride, stride)
		if outage == 0 && random.Float() < outageOdds {
			outage = int(Doubled(random.Between(0, longestOutage)))
		}
		if outage > 0 {
			outage--
			continue
		}
		rates.Mbps[k] = quantity.Round(mbps*Doubled(level+random.Between(-jitter, jitter)), 2)
	}
	return rates
}
