package editor

import (
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

// listLength is how many components one page of the list shows.
const listLength = 40

type (
	filterList struct{ Value string }
	turnPage   struct{ Page int }
)

// Actions returns every edit of the scenario, for a mode that shows the palette, the list of components and the settings.
func (e *Editor) Actions() action.Set {
	return slices.Concat(e.FormActions(e.settingFields), e.connectionActions(), e.componentActions(), e.preferenceActions(), action.Set{
		action.Do(func(editTitle) { e.OpenSheet(e.titleSheet) }),
		action.Do(func(do filterList) { e.filter, e.page = do.Value, 0 }),
		action.Do(func(do turnPage) { e.page = max(0, do.Page) }),
	})
}

// Equip makes a scene's lanes and blocks editable, unless the work is locked.
func (e *Editor) Equip(p *stage.Scene) {
	if e.Locked {
		return
	}
	p.Handles = stage.Handles{Tap: editComponent{}, Drop: pinComponent{}, Resizes: true, Wire: addConnection{}}
	for j := range p.Lanes {
		p.Lanes[j].Edit = editConnection{j}
	}
	if open, ok := e.Sheet().Delete.(deleteComponent); ok {
		p.PointOut(open.Component)
	}
}

// Palette draws the components that can be dragged onto the stage.
func Palette() Node {
	return Div(Class("palette"), Role("group"), Aria("label", "Add components"), Span(Text("Add")),
		Map([]File{{"text", 60_000}, {"image", 400_000}, {"video", 2_000_000}}, func(file File) Node {
			return ui.Command("", addComponent{File: file}, Class("chip"), Data("drag", "palette"),
				Title(quantity.Bytes(file.Bytes)+". Drag onto the stage, or click"),
				Aria("label", "Add "+file.Name+" "+quantity.Bytes(file.Bytes)), ID("add-"+file.Name), Text(file.Name))
		}))
}

// ComponentList draws one page of the components that match the filter.
func (e *Editor) ComponentList() Node {
	var matches []int
	filter := strings.ToLower(strings.TrimSpace(e.filter))
	for i := range e.Scenario.Components {
		if filter == "" || strings.Contains(strings.ToLower(e.Scenario.Components[i].Name), filter) {
			matches = append(matches, i)
		}
	}
	page := min(e.page, max(0, len(matches)-1)/listLength)
	return Div(
		Input(Type("search"), ID("filter"), action.Send(filterList{}), Value(e.filter), Aria("label", "Find a component"), Placeholder("Find a component")),
		Ul(Class("list"), Map(matches[page*listLength:min(len(matches), (page+1)*listLength)], func(i int) Node {
			part, j := &e.Scenario.Components[i], e.Solution.Assignment[i]
			where := "ends on "
			if len(part.Only) == 1 {
				where = "pinned to "
			}
			return Li(ui.Command("", editComponent{i}, ID("item-"+strconv.Itoa(i)), Aria("haspopup", "dialog"),
				ui.Swatch(j), Span(Text(e.ComponentName(i)+" ")),
				Small(Text(quantity.Bytes(part.Bytes)+", "+where+text.Shorten(e.ConnectionName(j), 14)))))
		})),
		Div(Class("actions"),
			If(len(matches) > listLength, Group{
				ui.Command("Previous", turnPage{page - 1}, ui.Unavailable(page == 0)),
				ui.Command("Next", turnPage{page + 1}, ui.Unavailable((page+1)*listLength >= len(matches))),
			}),
			ui.Command("+10 random", addRandom{10}), ui.Command("+100", addRandom{100}), ui.Command("+1,000", addRandom{1000}),
			ui.Command("Remove all", clearComponents{}, Class("danger")),
		),
	)
}
