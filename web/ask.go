package web

import (
	"cmp"
	"strings"

	"example.org/ncs/solver/api"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/dialog"
	"example.org/ncs/web/internal/export"
	"example.org/ncs/web/internal/mode/exercise"
)

// The questions that scripts ask.
type (
	getTip struct {
		Series string
		Tag    int
	}
	// getAutosave has the time in milliseconds since 1970.
	getAutosave      struct{ Now float64 }
	getAnswers       struct{}
	getCompareInput  struct{}
	getFragment      struct{}
	getImportRequest struct{}
	// getFile names a download. A picture comes as SVG if it is the stage, and as ECharts options if it is a chart.
	// A course package comes as the JSON of [dialog.Share.CoursePlan], from which a script makes the zip.
	getFile struct{ Name string }
)

// Ask answers a question, given as an action in JSON, with a text. It changes nothing.
func (p *Page) Ask(question string) (answer string, err error) {
	err = p.questions(&answer).Handle(question)
	return answer, err
}

func (p *Page) questions(answer *string) action.Set {
	return action.Set{
		action.Do(func(ask getTip) { *answer = p.shown.charts[0].Tip(ask.Series, ask.Tag) }),
		action.Do(func(getFragment) { *answer, _ = new(p.link()).Fragment() }), // empty if the scenario is too large for a link
		action.Do(func(getAnswers) { *answer = exercise.Keeping(p.mode) }),
		action.Do(func(getImportRequest) {
			if d, open := p.dialog.(*dialog.Import); open {
				*answer = action.Encode(d.Request)
			}
		}),
		action.On(func(ask getAutosave) (err error) {
			*answer, err = p.autosave(ask.Now)
			return err
		}),
		action.On(func(getCompareInput) (err error) {
			*answer, err = p.compareInput()
			return err
		}),
		action.On(func(ask getFile) (err error) {
			*answer, err = p.file(ask.Name)
			return err
		}),
	}
}

func (p *Page) file(name string) (string, error) {
	w := p.c.Work
	if d, open := p.dialog.(*dialog.Share); open && name == "course.zip" {
		return d.CoursePlan()
	}
	switch name {
	case "scenario.json":
		file, err := w.Scenario.Marshal()
		return string(file), err
	case "model.lp":
		var model strings.Builder
		err := api.WriteLP(&model, w.Scenario)
		return model.String(), err
	case "steps.csv":
		return export.Steps(w.Trace), nil
	}
	screen := p.mode.Screen()
	if name == "schedule.csv" {
		if screen.Queues == nil {
			screen.Queues = w.Solution.Queues
		}
		return export.Plan(w.Trace, screen.Queues), nil
	}
	for _, c := range screen.Figures.Charts {
		if strings.HasPrefix(name, c.Key+".") {
			return string(screen.Figures.Standalone(c)), nil
		}
	}
	return export.Stage(cmp.Or(w.Scenario.Title, "Plan"), screen.Stage), nil
}
