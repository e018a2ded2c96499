package generate

import (
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// The shape of a synthetic recording. An entry's rate is the nominal rate times 2^(level + noise).
const (
	// The level is a random walk that is pulled back to 0. At each entry it is multiplied by persistence, and moves by at most stride.
	persistence = 0.9
	stride      = 0.5
	// jitter bounds the noise, which is drawn anew for each entry.
	jitter = 0.7
	// outageOdds is the probability that an outage begins at an entry.
	// An outage lasts from 1 to 2^longestOutage entries, and short ones are the most common.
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
