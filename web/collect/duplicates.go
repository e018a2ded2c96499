package collect

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// identities returns the keys by which two rows are taken for the same student's: the name in the link, and that in the form.
// A row is keyed by its link only if it has no name, since two unnamed students with the same answers hand in the same link.
func (r *row) identities() []string {
	if r.Link == nil || r.Link.Answers == "" {
		return nil
	}
	folded := func(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }
	own := cmp.Or(folded(r.name()), r.Fragment)
	return []string{own, cmp.Or(folded(r.Sender), own)}
}

// flagDuplicates flags all rows of a student who has several, since only the teacher can say which counts.
func flagDuplicates(rows []row) {
	holders := map[string][]int{}
	for at := range rows {
		for _, identity := range rows[at].identities() {
			holders[identity] = append(holders[identity], at)
		}
	}
	for at := range rows {
		var others []int
		for _, identity := range rows[at].identities() {
			others = append(others, holders[identity]...)
		}
		slices.Sort(others)
		others = slices.DeleteFunc(slices.Compact(others), func(other int) bool { return other == at })
		if len(others) == 0 {
			continue
		}
		what := "the same link"
		if slices.ContainsFunc(others, func(other int) bool { return rows[other].Fragment != rows[at].Fragment }) {
			what = "the same name, with other work"
		}
		rows[at].flag("Duplicate of %s: %s.", rowNumbers(others), what)
	}
}

// mostNamed is how many other rows a flag lists.
const mostNamed = 5

func rowNumbers(places []int) string {
	if len(places) == 1 {
		return "row " + strconv.Itoa(places[0]+1)
	}
	var numbers []string
	for _, at := range places[:min(len(places), mostNamed)] {
		numbers = append(numbers, strconv.Itoa(at+1))
	}
	if len(places) > mostNamed {
		return fmt.Sprintf("rows %s and %d more", strings.Join(numbers, ", "), len(places)-mostNamed)
	}
	return "rows " + strings.Join(numbers, ", ")
}
