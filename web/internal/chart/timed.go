package chart

import "example.org/ncs/web/internal/axis"

// OverTime returns a chart of two amounts, the first dashed, from 0 to span seconds. moments are the times at which they bend.
func OverTime(key, title, unit string, span float64, moments []float64, amount func(line int, time float64) float64) *Chart {
	c := &Chart{Key: key, Title: title, Unit: unit, Timed: true, series: []series{{Look: projectedLook}, {Look: runningLook}}}
	low, high := 0.0, 0.0
	for at, moment := range moments {
		if at%(1+len(moments)/MostPoints) != 0 && at != len(moments)-1 {
			continue
		}
		for line := range c.series {
			// Just before a moment too, so that a jump shows as one.
			for _, time := range []float64{moment * (1 - 1e-9), moment} {
				v := amount(line, time)
				c.series[line].Data, low, high = append(c.series[line].Data, [3]float64{moment, v}), min(low, v), max(high, v)
			}
		}
	}
	c.X, c.Y = axis.Covering(0, span, 6), axis.Covering(low, high, 4)
	return c
}
