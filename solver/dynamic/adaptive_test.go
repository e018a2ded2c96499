package dynamic_test

import (
	"context"
	"fmt"
	"reflect"
	"slices"
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

func simulateAll(t rapid.TB, s *scenario.Scenario) []*dynamic.Run {
	t.Helper()
	runs, err := dynamic.All(s)
	if err != nil {
		t.Fatal(err)
	}
	return runs
}

// drawChanging draws a scenario of any measure, with pins, latency and further objectives, and with events, rates or both.
func drawChanging(t *rapid.T, components, connections int) *scenario.Scenario {
	weather := dynamic.Weather{
		Changes: rapid.IntRange(0, 8).Draw(t, "changes"), PricesFollow: rapid.Bool().Draw(t, "prices"), Rates: rapid.Bool().Draw(t, "rates"),
	}
	s, err := weather.Disturb(testcase.Draw(components, connections)(t), rapid.Int64().Draw(t, "seed"))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// A sends 1 MB/s, and the 10 MB start there because B is down. From 1 s on B is up, at 0.8 MB/s. Time comes first.
func TestAdaptiveWaitsAboutAsLongAsStartingAgainCosts(t *testing.T) {
	const lost = `{"at":8,"connection":"A","up":false}`
	for _, c := range []struct {
		name, events      string
		from, until, lost float64
	}{
		{"a blink", lost + `,{"at":9,"connection":"A","up":true}`, 11, 11, 0},
		{"a longer outage", lost + `,{"at":16,"connection":"A","up":true}`, 18, 18, 0},
		// B takes 12.5 s where A has 2 s left. So it waits about 10 s, or up to half as long again.
		{"a loss for good", lost, 8 + 10 + 12.5, 8 + 15 + 12.5, 8e6},
		{"a trickle", `{"at":8,"connection":"A","mbps":0.001}`, 8 + 12.5, 8 + 12.5, 8e6},
	} {
		run := simulate(t, testcase.Parse(t, `{"connections":[{"name":"A","mbps":8},{"name":"B","mbps":6.4,"up":false}],
			"components":[{"bytes":1e7}],"preference":{"measure":"time-first"},
			"events":[{"at":1,"connection":"B","up":true},`+c.events+`]}`), dynamic.Adaptive)
		time := run.Objectives[solver.Time]
		inTime := c.from-1e-9 <= time && time <= c.until+1e-9
		if !run.Completed() || !inTime || !testcase.Near(run.WastedBytes, c.lost) {
			t.Errorf("%s: %s", c.name, summary(run))
		}
	}
}

func TestAdaptiveBelievesASteadyConnectionAndNotAJitteryOne(t *testing.T) {
	for _, c := range []struct {
		name      string
		before    []float64
		low, high float64
	}{{"steady", []float64{8, 8}, 2, 2}, {"all but steady", []float64{7.95, 8.05}, 2, 3.5}, {"jittery", []float64{2, 14}, 7, 9}} {
		s := testcase.Parse(t, `{"connections":[{"mbps":8}],"components":[{"bytes":4e7}]}`)
		s.Connections[0].Rates = &scenario.Rates{EverySeconds: 1, Mbps: append(slices.Repeat(c.before, 10), 2)}
		got := 8.0
		for _, replan := range simulate(t, s, dynamic.Adaptive).Replans {
			if replan.At <= 20 {
				got = replan.Believed[0]
			}
		}
		if got < c.low-1e-9 || got > c.high+1e-9 {
			t.Errorf("%s: believes %g at the fall to 2, want %g to %g", c.name, got, c.low, c.high)
		}
	}
}

func TestAdaptiveUsesOnlyThePast(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawChanging(t, 12, 4)
		run := simulateAll(t, s)[2]
		now := run.Objectives[solver.Time] * rapid.Float64Range(0.1, 1).Draw(t, "now")

		// Another future: the later events go, and the later rates are other ones or end early.
		other := edit.Clone(s)
		other.Events = slices.DeleteFunc(other.Events, func(e scenario.Event) bool { return e.At > now })
		other.Events = append(other.Events, scenario.Event{At: now + 1e-3, Connection: s.Connections[0].Name, Up: new(false)})
		for j, c := range other.Connections {
			if c.Rates != nil && now/c.Rates.EverySeconds+2 < float64(len(c.Rates.Mbps)) {
				past := c.Rates.Mbps[:int(now/c.Rates.EverySeconds)+2]
				otherFuture := slices.Concat(past, []float64{99, 0})
				other.Connections[j].Rates = &scenario.Rates{EverySeconds: c.Rates.EverySeconds, Mbps: otherFuture}
			}
		}
		if got, want := deedsBefore(simulateAll(t, other)[2], now), deedsBefore(run, now); !slices.Equal(got, want) {
			t.Fatalf("before %g s it did\n%q\nand with another future\n%q", now, want, got)
		}
	})
}

func deedsBefore(run *dynamic.Run, time float64) (deeds []string) {
	for _, piece := range run.Pieces {
		if piece.Start < time {
			deeds = append(deeds, fmt.Sprint("start ", piece.Component, piece.Connection, piece.Start))
		}
	}
	for _, replan := range run.Replans {
		if replan.At < time {
			deeds = append(deeds, fmt.Sprint("replan ", replan.At, replan.Moves, replan.Believed))
		}
	}
	slices.Sort(deeds)
	return deeds
}

// The factors are powers of 2, which change no digit of a float.
func TestAdaptiveHasNoScale(t *testing.T) {
	for seed := range int64(10) {
		s, _ := dynamic.Weather{Rates: true}.Disturb(generate.Scenario(30, 3, 2*seed), seed)
		scaled := edit.Clone(s)
		for i := range scaled.Components {
			scaled.Components[i].Bytes *= 1024 * 64
		}
		for j := range scaled.Connections {
			c := &scaled.Connections[j]
			rates := &scenario.Rates{EverySeconds: 64 * c.Rates.EverySeconds}
			for _, mbps := range c.Rates.Mbps {
				rates.Mbps = append(rates.Mbps, 1024*mbps)
			}
			c.Mbps, c.Rates = new(1024**c.Mbps), rates
		}
		if a, b := simulate(t, s, dynamic.Adaptive), simulate(t, scaled, dynamic.Adaptive); !testcase.Near(a.Score.Value, b.Score.Value) {
			t.Errorf("seed %d: %v, and %v when scaled", seed, a.Score.Value, b.Score.Value)
		}
	}
}

func TestRatesAreTheirEventsToEveryStrategy(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawChanging(t, 8, 3)
		if !reflect.DeepEqual(simulateAll(t, s), simulateAll(t, s.WithRatesAsEvents())) {
			t.Fatal("the runs differ")
		}
	})
}

func TestAdaptiveStrandsOnlyWhatHasNoConnectionInTheEnd(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		s := drawChanging(t, 12, 4).WithRatesAsEvents()
		for _, stranded := range simulateAll(t, s)[2].Stranded {
			for j, c := range s.Connections {
				if last := stateAt(s, j, 1e30); last.IsUp() && s.Components[stranded.Component].MayUse(c.Name) {
					t.Fatalf("%+v could have used %s", stranded, c.Name)
				}
			}
		}
	})
}

func TestAdaptiveBeatsDynamicOnGeneratedWeather(t *testing.T) {
	for _, weather := range []dynamic.Weather{{Changes: 4}, {Changes: 4, PricesFollow: true}, {Rates: true}} {
		trials, err := dynamic.Compare(context.Background(), 100, func(run int) (*scenario.Scenario, error) {
			return weather.Disturb(generate.Scenario(50, 4, generate.Seed(3, run)), generate.Seed(3, run))
		})
		if err != nil {
			t.Fatal(err)
		}
		a, d := trials.Adaptive, trials.Dynamic
		if a.Completed < d.Completed || a.Value.Mean > d.Value.Mean || a.Value.Mean < trials.Hindsight.Mean {
			t.Errorf("%+v: %+v", weather, trials)
		}
	}
}

// BenchmarkDrive simulates 200 components on 3 connections, with all changes falling inside the transfer.
func BenchmarkDrive(b *testing.B) {
	for _, changes := range []int{720, 7200} {
		b.Run(fmt.Sprint(changes), func(b *testing.B) {
			s := generate.Scenario(200, 3, 2)
			every := 0.8 * simulate(b, s, dynamic.Static).Objectives[solver.Time] / float64(changes/3)
			for j := range s.Connections {
				s.Connections[j].Rates = generate.Rates(*s.Connections[j].Mbps, every, changes/3, rng.New(1, uint64(j)))
			}
			for b.Loop() {
				simulate(b, s, dynamic.Adaptive)
			}
		})
	}
}
