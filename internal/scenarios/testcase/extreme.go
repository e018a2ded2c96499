package testcase

import (
	"fmt"
	"math"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/solver/scenario"
)

// Extreme returns a small scenario in which ordinary numbers stand beside ones from the whole range
// that the format allows, 10⁻²⁴ to 10¹⁸. Its deadline is near the time of one of its schedules.
func Extreme(random *rng.Source) *scenario.Scenario {
	// Each kind of number has its own ordinary size, and its own rate of outliers.
	kind := func() func() float64 {
		ordinary := []int{0, 0, random.Intn(41) - 24}[random.Intn(3)]
		rate := []float64{0, 0.15, 0.4, 1}[random.Intn(4)]
		round := random.Intn(2) == 0
		return func() float64 {
			power, digits := ordinary, random.Between(1, 10)
			if random.Float() < rate {
				power = []int{random.Intn(42) - 24, 12 + random.Intn(6)}[random.Intn(2)]
			}
			if round {
				digits = math.Floor(digits)
			}
			return digits * math.Pow10(power)
		}
	}
	seconds, cost, bytes, rate := kind(), kind(), kind(), kind()
	tables, refunds := random.Intn(4) > 0, random.Intn(5) == 0

	s := &scenario.Scenario{Version: scenario.Version}
	s.Method.Seed = new(int64(random.Intn(1000)))
	for j := range 2 + random.Intn(2) {
		link := scenario.Connection{Name: fmt.Sprint("c", j), Mbps: new(rate()), PricePerMB: cost()}
		if random.Intn(4) == 0 {
			link.PricePerMinute = cost()
		}
		if random.Intn(6) == 0 {
			link.BacklogSeconds = seconds()
		}
		s.Connections = append(s.Connections, link)
	}
	for i := range 2 + random.Intn(6) {
		part := scenario.Component{Name: fmt.Sprint("p", i), Bytes: bytes()}
		if tables {
			part.Seconds, part.Cost = map[string]float64{}, map[string]float64{}
			for _, name := range s.ConnectionNames() {
				part.Seconds[name], part.Cost[name] = seconds(), cost()*float64(min(1, random.Intn(5)))
				if refunds && random.Intn(4) == 0 {
					part.Cost[name] = -cost()
				}
			}
		}
		s.Components = append(s.Components, part)
	}
	s.Preference.DeadlineSeconds = new(min(max(quickTime(s, random)*[]float64{1, 1, 0.9, 1.2}[random.Intn(4)], 1e-24), 1e18))
	return s
}

// quickTime returns the least time of a few random schedules.
func quickTime(s *scenario.Scenario, random *rng.Source) float64 {
	least := math.Inf(1)
	for range 1 + random.Intn(40) {
		time, loads := 0.0, make([]float64, len(s.Connections))
		for i := range s.Components {
			j := random.Intn(len(loads))
			loads[j] += s.Components[i].SecondsOn(&s.Connections[j])
		}
		for j, load := range loads {
			time = max(time, s.Connections[j].BacklogSeconds+load)
		}
		least = min(least, time)
	}
	return least
}
