package table

import (
	"math"
	"slices"
	"strings"
)

// settleSpeedTest takes the download of a table that has rates in both directions, and its first latency.
func (t *reading) settleSpeedTest() {
	down := slices.IndexFunc(t.columns, func(c column) bool { return c.role == rate && strings.HasPrefix(strings.ToLower(c.title), "down") })
	if down < 0 || t.looks[down].numeric() == 0 || slices.ContainsFunc(t.columns, func(c column) bool { return c.role == size && !c.loose }) {
		return
	}
	ping := t.find(latency)
	for at, c := range t.columns {
		if c.role == size || c.role == rate && strings.HasPrefix(strings.ToLower(c.title), "up") || c.role == latency && c.loose && at != ping {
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
	case !strings.EqualFold(t.columns[t.Amount].title, "download"):
	case has("sponsor") && has("server id"):
		return "bit/s", ", as speedtest-cli writes them"
	case has("download bytes") && has("server id"):
		return "B/s", ", as Ookla's speedtest command writes them"
	case has("conntype") && !slices.ContainsFunc(t.looks[t.Amount].amounts, func(v float64) bool { return v != math.Trunc(v) }):
		return "kbit/s", ", as Ookla's app writes them"
	}
	return "", ""
}
