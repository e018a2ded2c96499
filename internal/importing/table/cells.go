package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/importing/grid"
	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
)

// provenMark returns the decimal mark that the numbers of some columns prove, if they agree on one.
func (t *reading) provenMark(columns ...int) quantity.Mark {
	proven := quantity.Unknown
	for _, r := range t.Rows {
		for _, at := range columns {
			if !strings.ContainsAny(r.Cell(at), ".,") {
				continue
			}
			if written, err := quantity.Split(r.Cell(at)); err == nil && written.Mark() != quantity.Unknown {
				if proven != quantity.Unknown && proven != written.Mark() {
					return quantity.Unknown
				}
				proven = written.Mark()
			}
		}
	}
	return proven
}

// findMarks sets each numeric column's decimal mark: by its own numbers, or else by the others'.
func (t *reading) findMarks() {
	var numeric []int
	for at, c := range t.columns {
		if c.role.isMeasured() || c.role == anyPrice {
			numeric = append(numeric, at)
		}
	}
	overall := t.provenMark(numeric...)
	for _, at := range numeric {
		t.columns[at].mark = cmp.Or(t.provenMark(at), overall)
	}
}

var askForUnit = map[role]error{
	rate:     ask(`the rate has no unit, and may be in bits or bytes; choose its unit, or write Mbit/s or MB/s in the header or the cell`),
	anyPrice: errors.New(`the price does not say per what; write €/MB, €/GB or €/min in the header or the cell`),
	size:     ask(`the size is no whole number of bytes; choose its unit, or write kB, MB or the like in the header or the cell`),
}

// number reads a cell in its column's base unit. For a price it also says of which kind that is.
func (t *reading) number(r grid.Row, at int) (float64, role, error) {
	c, s := t.columns[at], r.Cell(at)
	if c.role.isDetail() && cell.Among(s, "", "-", "–", "free", "n/a") {
		return 0, ignored, nil
	}
	written, err := quantity.Split(cell.Measure(s))
	if err != nil {
		return 0, ignored, err
	}
	if c.role.isPrice() {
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

	mark := c.mark
	switch doubt := written.Doubt(); {
	case mark == quantity.Unknown && doubt != quantity.Unknown && c.role == size && factor == 1:
		mark = doubt.Other() // bytes have no fractions
	case mark == quantity.Unknown && doubt == '.' && t.Separator == ',':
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
		t.columns[at].unitless = true
	}
	return quantity.Scale(v, factor), c.role, nil
}

// factor returns the base units in a cell's unit, or in its column's.
func (t *reading) factor(unit string, c column) (float64, error) {
	switch power := cell.Power(unit); {
	case c.role == anyPrice:
		return 1, nil
	case c.role == size && power > 0 && c.smallK && len(unit) == 1:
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

func (t *reading) noteCurrency(units ...string) error {
	for _, unit := range units {
		currency := quantity.Currency(unit)
		if currency != "" && t.currency != "" && currency != t.currency {
			return fmt.Errorf("the prices are in both %s and %s; use one currency", t.currency, currency)
		}
		t.currency = cmp.Or(t.currency, currency)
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
