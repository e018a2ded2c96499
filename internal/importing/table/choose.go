package table

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
)

// chooseColumns settles which kind of table this is, and leaves one column per role.
func (t *reading) chooseColumns(choice Choice) error {
	t.Name, t.Amount = -1, -1
	for at := range t.columns {
		t.Labels, t.looks = append(t.Labels, t.label(at)), append(t.looks, lookAt(t.rows, at))
	}
	naming, err := t.chosen(choice.Name)
	if err != nil {
		return err
	}
	t.dropOutdoneColumns()
	err = t.chooseAmount(choice, naming)
	if err == nil {
		t.Amount = t.amount()
		err = t.dropOtherKind()
	}
	t.chooseName(naming)
	t.Doubtful = choice == Choice{} && (t.Doubtful || t.Amount >= 0 && t.isSparse() || t.Amount < 0 && !t.hasNumbers())
	if err != nil {
		return err
	}
	if t.Name == t.Amount {
		return fmt.Errorf("%s cannot be both the name and the size", t.mention(t.Name))
	}
	t.Notices = append([]string{t.roles()}, t.Notices...)
	return nil
}

func (t *reading) hasNumbers() bool {
	return slices.ContainsFunc(t.looks, func(l look) bool { return 2*l.numeric() >= len(l.amounts) })
}

// chosen returns the index of the column that a choice names, or -1 if it is empty.
func (t *reading) chosen(choice string) (int, error) {
	if choice == "" {
		return -1, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= len(t.columns) {
		return number - 1, nil
	}
	for _, short := range []bool{false, true} {
		for at, c := range t.columns {
			if beforeUnit, _, _ := strings.Cut(c.title, " ("); strings.EqualFold(c.title, choice) || short && strings.EqualFold(beforeUnit, choice) {
				return at, nil
			}
		}
	}
	return -1, fmt.Errorf("there is no column %s; the table has %s", text.Quote(choice), text.Count(len(t.columns), "column", "columns"))
}

// dropOutdoneColumns ignores the columns whose cells belie their title, and those that a better one competes with.
func (t *reading) dropOutdoneColumns() {
	t.settleSpeedTest()
	for at := range t.columns {
		c, l := &t.columns[at], t.looks[at]
		if c.role == link && (2*l.addresses > l.filled || strings.EqualFold(c.title, "link") && 2*l.files > l.filled) {
			c.role, c.rank = name, len(t.columns)+100
		}
		for other, rival := range t.columns {
			competes := rival.role == c.role || rival.role == rate && c.role == size || rival.role == size && c.role == rate || rival.role == anyPrice && c.role >= sizePrice
			if other == at || c.role < size || !competes {
				continue
			}
			belied := l.numeric() == 0 && t.looks[other].numeric() > 0 // a song's Length beside its Size
			if belied || c.loose && !rival.loose && t.looks[other].numeric() > 0 {
				c.role = ignored
			} else if c.role == size && rival.role == size && (isOnTheWire(rival.title) && !isOnTheWire(c.title) && rival.loose == c.loose) {
				c.role = ignored
				t.notice("The size could also be " + t.mention(at) + ".")
			}
		}
	}
}

func isOnTheWire(title string) bool { return strings.Contains(strings.ToLower(title), "transfer") }

// chooseAmount leaves one column of sizes or of rates, and gives it its unit.
func (t *reading) chooseAmount(choice Choice, naming int) error {
	at, err := t.chosen(choice.Amount)
	switch {
	case err != nil:
		return err
	case at < 0 && t.bare:
		at, err = t.judgeAmount(naming, choice != Choice{})
	case at < 0:
		at, err = t.titledAmount()
	}
	if err != nil {
		return err
	}
	kind := size
	if t.columns[at].role == rate || t.looks[at].mostly(cell.Rate) || fits(t.columns[at].unit, rate) == rate {
		kind = rate
	}
	if choice.Unit != "" {
		if kind = fits(choice.Unit, size, rate); choice.Unit == smallBlocks {
			kind = size
		}
		if kind == ignored {
			return fmt.Errorf("unknown unit %s; use one such as B, kB, KiB, MB, %s, Mbit/s or B/s", text.Quote(choice.Unit), smallBlocks)
		}
		if t.columns[at].unit = choice.Unit; t.looks[at].kinds[cell.Number] == 0 {
			t.notice("The chosen unit is not used, as the numbers have their own.")
		}
	}
	for other, c := range t.columns {
		if c.role == size || c.role == rate {
			t.columns[other].role = ignored
		}
	}
	t.columns[at].role = kind
	if t.bare && kind == rate {
		t.judgeConnectionColumns()
	}
	t.decimalLetters = t.looks[at].smallK
	return nil
}

// titledAmount returns the column whose title says that it has the sizes or the rates.
func (t *reading) titledAmount() (int, error) {
	at := t.amount()
	if at < 0 { // a row of units has made a price of what the title called a rate
		return 0, ErrNoTable
	}
	if t.find(size) >= 0 && t.find(rate) >= 0 {
		return 0, t.errorAt(t.header, t.find(rate), errors.New("the table has both sizes and rates; choose one, or put components and connections into separate tables"))
	}
	for other, c := range t.columns {
		if other != at && c.role == t.columns[at].role {
			return 0, t.sameThing(other, at)
		}
	}
	if t.looks[at].numeric() == 0 {
		t.tentative = true // another column may have what the title promised
	}
	return at, nil
}

func (t *reading) sameThing(at, first int) error {
	return t.errorAt(t.header, at, fmt.Errorf("%s holds the same thing; choose one of them, or remove or rename the other", t.mention(first)))
}

// dropOtherKind ignores the columns that only the other kind of table has.
func (t *reading) dropOtherKind() error {
	components := t.find(size) >= 0
	for at := range t.columns {
		c := &t.columns[at]
		if c.role == link && !components {
			c.role, c.rank = name, 1
		}
		if c.role > size && components {
			c.role = ignored
		}
		if first := t.find(c.role); c.role > name && c.role != anyPrice && first != at {
			return t.sameThing(at, first)
		}
	}
	return nil
}

// chooseName takes the chosen column, or the best title for a name, or else the likeliest cells.
func (t *reading) chooseName(chosen int) {
	best := chosen
	for at, c := range t.columns {
		if chosen < 0 && c.role == name && t.looks[at].filled > 0 && (best < 0 || c.rank < t.columns[best].rank) {
			best = at
		}
	}
	if best < 0 || chosen < 0 && t.columns[best].rank > 100 { // addresses serve where there is no other text
		if judged := t.judgeName(); judged >= 0 {
			best = judged
		}
	}
	for at, c := range t.columns {
		if c.role == name {
			t.columns[at].role = ignored
		}
	}
	t.Name, t.nameFrom, t.nameTo = best, best, best+1
	if best >= 0 && best != t.Amount {
		t.columns[best].role = name
	}
	if t.listing != nil && best == t.listing.Name && t.Amount >= 0 {
		t.widenName()
	}
}

// roles says which column is taken as what.
func (t *reading) roles() string {
	var taken, unused []string
	for at, c := range t.columns {
		switch {
		case c.role == name && t.nameTo > t.nameFrom+1:
			taken = append(taken, fmt.Sprintf("columns %d to %d (%s) as the name", t.nameFrom+1, t.nameTo, text.Shorten(text.Printable(t.name(t.rows[0])), 40)))
		case c.role != ignored:
			taken = append(taken, t.mention(at)+" as the "+nouns[c.role])
		case c.title != "":
			unused = append(unused, text.Quote(c.title))
		}
	}
	message := "Took " + strings.Join(taken, ", ") + "."
	if unused != nil {
		message += " Columns left out: " + text.Shorten(strings.Join(unused, ", "), 120) + "."
	}
	return message
}
