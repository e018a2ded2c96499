// Package compare measures the heuristic against the improved solver, the optimum and the front.
// It runs in the background thread, and reports to the page as it goes.
package compare

import (
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
)

// Plan is an assignment of components to connections, its outcome, and the effort that it took to find.
type Plan struct {
	// Assignment has one byte per component: its connection.
	Assignment []byte
	Objectives []float64
	Value      float64
	// Effort is about how many durations and costs were looked at. Unlike a time, it is the same on every run.
	Effort int64
}

// Connections returns the assignment as the solver takes it.
func (p *Plan) Connections() (assignment []int) {
	for _, j := range p.Assignment {
		assignment = append(assignment, int(j))
	}
	return assignment
}

// Findings is what is known so far. A report has only the parts that are new.
type Findings struct {
	// Progress runs from 0 to 1, and is 1 only in the last report.
	Progress                     float64
	Heuristic, Improved, Optimum *Plan
	// Status and Bound belong to Optimum. Refusal says why there is none.
	Status  exact.Status
	Bound   float64
	Refusal string

	Front []*Plan
	Known
}

// Known is how far the search for the front has come. A job goes on from there.
type Known struct {
	FrontRounds int
	// FrontWithin is the front's [exact.Front.Within].
	FrontWithin float64
}

// Add takes in a report.
func (f *Findings) Add(report *Findings) {
	f.Progress = report.Progress
	if report.Improved != nil {
		f.Heuristic, f.Improved = report.Heuristic, report.Improved
	}
	if report.Optimum != nil || report.Refusal != "" {
		f.Optimum, f.Status, f.Bound, f.Refusal = report.Optimum, report.Status, report.Bound, report.Refusal
	}
	f.FrontRounds = max(f.FrontRounds, report.FrontRounds)
	if report.Front != nil {
		f.Front, f.FrontWithin = report.Front, report.FrontWithin
	}
}

// IsOptimum reports whether a plan is on time and as good as the proven optimum, within the gap of the proof.
func (f *Findings) IsOptimum(s *solver.Scalarizer, objectives []float64) bool {
	if f.Status != exact.Optimal || s.Overrun(objectives[solver.Time]) > 0 {
		return false
	}
	score, optimum := s.Score(objectives), s.Score(f.Optimum.Objectives)
	return score.Value <= optimum.Value+exact.DefaultGapFor(s) || !optimum.Beats(score)
}
