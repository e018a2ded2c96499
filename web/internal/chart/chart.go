// Package chart makes the playground's charts. templates.go says with go-echarts how they look,
// and the rest fills them with a run's data.
//
// The axes and margins are fixed here, not left to ECharts. So the page can put the cursor and the
// reference point over a chart by itself, and a step redraws no chart.
package chart

import (
	"encoding/json"
	"slices"
	"strconv"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/axis"
)

// margins are the space around a plot: top, right, bottom and left. Their unit grows with the font: see --px in base.css.
type margins [4]int

// The plane, which is the chart of cost against time, has wider margins for the titles on its axes.
var stepsMargins, planeMargins = margins{10, 14, 22, 40}, margins{10, 14, 36, 50}

// The names of the templates, and of the series in them. A "look" is such a series: a style, without data.
const (
	stepsTemplate = "steps"
	planeTemplate = "plane"

	projectedLook = "projected"
	actualLook    = "actual"
	runningLook   = "running"
	hereLook      = "here"
	levelLook     = "level"
	idealLook     = "ideal"
	nadirLook     = "nadir"
	targetLook    = "target"
	frontLook     = "front"
	fewLook       = "few"
	otherLook     = "other"
	sampleLook    = "sample"
	contourLook   = "contour"
)

// Chart is one chart.
type Chart struct {
	// Key is the index of an objective, "value" or "plane". A chart over time has the key that was given to [OverTime].
	Key, Title, Unit string
	X, Y             axis.Axis
	// Column is, for a chart by step, the index of its quantity in a step's outcome.
	Column int
	// Timed is true for a chart over the seconds of a transfer.
	Timed bool
	// alone is true for a plane that has the front without the run.
	alone  bool
	series []series
	// The run that a chart by step, or the plane, is about.
	run *Run
}

// Cache keeps charts from one drawing to the next.
type Cache struct {
	charts   []*Chart
	revision int
}

// Get returns the charts, and makes them anew if the revision has changed.
func (c *Cache) Get(revision int, build func() []*Chart) []*Chart {
	if c.charts == nil || c.revision != revision {
		*c = Cache{build(), revision}
	}
	return c.charts
}

// series is the data for one series of a template.
type series struct {
	Look string `json:"look"`
	// Name comes back with a tooltip or a click.
	Name  string    `json:"name"`
	Data  points    `json:"data"`
	Bands [][2]edge `json:"bands,omitempty"`
}

// edge is one side of a shaded band.
type edge struct {
	XAxis     int            `json:"xAxis"`
	Name      string         `json:"name,omitempty"`
	ItemStyle map[string]any `json:"itemStyle,omitempty"`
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

// Option returns the chart as JSON, which web/assets/page/option.js lays over its template.
// The axes of a run's charts are labelled only at their ends, since the page writes the current values beside them.
func (c *Chart) Option() json.RawMessage {
	switch {
	case c.Timed || c.alone:
		return c.option(scale(c.X, ""), scale(c.Y, ""), c.series)
	case c.Key == "plane":
		return c.option(scale(c.X.Ends(), ""), scale(c.Y.Ends(), ""), c.series)
	}
	// The steps lie as they do on the player's track.
	paced := slices.Clone(c.series)
	for at := range paced {
		paced[at].Data = slices.Clone(paced[at].Data)
		for i, point := range paced[at].Data {
			paced[at].Data[i][0] = c.run.Pace.Place(point[0])
		}
	}
	unlabelled := map[string]any{"min": 0, "max": 1, "axisLabel": map[string]bool{"show": false}}
	return c.option(unlabelled, scale(c.Y.Ends(), ""), paced)
}

func scale(a axis.Axis, name string) map[string]any {
	return map[string]any{"min": a.Min, "max": a.Max, "interval": a.Step, "name": name}
}

func (c *Chart) option(x, y map[string]any, all []series) json.RawMessage {
	template := stepsTemplate
	if c.Key == "plane" {
		template = planeTemplate
	}
	option, _ := json.Marshal(map[string]any{"template": template, "xAxis": x, "yAxis": y, "series": all}) // all its numbers are finite
	return option
}

// Reading writes an amount of the chart's quantity.
func (c *Chart) Reading(v float64) string { return quantity.With(v, c.Unit) }
