package judge

import (
	"slices"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver"
	"example.org/ncs/web/internal/replay"
)

// timeThenCost is the rule of the measures that look at cost only if time does not decide: time first, and the deadline.
type timeThenCost struct{ *replay.Trace }

func (r timeThenCost) hasDeadline() bool { return r.Scalarizer.Measure == solver.Deadline }

func (r timeThenCost) currency() string { return r.Scenario.ObjectiveUnits()[solver.Cost] }

func (timeThenCost) amounts(f []float64) []float64 { return f[:solver.Cost+1] }

func (r timeThenCost) heading() Table {
	table := Table{Rule: "The least time wins. If times are equal, the least cost does.", Columns: []Column{{"time", "s"}, {"cost", r.currency()}}, rule: r}
	if r.hasDeadline() {
		table.Rule = "The cheapest that keeps the deadline of " + quantity.With(r.Scalarizer.DeadlineSeconds, "s") + " wins. " +
			"If none keeps it, the least late does, and then the cheapest."
	}
	return table
}

func (r timeThenCost) keys(f []float64, read Reader) []float64 {
	s := r.Scalarizer
	time, cost := read(f[solver.Time]), read(f[solver.Cost])/s.Scale(solver.Cost)
	switch {
	case !r.hasDeadline():
		return []float64{time / s.Scale(solver.Time), cost}
	case time <= read(s.DeadlineSeconds):
		return []float64{0, 0, cost}
	}
	return []float64{1, time / s.Scale(solver.Time), cost}
}

// tiedInTime reports whether two choices are equally good in time, so that cost must decide between them.
func (r timeThenCost) tiedInTime(a, b *Choice) bool {
	s := r.Scalarizer
	timeOnly := func(c *Choice) solver.Score {
		f := slices.Clone(c.Objectives)
		f[solver.Cost] = 0
		return s.Score(f)
	}
	return !timeOnly(a).Beats(timeOnly(b)) && !timeOnly(b).Beats(timeOnly(a))
}

func (r timeThenCost) drawBars(v *Verdict) {
	s, winner := r.Scalarizer, v.Winner()
	times := column(v.Choices, func(f []float64) float64 { return f[solver.Time] })
	bars := plainBars("time", "s", times, 1)
	v.Key = "The fastest wins, and among equals the cheapest."
	if r.hasDeadline() {
		bars = limitedBars("time", times, s.DeadlineSeconds, func(time float64) bool { return s.Overrun(time) == 0 })
		v.Mark, v.Key = "deadline", "The least late wins, and among equals the cheapest."
	}
	onTime := r.hasDeadline() && s.Overrun(winner.Objectives[solver.Time]) == 0
	tied := slices.ContainsFunc(v.Choices, func(c Choice) bool { return !c.Won && r.tiedInTime(&c, winner) })
	byCost := func(c *Choice) bool { return (onTime || tied) && r.tiedInTime(c, winner) }
	costs := column(v.Choices, func(f []float64) float64 { return f[solver.Cost] })
	addTimeThenCost(v, bars, costs, r.currency(), byCost)
}

func (r timeThenCost) reason(winner, rival *Choice) string {
	tied, overrun := r.tiedInTime(winner, rival), r.Scalarizer.Overrun(rival.Objectives[solver.Time])
	switch {
	case !tied && r.hasDeadline():
		return "The deadline comes first, and " + rival.Name + " would miss it by " + quantity.With(overrun, "s") + "."
	case !tied:
		return winner.Name + " wins: its time is shorter than " + rival.Name + "'s, whatever it costs."
	case !r.hasDeadline():
		return "The times are equal, so cost decides: " + winner.Name + " is cheaper than " + rival.Name + "."
	case overrun > 0:
		return "Both miss the deadline equally, so cost decides: " + winner.Name + " is cheaper than " + rival.Name + "."
	}
	return "Both keep the deadline, so cost decides: " + winner.Name + " is cheaper than " + rival.Name + "."
}

func (r timeThenCost) outcome(plan *Choice) string {
	switch overrun := r.Scalarizer.Overrun(plan.Objectives[solver.Time]); {
	case !r.hasDeadline():
		return "Time came first, and cost only broke ties."
	case overrun > 0:
		return "It misses the deadline by " + quantity.With(overrun, "s") + "."
	}
	return "It keeps the deadline."
}

// plainBars returns a bar from 0 for each amount. The longest fills the given room.
func plainBars(name, unit string, amounts []float64, room float64) []Bar {
	bars, texts := make([]Bar, len(amounts)), written(amounts, unit)
	for at, length := range fromZero(amounts, room) {
		bars[at] = Bar{Name: name, Length: length, Margin: texts[at]}
	}
	return bars
}

// limitedBars returns a bar for each time, with a limit as their mark.
func limitedBars(name string, times []float64, limit float64, inTime func(float64) bool) []Bar {
	excesses := make([]float64, len(times))
	for at, time := range times {
		excesses[at] = excess(time, limit)
		if inTime(time) {
			excesses[at] = min(0, excesses[at])
		}
	}
	bars, texts := make([]Bar, len(times)), margins(excesses, "s")
	for at, length := range aroundMark(excesses) {
		bars[at] = Bar{Name: name, Length: length, Margin: texts[at], Marked: true}
	}
	return bars
}

// addTimeThenCost gives each choice its bar of time, and one of cost. byCost says whose cost decides; time has ruled the others out.
func addTimeThenCost(v *Verdict, times []Bar, costs []float64, currency string, byCost func(*Choice) bool) {
	// The bars of cost are kept shorter than any bar of time that has ruled its choice out, so that the winner's stays the shortest.
	room := MarkAt
	for at := range v.Choices {
		if byCost(v.Winner()) && !byCost(&v.Choices[at]) {
			room = min(room, times[at].Length)
		}
	}
	for at, cost := range plainBars("cost", currency, costs, room*(1-shortestBar)) {
		c, time := &v.Choices[at], times[at]
		cost.Decides = byCost(c)
		time.Decides = !cost.Decides
		c.Bars = []Bar{time, cost}
	}
}
