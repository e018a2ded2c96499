package table

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/text"
)

// chooseColumns settles which kind of table this is, and leaves one column for each role.
func (t *reading) chooseColumns() error {
	t.columns = make([]column, t.Width)
	for at := range t.columns {
		t.columns[at] = understand(t.Header.Cell(at))
	}
	t.takeUnitsRow()
	for at := 1; at < t.Width && t.Width > 2; at++ {
		t.takeUnitsColumn(at)
	}
	for at := range t.columns {
		t.columns[at].look = lookAt(t.Rows, at)
	}
	t.doubtful = !t.choice.PicksColumns() && t.isDoubtful()
	switch {
	case len(t.Rows) == 0 && t.Kind == grid.Titled:
		return fmt.Errorf("row %d: there are no rows below this header", t.Header.Number)
	case len(t.Rows) == 0, t.doubtful && t.isProse():
		return errNoTable
	case t.Misfit.Number > 0 && t.choice.Size == "":
		return t.misfitError()
	}
	chosenName, err := t.chosen(t.choice.Name)
	if err != nil {
		return err
	}
	t.dropOutdoneColumns()
	err = t.chooseAmount(chosenName)
	t.chooseName(chosenName)
	if err == nil && t.name == t.amount {
		err = ask("%s cannot be both the name and the size", t.mention(t.name))
	}
	if err == nil {
		t.found.Notices = slices.Insert(t.found.Notices, 0, t.roles())
	}
	return err
}

func (t *reading) misfitError() error {
	line, model := text.Quote(shown(strings.TrimSpace(t.Misfit.Text))), t.Rows[0].Number
	if t.Misfit.Number == model {
		return ask("row %d: %s is no line of a known kind of listing; choose the columns, or add a header", model, line)
	}
	return ask("row %d: expected a size and a name, as in row %d, but found %s; mend it, or choose the columns",
		t.Misfit.Number, model, line)
}

// takeUnitsRow joins a second header row, which has the units, to the first.
func (t *reading) takeUnitsRow() {
	if len(t.Rows) == 0 || cell.HasDigit(t.Rows[0].Text) || slices.ContainsFunc(t.Rows[0].Cells, cell.HasExtension) {
		return
	}
	hasUnits := false
	for at, c := range t.columns {
		unit := strings.Trim(t.Rows[0].Cell(at), "-–()[] ")
		switch with := understand(c.title + " (" + unit + ")"); {
		case unit == "":
		case c.unit == "" && with.role.isMeasured() && kinds[with.role].Knows(with.unit):
			t.columns[at], hasUnits = with, true
		case strings.EqualFold(unit, c.unit): // the title has it already
			hasUnits = true
		}
	}
	if hasUnits {
		t.Rows = t.Rows[1:]
	}
}

// takeUnitsColumn joins a column that has nothing but units to the numbers before it.
func (t *reading) takeUnitsColumn(at int) {
	isOther := func(r grid.Row) bool { return r.Cell(at) != "" && fits(r.Cell(at), size, rate) == ignored }
	if t.columns[at].role == name || t.columns[at].role == link || at == t.Name || slices.ContainsFunc(t.Rows, isOther) {
		return
	}
	for _, r := range t.Rows {
		if r.Cell(at) != "" && cell.KindOf(r.Cell(at-1)) == cell.Number {
			r.Cells[at-1], r.Cells[at] = r.Cells[at-1]+" "+r.Cells[at], ""
		}
	}
}

func (t *reading) find(r role) int {
	return slices.IndexFunc(t.columns, func(c column) bool { return c.role == r })
}

// chosen returns the index of the column that a choice names, or -1 if it is empty.
func (t *reading) chosen(choice string) (int, error) {
	if choice == "" {
		return -1, nil
	}
	if number, err := strconv.Atoi(choice); err == nil && number >= 1 && number <= t.Width {
		return number - 1, nil
	}
	if at := slices.IndexFunc(t.columns, func(c column) bool { return strings.EqualFold(c.title, choice) }); at >= 0 {
		return at, nil
	}
	for at, c := range t.columns {
		if beforeUnit, _, _ := strings.Cut(c.title, " ("); strings.EqualFold(beforeUnit, choice) {
			return at, nil
		}
	}
	return -1, ask("there is no column %s; the table has %s", text.Quote(choice), text.Count(t.Width, "column", "columns"))
}

// addressRank is the rank of a column of addresses, which gives the names only if no other text does.
const addressRank = 1000

// dropOutdoneColumns ignores the columns whose cells belie their title, and those that a better one competes with.
func (t *reading) dropOutdoneColumns() {
	t.settleSpeedTest()
	onTheWire := func(c column) bool { return strings.Contains(strings.ToLower(c.title), "transfer") }
	for at := range t.columns {
		c := &t.columns[at]
		if c.role == link && (2*c.addresses > c.filled || strings.EqualFold(c.title, "link") && 2*c.files > c.filled) {
			c.role, c.rank = name, addressRank
		}
		for other, rival := range t.columns {
			competes := rival.role == c.role || rival.role.isAmount() && c.role.isAmount() || rival.role == anyPrice && c.role.isPrice()
			switch {
			case other == at, !competes, !c.role.isAmount() && !c.role.isDetail():
			case rival.numeric() > 0 && (c.numeric() == 0 || c.loose && !rival.loose): // a song's Length beside its Size
				c.role = ignored
			case c.role == size && rival.role == size && rival.loose == c.loose && onTheWire(rival) && !onTheWire(*c):
				c.role = ignored
				t.notice("The size could also be " + t.mention(at) + ".")
			}
		}
	}
}

// chooseAmount leaves one column of sizes or of rates, and gives it its unit.
func (t *reading) chooseAmount(chosenName int) error {
	at, err := t.chosen(t.choice.Size)
	if err == nil && at < 0 && t.Kind == grid.Titled {
		at, err = t.titledAmount()
	} else if err == nil && at < 0 {
		at, err = t.judgeAmount(chosenName)
	}
	if err != nil {
		return err
	}
	c, kind := &t.columns[at], size
	if c.role == rate || c.mostly(cell.Rate) || fits(c.unit, rate) == rate {
		kind = rate
	}
	if unit := t.choice.Unit; unit != "" {
		c.unit, kind = unit, fits(strings.Replace(unit, smallBlocks, "B", 1), size, rate)
		if kind == ignored {
			return fmt.Errorf("unknown unit %s; use one such as B, kB, KiB, MB, %s, Mbit/s or B/s", text.Quote(unit), smallBlocks)
		}
		if c.kinds[cell.Number] == 0 {
			t.notice("The chosen unit is not used, as the numbers have their own.")
		}
	}
	t.amount = at
	return t.keepRolesOf(kind)
}

// titledAmount returns the column whose title says that it has the sizes or the rates.
func (t *reading) titledAmount() (int, error) {
	sizes, rates := t.find(size), t.find(rate)
	at := max(sizes, rates)
	if at < 0 { // a row of units has made a price of what the title called a rate
		return 0, errNoTable
	}
	if sizes >= 0 && rates >= 0 {
		cause := ask("the table has both sizes and rates; choose one, or put components and connections into separate tables")
		return 0, t.errorAt(t.Header, rates, cause)
	}
	for other, c := range t.columns {
		if other != at && c.role == t.columns[at].role {
			return 0, t.sameThing(other, at)
		}
	}
	return at, nil
}

func (t *reading) sameThing(at, first int) error {
	return t.errorAt(t.Header, at, ask("%s holds the same thing; choose one of them, or remove or rename the other", t.mention(first)))
}

// keepRolesOf makes the amounts sizes or rates, and ignores the columns that only the other kind of table has.
func (t *reading) keepRolesOf(kind role) error {
	for at := range t.columns {
		switch c := &t.columns[at]; {
		case at == t.amount:
			c.role = kind
		case c.role.isAmount(), c.role.isDetail() && kind == size:
			c.role = ignored
		case c.role == link && kind == rate:
			c.role, c.rank = name, 1
		case (c.role == link || c.role.isDetail()) && c.role != anyPrice && t.find(c.role) != at:
			return t.sameThing(at, t.find(c.role))
		}
	}
	if kind == rate && t.Kind != grid.Titled {
		t.judgeConnectionColumns()
	}
	return nil
}

// chooseName takes the chosen column, or the best title for a name, or else the likeliest cells.
func (t *reading) chooseName(chosen int) {
	titled := -1
	for at, c := range t.columns {
		if c.role != name {
			continue
		}
		t.columns[at].role = ignored
		if c.filled > 0 && (titled < 0 || c.rank < t.columns[titled].rank) {
			titled = at
		}
	}
	t.name = titled
	if chosen >= 0 {
		t.name = chosen
	} else if titled < 0 || t.columns[titled].rank == addressRank {
		t.name = t.judgeName()
	}
	t.nameFrom, t.nameTo = t.name, t.name+1
	if t.name >= 0 && t.name != t.amount {
		t.columns[t.name].role = name
	}
	if chosen < 0 && t.name == t.Name && t.Kind == grid.Bare && t.name >= 0 && t.amount >= 0 {
		t.widenName()
	}
}

// widenName makes a listing's name all that stands on its side of the size, as in "2024 report.pdf" and "Chapter 1".
// A number that stands apart from the name, or after its extension, is a column of its own.
func (t *reading) widenName() {
	t.nameFrom, t.nameTo = 0, t.amount
	if t.amount < t.name {
		t.nameFrom, t.nameTo = t.amount+1, t.Width
	}
	if cell.HasExtension(t.Rows[0].Cell(t.name)) {
		t.nameTo = t.name + 1
	}
	isApart := func(r grid.Row) bool { return !strings.Contains(r.Text, t.nameOf(r)) }
	hasUnits := slices.ContainsFunc(t.columns[t.nameFrom:t.nameTo], func(c column) bool { return c.kinds[cell.Size] > 0 })
	if hasUnits || slices.ContainsFunc(t.Rows, isApart) {
		t.nameFrom, t.nameTo = t.name, t.name+1
	}
}

// roles says which column is taken as what.
func (t *reading) roles() string {
	var taken, unused []string
	for at, c := range t.columns {
		switch {
		case c.role == name && t.nameTo > t.nameFrom+1:
			taken = append(taken, fmt.Sprintf("columns %d to %d (%s) as the name", t.nameFrom+1, t.nameTo, shown(t.nameOf(t.Rows[0]))))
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

// errorAt puts the place of a cell before the cause of its fault.
func (t *reading) errorAt(r grid.Row, at int, cause error) error {
	if r.Number > t.Header.Number && !cell.HasDigit(r.Text) && rateTitles(r.Cells).Score > grid.WholePoints {
		return fmt.Errorf("row %d: another table starts here; import each table by itself", r.Number)
	}
	title := text.Printable(cmp.Or(t.columns[at].title, nouns[t.columns[at].role]))
	return fmt.Errorf("row %d, column %d (%s): %w", max(1, r.Number), at+1, title, cause)
}
