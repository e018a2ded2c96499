package table

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
)

// markFolders finds the rows that are the parents of others. In headerless output like that of du and find they are
// folders. In a table they are only named, since blog may be a page beside blog/first-post.
func (t *reading) markFolders(entries []*entry) {
	// A path's hash is built up as it is read, so that a deep path costs no more than its length.
	parents := map[uint64]bool{}
	hashes := make([]uint64, len(entries))
	for at, e := range entries {
		hashes[at] = walkPath(e.name, func(folder uint64) { parents[folder] = true })
	}
	likeDu := t.Header.Cells == nil && !t.MarksFolders && (t.Separator == ' ' || t.amount < t.name)
	for at, e := range entries {
		switch {
		case !e.taken || e.name == "" || !parents[hashes[at]]:
		case likeDu, t.Header.Cells == nil && strings.HasPrefix(e.name, "."):
			e.leave(parent)
		case e.name[0] != '/': // the routes of a site are no folders
			e.reason = maybeFolder
		}
	}
}

// walkPath returns the FNV-1a hash of a path, and calls visit with that of each folder above it, from . or / down.
func walkPath(path string, visit func(folder uint64)) (hash uint64) {
	const offset, prime = 14695981039346656037, 1099511628211
	hash = offset
	if strings.HasPrefix(path, "/") {
		hash++
	}
	for part := range strings.FieldsFuncSeq(path, func(r rune) bool { return r == '/' || r == '\\' }) {
		if part == "." {
			continue
		}
		visit(hash)
		for _, b := range []byte("/" + part) {
			hash = (hash ^ uint64(b)) * prime
		}
	}
	return hash
}

// sum adds up rows.
type sum struct {
	value, slack float64
	count        int
}

func (s *sum) add(e *entry) { *s = sum{s.value + e.value, s.slack + e.slack, s.count + 1} }

// is reports whether a row is this sum, but for rounding.
func (s sum) is(e *entry) bool {
	return s.count > 0 && math.Abs(s.value-e.value) <= s.slack+e.slack+1e-9*e.value
}

// roundsTo reports whether a row, such as 9000, is this sum of 9300 with fewer digits. It may be a twentieth off.
func (s sum) roundsTo(e *entry) bool {
	step := 1.0
	for e.value > 0 && math.Mod(e.value, 10*step) == 0 {
		step *= 10
	}
	return s.count > 1 && math.Abs(s.value-e.value) <= min(step/2, e.value/20)
}

// slack returns how far rounding may have moved a value: half of its last digit, or all of it in 1.5M, as du rounds up.
func slack(written string, value float64) float64 {
	written = cell.Measure(written)
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, written)
	steps, _ := strconv.ParseFloat(digits, 64)
	switch {
	case steps == 0 || steps == value: // whole bytes are exact
		return 0
	case cell.KindOf(written) == cell.Lettered:
		return value / steps
	}
	return value / steps / 2
}

// markTotals leaves out a row if its label is empty or only a word for a total, and it adds up.
// A row of which only one of the two holds is named, and stays.
func (t *reading) markTotals(entries []*entry) {
	if t.Kind == grid.Files || t.name < 0 {
		return
	}
	rows := slices.DeleteFunc(slices.Clone(entries), func(e *entry) bool { return !e.taken })
	labelled := func(e *entry) bool {
		return e.name == "" || cell.IsTotal(e.name) || !cell.IsFile(e.name) && t.name > 0 && cell.IsTotal(e.Cell(0))
	}
	// Among the names of files, any other name may head a group or end it.
	amongFiles := 3*t.columns[t.name].files > t.columns[t.name].filled && t.amount > 0
	mayDivide := func(e *entry) bool {
		return labelled(e) || cell.SoundsLikeTotal(e.name) || amongFiles && !cell.IsFile(e.name)
	}

	// A total may also stand above its rows. below has the sum of the group that each row would head.
	var all, group sum
	below := make([]sum, len(rows))
	for at, e := range slices.Backward(rows) {
		below[at] = group
		if !labelled(e) {
			all.add(e)
		}
		if mayDivide(e) {
			group = sum{}
		} else {
			group.add(e)
		}
	}
	// A suspect row may be a subtotal or not, so the rows above are summed both with the suspects and without.
	var above, sure running
	for at, e := range rows {
		addsUp := func(s sum) bool { return s.is(e) || s.roundsTo(e) }
		sums := []sum{above.section, above.whole, sure.section, sure.whole, below[at], all, outermost(entries, e)}
		if labelled(e) && slices.ContainsFunc(sums, addsUp) {
			e.leave(total)
			above.section, sure.section = sum{}, sum{}
			continue
		}
		soundsLike := cell.SoundsLikeTotal(e.name) || labelled(e) && e.name != ""
		endsSection := sure.section.count > 1 && sure.section.value == e.value
		endsTable := at == len(rows)-1 && sure.whole.count > 1 && sure.whole.is(e)
		headsGroup := mayDivide(e) && below[at].count > 0 && below[at].value == e.value
		if soundsLike || headsGroup || !cell.IsFile(e.name) && (endsSection || endsTable) {
			e.reason, sure.section = maybeTotal, sum{}
		} else {
			sure.add(e)
		}
		above.add(e)
	}
}

// running adds up the rows so far: all of them, and those since the last total.
type running struct{ whole, section sum }

func (r *running) add(e *entry) {
	r.whole.add(e)
	r.section.add(e)
}

// outermost returns what du -c adds up in its last row: the rows that lie in no listed folder. du lists a folder after its contents.
func outermost(entries []*entry, last *entry) (s sum) {
	if last != entries[len(entries)-1] {
		return s
	}
	var folder *entry
	for _, e := range slices.Backward(entries[:len(entries)-1]) {
		if folder != nil && (folder.name == "." || strings.HasPrefix(e.name, strings.TrimSuffix(folder.name, "/")+"/")) {
			continue
		}
		s.add(e)
		folder = e
	}
	return s
}
