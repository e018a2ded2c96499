package dynamic_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

var strategies = dynamic.Strategies()

func simulate(t testing.TB, s *scenario.Scenario, strategy dynamic.Strategy) *dynamic.Run {
	t.Helper()
	run, err := dynamic.Simulate(s, strategy, nil)
	if err != nil {
		t.Fatal(err)
	}
	return run
}

// A sends 1 MB/s for 1 €/MB. B, down at first, sends 2 MB/s for 3 €/MB. Two components of 4 MB; time comes first.
func TestCasesWorkedOnPaper(t *testing.T) {
	const a, b = `"connection":"A"`, `"connection":"B"`
	for _, c := range []struct{ name, events, static, dynamic string }{
		{"a rate holds at once", `{"at":2,` + a + `,"mbps":16}`, "5 s 8 €", "5 s 8 €"},
		{"a price is fixed at the start", `{"at":2,` + a + `,"pricePerMB":2}`, "8 s 12 €", "8 s 12 €"},
		{"a price at a start applies to it", `{"at":4,` + a + `,"pricePerMB":2}`, "8 s 12 €", "8 s 12 €"},
		{"an outage, given out of order", `{"at":5,` + a + `,"up":true},{"at":3,` + a + `,"up":false}`, "10 s 8 €", "13 s 11 € wasted 3"},
		{"a resumed component keeps its price", `{"at":3,` + a + `,"up":false},{"at":5,` + a + `,"up":true,"pricePerMB":2}`, "10 s 12 €", "13 s 19 € wasted 3"},
		{"a loss exactly at a finish", `{"at":4,` + a + `,"up":false},{"at":6,` + a + `,"up":true}`, "10 s 8 €", "10 s 8 €"},
		{"a loss exactly at the end", `{"at":8,` + a + `,"up":false}`, "8 s 8 €", "8 s 8 €"},
		{"a handover in one instant", `{"at":1,` + a + `,"up":false},{"at":1,` + b + `,"up":true}`, "1 s 1 € wasted 1 stranded 2", "5 s 25 € wasted 1"},
		{"a blink of no length", `{"at":1,` + a + `,"up":false},{"at":1,` + a + `,"up":true}`, "8 s 8 €", "8 s 8 €"},
		{"a newcomer", `{"at":1,` + b + `,"up":true}`, "8 s 8 €", "4 s 16 €"},
		{"all down for ever", `{"at":5,` + a + `,"up":false}`, "5 s 5 € wasted 1 stranded 1", "5 s 5 € wasted 1 stranded 1"},
		{"all down from the first instant", `{"at":0,` + a + `,"up":false}`, "0 s 0 € stranded 2", "0 s 0 € stranded 2"},
	} {
		s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8,"pricePerMB":1},{"name":"B","mbps":16,"pricePerMB":3,"up":false}],
			"components":[{"bytes":4e6},{"bytes":4e6}],"preference":{"measure":"time-first"},"events":[`+c.events+`]}`)
		for at, want := range []string{c.static, c.dynamic} {
			if got := summary(simulate(t, s, strategies[at])); got != want {
				t.Errorf("%s, %s: %s, want %s", c.name, strategies[at], got, want)
			}
		}
	}
}

func summary(run *dynamic.Run) string {
	got := fmt.Sprintf("%.9g s %.9g € wasted %.9g stranded %d", run.Objectives[0], run.Objectives[1], run.WastedBytes/1e6, len(run.Stranded))
	return strings.TrimSuffix(strings.Replace(got, " wasted 0 ", " ", 1), " stranded 0")
}

func TestLatencyMinutesBacklogAndALateStart(t *testing.T) {
	// Up at 1, backlog until 2, latency until 2.5, 1.5 MB until the loss at 4. Back at 6: static sends the last
	// 0.5 MB, in 2.5 billed seconds in all; dynamic starts again, and pays for 2 + 2.5.
	s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8,"latencyMs":500,"pricePerMinute":60,"backlogSeconds":1,"up":false}],"components":[{"bytes":2e6}],
		"events":[{"at":1,"connection":"A","up":true},{"at":4,"connection":"A","up":false},{"at":6,"connection":"A","up":true}]}`)
	for at, want := range []string{"6.5 s 2.5 €", "8.5 s 4.5 € wasted 1.5"} {
		if got := summary(simulate(t, s, strategies[at])); got != want {
			t.Errorf("%s: %s, want %s", strategies[at], got, want)
		}
	}
}

func TestABacklogOutlastsTheLastArrival(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8},{"mbps":8,"backlogSeconds":9}],"components":[{"bytes":1e6,"only":["A"]}],"events":[{"at":5,"connection":"A","mbps":1}]}`)
	if got := summary(simulate(t, s, dynamic.Dynamic)); got != "9 s 0 €" {
		t.Error(got)
	}
}

func TestAReplanJudgesTheWholeTransfer(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"name":"A","mbps":8,"pricePerMB":1},{"name":"B","mbps":8,"up":false}],
		"components":[{"bytes":4e6},{"bytes":4e6},{"bytes":4e6}],"events":[{"at":5,"connection":"B","up":true}]}`)
	var got string
	if _, err := dynamic.Simulate(s, dynamic.Dynamic, func(_ int, r *dynamic.Replanning) {
		got = fmt.Sprint(r.Instance.Problem.Backlog, r.Instance.Problem.Spent, r.Start, r.Instance.Scalarizer.Reference)
	}); err != nil || got != "[8 5] [8] [0] [12 12]" {
		t.Errorf("backlog, spent, start and reference: %s; %v", got, err)
	}
}

func TestAComparisonCountsWhatEventsHaveSetApart(t *testing.T) {
	const two = `{"bytes":4e6},{"bytes":4e6}`
	for _, c := range []struct{ name, b, event, components, want string }{
		// The first plan takes 8 s, which is its reference and its scale. B takes over the second component, until 5 s.
		{"one connection at first", `"up":false`, `"up":true`, two, "8 s 0 €: 0; 5 s 0 €: -0.375"},
		// The first plan takes 8 s for nothing. B then asks 1 €/MB, and A takes the 4 MB that B has not begun.
		{"free at first", `"up":true`, `"pricePerMB":1`, two + "," + two, "8 s 4 €: 4; 12 s 0 €: 0.5"},
	} {
		runs, err := dynamic.Both(testcase.Parse(t, `{"connections":[{"name":"A","mbps":8},{"name":"B","mbps":8,`+c.b+`}],
			"components":[`+c.components+`],"preference":{"rho":0},"events":[{"at":1,"connection":"B",`+c.event+`}]}`))
		if err != nil {
			t.Fatal(err)
		}
		got := fmt.Sprintf("%s: %g; %s: %g", summary(runs[0]), runs[0].Score.Value, summary(runs[1]), runs[1].Score.Value)
		if got != c.want || !runs[1].Beats(runs[0]) {
			t.Errorf("%s: %s, want %s", c.name, got, c.want)
		}
	}
}

func TestWithoutEventsAllFollowThePlan(t *testing.T) {
	testcase.Check(t, 500, testcase.Draw(15, 4), func(t *testing.T, s *scenario.Scenario) {
		in := testcase.Compile(t, s)
		plan, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
		for _, strategy := range strategies {
			run, queues := simulate(t, s, strategy), make([][]int, len(s.Connections))
			for _, piece := range run.Pieces {
				queues[piece.Connection] = append(queues[piece.Connection], piece.Component)
			}
			for j := 0; strategy == dynamic.Adaptive && j < len(queues); j++ { // it has an order of its own
				slices.Sort(queues[j])
				slices.Sort(plan.Queues[j])
			}
			if !slices.EqualFunc(run.Objectives, plan.Objectives, testcase.Near) || !slices.EqualFunc(queues, plan.Queues, slices.Equal) {
				t.Fatalf("%s: %v in %v, want %v in %v", strategy, run.Objectives, queues, plan.Objectives, plan.Queues)
			}
		}
	})
}

// stateAt replays the events up to and including a time.
func stateAt(s *scenario.Scenario, j int, time float64) scenario.Connection {
	state := s.Connections[j]
	for _, e := range s.EventOrder() {
		if event := s.Events[e]; event.At <= time && event.Connection == state.Name {
			event.Apply(&state)
		}
	}
	return state
}

func checkRun(t *testing.T, s *scenario.Scenario, run *dynamic.Run) {
	endings, useful := make([]int, len(s.Components)), make([]float64, len(s.Components))
	free, bill, wasted := make([]float64, len(s.Connections)), 0.0, 0.0
	for _, piece := range run.Pieces {
		part, j := s.Components[piece.Component], piece.Connection
		if piece.Start < free[j] || piece.End < piece.Start || !part.MayUse(s.Connections[j].Name) {
			t.Fatalf("%+v overlaps, or is where it may not be", piece)
		}
		moments := []float64{piece.Start}
		for _, e := range s.EventOrder() {
			if at := s.Events[e].At; at > piece.Start && at < piece.End {
				moments = append(moments, at)
			}
		}
		capacity := 0.0
		for at, moment := range moments {
			state := stateAt(s, j, moment)
			if !state.IsUp() {
				t.Fatalf("%+v is sent while its connection is down at %g", piece, moment)
			}
			capacity += *state.Mbps * 1e6 / 8 * (append(moments[1:len(moments):len(moments)], piece.End)[at] - moment)
		}
		_, listed := part.Seconds[s.Connections[j].Name]
		tooMany := piece.Bytes > capacity+1e-3
		tooFew := s.Connections[j].LatencyMs == 0 && piece.Bytes < capacity-1e-3
		if !listed && (tooMany || tooFew) {
			t.Fatalf("%+v does not match the %g bytes that its connection carries", piece, capacity)
		}
		free[j] = piece.End
		bill += piece.Amounts[0]
		if piece.Outcome == dynamic.Wasted {
			wasted += piece.Bytes
		} else {
			useful[piece.Component] += piece.Bytes
		}
		if piece.Outcome == dynamic.Delivered {
			endings[piece.Component]++
		}
	}
	for _, stranded := range run.Stranded {
		endings[stranded.Component]++
		useful[stranded.Component] += s.Components[stranded.Component].Bytes
	}
	for i, part := range s.Components {
		if endings[i] != 1 || !testcase.Near(useful[i], part.Bytes) {
			t.Fatalf("%s ends %d times, with %g bytes", part.Name, endings[i], useful[i])
		}
	}
	if !testcase.Near(bill, run.Objectives[solver.Cost]) || !testcase.Near(wasted, run.WastedBytes) {
		t.Fatalf("the pieces cost %g and waste %g, the run %g and %g", bill, wasted, run.Objectives[solver.Cost], run.WastedBytes)
	}
}

func TestInvariantsUnderRandomEvents(t *testing.T) {
	seed := int64(0)
	testcase.Check(t, 1500, testcase.Draw(12, 4), func(t *testing.T, original *scenario.Scenario) {
		seed++
		s, err := dynamic.Weather{Changes: int(seed % 9), PricesFollow: seed%2 == 0, Rates: seed%50 == 1}.Disturb(original, seed)
		if err != nil {
			t.Fatal(err)
		}
		for e := 0; seed%3 == 0 && e < len(s.Events); e++ { // whole seconds, which coincide with each other and with finishes
			s.Events[e].At = float64(int(s.Events[e].At))
		}
		*original = *s // for the report of a failure
		for _, strategy := range strategies {
			checkRun(t, s.WithRatesAsEvents(), simulate(t, s, strategy))
		}
	})
}

// BenchmarkEvents simulates 50 components on 4 connections, with all events falling inside the transfer.
func BenchmarkEvents(b *testing.B) {
	for _, events := range []int{1000, 10_000, 100_000} {
		b.Run(fmt.Sprint(events), func(b *testing.B) {
			s := generate.Scenario(50, 4, 1)
			span := simulate(b, s, dynamic.Static).Objectives[solver.Time] / 4
			for e := range events {
				connection := s.Connections[e%4]
				mbps := *connection.Mbps * (1 - float64(e%3)/10)
				at := span * float64(e) / float64(events)
				s.Events = append(s.Events, scenario.Event{At: at, Connection: connection.Name, Mbps: &mbps})
			}
			for b.Loop() {
				simulate(b, s, dynamic.Dynamic)
			}
		})
	}
}

// When the middling connection goes, only the dear one keeps the deadline. The free one cannot take the film at all.
func TestAReplanKeepsTheDeadlineBesideAProhibitiveDuration(t *testing.T) {
	s := testcase.Parse(t, `{"connections":[{"name":"free"},{"name":"middling"},{"name":"dear"}],"preference":{"deadlineSeconds":6},"components":[
		{"name":"map","seconds":{"free":5.5,"middling":2,"dear":1},"cost":{"middling":1,"dear":5}},
		{"name":"film","seconds":{"free":1e15,"middling":2,"dear":1},"cost":{"middling":1,"dear":5}}],
		"events":[{"at":0.75,"connection":"free","up":false},{"at":0.9,"connection":"free","up":true},{"at":1,"connection":"middling","up":false}]}`)
	if run := simulate(t, s, dynamic.Dynamic); !run.Completed() || run.Objectives[solver.Time] != 3 {
		t.Errorf("%s, want 3 s", summary(run))
	}
}
