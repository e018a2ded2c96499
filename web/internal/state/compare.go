package state

import (
	"encoding/json"
	"strconv"

	"example.org/ncs/solver"
	"example.org/ncs/web/internal/compare"
)

// Comparison is the background's work on the current scenario.
type Comparison struct {
	compare.Findings
	// Job is the number of the job that is running, or 0. Reports of any other are stale.
	Job int
	// Failure says why the job ended early.
	Failure string
	// Revision changes whenever the charts have something new to show.
	Revision int
}

// Alternative is a schedule that the stage shows in place of the heuristic's step.
type Alternative struct {
	// Key is "improved", "optimum", "front" (where Point is its place on the front) or BeatView.
	Key   string
	Point int
	*solver.Solution
	// Touched is true once the visitor has changed it.
	Touched bool
}

var compareActions = map[string]func(*App, Action) error{
	"compare": func(a *App, _ Action) error {
		a.startComparison()
		return nil
	},
	"cancel-compare": func(a *App, _ Action) error {
		a.Compared.Job, a.Compared.Failure = 0, "Cancelled."
		return nil
	},
	// ID is the job, and Value its report.
	"compare-report": func(a *App, do Action) error {
		if do.ID != strconv.Itoa(a.Compared.Job) {
			return nil
		}
		var report compare.Findings
		if err := json.Unmarshal([]byte(do.Value), &report); err != nil {
			return err
		}
		if a.Compared.Add(&report); report.Optimum != nil || report.Front != nil {
			a.Compared.Revision++
		}
		if report.Optimum != nil {
			a.reportStanding()
		}
		if report.Progress == 1 {
			a.Compared.Job = 0
		}
		return nil
	},
	"compare-failed": func(a *App, do Action) error {
		if do.ID == strconv.Itoa(a.Compared.Job) {
			a.Compared.Job, a.Compared.Failure = 0, Sentence("the background search failed: "+do.Value)
		}
		return nil
	},
	// ID is a series of the time × cost chart or a column of the comparison, and Value a point's tag.
	"pick": func(a *App, do Action) error {
		plans := map[string][]*compare.Plan{"improved": {a.Compared.Improved}, "optimum": {a.Compared.Optimum}, "front": a.Compared.Front}[do.ID]
		tag, _ := strconv.Atoi(do.Value)
		switch {
		case do.ID == "step":
			return a.seek(tag)
		case tag < 0 || tag >= len(plans) || plans[tag] == nil:
			return nil
		}
		return a.showPlan(do.ID, tag, plans[tag])
	},
}

// NeedsComparison reports whether any panel that is shown makes use of the comparison.
func (a *App) NeedsComparison() bool {
	return !a.Blank && (a.View == BeatView || a.View == PlanView && (a.Options.Shows("charts") || a.Options.Shows("settings")))
}

func (a *App) startComparison() {
	a.jobs++
	a.Compared = Comparison{Job: a.jobs, Revision: a.Compared.Revision + 1}
}

func (a *App) showPlan(key string, point int, plan *compare.Plan) error {
	assignment := make([]int, len(plan.Assignment))
	for i, j := range plan.Assignment {
		assignment[i] = int(j)
	}
	a.effects.Announce = "The stage shows a schedule of " + a.Summary(plan.Objectives) + "."
	return a.showAssignment(key, point, assignment)
}

func (a *App) showAssignment(key string, point int, assignment []int) error {
	method := a.Method
	method.Passes = 0
	solution, err := solver.Resume(a.Problem, a.Scalarizer, method, assignment, nil)
	if err == nil {
		a.Instead, a.At, a.Playing = &Alternative{Key: key, Point: point, Solution: solution}, a.Steps(), false
	}
	return err
}

// Differing returns the components that the alternative sends otherwise than the heuristic does.
func (a *App) Differing() (components []int) {
	for i, j := range a.Instead.Assignment {
		if j != a.Solution.Assignment[i] {
			components = append(components, i)
		}
	}
	return components
}
