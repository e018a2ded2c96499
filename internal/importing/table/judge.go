package table

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
)

// lookedRows is how many rows a column is judged by.
const lookedRows = 2000

// mostOthersPerRow tells a table with titles and remarks around it from prose that has a number here and there.
const mostOthersPerRow = 4

// look is what a column's cells are like.
type look struct {
	kinds                                       [cell.Kinds]int
	filled, addresses, files, extensions, dates int
	// distinct counts the different texts, and twice those that are like a file's name.
	distinct int
	// amounts has each row's, or NaN.
	amounts []float64
	// smallK is true if there is a size such as 18k, which du --si writes.
	smallK bool
}

func lookAt(rows []row, at int) (l look) {
	seen := map[string]bool{}
	for _, r := range rows[:min(len(rows), lookedRows)] {
		s := cell.Measure(r.cell(at))
		kind, amount := cell.KindOf(s), math.NaN()
		if kind.IsAmount() {
			amount = cell.Roughly(s)
		}
		if l.amounts = append(l.amounts, amount); lacksSize(s) && !cell.IsFile(s) {
			continue
		}
		l.filled++
		l.kinds[kind]++
		l.smallK = l.smallK || kind == cell.Lettered && strings.HasSuffix(s, "k")
		first, _, _ := strings.Cut(s, " ")
		isFile := cell.IsFile(s)
		switch {
		case cell.IsDate(first) && !isFile, cell.IsTime(first), cell.IsMode(s):
			l.dates++
		case kind != cell.Text && kind != cell.Lettered, seen[s]:
		case isFile:
			l.distinct += 2
		default:
			l.distinct++
		}
		if seen[s] = true; isFile {
			l.files++
		}
		if cell.HasExtension(s) {
			l.extensions++
		}
		if isAddress(s) {
			l.addresses++
		}
	}
	return l
}

func (l look) numeric() int               { return l.filled - l.kinds[cell.Text] }
func (l look) mostly(kind cell.Kind) bool { return l.kinds[kind] > 0 && 2*l.kinds[kind] >= l.filled }
func (l look) hasUnits() bool {
	return 2*(l.kinds[cell.Lettered]+l.kinds[cell.Size]+l.kinds[cell.Rate]) >= max(1, l.filled)
}

// The likelihoods of a column as that of the sizes.
const (
	noAmounts = iota
	otherNumbers
	bareNumbers
	withUnits
)

func (l look) likelihood() int {
	switch amounts := l.kinds[cell.Number] + l.kinds[cell.Lettered] + l.kinds[cell.Size]; {
	case amounts == 0 || 2*amounts < l.filled:
		return noAmounts
	case l.kinds[cell.Size] > 0:
		return withUnits
	case l.kinds[cell.Lettered] == 0 && l.countsSomethingElse():
		return otherNumbers
	}
	return bareNumbers
}

// countsSomethingElse reports whether the numbers look like a numbering, years, statuses, instants, inodes or measurements.
func (l look) countsSomethingElse() bool {
	least, most, numbering, statuses, count := math.Inf(1), 0.0, true, true, 0
	for _, v := range l.amounts {
		if math.IsNaN(v) {
			continue
		}
		if v != math.Trunc(v) {
			return true
		}
		numbering = numbering && (count == 0 && v <= 1 || count > 0 && v == most+1)
		statuses = statuses && slices.Contains([]float64{101, 200, 204, 206, 301, 302, 304, 307, 308, 403, 404, 500}, v)
		least, most, count = min(least, v), max(most, v), count+1
	}
	return numbering || statuses || least >= 1900 && most < 2100 || least >= 1e9 && most < 2.2e9 || least >= 1e12 && most < 2.2e12 ||
		count > 1 && least > 1e5 && most < 1.001*least
}

// exceeds reports whether a column's amounts are on no row less than another's, and on some row more.
func (l look) exceeds(other look) (more bool) {
	for at, v := range l.amounts {
		if v < other.amounts[at] {
			return false
		}
		more = more || v > other.amounts[at]
	}
	return more
}

// judgeAmount finds the sizes or the rates of a table without a header, and names the other readings.
// trusted is true if the user has shown that the text is meant as a table.
func (t *reading) judgeAmount(naming int, trusted bool) (int, error) {
	var candidates []int
	best, rates, namesFiles := -1, -1, t.dated()
	for at, l := range t.looks {
		namesFiles = namesFiles || l.files > l.addresses && 2*l.files >= l.filled || l.addresses > 0 && len(t.columns) <= 3
		if rates < 0 && l.mostly(cell.Rate) {
			rates = at
		}
		if l.likelihood() == noAmounts || at == naming || t.listing != nil && at == t.listing.Name {
			continue
		}
		candidates = append(candidates, at)
		if best < 0 || l.likelihood() > t.looks[best].likelihood() || l.likelihood() == t.looks[best].likelihood() && l.likelihood() != withUnits && l.exceeds(t.looks[best]) {
			best = at
		}
	}
	if rates >= 0 && (best < 0 || !namesFiles) {
		return rates, nil
	}
	counted := t.isWordCount()
	if counted {
		best = 2
	}
	if best < 0 {
		return 0, ErrNoTable
	}
	plain := len(t.columns) == 2 && t.header.cells == nil
	t.Doubtful = !namesFiles && !counted && (!t.looks[best].hasUnits() || len(t.others) > len(t.rows))
	if t.Doubtful && !trusted && (!plain || len(t.others) > len(t.rows)) {
		return 0, ErrNoTable
	}
	if !trusted && !t.dated() && !t.looks[best].hasUnits() && len(t.others) > mostOthersPerRow*len(t.rows) {
		return 0, ErrNoTable
	}
	if t.looks[best].likelihood() == otherNumbers && t.promisesOtherSizes(best) {
		return 0, fmt.Errorf("no sizes were found, as %s seems to count something else; choose it if it has them. Rows from a browser's cache have none", t.mention(best))
	}
	var rivals []string
	for _, at := range candidates {
		if at == best || t.header.cells != nil && t.looks[at].likelihood() == otherNumbers {
			continue
		}
		if l, winner := t.looks[at], t.looks[best]; !counted && l.likelihood() == winner.likelihood() && l.likelihood() != withUnits && l.exceedsSomewhere(winner) {
			return 0, fmt.Errorf("the size could be %s or %s; choose one, or add a header", t.mention(min(at, best)), t.mention(max(at, best)))
		}
		rivals = append(rivals, t.mention(at))
	}
	if rivals != nil {
		t.notice("The size could also be " + strings.Join(rivals[:min(len(rivals), 4)], " or ") + ".")
	}
	return best, nil
}

// promisesOtherSizes reports whether a title or a column of times, as in a list of requests, speaks against a column as that of the sizes.
func (t *reading) promisesOtherSizes(at int) bool {
	return t.find(size) >= 0 && t.find(size) != at || strings.EqualFold(t.columns[at].title, "status") ||
		slices.ContainsFunc(t.looks, func(l look) bool { return l.mostly(cell.Duration) })
}

// isSparse reports whether so few lines have an amount, or the first has so long a name, that the text may well be prose or code.
func (t *reading) isSparse() bool {
	const longestName, aroundDir = 250, 10 // dir prints that many lines around a single file
	amounts, rows := t.looks[t.Amount].numeric(), min(len(t.rows), lookedRows)
	others := rows - amounts + len(t.others)
	if t.dated() {
		others -= aroundDir
	}
	return others > mostOthersPerRow*amounts || amounts == 0 || t.bare && len(t.name(t.rows[0])) > longestName
}

func (l look) exceedsSomewhere(other look) bool {
	for at, v := range l.amounts {
		if v > other.amounts[at] {
			return true
		}
	}
	return false
}

// isWordCount reports whether three numbers stand before each name, of which the last is the largest: lines, words and bytes.
func (t *reading) isWordCount() bool {
	if t.listing == nil || t.listing.Name != 3 || len(t.columns) != 4 || t.looks[2].hasUnits() {
		return false
	}
	return !t.looks[0].exceedsSomewhere(t.looks[2]) && !t.looks[1].exceedsSomewhere(t.looks[2])
}

// judgeConnectionColumns gives the columns beside the rates their roles by their units.
func (t *reading) judgeConnectionColumns() {
	for at, l := range t.looks {
		switch c := &t.columns[at]; {
		case c.role != ignored:
		case l.mostly(cell.Duration) && t.find(latency) < 0:
			c.role = latency
		case l.kinds[cell.Price] > 0:
			c.role = anyPrice
		case l.mostly(cell.Rate):
			t.notice("The rate could also be " + t.mention(at) + ".")
		}
	}
}

// judgeName returns the column without a role that has the most different texts, or -1.
func (t *reading) judgeName() int {
	if t.listing != nil && t.listing.Name != t.Amount {
		return t.listing.Name
	}
	best, most := -1, 0
	for at, l := range t.looks {
		score := 2 * l.distinct
		if l.addresses > 0 {
			score = l.distinct - 1
		}
		if t.find(rate) >= 0 && strings.HasSuffix(strings.ToLower(t.columns[at].title), "name") { // SERVER_NAME
			score += 4 * len(l.amounts)
		}
		if t.columns[at].role == ignored && 2*l.dates < l.filled && score > most {
			best, most = at, score
		}
	}
	if best < 0 && t.bare && len(t.columns) == 2 && t.Amount >= 0 {
		return 1 - t.Amount
	}
	return best
}

// widenName gives a listing's name the numbers that always stand one space from it, as in "2024 report.pdf",
// unless they are a run of columns that ends before the size.
func (t *reading) widenName() {
	belongs := func(at, blank int) bool {
		return at >= 0 && at < len(t.columns) && at != t.Amount && t.columns[at].role == ignored && !t.listing.Loose[blank] &&
			t.looks[at].kinds[cell.Number]+t.looks[at].kinds[cell.Lettered] == t.looks[at].filled
	}
	from, to := t.nameFrom, t.nameTo
	for !t.isWordCount() && belongs(from-1, from-1) {
		from--
	}
	for 2*t.looks[t.Name].extensions <= t.looks[t.Name].filled && belongs(to, to-1) {
		to++
	}
	if from == 0 || from-1 == t.Amount {
		t.nameFrom = from
	}
	if to == len(t.columns) || to == t.Amount {
		t.nameTo = to
	}
}
