package grid

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
)

// The conditions of the shapes. Each is asked only of a grid that has rows.

func (g *Grid) someRow(holds func(Row) bool) bool { return slices.ContainsFunc(g.Rows, holds) }

func (g *Grid) everyRow(holds func(Row) bool) bool {
	return !g.someRow(func(r Row) bool { return !holds(r) })
}

func (r Row) number(at int) float64 { return cell.Roughly(r.Cell(at)) }

func (r Row) isIndented() bool { return r.Text[0] == ' ' }

// namesAreText is false if all names are numbers, or run over the bar between two columns.
func namesAreText(g *Grid) bool {
	return g.someRow(func(r Row) bool {
		kind := cell.KindOf(r.Cell(g.Name))
		return (kind == cell.Text || kind == cell.Lettered) && !strings.ContainsRune(r.Cell(g.Name), '│')
	})
}

// noNameHasOwner is false for lines of ls -l, whose count of links is no size.
func noNameHasOwner(g *Grid) bool {
	return !g.everyRow(func(r Row) bool { return startsLikeLS.matches(r.Text) && hasNumber.MatchString(r.Cell(g.Name)) })
}

// namesAreNoUnits is false if each name starts with the unit of the number before it.
func namesAreNoUnits(g *Grid) bool {
	return g.someRow(func(r Row) bool {
		first, _, _ := strings.Cut(r.Cell(1), " ")
		return !cell.HasUnit(r.Cell(0) + " " + first)
	})
}

// hasFlags tells webpack's report, with its [emitted], from a note that has a line such as "asset pack 5 MB".
func hasFlags(g *Grid) bool {
	return g.someRow(func(r Row) bool { return strings.Contains(r.Text, " [") })
}

func hasTwoSizes(g *Grid) bool {
	return g.someRow(func(r Row) bool { return r.Cell(1) != "-" })
}

func endsInTotal(g *Grid) bool { return cell.IsTotal(g.Rows[len(g.Rows)-1].Cell(g.Name)) }

// lastIsLargest holds for the lines, words and bytes of wc.
func lastIsLargest(g *Grid) bool {
	return g.everyRow(func(r Row) bool { return max(r.number(0), r.number(1)) <= r.number(2) })
}

// bytesComeSecond holds for the two counts of wc -lc, which end in a total or are padded to one width,
// and for a size in bytes that follows the same size in blocks of 4 KiB.
func bytesComeSecond(g *Grid) bool {
	equallyWide := func(r Row) bool {
		all := words(r.Text)
		return all[1].to == 2*all[0].to+1 && r.number(0) <= r.number(1)
	}
	inBlocks := func(r Row) bool { return r.number(0) == 4*math.Ceil(r.number(1)/4096) }
	return endsInTotal(g) || g.someRow(Row.isIndented) && g.everyRow(equallyWide) || g.everyRow(inBlocks)
}

// paddedLikeWC reports whether the first numbers are padded to end in one place, and are no numbering.
func paddedLikeWC(g *Grid) bool {
	var values []float64
	for _, r := range g.Rows {
		values = append(values, r.number(0))
	}
	end := func(r Row) int { return strings.Index(r.Text, r.Cell(0)) + len(r.Cell(0)) }
	flush := g.everyRow(func(r Row) bool { return end(r) == end(g.Rows[0]) && !crowded.MatchString(r.Text) })
	return flush && g.someRow(Row.isIndented) && cell.AsSizes(values) == cell.Likely && namesAreNoUnits(g)
}

// sameNames reports whether several rows all start with one text, as "photo 1,20" and "photo 2,30" do.
func sameNames(g *Grid) bool {
	stem := func(r Row) string { return strings.TrimRight(r.Cell(0), "0123456789") }
	return len(g.Rows) > 1 && stem(g.Rows[0]) != "" && g.everyRow(func(r Row) bool { return stem(r) == stem(g.Rows[0]) })
}

// groupsDigits reports whether some size, in the column beside the names, is written like 18 432.
func groupsDigits(g *Grid) bool {
	return !sameNames(g) && g.someRow(func(r Row) bool { return cell.HasGroups(r.Cell(1 - g.Name)) })
}

// commaInNumber matches a line whose first comma groups digits, or is the decimal mark of a number with a unit.
var commaInNumber = regexp.MustCompile(`^[^,]*?(?:^|[\s(\[])(?:\d{1,3}(?:,\d\d\d?)*,\d{3}(?:\.\d+)?|\d+,\d+ ?(?:[kKMGTКМГТ]|` +
	sizeUnit + `|` + rateUnit + `))(?:[\s)\]]|$)`)

// commasSeparate tells "track 1,4200000" from "a.js 18,432" and "a.js 1,5 MB".
func commasSeparate(g *Grid) bool {
	return sameNames(g) || g.someRow(func(r Row) bool { return len(words(r.Text)) == 1 || !commaInNumber.MatchString(r.Text) })
}
