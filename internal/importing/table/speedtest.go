package table

import (
	"math"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// The words that start the title of a rate in one direction.
const (
	downwards = "download downstream downlink down dl "
	upwards   = "upload upstream uplink up ul "
)

// cutDirection removes one of the words for a direction from the start of a title.
func cutDirection(title, words string) (rest string, found bool) {
	for word := range strings.FieldsSeq(words) {
		if rest, found = cutWord(punctuation.Replace(title), word); found {
			break
		}
	}
	return rest, found
}

func (c column) isRate(direction string) bool {
	_, directed := cutDirection(c.title, direction)
	return c.role == rate && directed
}

// settleSpeedTest takes the download of a table that has rates in both directions, and its first latency.
func (t *reading) settleSpeedTest() {
	down := slices.IndexFunc(t.columns, func(c column) bool { return c.isRate(downwards) })
	if down < 0 || t.looks[down].numeric() == 0 || slices.ContainsFunc(t.columns, func(c column) bool { return c.role == size && !c.loose }) {
		return
	}
	ping := t.find(latency)
	for at, c := range t.columns {
		l := t.looks[at]
		upload := c.isRate(upwards) || c.role == up && (l.mostly(cell.Rate) || slices.ContainsFunc(l.amounts, func(v float64) bool { return v > 1 }))
		if c.role == size || upload || c.role == latency && c.loose && at != ping {
			t.columns[at].role = ignored
		}
	}
}

// speedTestUnit knows speed tests' exports by a column that only they have, since the numbers cannot tell bits from bytes.
func (t *reading) speedTestUnit() (unit, because string) {
	has := func(title string) bool {
		return slices.ContainsFunc(t.columns, func(c column) bool { return strings.EqualFold(c.title, title) })
	}
	switch {
	case !cell.Among(t.columns[t.Amount].title, " download upload "):
	case has("sponsor") && has("server id"):
		return "bit/s", ", as speedtest-cli writes them"
	case has("download bytes") && has("server id"):
		return "B/s", ", as Ookla's speedtest command writes them"
	case has("conntype") && slices.ContainsFunc(t.looks[t.Amount].amounts, func(v float64) bool { return v > math.Trunc(v) }):
		return "Mbit/s", ", as Ookla's app writes those with decimals"
	case has("conntype"):
		return "kbit/s", ", as Ookla's app writes them"
	}
	return "", ""
}

// trimSpeedTests leaves out the tests that failed, and those of a long history that no scenario has room for.
func (t *reading) trimSpeedTests() {
	if !t.columns[t.Amount].isRate(downwards + upwards) {
		return
	}
	var done, failed []row
	for _, r := range t.rows {
		if s := r.cell(t.Amount); lacksSize(s) || cell.HasDigit(s) && !strings.ContainsAny(s, "123456789") {
			failed = append(failed, row{line: r.line, cells: []string{t.name(r), s}})
		} else {
			done = append(done, r)
		}
	}
	if done == nil {
		return
	}
	if failed != nil {
		t.notice("Left out " + text.Count(len(failed), "row", "rows") + " without a rate" + example(failed))
	}
	if t.rows = done[:min(len(done), solver.MaxConnections)]; len(done) > len(t.rows) {
		t.notice("Took the first " + text.Grouped(len(t.rows)) + " of " + text.Grouped(len(done)) + " tests, as a scenario has no more connections.")
	}
}
