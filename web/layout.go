package web

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/mode/plan"
	"example.org/ncs/web/internal/ui"
)

// region is a part of the page that is redrawn as a whole when it changes. An empty one takes no room.
type region struct {
	id   string
	node Node
}

// shows reports whether one of an embed's panels is shown. An exercise always shows its stage and its explanation.
func (p *Page) shows(panel string) bool {
	return !p.host.blank && (p.c.Options.Shows(panel) || p.kind.Exercise && (panel == "stage" || panel == "explanation"))
}

// presents reports whether the page is laid out for a lecture hall.
func (p *Page) presents() bool { return p.presenting || p.c.Options.Present }

// screen returns what the mode shows, less what an embed or a presentation leaves out.
func (p *Page) screen() mode.Screen {
	s := p.mode.Screen()
	charts := chart.Named(s.Figures.Charts, p.c.Options.Charts)
	if p.presents() {
		s.Tools, s.Folds, charts = nil, nil, charts[max(0, len(charts)-1):]
	}
	if p.presents() && p.kind.Name != plan.Kind.Name {
		s.Controls = nil // the plan mode keeps its slider, but a form is too much for a lecture hall
	}
	s.Figures.Charts = charts
	s.Figures.Brief = !p.host.Embedded && !p.c.Folds["formula"] && !p.c.Folds["more"]
	return s
}

// regions returns the parts of the page that depend on the state. whole includes the stage's blocks.
func (p *Page) regions(s *mode.Screen, whole bool) []region {
	part := func(id string, shown bool, content ...Node) region {
		return region{id, Div(ID(id), If(shown, Group(content)))}
	}
	c := p.c
	return []region{
		part("toolbar", !p.host.blank, If(p.presents(), Data("presents", "")), p.toolbar()),
		part("tour", true, p.tour.View()),
		part("stage-head", p.shows("stage"), s.Back, If(s.Back == nil, p.switcher()), P(Class("about"), Text(s.Caption)), s.Tools),
		part("gantt", p.shows("stage"), s.Stage.View(whole), s.Under),
		part("editor-slot", true, c.SheetView(p.notice())),
		part("player", p.shows("player"), Iff(s.Track != nil, func() Node { return c.View(s.Track, p.host.Embedded) })),
		part("why", p.shows("explanation"), s.Panel),
		part("balance", p.shows("settings"), s.Controls),
		part("folds", p.shows("settings"), s.Folds),
		part("charts", p.shows("charts"), s.Figures.View()),
		part("notice", p.dialog == nil && c.Sheet().Noun == "", p.notice()),
		part("dialog", true, Iff(p.dialog != nil, func() Node { return p.dialog.View() })),
	}
}

// Body returns the page's HTML as it stands, with the site's links in its header.
func (p *Page) Body(links Node) Node {
	main, toolbar := p.main()
	return Group{
		Class("app"),
		Header(Class("top"),
			Div(Class("brand"), H1(Text("NCS Playground")), P(Text("Network connection selection"), Span(Text(", step by step")), Text(". "),
				ui.Command("Take the tour", startTour{}, ID("start-tour"), Class("link")))),
			toolbar, links,
		),
		main,
	}
}

// EmbedBody returns the HTML of the embed page, which stays blank until it has its scenario.
func (p *Page) EmbedBody() Node {
	blank := *p
	blank.host.blank = true
	return blank.embedBody()
}

func (p *Page) embedBody() Node {
	main, toolbar := p.main()
	return Group{Class("embed"), Header(H1(Class("unseen"), Text("NCS Playground"))), main, Footer(toolbar)}
}

func (p *Page) main() (main, toolbar Node) {
	regions := map[string]Node{}
	for _, region := range p.regions(new(p.screen()), true) {
		regions[region.id] = region.node
	}
	return Main(Class("playground"),
		Div(ID("loader"), Role("alert"), Hidden("")),
		Div(Class("scene"),
			regions["tour"],
			Section(ID("stage"), Class("card"), Aria("label", "Stage"), TabIndex("-1"),
				regions["stage-head"], Div(Class("field"), regions["gantt"], regions["editor-slot"]),
			),
			regions["player"],
		),
		Section(Class("side card"), Aria("label", "Explanation and settings"), regions["why"], regions["balance"], regions["folds"]),
		regions["charts"], regions["notice"], regions["dialog"],
		Div(ID("announcer"), Class("unseen"), Aria("live", "polite"), Aria("atomic", "true")),
	), regions["toolbar"]
}

func (p *Page) notice() Node {
	c := p.c
	if c.Notice == "" {
		return If(p.host.blank, P(ID("loading"), Text("Loading the playground…")))
	}
	return P(ID("toast-"+strconv.Itoa(c.Notices)), Class("toast"), If(c.Trouble, Data("trouble", "")),
		Span(Text(c.Notice)), ui.Command("×", clearNotice{}, Aria("label", "Dismiss message")))
}
