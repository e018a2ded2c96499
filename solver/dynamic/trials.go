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

// Record is one strategy's results. The spreads cover the runs that it, static and dynamic all completed.
type Record struct {
	Completed   int    `json:"completed"`
	Time        Spread `json:"time"`
	Cost        Spread `json:"cost"`
	Value       Spread `json:"value"`
	WastedBytes Spread `json:"wastedBytes"`
}

// Trials compares the strategies over many runs.
type Trials struct {
	Runs int `json:"runs"`
	// BothCompleted counts the runs that static and dynamic completed.
	BothCompleted int    `json:"bothCompleted"`
	Static        Record `json:"static"`
	Dynamic       Record `json:"dynamic"`
	// Gain is the static value less the dynamic, run by run, where both completed.
	Gain Spread `json:"gain"`
	// The runs, of all, that dynamic won and lost against static: see [Run.Beats].
	DynamicWins  int `json:"dynamicWins"`
	DynamicLoses int `json:"dynamicLoses"`

	// The same for the adaptive strategy.
	Adaptive      Record `json:"adaptive"`
	AdaptiveGain  Spread `json:"adaptiveGain"`
	AdaptiveWins  int    `json:"adaptiveWins"`
	AdaptiveLoses int    `json:"adaptiveLoses"`

	// Hindsight is the bound on the value where both completed, or nil unless each of those runs has one.
	Hindsight *Spread `json:"hindsight,omitempty"`
}

// tally gathers one strategy's results, and how it fares against static.
type tally struct {
	completed, wins, losses             int
	times, costs, values, wasted, gains []float64
}

// add counts a run. It enters the spreads only if inSpreads is true.
func (t *tally) add(run, static *Run, inSpreads bool) {
	if run.Beats(static) {
		t.wins++
	} else if static.Beats(run) {
		t.losses++
	}
	if !run.Completed() {
		return
	}
	t.completed++
	if inSpreads {
		t.times, t.costs = append(t.times, run.Objectives[solver.Time]), append(t.costs, run.Objectives[solver.Cost])
		t.values, t.wasted = append(t.values, run.Score.Value), append(t.wasted, run.WastedBytes)
		t.gains = append(t.gains, static.Score.Value-run.Score.Value)
	}
}

func (t *tally) record() Record {
	return Record{t.completed, spreadOf(t.times), spreadOf(t.costs), spreadOf(t.values), spreadOf(t.wasted)}
}

// Compare runs all strategies on the scenario of each run, from 0. If ctx ends, it reports the runs so far.
// The objectives that count in a run are those that count in [Both].
func Compare(ctx context.Context, runs int, scenarioOf func(run int) (*scenario.Scenario, error)) (*Trials, error) {
	trials := &Trials{}
	var static, dynamic, adaptive tally
	var bounds []float64
	for ; trials.Runs < runs && ctx.Err() == nil; trials.Runs++ {
		s, err := scenarioOf(trials.Runs)
		if err != nil {
			return nil, err
		}
		pair, err := Both(s)
		if err != nil {
			return nil, err
		}
		third, err := Simulate(s, Adaptive, nil)
		if err != nil {
			return nil, err
		}
		if judge := pair[0].judge; judge != nil {
			third.Score = judge.Score(third.Objectives)
		}
		bothCompleted := pair[0].Completed() && pair[1].Completed()
		static.add(pair[0], pair[0], bothCompleted)
		dynamic.add(pair[1], pair[0], bothCompleted)
		adaptive.add(third, pair[0], bothCompleted)
		if !bothCompleted {
			continue
		}
		trials.BothCompleted++
		if bound := Hindsight(s, pair[0]); bound != nil {
			bounds = append(bounds, *bound)
		}
	}
	trials.Static, trials.Dynamic, trials.Adaptive = static.record(), dynamic.record(), adaptive.record()
	trials.Gain, trials.DynamicWins, trials.DynamicLoses = spreadOf(dynamic.gains), dynamic.wins, dynamic.losses
	trials.AdaptiveGain, trials.AdaptiveWins, trials.AdaptiveLoses = spreadOf(adaptive.gains), adaptive.wins, adaptive.losses
	if len(bounds) > 0 && len(bounds) == trials.BothCompleted {
		trials.Hindsight = new(spreadOf(bounds))
	}
	return trials, nil
}
