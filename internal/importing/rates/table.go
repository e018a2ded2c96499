package rates

import (
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

const (
	timeWords   = `t|time|timestamp|elapsed(?:[ _]time)?|offset`
	secondWords = `secs?|seconds?`
)

// A title is a word, a unit or both, as in "time", "Mbit/s", "rate (kbit/s)" and "time_ms".
var (
	timeTitle  = regexp.MustCompile(`(?i)^(?:` + timeWords + `)(?:[ _,/(（\[]+(?:in )?(\pL+)[)）\]]?)?$|^(` + secondWords + `)$`)
	nameTitle  = regexp.MustCompile(`(?i)name|network|connection|link|provider`)
	rateTitle  = regexp.MustCompile(`(?i)^(?:(?:bit ?|data )?rate|throughput|goodput|bandwidth|speed)$`)
	endsInUnit = regexp.MustCompile(`(?:^|[ _,(（\[])([\pL/]+)[)）\]]?$`)
	hasTime    = regexp.MustCompile(`(?i)(?:^|[^\pL/])(?:` + timeWords + `|` + secondWords + `)(?:\PL|$)`)
	clock      = regexp.MustCompile(`^(\d+):(\d\d):(\d\d(?:\.\d+)?)$`)
)

// latestSecond is beyond any Unix time in seconds, and below any recent one in milliseconds.
const latestSecond = 1e11

// column is where a quantity stands, with the unit of its title.
type column struct {
	at   int
	unit string
}

// titles returns the columns that a header has for times and for rates.
func titles(cells []string) (times, rates []column) {
	for at, title := range cells {
		title = strings.TrimSpace(title)
		time, ending := timeTitle.FindStringSubmatch(title), endsInUnit.FindStringSubmatch(title)
		switch {
		case time != nil:
			times = append(times, column{at, time[1] + time[2]})
		case ending != nil && quantity.Rate.Knows(ending[1]):
			rates = append(rates, column{at, ending[1]})
		case rateTitle.MatchString(title):
			rates = append(rates, column{at, ""})
		}
	}
	return times, rates
}

func understand(cells []string) grid.Titles {
	times, rates := titles(cells)
	if len(times) != 1 || rates == nil {
		return grid.Titles{}
	}
	return grid.Titles{Score: grid.WholePoints * (1 + len(rates)), Name: times[0].at, Amount: rates[0].at, Rates: true}
}

// findTable returns the grid of a table that has titles for time and rate, or nil.
// A table whose rows have names or dates lists connections instead, as the log of a speed test does.
func findTable(data []byte) *grid.Grid {
	top, err := grid.Lines(string(data[:min(len(data), 1<<16)]), grid.HeaderLines)
	if err != nil || !slices.ContainsFunc(top, func(l grid.Line) bool { return hasTime.MatchString(l.Text) }) {
		return nil
	}
	g, err := grid.Find(top, understand)
	if err != nil || g == nil || g.Kind != grid.Titled || len(g.Rows) == 0 {
		return nil
	}
	times, _ := titles(g.Header.Cells)
	if len(times) != 1 || slices.ContainsFunc(g.Header.Cells, isNameTitle) {
		return nil
	}
	for at := range times[0].at + 1 {
		if first := g.Rows[0].Cell(at); first != "" && !clock.MatchString(first) && !isNumber(first) {
			return nil
		}
	}
	lines, err := grid.Lines(string(data), 2*scenario.MaxEvents)
	if err != nil {
		return nil
	}
	g, err = grid.Find(lines, understand)
	if err != nil || g.Kind != grid.Titled {
		return nil
	}
	return g
}

func isNameTitle(title string) bool {
	_, rates := titles([]string{title})
	return rates == nil && nameTitle.MatchString(title)
}

func isNumber(s string) bool {
	w, err := quantity.Split(s)
	return err == nil && (w.Unit == "" || quantity.Duration.Knows(w.Unit) || quantity.Rate.Knows(w.Unit))
}

// readTable reads a row's rate as holding from its time until the next row's. The last holds as long as is usual.
func readTable(data []byte, choice importing.Choice) (*recording, error) {
	if choice.Name != "" { // who names the rows wants connections
		return nil, nil
	}
	g := findTable(data)
	if g == nil {
		return nil, nil
	}
	r := &recording{shape: "a table of time and rate"}
	timeColumn, rateColumn, err := r.chooseColumns(g.Header.Cells, choice)
	if err != nil {
		return nil, err
	}
	times, err := readColumn(g, timeColumn, quantity.Duration)
	if err != nil {
		return nil, err
	}
	rates, err := readColumn(g, rateColumn, quantity.Rate)
	if err != nil {
		return nil, err
	}
	if len(times) < 2 {
		return nil, errors.New("a table of time and rate needs at least two rows")
	}
	if timeColumn.unit == "" && times[0] > latestSecond {
		return nil, fmt.Errorf(`row %d: the time is too large for seconds; give its unit in the title, as in "time (ms)"`, g.Rows[0].Number)
	}

	var all []measured
	for at := 1; at < len(times); at++ {
		if times[at] <= times[at-1] {
			return nil, fmt.Errorf("row %d: the time must be later than that of the row before", g.Rows[at].Number)
		}
		all = append(all, measured{times[at] - times[at-1], rates[at-1]})
	}
	all = append(all, measured{usualLength(all), rates[len(rates)-1]})
	if times[0] != 0 {
		r.notice("The transfer starts at the time of the first row.")
	}
	if others := g.Others(); others != nil {
		r.notice("Left out %s, from row %d: %s.",
			text.Count(len(others), "line that is no row", "lines that are no rows"), others[0].Number, text.Quote(others[0].Text))
	}
	return r, r.fill(all)
}

// chooseColumns picks the column of the rates, if there are several, and names those that are left out.
func (r *recording) chooseColumns(header []string, choice importing.Choice) (time, rate column, err error) {
	times, rates := titles(header)
	if choice.Size != "" {
		rates = slices.DeleteFunc(rates, func(c column) bool {
			return strconv.Itoa(c.at+1) != choice.Size && !strings.EqualFold(header[c.at], choice.Size)
		})
	}
	if len(rates) != 1 {
		return time, rate, errors.New("a recording needs exactly one column of rates; remove the others, or choose one with --size-column")
	}
	time, rate = times[0], rates[0]
	rate.unit = cmp.Or(choice.Unit, rate.unit)
	for at, title := range header {
		if at != time.at && at != rate.at && title != "" {
			r.notice("Left out the column %s.", text.Quote(title))
		}
	}
	if time.unit == "" {
		r.notice("Times without a unit are read as seconds.")
	}
	return time, rate, nil
}

// readColumn returns a column's numbers in their kind's base unit.
func readColumn(g *grid.Grid, c column, kind quantity.Kind) ([]float64, error) {
	mark := decimalMark(g)
	values := make([]float64, len(g.Rows))
	for at, row := range g.Rows {
		var err error
		values[at], err = readCell(row.Cell(c.at), c.unit, kind, mark)
		if err == nil && len(row.Cells) > len(g.Header.Cells) && row.Cell(len(g.Header.Cells)) != "" {
			err = errors.New("the row has more cells than the header")
		}
		if err != nil {
			return nil, fmt.Errorf("row %d, column %d (%s): %w", row.Number, c.at+1, text.Shorten(g.Header.Cell(c.at), 40), err)
		}
	}
	return values, nil
}

// decimalMark returns the mark that some number of the table proves. Where commas separate the cells, it is the point.
func decimalMark(g *grid.Grid) quantity.Mark {
	for _, row := range g.Rows {
		for _, s := range row.Cells {
			if w, err := quantity.Split(s); err == nil && w.Mark() != quantity.Unknown {
				return w.Mark()
			}
		}
	}
	if g.Separator == ',' {
		return '.'
	}
	return quantity.Unknown
}

func readCell(s, unit string, kind quantity.Kind, mark quantity.Mark) (float64, error) {
	if parts := clock.FindStringSubmatch(s); parts != nil && kind == quantity.Duration {
		seconds := 0.0
		for _, part := range parts[1:] {
			v, _ := strconv.ParseFloat(part, 64) // the pattern has checked it
			seconds = float64(60*seconds) + v
		}
		return seconds, nil
	}
	w, err := quantity.Split(s)
	if err != nil {
		return 0, err
	}
	v, err := w.Value(mark)
	switch {
	case err != nil:
		return 0, err
	case v < 0:
		return 0, fmt.Errorf("must not be negative, but is %s", text.Quote(s))
	case kind == quantity.Rate && w.Unit == "" && unit == "" && v != 0:
		return 0, errors.New(`the rate has no unit; give it in the title, as in "rate (Mbit/s)"`)
	}
	factor, err := kind.Factor(w.Unit, unit)
	return quantity.Scale(v, factor), err
}
