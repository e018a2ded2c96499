//go:build !js

package chart

import (
	"encoding/json"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/charts"
	"github.com/go-echarts/go-echarts/v2/opts"
)

// Colours are CSS variables, which the page resolves for the current theme.
const (
	ink    = "var(--ink)"
	muted  = "var(--muted)"
	faint  = "var(--line)"
	rule   = "var(--rule)"
	shade  = "var(--shade)"
	accent = "var(--accent)"
	good   = "var(--good)"
)

// Templates returns, as JSON, the go-echarts chart behind each [Chart.Option]: all but its data and
// its ranges. The build runs it, since go-echarts would add 110 kB to the page's WASM.
func Templates() (string, error) {
	templates, err := json.Marshal(map[string]any{stepsTemplate: stepsChart(), planeTemplate: planeChart()})
	return string(templates), err
}

func frame(trigger string, m margins) *charts.Line {
	labels := opts.AxisLabel{Color: muted, FontSize: 11, Margin: 6}
	xLabels := labels
	xLabels.ShowMaxLabel = opts.Bool(true)
	edge := &opts.AxisLine{OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: muted, Width: 0.5}}
	chart := charts.NewLine()
	chart.SetGlobalOptions(
		charts.WithAnimation(false),
		charts.WithGridOpts(opts.Grid{
			Top: strconv.Itoa(m[0]), Right: strconv.Itoa(m[1]), Bottom: strconv.Itoa(m[2]), Left: strconv.Itoa(m[3]),
		}),
		charts.WithTooltipOpts(opts.Tooltip{Show: opts.Bool(true), Trigger: trigger, BackgroundColor: "var(--card)", BorderColor: rule}),
		charts.WithXAxisOpts(opts.XAxis{
			Type: "value", NameLocation: "middle", NameGap: 26, AxisLabel: &xLabels, AxisLine: edge,
			SplitLine: &opts.SplitLine{Show: opts.Bool(false)},
		}),
		charts.WithYAxisOpts(opts.YAxis{
			Type: "value", NameLocation: "middle", NameGap: 44, AxisLabel: &labels, AxisLine: edge,
			SplitLine: &opts.SplitLine{Show: opts.Bool(true), LineStyle: &opts.LineStyle{Color: rule}},
		}),
	)
	chart.AddSeries(hereLook, nil, dots(accent, "circle", 10)...)
	return chart
}

func line(colour, dashes string, width float32, shape opts.LineChart) []charts.SeriesOpts {
	shape.ShowSymbol = opts.Bool(shape.Symbol != "")
	return []charts.SeriesOpts{
		charts.WithLineChartOpts(shape), charts.WithItemStyleOpts(opts.ItemStyle{Color: colour}),
		charts.WithLineStyleOpts(opts.LineStyle{Color: colour, Width: width, Type: dashes}),
	}
}

// dots is a line chart whose line is invisible. So the page need not load ECharts' scatter chart.
func dots(colour, symbol string, size int, more ...charts.SeriesOpts) []charts.SeriesOpts {
	look := line(colour, "solid", 1, opts.LineChart{Symbol: symbol, SymbolSize: size})
	return append(append(look, charts.WithLineStyleOpts(opts.LineStyle{Opacity: opts.Float(0)})), more...)
}

func label(words, position, colour string) opts.Label {
	return opts.Label{Show: opts.Bool(true), Formatter: words, Position: position, Color: colour, FontSize: 11}
}

// parts returns the parts of a chart's option that the page's ECharts knows.
func parts(chart *charts.Line) map[string]any {
	chart.Validate()
	option := chart.JSON()
	for _, unused := range []string{"title", "legend", "toolbox", "color"} {
		delete(option, unused)
	}
	// go-echarts cannot switch off the tick marks of both axes, and in a stretched picture they would cross the labels.
	option["axisTick"] = map[string]bool{"show": false}
	return option
}

func stepsChart() map[string]any {
	shading := charts.WithMarkAreaStyleOpts(opts.MarkAreaStyle{Label: new(label("{b}", "top", muted)), ItemStyle: &opts.ItemStyle{Color: shade}})
	chart := frame("axis", stepsMargins)
	chart.AddSeries(projectedLook, nil, line(accent, "dashed", 1.5, opts.LineChart{})...)
	chart.AddSeries(actualLook, nil, append(line(accent, "solid", 2, opts.LineChart{Step: "end"}), shading)...)
	chart.AddSeries(runningLook, nil, line(accent, "solid", 2, opts.LineChart{})...)
	chart.AddSeries(levelLook, nil, line(good, "solid", 1.5, opts.LineChart{})...)
	for _, words := range []string{string(Optimum), string(OptimumWithPins), string(BestFound)} {
		chart.AddSeries(words, nil, dots(good, "circle", 1, charts.WithLabelOpts(label(words, "bottom", good)))...)
	}
	return parts(chart)
}

func planeChart() map[string]any {
	chart := frame("item", planeMargins)
	chart.AddSeries(actualLook, nil, line(accent, "solid", 2, opts.LineChart{Symbol: "circle", SymbolSize: 4})...)
	chart.AddSeries(idealLook, nil, dots(ink, "triangle", 8, charts.WithLabelOpts(label("ideal", "top", muted)))...)
	chart.AddSeries(nadirLook, nil, dots(ink, "rect", 8, charts.WithLabelOpts(label("nadir", "left", muted)))...)
	chart.AddSeries(targetLook, nil, dots(ink, "diamond", 8, charts.WithLabelOpts(label("target", "right", muted)))...)
	chart.AddSeries(frontLook, nil, dots(good, "circle", 5)...)
	chart.AddSeries(fewLook, nil, dots(good, "circle", 10)...)
	chart.AddSeries(otherLook, nil, dots(faint, "circle", 4)...)
	chart.AddSeries(sampleLook, nil, dots(good, "emptyCircle", 5)...)
	chart.AddSeries(contourLook, nil, line(muted, "dotted", 1, opts.LineChart{})...)
	return parts(chart)
}
