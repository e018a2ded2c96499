package api

import (
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// Result is a solved scenario. Maps go by the names of objectives unless noted.
type Result struct {
	// Status is "heuristic", "optimal", "limit" or "infeasible".
	Status     string             `json:"status"`
	Objectives map[string]float64 `json:"objectives"`
	Value      float64            `json:"value"`
	// Bound is a proven lower bound on the value.
	Bound *float64 `json:"bound,omitempty"`
	// OverrunSeconds is how far the schedule misses its deadline.
	OverrunSeconds float64    `json:"overrunSeconds,omitempty"`
	Preference     Preference `json:"preference"`
	Schedule       []Queue    `json:"schedule"`
	Steps          []Step     `json:"steps,omitzero"`
	ElapsedMs      *float64   `json:"elapsedMs,omitempty"`
}

// Front is the time × cost front.
type Front struct {
	// Complete is true if every schedule is matched or beaten, in time and in cost, by one of the points.
	Complete bool `json:"complete"`
	// Within is proven: for every schedule there is a point that is at most Within × (nadir − ideal)
	// worse in time and in cost. A complete front has 0.
	Within float64 `json:"within"`
	// Points are by increasing time.
	Points []Point `json:"points"`
}

// Point is one schedule of a front.
type Point struct {
	Objectives map[string]float64 `json:"objectives"`
	Schedule   []Queue            `json:"schedule"`
}

// Preference is the preference that was used, with all defaults filled in.
type Preference struct {
	Ideal     map[string]float64 `json:"ideal"`
	Nadir     map[string]float64 `json:"nadir"`
	Reference map[string]float64 `json:"reference"`
	Weights   map[string]float64 `json:"weights"`
	Rho       float64            `json:"rho"`
	// Measure is empty for the ASF.
	Measure         solver.Measure `json:"measure,omitempty"`
	DeadlineSeconds *float64       `json:"deadlineSeconds,omitempty"`
}

// Queue is what one connection sends, in order.
type Queue struct {
	Connection string `json:"connection"`
	Components []Slot `json:"components"`
}

// Slot is the time, in seconds, that a component is under way.
type Slot struct {
	Name  string  `json:"name"`
	Start float64 `json:"start"`
	End   float64 `json:"end"`
}

// Step is one decision of the heuristic.
type Step struct {
	Phase     solver.Phase `json:"phase"`
	Pass      int          `json:"pass,omitempty"`
	Component string       `json:"component"`
	From      string       `json:"from,omitempty"`
	To        string       `json:"to"`
	// Share is set in the initial phase, whose numbers are projections: see [solver.Step].
	Share float64 `json:"share,omitempty"`
	// Candidates has the value for each connection.
	Candidates map[string]float64 `json:"candidates"`
	Objectives map[string]float64 `json:"objectives"`
	Value      float64            `json:"value"`
}

// names turns the solver's indices back into a scenario's names.
type names struct {
	*scenario.Scenario
	objectives []string
}

func namesOf(s *scenario.Scenario) names { return names{s, s.ObjectiveNames()} }

func (n names) byObjective(values []float64) map[string]float64 {
	named := make(map[string]float64, len(values))
	for k, v := range values {
		named[n.objectives[k]] = v
	}
	return named
}

func (n names) result(instance *scenario.Instance, solution *solver.Solution) *Result {
	s := instance.Scalarizer
	result := &Result{
		Objectives:     n.byObjective(solution.Objectives),
		Value:          solution.Score.Value,
		OverrunSeconds: s.Overrun(solution.Objectives[solver.Time]),
		Schedule:       n.schedule(instance.Problem, solution.Queues),
		Preference: Preference{
			Ideal: n.byObjective(s.Ideal), Nadir: n.byObjective(s.Nadir),
			Reference: n.byObjective(s.Reference), Weights: n.byObjective(s.Weights), Rho: s.Rho,
		},
	}
	if s.Measure != solver.ASF {
		result.Preference.Measure = s.Measure
	}
	if s.Measure == solver.Deadline {
		result.Preference.DeadlineSeconds = new(s.DeadlineSeconds)
	}
	return result
}

func (n names) schedule(p *solver.Problem, queues [][]int) []Queue {
	schedule := []Queue{}
	if p.Components() == 0 {
		return schedule
	}
	for j, queue := range queues {
		slots := make([]Slot, len(queue))
		clock := p.Backlog[j]
		for at, i := range queue {
			slots[at] = Slot{Name: n.Components[i].Name, Start: clock, End: clock + p.Seconds[i*p.Connections()+j]}
			clock = slots[at].End
		}
		schedule = append(schedule, Queue{Connection: n.Connections[j].Name, Components: slots})
	}
	return schedule
}

func (n names) step(step *solver.Step) Step {
	outcome := step.On(step.To)
	named := Step{
		Phase: step.Phase, Pass: step.Pass, Component: n.Components[step.Component].Name, To: n.Connections[step.To].Name,
		Candidates: make(map[string]float64, len(step.Candidates)),
		Objectives: n.byObjective(outcome.Objectives), Value: outcome.Score.Value,
	}
	if step.From == solver.Unplaced {
		named.Share = step.Share
	} else {
		named.From = n.Connections[step.From].Name
	}
	for _, c := range step.Candidates {
		named.Candidates[n.Connections[c.Connection].Name] = c.Score.Value
	}
	return named
}
