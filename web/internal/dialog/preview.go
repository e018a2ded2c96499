package dialog

import (
	"cmp"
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

// previewRows is how many components the preview of an import lists.
const previewRows = 6

// View draws the dialog.
func (d *Import) View() Node {
	if d.Request.Files == nil {
		return frame("Import", d.Feedback, d.sources(true))
	}
	asComponent := "Treat as a component"
	if len(d.Request.Files) > 1 {
		asComponent = "Treat as components"
	}
	ready, failure := d.ready(), ""
	if d.refusal != nil {
		failure = d.refusal.Error()
	} else if d.found != nil {
		failure = d.found.Failure
	}
	failed := !ready && d.found != nil
	readAsData := !d.pasted && d.Request.Read != nil && (!ready || !d.onlyOrdinary())
	return frame("Import", d.Feedback,
		Div(ID("import-status"), Role("status"),
			If(d.found == nil, P(Text("Reading… "), Progress(Aria("label", "Reading")))),
			Iff(ready, d.summary),
			If(failure != "", P(Class("error"), Text(ui.Sentence(failure)), Br(), Text("Nothing was changed."))),
		),
		Iff(d.found != nil, d.choices),
		Iff(d.found != nil, d.grid),
		Iff(d.found != nil, d.remarks), // above the preview, so that the checkboxes stay in place when the preview grows
		Iff(ready, d.preview),
		Iff(d.hasRecording(), d.recordingButtons),
		If(d.pasted || failed && d.Request.Read == nil, d.sources(failed)),
		Div(Class("actions"),
			If(readAsData, ui.Command(asComponent, sendFilesThemselves{}, Title("Send the file itself"))),
			If(ready, Group{
				ui.Command("Add", finishImport{}, ui.Unavailable(d.Job != 0)),
				ui.Command("Replace", finishImport{Replace: true}, Class("primary"), ui.Unavailable(d.Job != 0)),
			}),
		),
	)
}

// sources draws the inputs for files, a folder and pasted text, and the list of saved work.
// While a pasted text is read they are hidden and not removed, so that the text can be corrected afterwards.
func (d *Import) sources(shown bool) Node {
	return Div(ID("import-sources"), If(!shown, Attr("hidden")),
		P(Text("Bring a HAR file of a page load, a table of components or of connections, a recording of rates, a scenario, "+
			"or any files of your own. Nothing leaves your browser.")),
		Div(Class("copyable"), Label(For("import-file"), Text("Choose or drop files")), Input(Type("file"), ID("import-file"), Multiple())),
		Div(Class("copyable"), Label(For("import-folder"), Text("Or a folder, for its files' names and sizes")),
			Input(Type("file"), ID("import-folder"), Attr("webkitdirectory"))),
		Div(Class("copyable"),
			Label(For("import-text"), Text("Or paste cells, or what a program has listed")),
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

// units are those that the menu offers for bare numbers.
const units = "B kB KiB 512B MB MiB GB GiB bit/s kbit/s Mbit/s B/s MB/s"

// choices draws the menus in which the visitor can correct the page, the columns and the unit that the reader chose.
func (d *Import) choices() Node {
	menu := func(label string, send any, choices []ui.Choice, chosen string) Node {
		return Label(Text(label), Select(ID(action.Name(send)), action.Send(send), ui.Options(choices, chosen)))
	}
	var menus Group
	choice := d.Request.Choice
	if d.found.Pages != nil {
		menus = append(menus, menu("Page", choosePage{}, ui.Numbered(d.found.Pages), strconv.Itoa(choice.Page)))
	}
	if taken := d.found.Columns; taken != nil && taken.Labels != nil {
		columns, unit := ui.Choices("", "automatic"), cmp.Or(choice.Unit, taken.Unit)
		for at, label := range taken.Labels {
			columns = append(columns, ui.Choice{Value: strconv.Itoa(at + 1), Label: strconv.Itoa(at+1) + ": " + label})
		}
		offered := ui.Choices("", "automatic")
		for _, u := range strings.Fields(units) {
			offered = append(offered, ui.Choice{Value: u, Label: strings.Replace(u, "512B", "blocks of 512 B", 1)})
		}
		if !slices.ContainsFunc(offered, func(c ui.Choice) bool { return c.Value == unit }) {
			offered = append(offered, ui.Choice{Value: unit, Label: unit})
		}
		size := "Size column"
		if d.found.Parts.Components == nil && d.found.Parts.Connections != nil {
			size = "Rate column"
		}
		menus = append(menus,
			menu("Name column", chooseNameColumn{}, columns, cmp.Or(choice.Name, strconv.Itoa(taken.Name))),
			menu(size, chooseSizeColumn{}, columns, cmp.Or(choice.Size, strconv.Itoa(taken.Size))),
			menu("Unit", chooseUnit{}, offered, unit),
		)
	}
	return If(menus != nil, Div(ID("import-choices"), menus))
}

func (d *Import) summary() Node {
	parts, total := &d.found.Parts, 0.0
	for _, part := range parts.Components {
		total += part.Bytes
	}
	var holds []string
	if len(parts.Connections) > 0 {
		holds = append(holds, text.Count(len(parts.Connections), "connection", "connections"))
	}
	if len(parts.Components) > 0 || holds == nil {
		holds = append(holds, text.Count(len(parts.Components), "component", "components")+", "+quantity.Bytes(total)+" in all")
	}
	return P(Class("sentence"), Text("Found "+strings.Join(holds, " and ")+"."))
}

// preview shows what an import would bring.
func (d *Import) preview() Node {
	parts := &d.found.Parts
	var rows Group
	row := func(name, detail string) { rows = append(rows, Tr(Td(Text(text.Shorten(name, 40))), Td(Text(detail)))) }
	for j := range parts.Connections {
		row(parts.Connections[j].Name, stage.LaneOf(parts, &parts.Connections[j], j).Detail)
	}
	for _, part := range parts.Components[:min(len(parts.Components), previewRows)] {
		row(part.Name, quantity.Bytes(part.Bytes))
	}
	if len(parts.Components) > previewRows {
		row("…", "")
	}
	effect := "Add keeps what is on the stage. Replace swaps the connections and the components."
	switch {
	case d.found.Whole:
		effect = "Add takes only its connections and components. Replace swaps the whole scenario."
	case parts.Connections == nil:
		effect = "Add keeps what is on the stage. Replace swaps the components."
	case parts.Components == nil:
		effect = "Add keeps what is on the stage. Replace swaps the connections."
	}
	return Div(ID("import-preview"), Aria("busy", strconv.FormatBool(d.Job != 0)),
		If(d.found.Remarks != nil, H3(Text("Taken"))),
		ui.Scrolling("Preview", Table(Class("preview-rows"), TBody(rows))),
		Map(d.found.Notices, func(notice string) Node {
			if len(d.Request.Files) == 1 {
				notice = strings.TrimPrefix(notice, d.Request.Files[0].Name+": ")
			}
			return ui.Note(notice)
		}),
		ui.Note(effect),
	)
}
