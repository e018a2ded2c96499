// Package chart builds the ECharts options of the playground with go-echarts.
//
// The axes and margins are fixed here, not left to ECharts. So the page can put the cursor and the
// reference point over a chart by itself, and a step redraws no chart.
package chart

import (
	"encoding/json"
	"strconv"

	"github.com/go-echarts/go-echarts/v2/opts"

	"example.org/ncs/internal/quantity"
	"example.org/ncs/web/internal/axis"
)

// The margins around the plot, in pixels.
const (
	Top    = 16
	Right  = 14
	Bottom = 22
	Left   = 44
)

// Colours are CSS variables, which the page resolves for the current theme.
const (
	ink    = "var(--ink)"
	muted  = "var(--muted)"
	rule   = "var(--rule)"
	shade  = "var(--shade)"
	accent = "var(--accent)"
	good   = "var(--good)"
)

// Chart is one chart.
type Chart struct {
	// Key is the index of an objective, "value" or "plane".
	Key, Title, Unit string
	X, Y             axis.Axis
	series           []series
}

// series stands in for go-echarts' charts.SingleSeries, whose package would add 120 kB to the page.
type series struct {
	ID         string          `json:"id"`
	Name       string          `json:"name"`
	Type       string          `json:"type"`
	Data       points          `json:"data"`
	Step       string          `json:"step,omitempty"`
	Symbol     string          `json:"symbol,omitempty"`
	SymbolSize int             `json:"symbolSize,omitempty"`
	ShowSymbol bool            `json:"showSymbol"`
	Silent     bool            `json:"silent,omitempty"`
	LineStyle  *opts.LineStyle `json:"lineStyle,omitempty"`
	ItemStyle  *opts.ItemStyle `json:"itemStyle,omitempty"`
	Label      *opts.Label     `json:"label,omitempty"`
	MarkArea   *opts.MarkAreas `json:"markArea,omitempty"`
}

// points are x, y and a tag that comes back with a tooltip or a click.
type points [][3]float64

func (p points) MarshalJSON() ([]byte, error) {
	out := []byte{'['}
	for at, point := range p {
		if at > 0 {
			out = append(out, ',')
		}
		out = strconv.AppendFloat(append(out, '['), point[0], 'g', 8, 64)
		out = strconv.AppendFloat(append(out, ','), point[1], 'g', 8, 64)
		out = append(strconv.AppendInt(append(out, ','), int64(point[2]), 10), ']')
	}
	return append(out, ']'), nil
}

func line(name, colour, dashes string, width float32, data points) series {
	return series{Name: name, Type: "line", Data: data, ItemStyle: &opts.ItemStyle{Color: colour}, LineStyle: &opts.LineStyle{Color: colour, Width: width, Type: dashes}}
}

// dots is a line without the line, which spares the page ECharts' scatter chart.
func dots(name, colour, symbol string, size int, data points) series {
	s := line(name, colour, "solid", 1, data)
	s.LineStyle.Opacity, s.Symbol, s.SymbolSize, s.ShowSymbol = opts.Float(0), symbol, size, true
	return s
}

func label(words, position string) *opts.Label {
	return &opts.Label{Show: opts.Bool(true), Formatter: words, Position: position, Color: muted, FontSize: 10}
}

// Option returns the chart as JSON for ECharts. It holds no text of the visitor's.
func (c *Chart) Option() json.RawMessage {
	for at := range c.series {
		c.series[at].ID = strconv.Itoa(at) // so that ECharts updates a series instead of making it anew
	}
	labels := &opts.AxisLabel{Color: muted, FontSize: 10, Margin: 6}
	xLabels := *labels
	trigger := "item"
	if c.Key != "plane" {
		trigger, xLabels.ShowMaxLabel = "axis", opts.Bool(true)
	}
	grid := &opts.SplitLine{Show: opts.Bool(true), LineStyle: &opts.LineStyle{Color: rule}}
	edge := &opts.AxisLine{OnZero: opts.Bool(false), LineStyle: &opts.LineStyle{Color: rule}}
	option, _ := json.Marshal(struct { // cannot fail: all numbers are finite
		Animation bool         `json:"animation"`
		Grid      opts.Grid    `json:"grid"`
		Tooltip   opts.Tooltip `json:"tooltip"`
		XAxis     opts.XAxis   `json:"xAxis"`
		YAxis     opts.YAxis   `json:"yAxis"`
		Series    []series     `json:"series"`
	}{
		Grid:    opts.Grid{Top: strconv.Itoa(Top), Right: strconv.Itoa(Right), Bottom: strconv.Itoa(Bottom), Left: strconv.Itoa(Left)},
		Tooltip: opts.Tooltip{Trigger: trigger, BackgroundColor: "var(--card)", BorderColor: rule},
		XAxis: opts.XAxis{
			Type: "value", Min: c.X.Min, Max: c.X.Max, MinInterval: c.X.Step, MaxInterval: c.X.Step,
			AxisLabel: &xLabels, AxisLine: edge, SplitLine: &opts.SplitLine{Show: opts.Bool(false)},
		},
		YAxis:  opts.YAxis{Type: "value", Min: c.Y.Min, Max: c.Y.Max, MinInterval: c.Y.Step, MaxInterval: c.Y.Step, AxisLabel: labels, AxisLine: edge, SplitLine: grid},
		Series: c.series,
	})
	return option
}

// Reading writes an amount of the chart's quantity.
func (c *Chart) Reading(v float64) string { return quantity.With(v, c.Unit) }
