package table

import (
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
)

// item is a row with a size. step is how far rounding may have moved that.
type item struct {
	row
	name        string
	bytes, step float64
}

// sum adds up items.
type sum struct {
	bytes, steps, largest float64
	count                 int
}

func (s *sum) add(it item) {
	*s = sum{s.bytes + it.bytes, s.steps + it.step, max(s.largest, it.bytes), s.count + 1}
}

// is reports whether an item is this sum, but for rounding. One item alone must be repeated, if with fewer digits.
func (s sum) is(it item) bool {
	return s.count > 1 && math.Abs(s.bytes-it.bytes) <= (s.steps+it.step+it.step)/2 || s.count == 1 && math.Abs(s.bytes-it.bytes) <= it.step/2
}

// roundsTo reports whether an item, such as 9000, is this sum of 9300 with fewer digits. It may be a twentieth off.
func (s sum) roundsTo(it item) bool {
	step := 1.0
	for it.bytes > 0 && math.Mod(it.bytes, 10*step) == 0 {
		step *= 10
	}
	return s.count > 1 && math.Abs(s.bytes-it.bytes) <= min(step, it.bytes/20)
}

func isTotal(s string) bool {
	mentioned, _ := cell.Total(s)
	return mentioned
}

// dropFolders leaves out the rows that are the parents of others, as du and find list them.
func (t *reading) dropFolders(items []item) (files []item) {
	clean := func(it item) string { return path.Clean(strings.ReplaceAll(it.name, `\`, "/")) }
	largest := map[string]float64{}
	for _, it := range items {
		for child := clean(it); path.Dir(child) != child && largest[path.Dir(child)] <= it.bytes; child = path.Dir(child) {
			largest[path.Dir(child)] = it.bytes + 1
		}
	}
	parents := 0
	for _, it := range items {
		// Under a header, /docs may be a page beside /docs/a.js; a folder is at least as large as what it holds.
		switch within := largest[clean(it)]; {
		case it.bytes == 0 && strings.HasSuffix(it.name, "/"):
			t.noFiles++
		case it.name != "" && within > 0 && (t.bare || it.bytes+1 >= within && it.name[0] != '/'):
			parents++
		default:
			files = append(files, it)
		}
	}
	if parents > 0 {
		t.notice("Left out " + text.Count(parents, "folder", "folders") + " whose contents are listed too. du -ab lists every file.")
	}
	return files
}

// label is what may call an item a total: its name or, where that is empty or another cell says no more than "Total", that cell.
func (it item) label() string {
	for _, s := range it.cells {
		if mentioned, alone := cell.Total(s); alone && !cell.IsFile(it.name) || mentioned && it.name == "" {
			return s
		}
	}
	return it.name
}

// dropTotals leaves out the rows that add up others: those before them, those after them, or all.
func (t *reading) dropTotals(items []item) (kept []item) {
	if t.dated() {
		return items
	}
	var all, before, run sum
	files, labels := 0, make([]string, len(items))
	for at, it := range items {
		if labels[at] = it.label(); !isTotal(labels[at]) {
			all.add(it)
		}
		if cell.IsFile(it.name) {
			files++
		}
	}
	// Without a word for it, a total has no name, or is the odd one among names of files. du's folders are such too.
	isOdd := func(it item) bool {
		return it.name == "" && t.Name >= 0 || t.Amount > 0 && !cell.IsFile(it.name) && 2*files > all.count
	}
	var dropped []row
	headed := false
	for at, it := range items {
		mentioned, alone := cell.Total(labels[at])
		nameless := it.name == "" && t.Name >= 0
		odd := isOdd(it)
		var after sum
		for next := at + 1; (mentioned || odd) && next < len(items) && !isTotal(labels[next]) && (mentioned || !isOdd(items[next])); next++ {
			after.add(items[next])
		}
		exact := run.count > 1 && run.bytes == it.bytes
		switch {
		case mentioned && slices.ContainsFunc([]sum{run, before, after, all}, func(s sum) bool { return s.is(it) || s.roundsTo(it) }):
		case cell.Among(it.name, " all everything combined together σ ") && before.count > 1 && before.is(it):
		case odd && (exact || nameless && run.is(it) || at == len(items)-1 && before.count > 1 && before.is(it) && it.bytes > before.largest):
		case odd && after.bytes == it.bytes && (after.count > 1 || nameless || headed): // the heading of a group
			headed = true
		case before.count > 1 && cell.Among(labels[at], " average avg mean median ") && it.bytes <= before.largest:
		case alone && it.bytes >= run.largest && all.count > 0:
			if math.Abs(before.bytes-it.bytes) > 0.05*it.bytes && !t.bare {
				t.notice(fmt.Sprintf("The total in row %d is not the sum of the rows that were read.", it.line))
			}
		default:
			if alone {
				t.notice(fmt.Sprintf("Row %d is called %s, but is no sum of others, and is kept.", it.line, text.Quote(labels[at])))
			}
			kept = append(kept, it)
			before.add(it)
			run.add(it)
			continue
		}
		dropped, run = append(dropped, row{line: it.line, cells: []string{labels[at], it.cell(t.Amount)}}), sum{}
	}
	if dropped != nil {
		t.notice("Left out " + text.Count(len(dropped), "total", "totals") + example(dropped))
	}
	return kept
}
