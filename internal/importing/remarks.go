package importing

import (
	"fmt"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// Remark names a line of a table that was left out, or a row that was taken although it looks suspect.
type Remark struct {
	// File is the index of the file, where several were read. Line counts from 1.
	File, Line int
	// Text is the row's name or, without one, the start of the line.
	Text   string
	Reason Reason
	// Amount is the row's size or rate as it is written. A line without one cannot be taken.
	Amount string
	Taken  bool
}

// Reason says what a line is, in the singular and in the plural: "total", "totals".
type Reason struct{ One, Many string }

// namedRemarks is how many remarks of each reason [Summarize] names.
const namedRemarks = 5

// Summarize returns a sentence for each reason, with the count of its lines and the first few of them.
func Summarize(remarks []Remark) (sentences []string) {
	type group struct {
		Reason
		taken bool
	}
	var groups []group
	counts, names := map[group]int{}, map[group][]string{}
	for _, r := range remarks {
		g := group{r.Reason, r.Taken}
		if counts[g] == 0 {
			groups = append(groups, g)
		}
		if counts[g] < namedRemarks {
			names[g] = append(names[g], fmt.Sprintf("row %d, %s", r.Line, text.Quote(r.Text)))
		}
		counts[g]++
	}
	for _, g := range groups {
		verb, more := "Left out ", ""
		if g.taken {
			verb = "Kept "
		}
		if counts[g] > namedRemarks {
			more = "; and " + text.Grouped(counts[g]-namedRemarks) + " more"
		}
		sentences = append(sentences, verb+text.Count(counts[g], g.One, g.Many)+": "+strings.Join(names[g], "; ")+more+".")
	}
	return sentences
}
