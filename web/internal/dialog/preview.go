package dialog

import (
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

// previewRows is how many components the preview of an import lists.
const previewRows = 6

// View draws the dialog.
func (d *Import) View() Node {
	if d.files == nil {
		return frame("Import", d.Feedback, d.sources())
	}
	asComponent := "Treat as a component"
	if len(d.files) > 1 {
		asComponent = "Treat as components"
	}
	ready := d.found != nil
	return frame("Import", d.Feedback,
		Div(Role("status"),
			If(d.Job != 0, P(Text("Reading… "), Progress(Aria("label", "Reading")))),
			Iff(ready, d.understood),
			If(d.failure != "", P(Class("error"), Text(d.failure), Br(), Text("Nothing was changed."))),
		),
		If(d.pasted && !ready && d.Job == 0, d.sources()),
		Div(Class("actions"),
			If(!d.pasted, ui.Command(asComponent, sendFilesThemselves{}, Title("Send the file itself"))),
			If(ready, Group{
				ui.Command("Add", finishImport{}, ui.Unavailable(d.Job != 0)),
				ui.Command("Replace", finishImport{Replace: true}, Class("primary"), ui.Unavailable(d.Job != 0)),
			}),
		),
	)
}

func (d *Import) sources() Node {
	return Div(ID("import-sources"),
		P(Text("Bring a HAR file of a page load, a table of components or of connections (CSV, TSV, du -b), or a scenario. Nothing leaves your browser.")),
		Div(Class("copyable"), Label(For("import-file"), Text("Choose or drop files")), Input(Type("file"), ID("import-file"), Multiple())),
		Div(Class("copyable"),
			Label(For("import-text"), Text("Or paste cells from a spreadsheet")),
			Textarea(ID("import-text"), Class("keep"), Rows("4"), Placeholder("name, size (kB)\nphoto.jpg, 410")),
			ui.Command("Read", nil, ID("import-read")),
		),
		If(len(d.Saved) > 0, Group{
			H3(Text("Saved in this browser")),
			Ul(Class("list saved"), Map(d.Saved, func(saved SavedWork) Node {
				title := text.Shorten(saved.Title, 60)
				return Li(
					ui.Command("", nil, Data("open-saved", saved.Key), Text(title+" "), Small(Text(saved.When))),
					ui.Command("Delete", nil, Data("delete-saved", saved.Key), Class("danger"), Aria("label", "Delete "+title)),
				)
			})),
		}),
	)
}

// understood shows what an import would bring.
func (d *Import) understood() Node {
	found := d.found
	parts, total := &found.Parts, 0.0
	var rows Group
	row := func(name, detail string) { rows = append(rows, Tr(Td(Text(text.Shorten(name, 40))), Td(Text(detail)))) }
	for j := range parts.Connections {
		row(parts.Connections[j].Name, stage.LaneOf(parts, &parts.Connections[j], j).Detail)
	}
	for i, part := range parts.Components {
		if total += part.Bytes; i < previewRows {
			row(part.Name, quantity.Bytes(part.Bytes))
		} else if i == previewRows {
			row("…", "")
		}
	}
	var holds, replaced []string
	if len(parts.Connections) > 0 {
		holds, replaced = append(holds, text.Count(len(parts.Connections), "connection", "connections")), append(replaced, "connections")
	}
	if len(parts.Components) > 0 || holds == nil {
		holds = append(holds, text.Count(len(parts.Components), "component", "components")+", "+quantity.Bytes(total)+" in all")
		replaced = append(replaced, "components")
	}
	adds := "Add keeps what is on the stage."
	if found.Whole {
		adds, replaced = "Add takes only its connections and components.", []string{"whole scenario"}
	}
	others := len(d.others())
	return Group{
		P(Class("sentence"), Text("Found "+strings.Join(holds, " and ")+".")),
		If(found.Pages != nil, Select(action.Send(choosePage{}), Aria("label", "Page"), ui.Options(ui.Numbered(found.Pages), strconv.Itoa(d.Request.Page)))),
		ui.Scrolling("Preview", Table(Class("preview-rows"), TBody(rows))),
		Map(found.Notices, ui.Note),
		If(others > 0, P(Class("note"), Text(text.Count(others, "other file is added as a component.", "other files are added as components.")))),
		P(Class("note"), Text(adds+" Replace swaps the "+strings.Join(replaced, " and the ")+".")),
	}
}
