package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

func (g *grid) errorAt(r row, at int, cause error) error {
	if _, score := readHeader(r.cells); score > 3 && r.line > g.header.line && !slices.ContainsFunc(r.cells, cell.HasDigit) {
		return fmt.Errorf("row %d: another table starts here; import each table by itself", r.line)
	}
	return fmt.Errorf("row %d, column %d (%s): %w", max(1, r.line), at+1, text.Printable(cmp.Or(g.columns[at].title, nouns[g.columns[at].role])), cause)
}

// shownMark returns the decimal mark that the numbers of some columns prove, if they agree on one.
func (g *grid) shownMark(columns ...int) quantity.Mark {
	shown := quantity.Unknown
	for _, r := range g.rows {
		for _, at := range columns {
			if !strings.ContainsAny(r.cell(at), ".,") {
				continue
			}
			if written, err := quantity.Split(r.cell(at)); err == nil && written.Mark() != quantity.Unknown {
				if shown != quantity.Unknown && shown != written.Mark() {
					return quantity.Unknown
				}
				shown = written.Mark()
			}
		}
	}
	return shown
}

// findMarks sets each numeric column's decimal mark: by its own numbers, or else by the others'.
func (t *reading) findMarks() {
	var numeric []int
	for at, c := range t.columns {
		if _, isNumeric := kinds[c.role]; isNumeric || c.role == anyPrice {
			numeric = append(numeric, at)
		}
	}
	overall := t.shownMark(numeric...)
	t.marks = make([]quantity.Mark, len(t.columns))
	for _, at := range numeric {
		t.marks[at] = cmp.Or(t.shownMark(at), overall)
	}
}

var askForUnit = map[role]error{
	rate:     errors.New(`the rate has no unit, and could be in bits or bytes; choose its unit, or write Mbit/s or MB/s in the header or the cell`),
	anyPrice: errors.New(`the price does not say per what; write €/MB, €/GB or €/min in the header or the cell`),
	size:     errors.New(`the size is no whole number of bytes; choose its unit, or write one such as kB or MB in the header or the cell`),
}

// number reads a cell in its column's base unit. For a price it also says of which kind that is.
func (t *reading) number(r row, at int) (float64, role, error) {
	c, s := t.columns[at], r.cell(at)
	if optional := c.role != size && c.role != rate; optional && (s == "" || s == "-" || s == "–" || cell.Among(s, " free n/a ")) {
		return 0, ignored, nil
	}
	written, err := quantity.Split(cell.Measure(s))
	if err != nil {
		return 0, ignored, err
	}
	if c.role >= sizePrice {
		if err := t.noteCurrency(written.Unit, c.unit); err != nil {
			return 0, ignored, err
		}
		if c.role == anyPrice {
			c.role = cmp.Or(fits(written.Unit, sizePrice, timePrice), anyPrice)
		}
	}
	factor, err := t.factor(written.Unit, c)
	if err != nil {
		return 0, ignored, err
	}

	mark := t.marks[at]
	switch doubt := written.Doubt(); {
	case mark == quantity.Unknown && doubt != quantity.Unknown && c.role == size && factor == 1:
		mark = doubt.Other() // bytes have no fractions
	case mark == quantity.Unknown && doubt == '.' && t.separator == ',':
		mark = '.' // whoever separates by commas writes decimal points
	}
	v, err := written.Value(mark)
	unitless := written.Unit == "" && c.unit == ""
	switch {
	case err != nil:
		return 0, ignored, err
	case v < 0:
		return 0, ignored, fmt.Errorf("must not be negative, but is %s", text.Quote(s))
	case c.role == rate && v == 0:
		return 0, ignored, errors.New("the rate must be greater than 0")
	case c.role == rate && unitless, c.role == anyPrice && v != 0, c.role == size && unitless && v != math.Trunc(v):
		return 0, ignored, askForUnit[c.role]
	case unitless && v != 0:
		t.unitless[at]++
	}
	return quantity.Scale(v, factor), c.role, nil
}

// factor returns the base units in a cell's unit, or in its column's.
func (t *reading) factor(unit string, c column) (float64, error) {
	switch power := cell.Power(unit); {
	case c.role == anyPrice:
		return 1, nil
	case c.role == size && power > 0 && t.decimalLetters && len(unit) == 1:
		t.notice("k, M and G are read as powers of 1000.")
		return math.Pow10(3 * power), nil
	case c.role == size && power > 0:
		t.notice("K, M and G are read as powers of 1024, as du -h and ls -h mean them.")
		return float64(uint64(1) << (10 * power)), nil
	case c.role == size && unit == "" && cell.Power(c.unit) > 0:
		return t.factor(c.unit, c)
	case c.role == size && unit == "" && c.unit == smallBlocks:
		return 512, nil
	}
	return kinds[c.role].Factor(unit, c.unit)
}

// step returns the bytes in the last digit of a size, which is how far rounding may have moved it.
func (t *reading) step(r row, at int, bytes float64) float64 {
	digits := strings.Map(func(r rune) rune {
		if r < '0' || r > '9' {
			return -1
		}
		return r
	}, cell.Measure(r.cell(at)))
	if steps, _ := strconv.ParseFloat(digits, 64); steps > 0 && bytes > steps {
		return bytes / steps
	}
	return 0
}

func (t *reading) noteCurrency(units ...string) error {
	for _, unit := range units {
		currency := quantity.Currency(unit)
		if currency != "" && t.Currency != "" && currency != t.Currency {
			return fmt.Errorf("the prices are in both %s and %s; use one currency", t.Currency, currency)
		}
		t.Currency = cmp.Or(t.Currency, currency)
	}
	return nil
}

func yesOrNo(s string) (bool, error) {
	switch strings.ToLower(s) {
	case "", "true", "yes", "y", "1", "on", "up":
		return true, nil
	case "false", "no", "n", "0", "off", "down":
		return false, nil
	}
	return false, fmt.Errorf("expected yes or no, but found %s", text.Quote(s))
}
