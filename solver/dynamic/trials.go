package dynamic

import (
	"context"
	"math"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Weather describes random events.
type Weather struct {
	// Changes is their number. A loss and its return count as one.
	Changes int
	// PricesFollow makes a price per MB change with the root of the rate, as it does between generated connections.
	PricesFollow bool
}

// The odds of each kind of change. The rest are changes of rate.
const (
	lossOdds      = 0.4
	newcomerOdds  = 0.15
	permanentOdds = 0.1 // of a loss
)

// Disturb returns a copy of a scenario with random events in place of its own. They fall within the
// time that the first plan takes. An outage lasts from 10% to 60% of that time, unless it is for
// good; a rate changes to between a quarter and four times its first value.
func (w Weather) Disturb(original *scenario.Scenario, seed int64) (*scenario.Scenario, error) {
	in, err := original.Compile()
	if err != nil {
		return nil, err
	}
	plan, err := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
	if err != nil {
		return nil, err
	}
	s, random, span := *original, rng.New(seed, 5), plan.Objectives[solver.Time]
	s.Connections, s.Events = slices.Clone(s.Connections), nil
	for range w.Changes {
		link := original.Connections[random.Intn(len(original.Connections))]
		event := scenario.Event{At: span * random.Float(), Connection: link.Name}
		switch kind := random.Float(); {
		case kind < lossOdds || link.Mbps == nil:
			if event.Up = new(false); random.Float() >= permanentOdds && link.IsUp() {
				s.Events = append(s.Events, scenario.Event{At: event.At + float64(span*random.Between(0.1, 0.6)), Connection: link.Name, Up: new(true)})
			}
		case kind < lossOdds+newcomerOdds && len(s.Connections) < min(solver.MaxConnections, 2*len(original.Connections)):
			newcomer := generate.Connection(edit.Unused("new "+strconv.Itoa(len(s.Connections)+1), s.ConnectionNames()), random)
			newcomer.Up, newcomer.LatencyMs = new(false), link.LatencyMs
			s.Connections, event.Connection, event.Up = append(s.Connections, newcomer), newcomer.Name, new(true)
		default:
			factor := generate.Doubled(random.Between(-2, 2))
			if event.Mbps = new(quantity.Round(*link.Mbps*factor, 3)); w.PricesFollow {
				event.PricePerMB = new(quantity.Round(link.PricePerMB*math.Sqrt(factor), 3))
			}
		}
		s.Events = append(s.Events, event)
	}
	return &s, nil
}

// Spread is a mean and a standard deviation.
type Spread struct {
	Mean      float64 `json:"mean"`
	Deviation float64 `json:"deviation"`
}

func spreadOf(values []float64) (s Spread) {
	for _, v := range values {
		s.Mean += v / float64(len(values))
	}
	for _, v := range values {
		s.Deviation += float64((v-s.Mean)*(v-s.Mean)) / float64(max(1, len(values)-1))
	}
	return Spread{s.Mean, math.Sqrt(s.Deviation)}
}

// Record is one strategy's results. The spreads cover the runs that both strategies completed.
type Record struct {
	Completed   int    `json:"completed"`
	Time        Spread `json:"time"`
	Cost        Spread `json:"cost"`
	Value       Spread `json:"value"`
	WastedBytes Spread `json:"wastedBytes"`
}

// Trials compares the strategies over many runs.
type Trials struct {
	Runs          int    `json:"runs"`
	BothCompleted int    `json:"bothCompleted"`
	Static        Record `json:"static"`
	Dynamic       Record `json:"dynamic"`
	// Gain is the static value less the dynamic, run by run, where both completed.
	Gain Spread `json:"gain"`
	// The runs, of all, that dynamic won and lost: see [Run.Beats].
	DynamicWins  int `json:"dynamicWins"`
	DynamicLoses int `json:"dynamicLoses"`
}

// Compare runs both strategies on the scenario of each run, from 0. If ctx ends, it reports the runs so far.
func Compare(ctx context.Context, runs int, scenarioOf func(run int) (*scenario.Scenario, error)) (*Trials, error) {
	trials := &Trials{}
	records := [2]*Record{&trials.Static, &trials.Dynamic}
	var columns [2][4][]float64
	var gains []float64
	for ; trials.Runs < runs && ctx.Err() == nil; trials.Runs++ {
		s, err := scenarioOf(trials.Runs)
		if err != nil {
			return nil, err
		}
		pair, err := Both(s)
		if err != nil {
			return nil, err
		}
		for at, run := range pair {
			if run.Completed() {
				records[at].Completed++
			}
		}
		if pair[1].Beats(pair[0]) {
			trials.DynamicWins++
		} else if pair[0].Beats(pair[1]) {
			trials.DynamicLoses++
		}
		if !pair[0].Completed() || !pair[1].Completed() {
			continue
		}
		gains = append(gains, pair[0].Score.Value-pair[1].Score.Value)
		for at, run := range pair {
			for column, v := range []float64{run.Objectives[solver.Time], run.Objectives[solver.Cost], run.Score.Value, run.WastedBytes} {
				columns[at][column] = append(columns[at][column], v)
			}
		}
	}
	trials.BothCompleted, trials.Gain = len(gains), spreadOf(gains)
	for at, r := range records {
		r.Time, r.Cost, r.Value, r.WastedBytes = spreadOf(columns[at][0]), spreadOf(columns[at][1]), spreadOf(columns[at][2]), spreadOf(columns[at][3])
	}
	return trials, nil
}
