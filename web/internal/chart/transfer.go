package chart

import (
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/transfer"
)

// OfTransfer returns the charts of data and cost over time, with the static strategy dashed.
func OfTransfer(t *transfer.Transfer) []*Chart {
	total := 0.0
	for i := range t.Scenario.Components {
		total += t.Scenario.Components[i].Bytes
	}
	unit, factor := quantity.ByteUnit(total)
	charts := []*Chart{{Key: "data", Title: "data through", Unit: unit}, {Key: "paid", Title: "paid", Unit: t.Scenario.ObjectiveUnits()[solver.Cost]}}
	moments := t.Moments()
	var lines [2][2]points
	var low, high [2]float64
	for at, moment := range moments {
		if at%(1+len(moments)/mostPoints) != 0 && at != len(moments)-1 {
			continue
		}
		for strategy, run := range t.Runs {
			// Just before a moment too, so that waste shows as a drop.
			for _, time := range []float64{moment * (1 - 1e-9), moment} {
				progress := transfer.ProgressOf(run, time)
				for k, v := range []float64{progress.Delivered / factor, progress.Cost} {
					lines[k][strategy], low[k], high[k] = append(lines[k][strategy], [3]float64{moment, v}), min(low[k], v), max(high[k], v)
				}
			}
		}
	}
	for k, c := range charts {
		c.Timed, c.X, c.Y = true, axis.Covering(0, t.Span, 6), axis.Covering(low[k], high[k], 4)
		c.series = []series{{Look: projectedLook, Data: lines[k][0]}, {Look: runningLook, Data: lines[k][1]}}
	}
	return charts
}
