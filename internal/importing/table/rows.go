package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/address"
	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
)

// The reasons why a line is left out.
var (
	otherText = importing.Reason{One: "line of other text", Many: "lines of other text"}
	noSize    = importing.Reason{One: "row without a size", Many: "rows without a size"}
	noRate    = importing.Reason{One: "row without a rate", Many: "rows without a rate"}
	noRoom    = importing.Reason{One: "test past the limit of 64 connections", Many: "tests past the limit of 64 connections"}
	inline    = importing.Reason{One: "data: or blob: address", Many: "data: or blob: addresses"}
	noFile    = importing.Reason{One: "folder or link", Many: "folders or links"}
	parent    = importing.Reason{One: "folder whose contents are listed too", Many: "folders whose contents are listed too"}
	total     = importing.Reason{One: "total", Many: "totals"}
)

// The reasons why a row is named although it is taken.
var (
	maybeFolder = importing.Reason{One: "possible folder", Many: "possible folders"}
	maybeTotal  = importing.Reason{One: "possible total", Many: "possible totals"}
)

// entry is a row and what becomes of it.
type entry struct {
	grid.Row
	name string
	// value is the size in bytes or the rate in Mbit/s, and slack how far rounding may have moved it.
	value, slack float64
	hasValue     bool
	// taken starts true. Only [entry.leave] and the user's choice change it, so no row is left out without a reason.
	taken  bool
	reason importing.Reason
}

func (e *entry) leave(reason importing.Reason) { e.taken, e.reason = false, reason }

// readRows makes the components or the connections, and accounts for every other line.
func (t *reading) readRows() error {
	entries := make([]*entry, len(t.Rows))
	for at, r := range t.Rows {
		entries[at] = &entry{Row: r, name: t.nameOf(r), taken: true}
		if err := t.readEntry(entries[at]); err != nil {
			return err
		}
	}
	if t.find(size) >= 0 {
		t.markFolders(entries)
	}
	t.markTotals(entries)
	t.markSurplusTests(entries)
	for _, e := range entries {
		if tick, ticked := t.choice.Ticks[e.Number]; ticked || t.choice.KeepAll {
			e.taken = e.hasValue && (tick || !ticked)
		}
	}
	t.account(entries)
	for _, e := range entries {
		if err := t.take(e); err != nil {
			return err
		}
	}
	if t.found.Parts.Components == nil && t.found.Parts.Connections == nil {
		return t.whyEmpty(entries)
	}
	t.noteMissingUnits()
	return nil
}

// readEntry reads a row's size or rate, and leaves the row out if it has none or says that it is no file.
func (t *reading) readEntry(e *entry) error {
	if len(e.Cells) > t.Width && strings.Join(e.Cells[t.Width:], "") != "" {
		model := "the header"
		if t.Header.Cells == nil {
			model = "the first row"
		}
		return fmt.Errorf("row %d, column %d: the row has more cells than %s; a cell that holds %q needs quotation marks",
			e.Number, t.Width+1, model, string(t.Separator))
	}
	c, s := t.columns[t.amount], e.Cell(t.amount)
	value, _, err := t.number(e.Row, t.amount)
	if err == nil {
		e.value, e.slack, e.hasValue = value, slack(s, value), true
	}
	switch {
	case e.NoFile || t.saysNoFile(e):
		e.leave(noFile)
	case inlineAddress.MatchString(e.Cell(t.name)):
		e.leave(inline)
	case err == nil:
	case c.role == rate && c.isRate(downwards+upwards) && failedTest.MatchString(s):
		e.leave(noRate)
	case c.role == size && (cell.LacksSize(s) || t.Misfit.Number > 0 && !cell.IsNumeric(s)):
		e.leave(noSize)
	case cell.IsTotal(e.name) && !cell.IsNumeric(s): // "Total, 2 MB or so"
		e.leave(otherText)
	default:
		return t.errorAt(e.Row, t.amount, err)
	}
	return nil
}

var (
	inlineAddress = regexp.MustCompile(`^(?i:data:(?:\w+/|[,;])|blob:\w+[:/])`)
	// folderMark is a cell that gives its row's type: a word, <DIR>, permissions, or the attributes of 7-Zip.
	folderMark = regexp.MustCompile(`^(?:(?i:(?:file )?folder|directory|dir)|<[A-Z]+>|d[-a-z]{2,4}--?|[dlbcps][-rwxsStT]{9}[.@+]?|D\.{4})$`)
)

// saysNoFile reports whether a cell other than the name marks a folder or a link, or the name does, by a slash and no bytes.
func (t *reading) saysNoFile(e *entry) bool {
	for at, s := range e.Cells {
		if at != t.name && t.columns[t.amount].role == size && (folderMark.MatchString(s) || s == "d" && t.Kind != grid.Titled) {
			return true
		}
	}
	return e.value == 0 && strings.HasSuffix(e.name, "/")
}

// account names every line that is neither the header nor a row that is taken without a doubt.
func (t *reading) account(entries []*entry) {
	var remarks []importing.Remark
	unit := t.columns[t.amount].unit
	for _, l := range t.others {
		remarks = append(remarks, importing.Remark{Line: l.Number, Text: shownLine(l), Reason: otherText})
	}
	for _, e := range entries {
		if e.reason == (importing.Reason{}) {
			continue
		}
		remark := importing.Remark{Line: e.Number, Text: cmp.Or(shown(e.name), shownLine(e.Line)), Reason: e.reason, Taken: e.taken}
		if e.hasValue {
			remark.Amount = shown(e.Cell(t.amount))
		}
		if cell.KindOf(remark.Amount) == cell.Number && unit != "" {
			remark.Amount += " " + strings.Replace(unit, smallBlocks, "blocks", 1)
		}
		remarks = append(remarks, remark)
	}
	slices.SortFunc(remarks, func(a, b importing.Remark) int { return a.Line - b.Line })
	t.found.Remarks = remarks
}

func shownLine(l grid.Line) string {
	words := strings.Fields(l.Text[:min(len(l.Text), 400)])
	for at, word := range words {
		words[at] = withoutSecrets(word)
	}
	return shown(strings.Join(words, " "))
}

func (t *reading) whyEmpty(entries []*entry) error {
	first := entries[0]
	switch s := first.Cell(t.amount); {
	case t.choice.Ticks != nil:
		return errors.New("no row is ticked")
	case slices.ContainsFunc(entries, func(e *entry) bool { return e.reason != noSize && e.reason != noRate }):
		return errors.New("only folders and totals are listed, and no file; list what is in them, as ls -lR, du -ab and dir /s do")
	case strings.Contains(s, "cache"):
		return t.errorAt(first.Row, t.amount, fmt.Errorf("%q is no size; load the page again with the cache disabled", shown(s)))
	}
	_, _, cause := t.number(first.Row, t.amount)
	return t.errorAt(first.Row, t.amount, cause)
}

// nameOf returns a row's name: its whole cell, unless that is an address.
func (t *reading) nameOf(r grid.Row) string {
	name := r.Cell(t.nameFrom)
	for at := t.nameFrom + 1; at < t.nameTo; at++ {
		name += " " + r.Cell(at)
	}
	return withoutSecrets(name)
}

func isAddress(s string) bool { return strings.Contains(s, "://") }

// withoutSecrets names an address by the last part of its path, and drops a query, as is done in a HAR.
func withoutSecrets(s string) string {
	if isAddress(s) || inlineAddress.MatchString(s) {
		return address.Name(s)
	}
	if file, query, _ := strings.Cut(s, "?"); file != "" && strings.Contains(query, "=") && !strings.Contains(s, " ") {
		return file
	}
	return s
}

// take makes a component or a connection of a row that is taken.
func (t *reading) take(e *entry) error {
	parts := &t.found.Parts
	switch {
	case !e.taken:
		return nil
	case t.columns[t.amount].role == rate:
		return t.takeConnection(e)
	case len(parts.Components) == scenario.MaxComponents:
		return errTooLong
	}
	part := scenario.Component{Name: cmp.Or(e.name, fmt.Sprint("component ", len(parts.Components)+1)), Bytes: math.Round(e.value)}
	if pinned := e.Cell(t.find(link)); pinned != "" {
		part.Only = []string{pinned}
	}
	parts.Components = append(parts.Components, part)
	return nil
}

func (t *reading) takeConnection(e *entry) error {
	parts := &t.found.Parts
	if len(parts.Connections) == solver.MaxConnections {
		return fmt.Errorf("row %d: the limit is %d connections", e.Number, solver.MaxConnections)
	}
	c := scenario.Connection{Name: cmp.Or(e.name, fmt.Sprint("connection ", len(parts.Connections)+1)), Mbps: new(e.value)}
	places := map[role]*float64{latency: &c.LatencyMs, backlog: &c.BacklogSeconds, sizePrice: &c.PricePerMB, timePrice: &c.PricePerMinute}
	for at, column := range t.columns {
		switch {
		case column.role == up:
			isUp, err := yesOrNo(e.Cell(at))
			if err != nil {
				return t.errorAt(e.Row, at, err)
			}
			if !isUp {
				c.Up = &isUp
			}
		case column.role.isDetail():
			v, kind, err := t.number(e.Row, at)
			if err != nil {
				return t.errorAt(e.Row, at, err)
			}
			if place := places[kind]; place != nil {
				*place += v
			}
		}
	}
	parts.Connections = append(parts.Connections, c)
	if t.currency != "€" {
		parts.Currency = t.currency
	}
	return nil
}
