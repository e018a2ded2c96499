package dialog

import (
	"cmp"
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

// fitFrame reports the preview's measured height, which goes into the code of the plain iframe.
// That needs a fixed height, since only some hosts, such as Canvas, let it size itself.
type fitFrame struct{ Height int }

const (
	// previewWidth is that of a narrow column of a course page, where an embed is tallest.
	previewWidth = 700
	// spareHeight leaves room for steps whose explanation is a line or two longer than the one that was measured.
	spareHeight = 40
	// unmeasuredHeight is used until the preview has been measured.
	unmeasuredHeight = 900
)

func (s *Share) fitFrame(do fitFrame) { s.measuredHeight = do.Height + spareHeight }

func (s *Share) embedding() Node {
	options := &s.options
	var query []string
	var attributes Group
	for _, pair := range options.Attributes() {
		query = append(query, pair[0]+"="+strings.ReplaceAll(text.Escape(pair[1]), "%2C", ","))
		attributes = append(attributes, Attr(pair[0], pair[1]))
	}
	// Only the fragment's last part, the scenario, is kept. The step and the variant are in the query already.
	fragment := "v=1" + s.fragment[strings.LastIndex(s.fragment, "&"):]
	address := strings.TrimSuffix(s.Site+"embed.html?"+strings.Join(query, "&"), "?") + "#" + fragment

	height := strconv.Itoa(cmp.Or(s.measuredHeight, unmeasuredHeight))
	var plain, script strings.Builder
	_ = IFrame(Src(address), Title("NCS Playground"), Width("100%"), Height(height), Style("border:0"), Loading("lazy"),
		If(options.Present, Attr("allowfullscreen"))).Render(&plain)
	_ = Script(Src(s.Site + "ncs-embed.js")).Render(&script)
	file, _ := s.Link.Scenario.Marshal() // cannot fail: this tab is shown only if the scenario fits in a link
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
		FieldSet(Class("checks"), Legend(Text("Panels")),
			Map(embed.Panels, func(panel string) Node { return check(panel, panel, options.Shows(panel)) })),
		Div(Class("checks"),
			check("autoplay", "autoplay", options.Autoplay), check("locked", "lock editing", options.Locked),
			check("present", "present", options.Present),
			Label(Text("start step"), Input(Type("text"), ID("share-step"), action.Send(setOption{Name: "step"}), Value(step))),
			Label(Text("view"), Select(action.Send(setOption{Name: "view"}), ui.Options(append(ui.Choices("", "automatic"), s.Views...), options.View))),
			Label(Text("theme"), Select(action.Send(setOption{Name: "theme"}), ui.Options(ui.Choices("", "the reader's", "light", "light", "dark", "dark"), options.Theme))),
		),
		s.copyable("share-iframe", "Plain iframe, for Moodle, Canvas and others that strip scripts", plain.String()), tooLong(address),
		s.copyable("share-element", "Element, which sizes itself and can be scripted", script.String()),
		ui.Note("Preview of both:"),
		ui.Scrolling("Preview", IFrame(Class("preview"), Src(address), Title("Preview of the embed"),
			Width(strconv.Itoa(previewWidth)), Height(height), If(s.measuredHeight > 0, Data("measured", "")))),
	)
}
