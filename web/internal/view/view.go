// Package view draws the playground as HTML. Every view is a pure function of the state.
//
// An element with data-do sends that action when it is clicked or changed, and one with data-drag
// starts that drag; data-id is the action's ID. web/assets does the rest.
package view

import (
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

// Screen is what the views draw from.
type Screen struct {
	*state.App
	// Outer is the playground as a whole, which differs while a replan is stepped through.
	Outer   *state.App
	Charts  []*chart.Chart
	Picture *stage.Scene
	// Whole includes the blocks in the HTML.
	Whole bool
}

// Region is a part of the page that is redrawn as a whole when it changes.
type Region struct {
	ID   string
	Node Node
}

// Regions returns the parts of the page that depend on the state.
func (s Screen) Regions() []Region {
	region := func(id string, content ...Node) Region { return Region{id, Div(ID(id), Group(content))} }
	outer := s
	outer.App = s.Outer
	notice := outer.notice()
	if notice == nil {
		notice = s.notice()
	}
	return []Region{
		region("toolbar", outer.toolbar()),
		region("stage-head", s.stageHead()),
		region("gantt", s.gantt()),
		region("editor-slot", s.editor()),
		region("player", s.player()),
		// Room for a row per connection keeps the sliders below from moving while they are dragged.
		region("why", Style("--lanes:"+strconv.Itoa(len(s.Scenario.Connections))), s.why()),
		region("balance", s.balance()),
		region("folds", s.folds()),
		region("charts", s.charts()),
		region("notice", notice),
		region("dialog", outer.dialog()),
	}
}

// Look returns the words by which the style sheet hides panels.
func (s Screen) Look() string {
	look := strings.Join(s.Options.Hidden, " ")
	switch s.View {
	case state.PredictView: // all else would give the answers away
		look = "player charts settings locked"
	case state.BeatView:
		if look = "beat player settings locked"; !s.Options.Shows("charts") {
			look += " charts"
		}
	default:
		if look += " " + s.View; s.Options.Locked {
			look += " locked inert"
		}
	}
	if s.Blank {
		look += " blank"
	}
	return look
}

// Body returns the whole playground. links are the site's own, for the header.
func (s Screen) Body(links Node) Node {
	main, toolbar := s.main()
	return Group{
		Class("app"),
		Header(Class("top"),
			Div(Class("brand"),
				H1(Text("NCS Playground")),
				P(Text("Watch a heuristic choose which file goes over which connection, to be both fast and cheap.")),
			),
			toolbar, links,
		),
		main,
	}
}

// EmbedBody returns the playground for an iframe.
func (s Screen) EmbedBody() Node {
	main, toolbar := s.main()
	return Group{
		Class("embed"), Data("look", "blank loading"),
		Header(H1(Class("unseen"), Text("NCS Playground")), P(ID("loading"), Text("Loading the playground…"))),
		main,
		Footer(toolbar, A(Data("carry", ""), Href("./"), Target("_blank"), Rel("noopener"), Text("Open in NCS Playground"))),
	}
}

func (s Screen) main() (main, toolbar Node) {
	regions := map[string]Node{}
	for _, region := range s.Regions() {
		regions[region.ID] = region.Node
	}
	return Main(Class("playground"),
		Div(ID("loader"), Role("alert"), Hidden("")),
		Section(ID("stage"), Class("card"), Aria("label", "Stage"), TabIndex("-1"),
			regions["stage-head"], Div(Class("field"), regions["gantt"], regions["editor-slot"]),
		),
		regions["player"],
		Section(Class("side card"), Aria("label", "Explanation and settings"), regions["why"], regions["balance"], regions["folds"]),
		regions["charts"], regions["notice"], regions["dialog"],
		Div(ID("announcer"), Class("unseen"), Aria("live", "polite"), Aria("atomic", "true")),
	), regions["toolbar"]
}

// do makes an element send an action, with an optional ID.
func do(action string, id ...int) Node {
	if id == nil {
		return Data("do", action)
	}
	return Group{Data("do", action), Data("id", strconv.Itoa(id[0]))}
}

func button(action Node, label string, more ...Node) Node {
	return Button(Type("button"), action, Group(more), Text(label))
}

// unavailable greys a button out but leaves it focusable, so that the keyboard does not lose its place.
func unavailable(when bool) Node { return If(when, Aria("disabled", "true")) }

func icon(path string) Node {
	return SVG(Attr("viewBox", "0 0 16 16"), Aria("hidden", "true"), El("path", Attr("d", path)))
}

func iconButton(action, label, keys, path string, off bool) Node {
	return Button(Type("button"), Class("icon"), do(action), Aria("label", label), Title(label+" ("+keys+")"), unavailable(off), icon(path))
}

func option(value, label string, selected bool) Node {
	return Option(Value(value), If(selected, Selected()), Text(label))
}

func (s Screen) notice() Node {
	if s.Notice == "" || s.Dialog != "" {
		return nil
	}
	return P(ID("toast-"+strconv.Itoa(s.Notices)), Class("toast"), If(s.Trouble, Data("trouble", "")), Span(Text(s.Notice)), button(do("clear-notice"), "×", Aria("label", "Dismiss message")))
}
