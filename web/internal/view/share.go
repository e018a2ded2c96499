package view

import (
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/state"
)

func (s Screen) share() Node {
	tab := func(id, label string) Node { return button(named("share-tab", id), label, pressed(s.Share.Tab == id)) }
	content := s.downloads
	switch {
	case s.Share.Tab != "download" && s.Share.Refusal != "":
		content = func() Node { return offerFile(s.Share.Refusal) }
	case s.Share.Tab == "link":
		content = s.link
	case s.Share.Tab == "embed":
		content = s.embedding
	}
	return Group{Div(Class("tabs"), tab("link", "Link"), If(s.Site != "", tab("embed", "Embed")), tab("download", "Download")), content()}
}

func download(name, label string, more ...Node) Node {
	return button(Data("download", name), label, more...)
}

func offerFile(reason string) Node {
	return Div(Class("warning"), P(Text(reason)), download("scenario.json", "Download the file"))
}

func tooLong(address string) Node {
	return If(len(address) > scenario.LongLink,
		offerFile("This address has "+text.Grouped(len(address))+" characters, and mail or a course system may cut it off. The file is safer."))
}

func (s Screen) copyable(id, label, content string) Node {
	verb := "Copy"
	if s.Share.Copied == id {
		verb = "Copied"
	}
	return Div(Class("copyable"),
		Label(For(id), Text(label)),
		Textarea(ID(id), ReadOnly(), Rows("3"), Attr("spellcheck", "false"), Text(content)),
		button(Data("copy", id), verb, Class("primary"), Aria("describedby", id), Aria("live", "polite")),
	)
}

func (s Screen) link() Node {
	address := s.Address + "#" + s.Share.Fragment
	return Div(
		s.copyable("share-link", "Link to this scenario at this step", address), tooLong(address),
		P(Class("note"), Text("The scenario travels in the part after #, which no server sees.")),
		If(s.Site == "", P(Class("note"), Text("This page is a single file, so the link works only where that file is at the same address."))),
	)
}

// frameHeight is about what the panels need in a column of 700 px. A plain iframe cannot size itself.
func (s Screen) frameHeight() int {
	lanes, height := len(s.Scenario.Connections), 60
	for at, needs := range []int{230 + 54*lanes, 50, 230 + 28*lanes, 290, 360} {
		if s.Share.Embed.Shows(state.Panels[at]) {
			height += needs
		}
	}
	return height
}

func (s Screen) embedding() Node {
	embed := &s.Share.Embed
	var query []string
	attributes := ""
	for _, pair := range embed.Attributes() {
		query, attributes = append(query, pair[0]+"="+pair[1]), attributes+" "+pair[0]+`="`+pair[1]+`"`
	}
	// The options name the step, so the link's own is left out.
	fragment := "v=1" + s.Share.Fragment[strings.LastIndex(s.Share.Fragment, "&"):]
	address := strings.TrimSuffix(s.Site+"embed.html?"+strings.Join(query, "&"), "?") + "#" + fragment

	var plain, script strings.Builder
	_ = IFrame(Src(address), Title("NCS Playground"), Width("100%"), Height(strconv.Itoa(s.frameHeight())), Style("border:0"), Loading("lazy")).Render(&plain)
	_ = Script(Src(s.Site + "ncs-embed.js")).Render(&script)
	file, _ := s.Scenario.Marshal() // it has just gone into a link
	element := script.String() + "\n<ncs-playground" + attributes + ">\n<script type=\"application/json\">\n" +
		strings.ReplaceAll(string(file), "<", `\u003c`) + "</script>\n</ncs-playground>"

	check := func(id, label string, on bool) Node {
		return Label(Input(Type("checkbox"), named("share-option", id), If(on, Checked())), Text(label))
	}
	step := "last"
	if embed.Step != nil {
		step = strconv.Itoa(*embed.Step)
	}
	return Div(
		FieldSet(Class("checks"), Legend(Text("Panels")), Map(state.Panels, func(panel string) Node { return check(panel, panel, embed.Shows(panel)) })),
		Div(Class("checks"),
			check("autoplay", "autoplay", embed.Autoplay), check("locked", "lock editing", embed.Locked),
			Label(Text("start step"), Input(Type("text"), ID("share-step"), named("share-option", "step"), Value(step))),
			Label(Text("view"), Select(named("share-option", "view"), Map([][2]string{
				{"", "automatic"}, {state.PlanView, "plan"}, {state.TransferView, "transfer"}, {state.PredictView, "exercise: predict the step"}, {state.BeatView, "exercise: beat the heuristic"},
			}, func(view [2]string) Node { return option(view[0], view[1], embed.View == view[0]) }))),
			Label(Text("theme"), Select(named("share-option", "theme"),
				option("auto", "the reader's", embed.Theme == ""), option("light", "light", embed.Theme == "light"), option("dark", "dark", embed.Theme == "dark"))),
		),
		s.copyable("share-iframe", "Plain iframe, for Moodle, Canvas and others that strip scripts", plain.String()), tooLong(address),
		s.copyable("share-element", "Element, which sizes itself and can be scripted", element),
		P(Class("note"), Text("Preview of both:")),
		IFrame(Class("preview"), Src(address), Title("Preview of the embed")),
	)
}

func (s Screen) downloads() Node {
	figures := Group{option("stage", "the stage", s.Share.Figure == "stage")}
	for _, c := range s.Charts {
		figures = append(figures, option(c.Key, "chart: "+c.Title, s.Share.Figure == c.Key))
	}
	noModel := s.Scalarizer.Measure == solver.TimeFirst
	return Div(
		H3(Text("Data")),
		Div(Class("tabs"),
			download("scenario.json", "Scenario (JSON)"), download("schedule.csv", "Schedule (CSV)"), download("steps.csv", "Steps (CSV)"),
			download("model.lp", "Model (LP)", If(noModel, Disabled())),
		),
		If(noModel, P(Class("note"), Text("The measure “time, then cost” has no LP model."))),
		H3(Text("Pictures for slides")),
		Div(Class("tabs"), Select(do("share-figure"), Aria("label", "Picture"), figures), download(s.Share.Figure+".svg", "SVG"), download(s.Share.Figure+".png", "PNG")),
	)
}
