package web

import (
	"cmp"
	"encoding/json"
	"fmt"
	"strings"

	"example.org/ncs/solver/api"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/export"
	"example.org/ncs/web/internal/state"
)

// Ask answers a question, given as an action in JSON, with a text. It changes nothing.
func (p *Page) Ask(question string) (string, error) {
	var q state.Action
	if err := json.Unmarshal([]byte(question), &q); err != nil {
		return "", err
	}
	app, front := p.app, p.screen.App
	switch q.Type {
	case "tip": // ID is a chart's series, and X a point's tag
		return chart.Tip(front.Trace, &front.Compared.Findings, q.ID, int(q.X)), nil
	case "autosave": // X is the time
		return app.Autosave(q.X)
	case "fragment":
		fragment, _ := app.Fragment() // a scenario that is too large stays behind
		return fragment, nil
	case "import-request":
		request, err := json.Marshal(app.Import.Request)
		return string(request), err
	case "scenario.json":
		file, err := app.Scenario.Marshal()
		return string(file), err
	case "model.lp":
		var model strings.Builder
		err := api.WriteLP(&model, app.Scenario)
		return model.String(), err
	case "schedule.csv":
		if app.Instead != nil {
			return export.Schedule(app.Trace, app.Instead.Queues), nil
		}
		return export.Schedule(app.Trace, app.Solution.Queues), nil
	case "steps.csv":
		return export.Steps(app.Trace), nil
	case "figure": // the stage as SVG, or a chart as ECharts options
		for _, c := range p.screen.Charts {
			if c.Key == app.Share.Figure {
				return string(c.Standalone(front.Trace, front.At, front.Reading())), nil
			}
		}
		return export.Stage(cmp.Or(app.Scenario.Title, "Schedule"), p.screen.Picture), nil
	}
	return "", fmt.Errorf("unknown question %q", q.Type)
}
