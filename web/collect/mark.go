package collect

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"example.org/ncs/internal/importing/handin"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/ui"
)

// row is one line of the table.
type row struct {
	handin.Entry
	// score is nil unless the link answers the exercise that was set.
	score *score
	// flags are what the teacher should look at, as sentences.
	flags []string
}

// name returns the name in the link or, if that has none, what the text around it offers.
func (r *row) name() string { return cmp.Or(r.ownName(), r.Sender, r.Beside) }

func (r *row) ownName() string {
	if r.Name == variant.Ask {
		return ""
	}
	return strings.TrimSpace(r.Name)
}

func (r *row) flag(format string, args ...any) {
	r.flags = append(r.flags, fmt.Sprintf(format, args...))
}

// mark makes a row of each entry.
func mark(set *scenario.Link, entries []handin.Entry, progress func(done float64)) []row {
	rows, optima := make([]row, len(entries)), scorer{}
	for at, entry := range entries {
		rows[at].Entry = entry
		rows[at].judge(set, optima)
		progress(float64(at+1) / float64(len(entries)))
	}
	flagDuplicates(rows)
	return rows
}

func (r *row) judge(set *scenario.Link, optima scorer) {
	switch {
	case errors.Is(r.Err, scenario.ErrLinkCutOff):
		r.flag("The link is cut off. Ask for it again.")
		return
	case r.Err != nil:
		r.flag("%s", ui.Sentence(r.Err.Error()))
		return
	}
	if _, isExercise := exercises[r.Link.View]; !isExercise || r.Link.Answers == "" {
		r.flag("The link has no answers: it does not come from Hand in.")
		return
	}
	r.flagOtherWork(set)
	counts := len(r.flags) == 0
	switch s, err := optima.score(r.Link); {
	case err != nil:
		r.flag("%s", ui.Sentence(err.Error()))
	case !counts:
		r.flag("As it stands, it would score %s%%.", percent(s.share))
	default:
		r.score = &s
		r.flagCircumstances(set)
	}
	if r.Link.Restarts > 0 {
		r.flag("Started again %s.", text.Count(r.Link.Restarts, "time", "times"))
	}
}

// flagOtherWork flags a link that was altered, or that answers something other than what was set. Its score does not count.
func (r *row) flagOtherWork(set *scenario.Link) {
	link := r.Link
	if link.Altered {
		r.flag("The link has been changed since it was handed in.")
	}
	if fileOf(link.Scenario) != fileOf(set.Scenario) {
		r.flag("Another scenario than yours.")
	}
	if link.View != set.View {
		r.flag("Another exercise: %s.", exercises[link.View].Label)
	}
	if stepOf(link) != stepOf(set) {
		r.flag("Another starting step: %d, not %d.", stepOf(link), stepOf(set))
	}
}

func stepOf(link *scenario.Link) int { return *cmp.Or(link.Step, new(0)) }

// flagCircumstances flags what the teacher may want to weigh, although the score counts.
func (r *row) flagCircumstances(set *scenario.Link) {
	link := r.Link
	ownSizes := link.Variant != "" && link.Variant != variant.Ask
	if set.Variant == variant.Ask && !ownSizes {
		r.flag("Done on the scenario's own sizes, not on the student's variant.")
	} else if set.Variant != variant.Ask && link.Variant != set.Variant {
		r.flag("Done on other sizes than those of your link.")
	}
	if set.Assigned && !link.Assigned {
		r.flag("Done as practice, where the solution can be seen.")
	}
	if r.score.unproven {
		r.flag("The optimum could not be proven, so 100%% was out of reach.")
	}
}
