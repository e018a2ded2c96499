package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"example.org/ncs/internal/importing/address"
	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// name returns a row's name, which may span columns.
func (t *reading) name(r row) string {
	name := r.cell(t.nameFrom)
	for at := t.nameFrom + 1; at < t.nameTo; at++ {
		name += " " + r.cell(at)
	}
	if isAddress(name) {
		return address.Name(name)
	}
	if file, query, _ := strings.Cut(name, "?"); file != "" && strings.Contains(query, "=") && !strings.Contains(name, " ") {
		return file // as in a HAR, since a query may hold a secret
	}
	return name
}

// readRows makes the components or the connections.
func (t *reading) readRows() error {
	for _, r := range t.rows {
		if len(r.cells) <= len(t.columns) {
			continue
		}
		model := "the header"
		if t.header.cells == nil {
			model = "the first row"
		}
		return fmt.Errorf("row %d, column %d: the row has more cells than %s; a cell that holds %q needs quotation marks", r.line, len(t.columns)+1, model, string(t.separator))
	}
	if t.find(size) >= 0 {
		return t.components()
	}
	t.trimSpeedTests()
	for at, r := range t.rows {
		if _, total := cell.Total(item{row: r, name: t.name(r)}.label()); total && at > 0 {
			t.notice("Left out the total in row " + fmt.Sprint(r.line) + ".")
		} else if err := t.connection(r); err != nil {
			return err
		}
	}
	return nil
}

func (t *reading) components() error {
	at := t.find(size)
	var items []item
	var unsized []row
	for _, r := range t.rows {
		name := t.name(r)
		switch {
		case t.isNoFile(r):
			t.noFiles++
		case lacksSize(r.cell(at)) || len(r.cells) == 1 && len(t.columns) > 1 && isTotal(r.cells[0]):
			unsized = append(unsized, row{line: r.line, cells: []string{name, r.cell(at)}})
		case address.IsInline(r.cell(t.nameFrom)):
			t.others = append(t.others, row{line: r.line, cells: []string{r.cell(t.nameFrom)[:5]}})
		default:
			bytes, _, err := t.number(r, at)
			if _, total := cell.Total(name); err != nil && total { // "about 2 MB"
				t.others = append(t.others, r)
				continue
			}
			if err != nil {
				return t.errorAt(r, at, err)
			}
			items = append(items, item{row: r, name: name, bytes: math.Round(bytes), step: t.step(r, at, bytes)})
		}
	}
	if items == nil && unsized != nil || t.tentative && len(unsized) > len(items) {
		if s := t.rows[0].cell(at); strings.Contains(s, "cache") {
			return t.errorAt(t.rows[0], at, fmt.Errorf("%s is no size; load the page again with the cache disabled", text.Quote(s)))
		}
		return t.errorAt(unsized[0], at, errors.New("a number is needed"))
	}
	if unsized != nil {
		t.notice("Left out " + text.Count(len(unsized), "row", "rows") + " without a size" + example(unsized))
	}
	items = t.dropTotals(t.dropFolders(items))
	for _, it := range items {
		part := scenario.Component{Name: cmp.Or(it.name, fmt.Sprint("component ", len(t.Components)+1)), Bytes: it.bytes}
		if pinned := it.cell(t.find(link)); pinned != "" {
			part.Only = []string{pinned}
		}
		t.Components = append(t.Components, part)
	}
	if items == nil {
		return errOnlySums
	}
	return nil
}

var errOnlySums = errors.New("only folders and totals are listed, and no file; list what is in them, as ls -lR, du -ab and dir /s do")

// example ends a notice about some rows with one of them, and rather with one that names a file.
func example(rows []row) string {
	shown := rows[0]
	for _, r := range rows {
		if cell.HasExtension(r.cells[0]) {
			shown = r
			break
		}
	}
	lead := ": "
	if len(rows) > 1 {
		lead = ", such as "
	}
	return fmt.Sprintf("%srow %d, %s.", lead, shown.line, text.Quote(strings.Join(strings.Fields(strings.Join(shown.cells, " ")), " ")))
}

// isNoFile reports whether a cell other than the name marks a folder or a link.
func (t *reading) isNoFile(r row) bool {
	for at, s := range r.cells {
		if at != t.nameFrom && (cell.MarksNoFile(s) || cell.Among(strings.TrimPrefix(s, "File "), " directory folder dir ") || t.bare && s == "d") {
			return true
		}
	}
	return false
}

// lacksSize reports whether a cell says that there is no size, as a folder's or "(memory cache)" does.
func lacksSize(s string) bool {
	if s = strings.ToLower(s); cell.HasDigit(s) {
		return false
	}
	return strings.Trim(s, "-–—?") == "" || s[0] == '(' || cell.Among(s, " n/a na null unknown ") ||
		strings.Contains(s, "cache") || strings.Contains(s, "worker") || strings.HasPrefix(s, "blocked") || strings.HasPrefix(s, "ns_")
}

func (t *reading) connection(r row) error {
	if len(t.Connections) == solver.MaxConnections {
		return fmt.Errorf("row %d: the limit is %d connections", r.line, solver.MaxConnections)
	}
	c := scenario.Connection{Name: cmp.Or(t.name(r), fmt.Sprint("connection ", len(t.Connections)+1)), Mbps: new(0.0)}
	places := map[role]*float64{rate: c.Mbps, latency: &c.LatencyMs, backlog: &c.BacklogSeconds, sizePrice: &c.PricePerMB, timePrice: &c.PricePerMinute}
	for at, column := range t.columns {
		var err error
		if column.role == up {
			var isUp bool
			if isUp, err = yesOrNo(r.cell(at)); !isUp {
				c.Up = &isUp
			}
		} else if column.role > size {
			var v float64
			var kind role
			if v, kind, err = t.number(r, at); places[kind] != nil {
				*places[kind] += v
			}
		}
		if err != nil {
			return t.errorAt(r, at, err)
		}
	}
	t.Connections = append(t.Connections, c)
	return nil
}
