package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/state"
)

// balance is the faster/cheaper slider. It moves the reference point, which only the ASF can steer by.
func (s Screen) balance() Node {
	if s.View == state.TransferView {
		return s.liveControls()
	}
	target := "Target: " + quantity.With(s.Scalarizer.Reference[solver.Time], "s") + " and " +
		quantity.With(s.Scalarizer.Reference[solver.Cost], s.Scenario.ObjectiveUnits()[solver.Cost])
	steers := s.Scalarizer.Measure == solver.ASF
	if !steers {
		target = "Only the achievement measure follows a target: see Method."
	}
	return Group{
		Div(Class("slider"),
			Span(Text("faster")),
			Input(Type("range"), ID("balance-slider"), do("balance"), Min("-1"), Max("1"), Step("0.02"), Value(fraction(s.Balance())),
				Aria("label", "Faster or cheaper"), Aria("valuetext", target), If(!steers || s.Options.Locked, Disabled())),
			Span(Text("cheaper")),
		),
		P(Class("note"), Text(target)),
	}
}

// fold draws its content only while it is open.
func (s Screen) fold(id, title string, content func() Node, aside ...Node) Node {
	return Details(ID("fold-"+id), Data("fold", id), If(s.Open[id], Attr("open")), Summary(Text(title), Group(aside)), Iff(s.Open[id], content))
}

func (s Screen) folds() Node {
	if s.View != state.PlanView {
		return nil
	}
	return Group{
		s.fold("compare", "How good is it? ", s.comparison, Small(Text(s.verdict()))),
		s.fold("formula", "Formula", s.formula),
		s.fold("components", "Components ("+text.Grouped(len(s.Scenario.Components))+")", s.componentList),
		s.fold("objectives", "Weights and objectives", func() Node {
			return Div(s.groups(s.PreferenceGroups()), Div(Class("actions"),
				button(do("add-objective"), "Add an objective", ID("add-objective"), unavailable(s.Problem.Objectives() == scenario.MaxObjectives))))
		}),
		s.fold("method", "Method", func() Node { return s.groups(s.MethodGroups()) }),
		s.fold("exercises", "Exercises", exercises),
		s.fold("keys", "Keys", shortcuts),
	}
}

func (s Screen) groups(groups []state.Group) Node {
	return Map(groups, func(group state.Group) Node {
		if group.Title == "" {
			return s.form(group.Fields)
		}
		return FieldSet(Legend(Text(group.Title)), s.form(group.Fields),
			If(group.Remove != "", button(named("delete-objective", group.Remove), "Remove "+text.Shorten(group.Title, 20), Class("danger"))))
	})
}

func (s Screen) componentList() Node {
	listed, page, matches := s.Listed()
	return Div(
		Input(Type("search"), ID("filter"), do("filter"), Value(s.Filter), Aria("label", "Find a component"), Placeholder("Find a component")),
		Ul(Class("list"), Map(listed, func(i int) Node {
			part, j := &s.Scenario.Components[i], s.Solution.Assignment[i]
			where := "ends on "
			if len(part.Only) == 1 {
				where = "pinned to "
			}
			return Li(Button(Type("button"), ID("item-"+strconv.Itoa(i)), do("select-component", i), Aria("haspopup", "dialog"),
				swatch(j), Span(Text(s.ComponentName(i)+" ")), Small(Text(quantity.Bytes(part.Bytes)+", "+where+text.Shorten(s.ConnectionName(j), 14)))))
		})),
		Div(Class("actions"),
			If(matches > state.ListLength, Group{
				button(do("list-page", max(0, page-1)), "Previous", unavailable(page == 0)),
				button(do("list-page", page+1), "Next", unavailable((page+1)*state.ListLength >= matches)),
			}),
			button(do("add-batch", 100), "+100"), button(do("add-batch", 1000), "+1,000"),
			button(do("clear-components"), "Remove all", Class("danger")),
		),
	)
}

func shortcuts() Node {
	return Dl(Class("keys"), Map([][2]string{
		{"Space", "play or pause"}, {"← →", "step back, step forward"}, {"Home End", "first step, last step"},
		{"M", "next move"}, {"P", "next phase"}, {"Ctrl+Z", "undo; with Shift, redo"}, {"Esc", "close an editor"},
		{"Arrows", "change a focused rate, target or event"},
	}, func(key [2]string) Node { return Group{Dt(Kbd(Text(key[0]))), Dd(Text(key[1]))} }))
}
