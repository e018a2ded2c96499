package solver

// Phase names one of the heuristic's three steps.
type Phase string

// The phases, in the order that they run.
const (
	PhaseInitial  Phase = "initial"
	PhaseExchange Phase = "exchange"
	PhaseOrdering Phase = "ordering"
)

// Unplaced stands for the connection of a component that has none yet.
const Unplaced = -1

// Candidate is what the schedule would be with the step's component on one connection.
// In the initial phase, its objectives and score are projections to the full problem: see [Step.Share].
type Candidate struct {
	Connection int
	Objectives []float64
	Score      Score
}

// Step is one decision about one component.
type Step struct {
	Phase Phase
	// Pass counts the passes of exchanges from 1, and is 0 in the other phases.
	Pass      int
	Component int
	// From and To are connections. They are equal if the component stays; From is Unplaced at first.
	From, To int
	// Position, in the ordering phase, is the component's final place in its queue.
	Position int
	// Share is the part of the problem that is placed after this step; projections divide by it.
	// It is 1 where nothing is projected, and so at every step of the start [Unprojected].
	Share float64
	// Candidates are in the order of the connections. In the ordering phase there is only one.
	Candidates []Candidate
}

// On returns the candidate for connection j, or nil if j was none. On(s.To) is the step's outcome.
func (s *Step) On(j int) *Candidate {
	for at := range s.Candidates {
		if s.Candidates[at].Connection == j {
			return &s.Candidates[at]
		}
	}
	return nil
}

// Recorder is told of each step. The step is valid during the call only: its memory is used again.
type Recorder func(*Step)

// Solution is a complete schedule.
type Solution struct {
	// Assignment has the connection of each component.
	Assignment []int
	// Queues has the components of each connection, in the order that they are sent.
	Queues     [][]int
	Objectives []float64
	Score      Score
}
