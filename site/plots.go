package site

import (
	"errors"
	"fmt"
	"math"
	"slices"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/study"
)

// dots are points of one kind in a plot. Their look is a class of article.css.
type dots struct {
	name, look string
	points     [][2]float64
}

// addSpread plots the distances from the optimum of two variants in a study, each sorted from its best run to its worst.
func (f *figures) addSpread(before, after study.Variant, nameBefore, nameAfter, caption string) (string, error) {
	sorted := func(v study.Variant) (points [][2]float64) {
		for at, distance := range slices.Sorted(slices.Values(v.Distances)) {
			points = append(points, [2]float64{float64(at + 1), distance})
		}
		return points
	}
	all := []dots{{nameBefore, "faint", sorted(before)}, {nameAfter, "strong", sorted(after)}}
	return f.addPlots(caption, all, plot("runs, from best to worst", "distance from the optimum", all))
}

// addRivals plots a plan and a front twice: by cost and by a further objective, each against time.
// The points that are both faster and cheaper than the plan stand out in both.
func (f *figures) addRivals(plan *api.Result, front *api.Front, objective, unit, caption string) (string, error) {
	if _, known := plan.Objectives[objective]; !known {
		return "", errors.New("there is no objective " + objective)
	}
	against := func(up string) []dots {
		var rivals, others [][2]float64
		for _, p := range front.Points {
			point := [2]float64{p.Objectives["time"], p.Objectives[up]}
			if p.Objectives["time"] < plan.Objectives["time"] && p.Objectives["cost"] < plan.Objectives["cost"] {
				rivals = append(rivals, point)
			} else {
				others = append(others, point)
			}
		}
		return []dots{
			{"front of time and cost", "faint", others},
			{"faster and cheaper", "good", rivals},
			{"our plan", "ours", [][2]float64{{plan.Objectives["time"], plan.Objectives[up]}}},
		}
	}
	byCost := against("cost")
	return f.addPlots(caption, byCost, plot("time (s)", "cost (€)", byCost), plot("time (s)", objective+" ("+unit+")", against(objective)))
}

func (f *figures) addPlots(caption string, legend []dots, plots ...Node) (string, error) {
	return f.keep(Figure(Class("drawn"),
		Div(Class("card plots"), P(Map(legend, func(d dots) Node { return Span(Class(d.look), Text(d.name)) })), Group(plots)),
		FigCaption(Text(caption))))
}

// plot draws dots over two axes that start at 0. Places are percentages, so the words keep their size at any width.
func plot(across, up string, all []dots) Node {
	var most [2]float64
	for _, d := range all {
		for _, point := range d.points {
			most = [2]float64{max(most[0], point[0]), max(most[1], point[1])}
		}
	}
	xTicks, yTicks := ticksUpTo(most[0]), ticksUpTo(most[1])
	x := func(v float64) string { return fmt.Sprintf("%.2f%%", 100*v/slices.Max(xTicks)) }
	y := func(v float64) string { return fmt.Sprintf("%.2f%%", 100-100*v/slices.Max(yTicks)) }
	label := func(class, x, y, words string) Node {
		return El("text", Class(class), Attr("x", x), Attr("y", y), Text(words))
	}

	shapes := Group{label("across", "50%", "100%", across), label("up", "0", "0", up)}
	for _, v := range xTicks {
		shapes = append(shapes, label("below", x(v), "100%", quantity.Number(v)))
	}
	for _, v := range yTicks {
		shapes = append(shapes, label("beside", "0", y(v), quantity.Number(v)))
		shapes = append(shapes, El("line", Attr("x2", "100%"), Attr("y1", y(v)), Attr("y2", y(v))))
	}
	for _, d := range all {
		shapes = append(shapes, El("g", Class(d.look), Map(d.points, func(point [2]float64) Node {
			return El("circle", Attr("cx", x(point[0])), Attr("cy", y(point[1])), Attr("r", "3"))
		})))
	}
	return Div(SVG(Role("img"), Aria("label", "Plot of "+up+" against "+across), shapes))
}

// ticksUpTo returns at most six round numbers, from 0 to the first that is not below most.
func ticksUpTo(most float64) []float64 {
	step := math.Pow10(int(math.Floor(math.Log10(max(most, 1e-9) / 5))))
	for _, factor := range []float64{1, 2, 5, 10} {
		if 5*step*factor >= most {
			step *= factor
			break
		}
	}
	ticks := []float64{0, step}
	for slices.Max(ticks) < most {
		ticks = append(ticks, float64(len(ticks))*step)
	}
	return ticks
}
