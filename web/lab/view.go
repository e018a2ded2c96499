package lab

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/study"
)

// Page returns the lab with the default study's results, so that those can be read without JavaScript.
func Page() (Node, error) {
	config := study.DefaultConfig()
	outcome, err := study.Run(context.Background(), config)
	if err != nil {
		return nil, err
	}
	number := func(name, label string, value int, more ...Node) Node {
		return Div(Class("entry"), Group(more), Label(For(name), Text(label)),
			Input(Type("text"), Attr("inputmode", "numeric"), ID(name), Name(name), Value(strconv.Itoa(value))))
	}
	generated := Data("for", "generated")
	return Group{
		H1(Text("Lab")),
		P(Text("The heuristic's authors asked which start, which order and how many passes serve it best. " +
			"Ask again, on generated instances or on your own scenario. Each run is measured by its distance from the optimum: " +
			"how much higher its value, the worst bar, is than the lowest that any plan has. So 0 is perfect.")),
		Div(ID("study"), Class("card"),
			Div(Class("form"),
				Div(Class("entry"), Label(For("source"), Text("Instances")),
					Select(ID("source"), Name("source"), Option(Value("generated"), Text("generated")), Option(Value("own"), Text("my scenario")))),
				number("instances", "Runs", config.Instances), number("components", "Components", config.Components, generated),
				number("connections", "Connections", config.Connections, generated), number("seed", "Seed", int(config.Seed)),
				Div(Class("entry switch"), Label(For("timing"), Text("Measure time")), Input(Type("checkbox"), ID("timing"), Name("timing"))),
			),
			P(Data("for", "own"), Hidden(""), Label(Text("The scenario that you came with from the playground, or a file: "), Input(Type("file"), ID("file")))),
			Div(Class("actions"),
				P(ID("status"), Role("status")), Progress(Aria("label", "Study"), Hidden("")),
				Button(Type("button"), ID("csv"), Hidden(""), Text("Download CSV")), Button(Type("button"), ID("json"), Hidden(""), Text("Download JSON")),
				Button(Type("button"), ID("run"), Class("primary"), Text("Run")),
			),
		),
		Div(ID("results"), results(&config, outcome)),
		solverModule(),
	}, nil
}

func results(config *study.Config, report *study.Report) Node {
	ask := func(q study.Question) Node { return question(config, q, report.Proven) }
	starts, others := report.Questions[:2], report.Questions[2:]
	return Group{
		P(Class("note"), Text(report.Summary()+" A dot is a run, and a hollow one is only a bound. "+
			"A box holds the middle half, with a line at the median. The scales are square roots. "+
			"The number under “worst” opens that run in the playground.")),
		ask(starts[0]), sources(), ask(starts[1]), projection(starts[0], starts[1]), Map(others, ask), growth(report.Growth),
	}
}

// projection compares the greedy starts with and without the projection, before the exchanges and after them.
func projection(before, after study.Question) Node {
	mean := func(q study.Question, start solver.Initial) string {
		at := slices.IndexFunc(q.Variants, func(v study.Variant) bool { return v.Name == string(start) })
		return quantity.Digits(q.Variants[at].Mean, 2)
	}
	return Section(
		H2(Text("Why project?")),
		P(Text("A few components look fast and cheap wherever they go, so the greedy phase scales them up to the whole transfer before it compares them with the target. "+
			"The unprojected start leaves that out, and "), A(Href("../lessons/greedy-then-exchanges.html"), Text("the third lesson")), Text(" shows what it does instead.")),
		P(Textf("Here the greedy phase ends at a mean distance of %s with the projection, and %s without. After two passes that is %s and %s.",
			mean(before, solver.Scalarized), mean(before, solver.Unprojected),
			mean(after, solver.Scalarized), mean(after, solver.Unprojected))),
	)
}

// mostDots is how many runs a distribution shows one by one.
const mostDots = 200

func question(config *study.Config, q study.Question, proven []bool) Node {
	greatest := 1e-4
	for _, v := range q.Variants {
		greatest = max(greatest, v.Quartiles[4])
	}
	// Most distances are close to 0, and a square root spreads those out.
	place := func(distance float64) string { return fmt.Sprintf("%.2f%%", 100*math.Sqrt(distance/greatest)) }
	var ticks Group
	for _, part := range []float64{0, 0.04, 0.25, 0.64} {
		tick := quantity.Round(part*greatest, 1)
		ticks = append(ticks, Span(Style("left:"+place(tick)), Text(quantity.Number(tick))))
	}
	row := func(v study.Variant) Node {
		marks := Group{Span(Class("box"), Style("left:"+place(v.Quartiles[1])+";right:calc(100% - "+place(v.Quartiles[3])+")"))}
		for at, distance := range v.Distances[:min(len(v.Distances), mostDots)] {
			marks = append(marks, I(If(!proven[at], Class("bound")), Style(fmt.Sprintf("left:%s;top:%d%%", place(distance), 20+at*37%60))))
		}
		return Tr(Th(Scope("row"), Text(v.Label)), Td(Text(quantity.Digits(v.Mean, 2))), Td(worstRun(config, q, v)), Td(Div(
			Class("spread"), Role("img"),
			Aria("label", fmt.Sprintf("from %.2g to %.2g, median %.2g", v.Quartiles[0], v.Quartiles[4], v.Quartiles[2])),
			marks, Span(Class("median"), Style("left:"+place(v.Quartiles[2]))))))
	}
	return Section(
		H2(Text(q.Title)),
		Table(Class("distributions"),
			THead(Tr(Td(), Th(Scope("col"), Text("mean")), Th(Scope("col"), Text("worst")),
				Th(Scope("col"), Span(Class("unseen"), Text("distribution")), Div(Class("scale"), Aria("hidden", "true"), ticks)))),
			TBody(Map(q.Variants, row))),
		P(Text(q.Finding)),
		Iff(q.Agrees != nil, func() Node {
			return P(Class("claim"), Data("agrees", strconv.FormatBool(*q.Agrees)), Text("The authors found: "), Em(Text(q.Claim)),
				Strong(Text(map[bool]string{true: " These runs agree.", false: " These runs disagree."}[*q.Agrees])))
		}),
	)
}

func growth(efforts []study.Effort) Node {
	cell := func(work int64, ms *float64) Node {
		return Td(Text(text.Grouped(int(work))),
			Iff(ms != nil, func() Node { return Small(Text(" " + quantity.With(quantity.Round(*ms, 2), "ms"))) }),
			Span(Class("bar"), Style(fmt.Sprintf("width:%.0f%%", 100*math.Log10(float64(work)+1)/7))))
	}
	return Section(
		H2(Text("How does the effort grow?")),
		Div(Class("scroll"), Role("group"), Aria("label", "Effort by size"), TabIndex("0"), Table(
			THead(Tr(Map([]string{"components", "heuristic", "exact", "exact, worst run", "proven"}, func(name string) Node { return Th(Scope("col"), Text(name)) }))),
			TBody(Map(efforts, func(e study.Effort) Node {
				return Tr(Th(Scope("row"), Textf("%d", e.Components)),
					cell(e.HeuristicWork, e.HeuristicMs), cell(e.ExactWork, e.ExactMs), cell(e.MostExactWork, nil),
					Td(Textf("%d of %d", e.Proven, e.Runs)))
			})))),
		P(Class("note"), Text("Work is counted in visits to table entries, which repeats exactly; the figures are medians, and the bars are logarithmic.")),
	)
}
