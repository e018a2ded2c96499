package view

import (
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/state"
)

// previewRows is how many components the preview of an import lists.
const previewRows = 6

func (s Screen) importing() Node {
	job := &s.Import
	if job.Files == nil {
		return s.importSources()
	}
	asComponent := "Treat as a component"
	if len(job.Files) > 1 {
		asComponent = "Treat as components"
	}
	ready := job.Found != nil
	return Group{
		Div(Role("status"),
			If(job.Job != 0, P(Text("Reading… "), Progress(Aria("label", "Reading")))),
			Iff(ready, s.understood),
			If(job.Failure != "", P(Class("error"), Text(job.Failure), Br(), Text("Nothing was changed."))),
		),
		If(job.Pasted && !ready && job.Job == 0, s.importSources()),
		Div(Class("actions"),
			If(!job.Pasted, button(named("finish-import", "components"), asComponent, Title("Send the file itself"))),
			If(ready, Group{
				button(named("finish-import", "add"), "Add", unavailable(job.Job != 0)),
				button(named("finish-import", "replace"), "Replace", Class("primary"), unavailable(job.Job != 0)),
			}),
		),
	}
}

func (s Screen) importSources() Node {
	return Div(ID("import-sources"),
		P(Text("Bring a HAR file of a page load, a table of components or of connections (CSV, TSV, du -b), or a scenario. Nothing leaves your browser.")),
		Div(Class("copyable"), Label(For("import-file"), Text("Choose or drop files")), Input(Type("file"), ID("import-file"), Multiple())),
		Div(Class("copyable"),
			Label(For("import-text"), Text("Or paste cells from a spreadsheet")),
			Textarea(ID("import-text"), Class("keep"), Rows("4"), Placeholder("name, size (kB)\nphoto.jpg, 410")),
			button(ID("import-read"), "Read"),
		),
		If(len(s.Saved) > 0, Group{
			H3(Text("Saved in this browser")),
			Ul(Class("list saved"), Map(s.Saved, func(work state.SavedWork) Node {
				title := text.Shorten(work.Title, 60)
				return Li(
					button(Data("open-saved", work.Key), title+" ", Small(Text(work.When))),
					button(Data("delete-saved", work.Key), "Delete", Class("danger"), Aria("label", "Delete "+title)),
				)
			})),
		}),
	)
}

// understood shows what an import would bring.
func (s Screen) understood() Node {
	found := s.Import.Found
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
	var pages Group
	for at, page := range found.Pages {
		pages = append(pages, option(strconv.Itoa(at), page, at == s.Import.Request.Page))
	}
	others := len(s.Import.Others())
	return Group{
		P(Class("sentence"), Text("Found "+strings.Join(holds, " and ")+".")),
		If(pages != nil, Select(do("import-page"), Aria("label", "Page"), pages)),
		scrolling("Preview", Table(Class("preview-rows"), TBody(rows))),
		Map(found.Notices, func(notice string) Node { return P(Class("note"), Text(notice)) }),
		If(others > 0, P(Class("note"), Text(text.Count(others, "other file is added as a component.", "other files are added as components.")))),
		P(Class("note"), Text(adds+" Replace swaps the "+strings.Join(replaced, " and the ")+".")),
	}
}
