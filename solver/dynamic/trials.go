package dynamic

import (
	"context"
	"math"

	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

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
