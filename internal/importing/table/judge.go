package table

import (
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
)

// lookedRows is how many rows a column is judged by.
const lookedRows = 2000

// look is what a column's cells are like.
type look struct {
	// kinds counts the cells by their kind, but for those that say that there is no size.
	kinds [cell.Kinds]int
	// filled counts the cells that are not empty.
	filled, addresses, files int
	// variety counts the different texts, and twice those that are like a file's name.
	variety int
	amounts []float64
	// smallK is true if there is a size such as 18k, which du --si writes.
	smallK bool
}

// dateOrMode matches a date, a time of day or a file's permissions, none of which is a name.
var dateOrMode = regexp.MustCompile(`^(?:\d{1,4}[-/.]\w{1,3}[-/.]\d{1,4}(?:[ T,]|$)|\d\d?:\d\d|[-dl][-a-z]{4}-[-a-z]*$|[-dl]rw[-a-z]{7})`)

func lookAt(rows []grid.Row, at int) (l look) {
	seen := map[string]bool{}
	for _, r := range rows[:min(len(rows), lookedRows)] {
		s := cell.Measure(r.Cell(at))
		if s == "" {
			continue
		}
		kind, isFile := cell.KindOf(s), cell.IsFile(s)
		l.filled++
		l.smallK = l.smallK || kind == cell.Lettered && strings.HasSuffix(s, "k")
		if kind != cell.Text || isFile || !cell.LacksSize(s) {
			l.kinds[kind]++
		}
		if kind.IsAmount() {
			l.amounts = append(l.amounts, cell.Roughly(s))
		}
		if isAddress(s) {
			l.addresses++
		}
		switch isNew := !seen[s] && (kind == cell.Text || kind == cell.Lettered); {
		case isNew && isFile:
			l.variety += 2
		case isNew && !dateOrMode.MatchString(s):
			l.variety++
		}
		if isFile {
			l.files++
		}
		seen[s] = true
	}
	return l
}

func (l look) numeric() (count int) {
	for _, n := range l.kinds[cell.Number:] {
		count += n
	}
	return count
}

// mostly reports whether at least half of the cells are of some kinds.
func (l look) mostly(kinds ...cell.Kind) bool {
	count := 0
	for _, kind := range kinds {
		count += l.kinds[kind]
	}
	return count > 0 && 2*count >= l.numeric()+l.kinds[cell.Text]
}

func (l look) hasUnits() bool { return l.mostly(cell.Lettered, cell.Size, cell.Rate) }

// certain is the likelihood of numbers with units of size.
const certain = cell.Likely + 1

// asSizes says how well a column would do as that of the sizes. It is 0 if it has none.
func (l look) asSizes() cell.Likelihood {
	switch {
	case !l.mostly(cell.Number, cell.Lettered, cell.Size):
		return 0
	case l.kinds[cell.Size] > 0, l.kinds[cell.Lettered] > 0 && l.kinds[cell.Rate] == 0:
		return certain
	}
	return cell.AsSizes(l.amounts)
}

func (l look) isNeverBelow(other look) bool {
	return slices.EqualFunc(l.amounts, other.amounts, func(a, b float64) bool { return a >= b })
}

func (t *reading) anyColumn(is func(column) bool) bool { return slices.ContainsFunc(t.columns, is) }

// namesFiles reports whether the shape or the names show that the text lists files.
func (t *reading) namesFiles() bool {
	return t.Kind == grid.Files || t.Kind == grid.Counts && t.Width > 2 || t.anyColumn(func(c column) bool {
		return c.files > c.addresses && 2*c.files >= c.filled || c.addresses > 0 && t.Width <= 3
	})
}

const (
	// mostOthersPerRow tells a table with titles and remarks around it from prose that has a number here and there.
	mostOthersPerRow = 4
	// linesAroundDir is how many lines dir prints around a single file.
	linesAroundDir = 10
)

// isDoubtful reports whether little shows that the text is about sizes or rates at all.
func (t *reading) isDoubtful() bool {
	if t.Kind == grid.Files {
		return len(t.others) > mostOthersPerRow*len(t.Rows)+linesAroundDir
	}
	amounts := 0
	for _, c := range t.columns {
		amounts = max(amounts, c.numeric())
	}
	others := len(t.others) + min(len(t.Rows), lookedRows) - amounts
	if amounts == 0 || others > mostOthersPerRow*amounts {
		return true
	}
	return t.Kind != grid.Titled && !t.namesFiles() && (!t.anyColumn(column.hasUnits) || others > amounts)
}

// isProse reports whether a doubtful text is refused. One that has only names, each with a number, is still read.
func (t *reading) isProse() bool {
	switch {
	case t.Kind == grid.Titled, t.Kind == grid.Files, t.namesFiles() && t.anyColumn(column.hasUnits):
		return false
	case len(t.others) > len(t.Rows), t.Misfit.Number == t.Rows[0].Number:
		return true
	}
	return t.Header.Cells != nil && t.Separator != ' ' || t.Width > 2 && t.Name < 0
}

// judgeAmount finds the sizes or the rates of a table whose titles do not. It asks if two columns would do equally well,
// unless the second may be the compressed size: both have units, or the first follows the name and is never the smaller.
func (t *reading) judgeAmount(chosenName int) (int, error) {
	if t.Size >= 0 && t.Size != chosenName {
		return t.Size, nil
	}
	var candidates []int
	for at, c := range t.columns {
		// Of two columns, one has the names, even if most of them are numbers.
		hasNames := at == t.Name && c.kinds[cell.Number] < c.filled
		hasNames = hasNames || t.Width == 2 && c.kinds[cell.Text] > 0 && t.columns[1-at].numeric() == t.columns[1-at].filled
		if c.asSizes() > 0 && at != chosenName && !hasNames {
			candidates = append(candidates, at)
		}
	}
	rates := slices.IndexFunc(t.columns, func(c column) bool { return c.mostly(cell.Rate) })
	if rates >= 0 && (candidates == nil || !t.namesFiles()) {
		return rates, nil
	}
	if candidates == nil {
		return 0, errNoTable
	}
	slices.SortStableFunc(candidates, func(a, b int) int { return int(t.columns[b].asSizes() - t.columns[a].asSizes()) })
	best := t.columns[candidates[0]]
	if best.asSizes() < cell.Likely && t.hasStatuses(best) {
		return 0, ask("no sizes were found, as %s seems to count something else; choose it if it has them. "+
			"Rows from a browser's cache have none", t.mention(candidates[0]))
	}
	followsName := candidates[0] == 1 && t.columns[0].numeric() == 0
	var rivals []string
	for _, at := range candidates[1:] {
		compressed := best.asSizes() == certain || followsName && best.isNeverBelow(t.columns[at].look)
		if t.columns[at].asSizes() == best.asSizes() && !compressed {
			return 0, ask("the size could be %s or %s; choose one, or add a header", t.mention(candidates[0]), t.mention(at))
		}
		rivals = append(rivals, t.mention(at))
	}
	if rivals != nil {
		t.notice("The size could also be " + strings.Join(rivals[:min(len(rivals), 4)], " or ") + ".")
	}
	return candidates[0], nil
}

// hasStatuses reports whether a column is the statuses of a list of requests, by its title or by the times beside it.
func (t *reading) hasStatuses(c column) bool {
	timed := t.anyColumn(func(c column) bool { return c.mostly(cell.Duration) })
	return strings.EqualFold(c.title, "status") || timed && cell.AreStatuses(c.amounts)
}

// judgeConnectionColumns gives the columns beside the rates their roles by their units.
func (t *reading) judgeConnectionColumns() {
	for at := range t.columns {
		switch c := &t.columns[at]; {
		case c.role != ignored:
		case c.mostly(cell.Duration) && t.find(latency) < 0:
			c.role = latency
		case c.kinds[cell.Price] > 0:
			c.role = anyPrice
		case c.mostly(cell.Rate):
			t.notice("The rate could also be " + t.mention(at) + ".")
		}
	}
}

// judgeName returns the column of the names, or -1: that which the shape gives, or else the one without a role that varies most.
// Addresses count for less than other texts, and a title that ends in "name" outweighs any variety.
func (t *reading) judgeName() int {
	if t.Name >= 0 && t.Name != t.amount {
		return t.Name
	}
	best, most := -1, 0
	for at, c := range t.columns {
		score := 2 * c.variety
		if c.addresses > 0 {
			score = c.variety - 1
		}
		if c.filled > 0 && strings.HasSuffix(strings.ToLower(c.title), "name") { // SERVER_NAME, Asset Name
			score += 1 + 2*c.filled
		}
		if c.role == ignored && score > most {
			best, most = at, score
		}
	}
	if best < 0 && t.Kind != grid.Titled && t.Width == 2 && t.amount >= 0 {
		return 1 - t.amount
	}
	return best
}
