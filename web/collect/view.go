package collect

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/importing/handin"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/export"
)

// Collector returns the part of the teachers' page in which work is collected.
func Collector() Node {
	return Group{
		Div(ID("collect"), Class("card"),
			Label(For("set"), Text("The link that you gave out")),
			Input(Type("text"), ID("set"), Attr("spellcheck", "false")),
			Label(For("pasted"), Text("What was handed in: any text that holds the links")),
			Textarea(ID("pasted"), Rows("5"), Attr("spellcheck", "false")),
			Label(For("files"), Text("Or drop files here: a form's export as CSV, saved mail, or a zip of them")),
			Input(Type("file"), ID("files"), Multiple()),
			Div(Class("actions"),
				P(ID("status"), Role("status")), Progress(Aria("label", "Scoring"), Hidden("")),
				Button(Type("button"), ID("csv"), Hidden(""), Text("Download CSV")),
				Button(Type("button"), ID("run"), Class("primary"), Text("Collect")),
			),
			NoScript(P(Text("Collecting needs JavaScript."))),
		),
		Div(ID("scores")),
	}
}

func percent(share float64) string { return strconv.Itoa(int(math.Round(100 * share))) }

func where(place handin.Place) string {
	file := cmp.Or(place.File, "pasted text")
	if place.Line == 0 {
		return file
	}
	return fmt.Sprintf("%s, line %d", file, place.Line)
}

func summary(rows []row) string {
	scored, flagged := 0, 0
	for _, r := range rows {
		if r.score != nil {
			scored++
		}
		if len(r.flags) > 0 {
			flagged++
		}
	}
	if len(rows) == 0 {
		return "No hand-in link was found."
	}
	return fmt.Sprintf("%s: %d scored, %d flagged.", text.Count(len(rows), "row", "rows"), scored, flagged)
}

func results(set *scenario.Link, rows []row, found handin.Findings) Node {
	remark := func(r handin.Remark) Node { return Li(Text(where(r.Place) + ": " + text.Shorten(r.Text, 200))) }
	return Group{
		If(len(found.Notices) > 0, Ul(Class("error"), Map(found.Notices, remark))),
		If(len(found.Addresses) > 0, Details(
			Summary(Text(text.Count(len(found.Addresses), "address is no hand-in link", "addresses are no hand-in links"))),
			Ul(Map(found.Addresses, remark)))),
		If(len(rows) > 0, table(set, rows)),
	}
}

func table(set *scenario.Link, rows []row) Node {
	var lines Group
	for at := range rows {
		lines = append(lines, line(at+1, &rows[at]))
	}
	title := exercises[set.View].Label
	if set.Scenario.Title != "" {
		title += ": " + set.Scenario.Title
	}
	heading := func(label string) Node { return Th(Scope("col"), Text(label)) }
	return Div(Class("scroll"), Role("group"), Aria("label", "Scores"), TabIndex("0"), Table(
		Caption(Text(title)),
		THead(Tr(Map([]string{"row", "name", "score", "answered", "flags", "found in"}, heading))),
		TBody(lines)))
}

func line(number int, r *row) Node {
	name := Text(text.Shorten(cmp.Or(r.name(), "no name"), 60))
	if r.Link != nil {
		name = A(Href("../#"+r.Fragment), Target("_blank"), Rel("noopener"), name)
	}
	if r.Beside != "" && r.ownName() == "" && r.Sender == "" {
		name = Group{name, Small(Text(" (text beside the link)"))}
	}
	points, answered := "–", "–"
	if r.score != nil {
		points = percent(r.score.share) + "%"
	}
	if r.score != nil && r.score.questions > 0 {
		answered = fmt.Sprintf("%d of %d", r.score.answered, r.score.questions)
	}
	return Tr(
		Td(Text(strconv.Itoa(number))), Th(Scope("row"), name), Td(Text(points)), Td(Text(answered)),
		Td(Class("flags"), Text(strings.Join(r.flags, " "))),
		Td(Class("found"), Text(where(r.Place)), If(r.Beside != "" && r.Beside != r.name(), Text(": "+text.Shorten(r.Beside, 100)))))
}

// asCSV has the answered questions in two columns, since a spreadsheet takes "7/10" for a date.
func asCSV(rows []row) string {
	lines := [][]string{{"row", "name", "score (%)", "answered", "questions", "flags", "found in", "text beside the link"}}
	for at, r := range rows {
		var points, answered, questions string
		if r.score != nil {
			points = percent(r.score.share)
		}
		if r.score != nil && r.score.questions > 0 {
			answered, questions = strconv.Itoa(r.score.answered), strconv.Itoa(r.score.questions)
		}
		flags := strings.Join(r.flags, " ")
		lines = append(lines, []string{strconv.Itoa(at + 1), r.name(), points, answered, questions, flags, where(r.Place), r.Beside})
	}
	return export.Texts(lines)
}
