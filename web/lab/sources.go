package lab

import (
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"
)

func doi(number string) Node { return A(Href("https://doi.org/"+number), Text("doi:"+number)) }

// sources credits the papers that the findings come from, and says how far "these runs agree" can be trusted.
// It stands under the first such verdict.
func sources() Node {
	return Section(ID("sources"), Style("color:var(--muted);font-size:1rem"),
		P(Text("The heuristic and the findings are from A. Setämaa-Kärkkäinen, K. Miettinen and J. Vuori, "),
			Cite(Text("Heuristic for a new multiobjective scheduling problem")), Text(", Optimization Letters 1, 213–225, 2007, "),
			doi("10.1007/s11590-006-0020-7"),
			Text(". The playground's replanning is from A. Setämaa-Kärkkäinen and J. Kurhinen, "),
			Cite(Text("Optimal Usage of Multiple Network Connections")), Text(", MOBILWARE 2008, "),
			doi("10.4108/ICST.MOBILWARE2008.2793"), Text(".")),
		P(Text("Their exact formula, their test instances and the details of their replanning were not available to us. "+
			"The formula for the value, the estimates of its ranges, the projection and the simulator's rules are our reading. "+
			"So these runs test their findings on our version of the method, and do not repeat their experiments.")),
	)
}

func solverModule() Node {
	return Section(
		H2(Text("Ask your own question")),
		P(Text("The solvers are also a JavaScript module for browsers and Node, "), Code(Text("ncs-solver.js")),
			Text(", in the top folder of this site, with its types in "), Code(Text("ncs-solver.d.ts")),
			Text(". Import "), Code(Text("solve")), Text(" from it: "), Code(Text(`await solve(scenario, { solver: "exact" })`)),
			Text(" takes a scenario as Share downloads it, and gives the plan, its objectives and its value.")),
	)
}
