package chart

import (
	"encoding/json"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// Standalone returns the option for a picture that leaves the page. It has named axes, and what the
// page otherwise lays over the chart: the landmarks, the reading, and its contour.
func (f *Figures) Standalone(c *Chart) json.RawMessage {
	s, reading, all := f.measure(c), f.Reading, slices.Clone(c.series)
	name := func(title, unit string) string {
		if unit != "" {
			title += " (" + unit + ")"
		}
		return text.Printable(title)
	}
	xName, yName := "step", name(c.Title, c.Unit)
	if c.Key == "plane" {
		xName, yName = "time (s)", name("cost", c.run.Units[solver.Cost])
		for _, mark := range landmarks(s) {
			all = append(all, series{Look: mark.name, Data: points{{mark.at[solver.Time], mark.at[solver.Cost]}}})
		}
	} else if !c.Timed {
		all[1].Bands = phaseBands(c.run.Phases)
	}
	if c.Timed {
		xName = "time (s); dashed is static"
	}
	if reading == nil || c.Timed {
		return c.option(scale(c.X, xName), scale(c.Y, yName), all)
	}
	here := [3]float64{f.At, reading[c.Column]}
	if c.Key == "plane" {
		here = [3]float64{reading[solver.Time], reading[solver.Cost]}
	}
	if c.Key == "plane" && s != nil {
		var outline points
		for _, corner := range c.Better(s, reading[:len(reading)-1]) {
			outline = append(outline, [3]float64{corner[0], corner[1]})
		}
		all = append(all, series{Look: contourLook, Data: append(outline, outline[:min(1, len(outline))]...)})
	}
	all = append(all, series{Look: hereLook, Data: points{here}})
	return c.option(scale(c.X, xName), scale(c.Y, yName), all)
}
