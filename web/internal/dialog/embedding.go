package dialog

import (
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/embed"
	"example.org/ncs/web/internal/ui"
)

// setOption sets an option of the embed, or shows or hides a panel.
type setOption struct{ Name, Value string }

func (s *Share) setOption(do setOption) error {
	s.copied = ""
	if !slices.Contains(embed.Panels, do.Name) {
		return s.options.Set(do.Name, strings.TrimSpace(do.Value))
	}
	s.options.Hidden = slices.DeleteFunc(s.options.Hidden, func(panel string) bool { return panel == do.Name })
	if do.Value != "true" && len(s.options.Hidden) < len(embed.Panels)-1 {
		s.options.Hidden = append(s.options.Hidden, do.Name)
	}
	return nil
}

// frameHeight is about what the panels need in a column of 700 to 900 px. Only some hosts, such as Canvas, let a plain iframe size itself.
func (s *Share) frameHeight() int {
	if s.options.Present {
		return 1000
	}
	lanes, objectives, height := len(s.Scenario.Connections), s.Problem.Objectives(), 50
	// One height for each of embed.Panels.
	needs := []int{205 + 64*lanes, 84, max(290, 120+lanes*(23+18*objectives)), 135, 207 * (1 + objectives/3)}
	if s.options.View == "transfer" || s.options.View == "" && s.Scenario.Changes() > 0 {
		needs = []int{272 + 102*lanes, 47, 450, 135, 140}
	} else if slices.Contains([]string{"front", "line", "corner"}, s.options.View) {
		needs = []int{56 + 66*lanes, 50, 100, 0, 416}
	}
	for at, panel := range embed.Panels {
		if s.options.Shows(panel) {
			height += needs[at]
		}
	}
	return height
}

func (s *Share) embedding() Node {
	options := &s.options
	var query []string
	var attributes Group
	for _, pair := range options.Attributes() {
		query, attributes = append(query, pair[0]+"="+strings.ReplaceAll(text.Escape(pair[1]), "%2C", ",")), append(attributes, Attr(pair[0], pair[1]))
	}
	// The options name the step and the variant, so the link's own are left out.
	fragment := "v=1" + s.fragment[strings.LastIndex(s.fragment, "&"):]
	address := strings.TrimSuffix(s.Site+"embed.html?"+strings.Join(query, "&"), "?") + "#" + fragment

	var plain, script strings.Builder
	_ = IFrame(Src(address), Title("NCS Playground"), Width("100%"), Height(strconv.Itoa(s.frameHeight())), Style("border:0"), Loading("lazy"),
		If(options.Present, Attr("allowfullscreen"))).Render(&plain)
	_ = Script(Src(s.Site + "ncs-embed.js")).Render(&script)
	file, _ := s.Link.Scenario.Marshal() // it has just gone into a link
	inline := Script(Type("application/json"), Raw("\n"+strings.ReplaceAll(string(file), "<", `\u003c`)))
	_ = Group{Text("\n"), El("ncs-playground", attributes, Text("\n"), inline, Text("\n"))}.Render(&script)

	check := func(id, label string, on bool) Node {
		return Label(Input(Type("checkbox"), action.Send(setOption{Name: id}), If(on, Checked())), Text(label))
	}
	step := "last"
	if options.Step != nil {
		step = strconv.Itoa(*options.Step)
	}
	return Div(
		FieldSet(Class("checks"), Legend(Text("Panels")), Map(embed.Panels, func(panel string) Node { return check(panel, panel, options.Shows(panel)) })),
		Div(Class("checks"),
			check("autoplay", "autoplay", options.Autoplay), check("locked", "lock editing", options.Locked), check("present", "present", options.Present),
			Label(Text("start step"), Input(Type("text"), ID("share-step"), action.Send(setOption{Name: "step"}), Value(step))),
			Label(Text("view"), Select(action.Send(setOption{Name: "view"}), ui.Options(append(ui.Choices("", "automatic"), s.Views...), options.View))),
			Label(Text("theme"), Select(action.Send(setOption{Name: "theme"}), ui.Options(ui.Choices("", "the reader's", "light", "light", "dark", "dark"), options.Theme))),
		),
		s.copyable("share-iframe", "Plain iframe, for Moodle, Canvas and others that strip scripts", plain.String()), tooLong(address),
		s.copyable("share-element", "Element, which sizes itself and can be scripted", script.String()),
		ui.Note("Preview of both:"),
		IFrame(Class("preview"), Src(address), Title("Preview of the embed")),
	)
}
