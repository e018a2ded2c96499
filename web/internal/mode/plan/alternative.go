package plan

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/exact"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/picture"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

// alternative is another solver's plan, on the stage in place of the heuristic's step.
type alternative struct {
	*solver.Solution
	title string
	// series is "improved", "optimum" or "front".
	series string
}

func (p *plan) seekEnd() player.Seek { return player.Seek{Value: action.Number(p.Steps())} }

func (p *plan) pickPoint(pick chart.PickPoint) error {
	var plans []*compare.Plan
	shown, point := &alternative{series: pick.Series}, int(pick.Value)
	switch found := &p.Compared; pick.Series {
	case "step":
		p.seek(float64(pick.Value))
	case "improved":
		plans, shown.title = []*compare.Plan{found.Improved}, "The improved plan"
	case "front":
		plans, shown.title = found.Front, "A point of the front"
	case "optimum":
		plans, shown.title = []*compare.Plan{found.Optimum}, "The best plan found"
		if found.Status == exact.Optimal {
			shown.title = "The optimum" + p.GivenPins()
		}
	}
	if point < 0 || point >= len(plans) || plans[point] == nil {
		return nil
	}
	solution, err := p.Arranged(plans[point].Connections())
	if err != nil {
		return err
	}
	shown.Solution = solution
	p.GoTo(float64(p.Steps()))
	p.instead, p.Playing = shown, false
	p.Announce = "The stage shows a plan of " + p.Summary(shown.Objectives) + "."
	return nil
}

func (p *plan) differs(i int) bool { return p.instead.Assignment[i] != p.Solution.Assignment[i] }

func (p *plan) alternativePicture() *stage.Scene {
	scene := picture.OfQueues(p.Trace, p.instead.Queues, p.Span, -1)
	for at, block := range scene.Blocks {
		scene.Blocks[at].Marked = block.Kind == stage.Component && p.differs(block.Index)
	}
	return scene
}

func (p *plan) alternativePanel() Node {
	var listed Group
	differing, mostListed := 0, len(p.Scenario.Connections)+2
	for i, to := range p.instead.Assignment {
		if !p.differs(i) {
			continue
		}
		differing++
		if differing <= mostListed {
			listed = append(listed, Li(ui.Swatch(to),
				Text(p.ComponentName(i)+": "+p.ConnectionName(p.Solution.Assignment[i])+" → "+p.ConnectionName(to))))
		}
	}
	return Group{
		H2(Text(p.instead.title), ui.Command("Back", p.seekEnd())),
		Div(Class("words"),
			P(Class("sentence"), Text(p.Summary(p.instead.Objectives)+", value "+quantity.Number(p.instead.Score.Value)+".")),
			P(Text("Against the heuristic's plan it is "+p.Difference(p.instead.Objectives, p.Solution.Objectives)+". "+
				text.Count(differing, "component differs", "components differ")+", striped on the stage.")),
		),
		Ul(Class("list"), listed, If(differing > mostListed, Li(Text("…")))),
	}
}
