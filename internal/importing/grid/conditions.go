package grid

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
)

func (g *Grid) everyRow(holds func(Row) bool) bool {
	return !slices.ContainsFunc(g.Rows, func(r Row) bool { return !holds(r) })
}

// namesAreText is false if the names are all numbers, or all end like labels: then they are no names.
func namesAreText(g *Grid) bool {
	return !g.everyRow(func(r Row) bool {
		kind := cell.KindOf(r.Cell(g.Name))
		return kind != cell.Text && kind != cell.Lettered || strings.ContainsRune(r.Cell(g.Name), '│')
	})
}

// noNameHasOwner is false for lines of ls -l, whose count of links is no size.
func noNameHasOwner(g *Grid) bool {
	return !g.everyRow(func(r Row) bool { return startsLikeLS.matches(r.Text) && hasNumber.MatchString(r.Cell(g.Name)) })
}

// hasFlags tells webpack's report, with its [emitted], from a note that has a line such as "asset pack 5 MB".
func hasFlags(g *Grid) bool {
	return !g.everyRow(func(r Row) bool { return !strings.Contains(r.Text, " [") })
}

// equallyWide holds for the two counts of wc -lc: they are padded to one width, and the bytes are the larger.
func equallyWide(g *Grid) bool {
	return g.Rows[0].Text[0] == ' ' && g.everyRow(func(r Row) bool {
		all := words(r.Text)
		return all[1].to == 2*all[0].to+1 && cell.Roughly(r.Cell(0)) <= cell.Roughly(r.Cell(1))
	})
}

// blocksComeFirst holds if the first number is the second in KiB, rounded up to whole blocks of 4 KiB.
func blocksComeFirst(g *Grid) bool {
	return g.everyRow(func(r Row) bool { return cell.Roughly(r.Cell(0)) == 4*math.Ceil(cell.Roughly(r.Cell(1))/4096) })
}

func hasTwoSizes(g *Grid) bool { return !g.everyRow(func(r Row) bool { return r.Cell(1) == "-" }) }

// namesAreNoUnits is false if each name starts with the unit of the number before it.
func namesAreNoUnits(g *Grid) bool {
	return !g.everyRow(func(r Row) bool {
		first, _, _ := strings.Cut(r.Cell(1), " ")
		return cell.HasUnit(r.Cell(0) + " " + first)
	})
}

func endsInTotal(g *Grid) bool { return cell.IsTotal(g.Rows[len(g.Rows)-1].Cell(g.Name)) }

// lastIsLargest holds for the lines, words and bytes of wc.
func lastIsLargest(g *Grid) bool {
	return g.everyRow(func(r Row) bool {
		return max(cell.Roughly(r.Cell(0)), cell.Roughly(r.Cell(1))) <= cell.Roughly(r.Cell(2))
	})
}

// paddedLikeWC reports whether the first numbers are padded to end in one place, and are no numbering.
func paddedLikeWC(g *Grid) bool {
	var values []float64
	end := words(g.Rows[0].Text)[0].to
	flush := g.everyRow(func(r Row) bool {
		values = append(values, cell.Roughly(r.Cell(0)))
		return strings.Index(r.Text, r.Cell(0))+len(r.Cell(0)) == end && !crowded.MatchString(r.Text)
	})
	padded := !g.everyRow(func(r Row) bool { return r.Text[0] != ' ' })
	return flush && padded && cell.AsSizes(values) == cell.Likely && namesAreNoUnits(g)
}

// sameNames reports whether several rows all start with one text, as "photo 1,20" and "photo 2,30" do.
func sameNames(g *Grid) bool {
	stem := func(r Row) string { return strings.TrimRight(r.Cell(0), "0123456789") }
	return len(g.Rows) > 1 && stem(g.Rows[0]) != "" && g.everyRow(func(r Row) bool { return stem(r) == stem(g.Rows[0]) })
}

// groupsDigits reports whether some size is written like 18 432.
func groupsDigits(g *Grid) bool {
	return !sameNames(g) && !g.everyRow(func(r Row) bool { return !cell.HasGroups(r.Cell(1 - g.Name)) })
}

var commaInNumber = regexp.MustCompile(`^[^,]*?(?:^|[\s(\[])(?:\d{1,3}(?:,\d\d\d?)*,\d{3}(?:\.\d+)?|\d+,\d+ ?(?:[kKMGTКМГТ]|` +
	sizeUnit + `|` + rateUnit + `))(?:[\s)\]]|$)`)

// commasSeparate tells "track 1,4200000" from "a.js 18,432" and "a.js 1,5 MB".
func commasSeparate(g *Grid) bool {
	return sameNames(g) || !g.everyRow(func(r Row) bool { return len(words(r.Text)) > 1 && commaInNumber.MatchString(r.Text) })
}
