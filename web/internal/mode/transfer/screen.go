package transfer

import (
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

const curveKey = "Over each connection: its true rate, and dashed what the strategy believes."

func (t *transfer) Screen() (s mode.Screen) {
	if t.replan != nil {
		s = t.replan.Screen()
		s.Back = ui.Command("Back to the transfer", closeReplan{}, ID("close-replan"), Class("primary"))
		s.Controls, s.Folds, s.Compares = nil, nil, false
	} else {
		s = mode.Screen{
			Stage: t.picture(), Caption: t.Scenario.Description, Track: t.track(), Panel: t.panel(), Tools: t.choiceOfRival(),
			Under:    If(t.runs.Recorded(), P(Class("note key"), Text(curveKey))),
			Controls: FieldSet(Class("live"), Legend(Text("Change the network now")), t.Form(t.liveFields())),
			Figures:  chart.Figures{Charts: t.charts.Get(0, t.progressCharts), At: t.clock},
		}
	}
	for row, lane := range s.Stage.Lanes {
		if lane.Down {
			s.Stage.Lanes[row].Detail = "down"
		}
	}
	s.Position = &mode.Position{At: t.clock, End: t.runs.Span, Detail: map[string]any{"time": t.clock, "duration": t.runs.Span}}
	return s
}

func (t *transfer) picture() *stage.Scene {
	p := t.runs.picture(t.clock, max(t.runs.Span, t.Solution.Objectives[solver.Time]))
	p.Below = t.timeline(p.Axis)
	for row, lane := range p.Lanes {
		if lane.Heading || t.Locked {
			continue
		}
		verb := "Cut"
		if t.runs.IsCut(lane.Connection, t.clock) {
			verb = "Bring up"
		}
		p.Lanes[row].Beside = Group{
			ui.Command(verb, toggleConnection{lane.Connection}, Class("cut"), Aria("label", verb+" "+lane.Name)), lane.Beside,
		}
	}
	return p
}

func (t *transfer) choiceOfRival() Node {
	return Div(Class("rivals"), Role("group"), Aria("label", "Static races against"), Span(Aria("hidden", "true"), Text("Static against")),
		Div(Class("views"), Map(rivals, func(name string) Node {
			label := strings.ToUpper(name[:1]) + name[1:]
			return ui.Command(label, chooseRival{name}, ID("rival-"+name), ui.Pressed(name == string(t.runs.Strategies[1])))
		})))
}

func (t *transfer) track() *player.Timeline {
	noneLeft := len(t.runs.Past(t.clock)) == len(t.runs.Order)
	track := &player.Timeline{
		At: t.clock, End: t.runs.Span, Name: "Time", Reading: quantity.With(t.clock, "s"), Smooth: true, TickMs: player.FrameMs,
		Skips: ui.Command("Next event", player.NextMove{}, Title("Next event (M)"), ui.Unavailable(noneLeft)),
	}
	if t.runs.Span > 0 {
		track.Bands = []player.Band{{}}
		for _, e := range t.runs.Order {
			track.Bands = append(track.Bands, player.Band{From: t.Scenario.Events[e].At, To: t.runs.Span})
		}
	}
	return track
}

// progressCharts returns the charts of data and cost over time, with the static strategy dashed.
func (t *transfer) progressCharts() []*chart.Chart {
	total := 0.0
	for _, bytes := range t.Problem.Size {
		total += bytes
	}
	unit, factor := quantity.ByteUnit(total)
	runs, moments := t.runs.Runs, t.runs.Moments()
	return []*chart.Chart{
		chart.OverTime("data", "data through", unit, t.runs.Span, moments,
			func(run int, time float64) float64 { return progressOf(runs[run], time).Delivered / factor }),
		chart.OverTime("paid", "paid", t.Scenario.ObjectiveUnits()[solver.Cost], t.runs.Span, moments,
			func(run int, time float64) float64 { return progressOf(runs[run], time).Cost }),
	}
}
