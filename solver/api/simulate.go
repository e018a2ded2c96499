package api

import (
	"strings"

	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/dynamic"
	"example.org/ncs/solver/scenario"
)

// Simulation is a transfer under a scenario's events and recorded rates.
type Simulation struct {
	Strategy   dynamic.Strategy   `json:"strategy"`
	Completed  bool               `json:"completed"`
	Objectives map[string]float64 `json:"objectives"`
	// Value is by the first plan's preference.
	Value float64 `json:"value"`
	// Hindsight is a value that no strategy could have beaten. See [dynamic.Hindsight] for where it is left out.
	Hindsight *float64 `json:"hindsight,omitempty"`
	// Schedule has the components that arrived, from the start of the attempt that succeeded.
	Schedule    []Queue  `json:"schedule"`
	Stranded    []string `json:"stranded"`
	WastedBytes float64  `json:"wastedBytes"`
	Pieces      []Piece  `json:"pieces"`
	Replans     []Replan `json:"replans"`
}

// Piece is an unbroken stretch of sending, and what it cost.
type Piece struct {
	Component  string          `json:"component"`
	Connection string          `json:"connection"`
	Start      float64         `json:"start"`
	End        float64         `json:"end"`
	Bytes      float64         `json:"bytes"`
	Cost       float64         `json:"cost"`
	Outcome    dynamic.Outcome `json:"outcome"`
}

// Replan is one run of the heuristic during a transfer.
type Replan struct {
	At     float64 `json:"at"`
	Reason string  `json:"reason"`
	Moves  []Move  `json:"moves"`
	// BelievedMbps has the rates that the adaptive strategy planned with, by connection.
	BelievedMbps map[string]float64 `json:"believedMbps,omitempty"`
}

// Move is a component's change of connection. From or To is empty while it has none.
type Move struct {
	Component string `json:"component"`
	From      string `json:"from,omitempty"`
	To        string `json:"to,omitempty"`
}

// Simulate plays a scenario's events under one strategy.
func Simulate(s *scenario.Scenario, strategy dynamic.Strategy) (*Simulation, error) {
	run, err := dynamic.Simulate(s, strategy, nil)
	if err != nil {
		return nil, err
	}
	return simulationOf(s, strategy, run), nil
}

// SimulateBoth plays the static and the dynamic strategy, in that order, with values that can be compared.
func SimulateBoth(s *scenario.Scenario) ([]*Simulation, error) {
	runs, err := dynamic.Both(s)
	if err != nil {
		return nil, err
	}
	return []*Simulation{simulationOf(s, dynamic.Static, runs[0]), simulationOf(s, dynamic.Dynamic, runs[1])}, nil
}

// SimulateAll is [SimulateBoth] for all of [dynamic.Strategies].
func SimulateAll(s *scenario.Scenario) ([]*Simulation, error) {
	runs, err := dynamic.All(s)
	if err != nil {
		return nil, err
	}
	var results []*Simulation
	for at, strategy := range dynamic.Strategies() {
		results = append(results, simulationOf(s, strategy, runs[at]))
	}
	return results, nil
}

func simulationOf(s *scenario.Scenario, strategy dynamic.Strategy, run *dynamic.Run) *Simulation {
	result := &Simulation{
		Strategy: strategy, Completed: run.Completed(), Objectives: namesOf(s).byObjective(run.Objectives), Value: run.Score.Value,
		Schedule: []Queue{}, Stranded: []string{}, WastedBytes: run.WastedBytes, Pieces: []Piece{}, Replans: []Replan{},
	}
	result.Hindsight = dynamic.Hindsight(s, run)
	for j := 0; len(s.Components) > 0 && j < len(s.Connections); j++ {
		result.Schedule = append(result.Schedule, Queue{Connection: s.Connections[j].Name, Components: []Slot{}})
	}
	begun := map[int]float64{}
	for _, piece := range run.Pieces {
		name := s.Components[piece.Component].Name
		result.Pieces = append(result.Pieces, Piece{
			name, s.Connections[piece.Connection].Name, piece.Start, piece.End, piece.Bytes, piece.Amounts[0], piece.Outcome,
		})
		if _, resumed := begun[piece.Component]; !resumed && piece.Outcome != dynamic.Wasted {
			begun[piece.Component] = piece.Start
		}
		if queue := &result.Schedule[piece.Connection]; piece.Outcome == dynamic.Delivered {
			queue.Components = append(queue.Components, Slot{name, begun[piece.Component], piece.End})
		}
	}
	for _, stranded := range run.Stranded {
		result.Stranded = append(result.Stranded, s.Components[stranded.Component].Name)
	}
	spelled := s.WithRatesAsEvents()
	for _, replan := range run.Replans {
		result.Replans = append(result.Replans, replanOf(spelled, replan))
	}
	return result
}

// replanOf names a replan of a scenario whose rates are spelled out.
func replanOf(s *scenario.Scenario, replan dynamic.Replan) Replan {
	connection := func(j int) string {
		if j == solver.Unplaced {
			return ""
		}
		return s.Connections[j].Name
	}
	named := Replan{At: replan.At, Reason: strings.ReplaceAll(describe.Reason(s, replan.Events), "\u00a0", " "), Moves: []Move{}}
	for _, move := range replan.Moves {
		named.Moves = append(named.Moves, Move{s.Components[move.Component].Name, connection(move.From), connection(move.To)})
	}
	if replan.Believed != nil {
		named.BelievedMbps = map[string]float64{}
	}
	for j, mbps := range replan.Believed {
		if mbps > 0 {
			named.BelievedMbps[connection(j)] = mbps
		}
	}
	return named
}
