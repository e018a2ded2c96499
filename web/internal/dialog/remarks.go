package dialog

import (
	"fmt"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// listedRemarks is how many remarks the preview lists. It counts the rest.
const listedRemarks = 1000

// grid shows the first rows of a table whose columns the visitor is asked to choose.
func (d *Import) grid() Node {
	columns := d.found.Columns
	if columns == nil || columns.Rows == nil {
		return nil
	}
	var numbers Group
	for at := range columns.Labels {
		numbers = append(numbers, Th(Text(strconv.Itoa(at+1))))
	}
	rows := Map(columns.Rows, func(cells []string) Node { return Tr(Map(cells, func(s string) Node { return Td(Text(s)) })) })
	return Div(ID("import-grid"), ui.Scrolling("Columns", Table(THead(Tr(numbers)), TBody(rows))))
}

// remarks lists the rows that were left out or look suspect. Those with an amount come first, each with a checkbox to take it.
func (d *Import) remarks() Node {
	lacksAmount := func(r importing.Remark) bool { return r.Amount == "" }
	hasAmount := func(r importing.Remark) bool { return r.Amount != "" }
	all := d.found.Remarks
	if all == nil {
		return nil
	}
	ordered := append(slices.DeleteFunc(slices.Clone(all), lacksAmount), slices.DeleteFunc(slices.Clone(all), hasAmount)...)
	heading := "Left out"
	if slices.ContainsFunc(all, hasAmount) {
		heading = "Left out, or in doubt: tick what to take"
	}
	return Div(ID("import-remarks"),
		H3(Text(heading)),
		Ul(TabIndex("0"), Aria("label", heading),
			Map(ordered[:min(len(all), listedRemarks)], d.remark),
			If(len(all) > listedRemarks, Li(Text("and "+text.Grouped(len(all)-listedRemarks)+" more"))),
		),
	)
}

func (d *Import) remark(r importing.Remark) Node {
	place := fmt.Sprint("row ", r.Line)
	if len(d.Request.Files) > 1 {
		place = text.Shorten(d.Request.Files[r.File].Name, 30) + ", " + place
	}
	why := Small(Text(place + ": " + r.Reason.One))
	if r.Amount == "" {
		return Li(Span(Text(r.Text)), Text(" "), why)
	}
	taken, ticked := d.Request.Ticks[r.File][r.Line] // a tick shows at once, before the file has been read again
	if !ticked {
		taken = r.Taken
	}
	id := fmt.Sprint("import-row-", r.File, "-", r.Line)
	tick := Input(Type("checkbox"), ID(id), action.Send(tickRow{File: r.File, Line: r.Line}), If(taken, Checked()))
	return Li(Label(tick, Span(Text(r.Text+", "+r.Amount)), Text(" "), why))
}
