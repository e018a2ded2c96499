package table

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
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
		rest, found = cutWord(punctuation.Replace(title), word)
		if found {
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
	if down < 0 || t.columns[down].numeric() == 0 || t.anyColumn(func(c column) bool { return c.role == size && !c.loose }) {
		return
	}
	ping := t.find(latency)
	for at, c := range t.columns {
		measured := c.mostly(cell.Rate) || slices.ContainsFunc(c.amounts, func(v float64) bool { return v > 1 })
		upload := c.isRate(upwards) || c.role == up && measured
		if c.role == size || upload || c.role == latency && c.loose && at != ping {
			t.columns[at].role = ignored
		}
	}
}

// speedTestUnit knows speed tests' exports by a column that only they have, since the numbers cannot tell bits from bytes.
func (t *reading) speedTestUnit() (unit, because string) {
	has := func(title string) bool {
		return t.anyColumn(func(c column) bool { return strings.EqualFold(c.title, title) })
	}
	switch {
	case !cell.Among(t.columns[t.amount].title, "download", "upload"):
	case has("sponsor") && has("server id"):
		return "bit/s", ", as speedtest-cli writes them"
	case has("download bytes") && has("server id"):
		return "B/s", ", as Ookla's speedtest command writes them"
	case has("conntype") && slices.ContainsFunc(t.columns[t.amount].amounts, func(v float64) bool { return v > math.Trunc(v) }):
		return "Mbit/s", ", as Ookla's app writes those with decimals"
	case has("conntype"):
		return "kbit/s", ", as Ookla's app writes them"
	}
	return "", ""
}

// failedTest matches the rate of a speed test that failed: nothing but zeros, if there is a number.
var failedTest = regexp.MustCompile(`^[^1-9]*$`)

// markSurplusTests leaves out the tests of a long history that no scenario has room for.
func (t *reading) markSurplusTests(entries []*entry) {
	if !t.columns[t.amount].isRate(downwards + upwards) {
		return
	}
	room := solver.MaxConnections
	for _, e := range entries {
		if e.taken && room == 0 {
			e.leave(noRoom)
		} else if e.taken {
			room--
		}
	}
}
