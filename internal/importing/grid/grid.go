// Package grid splits a text into rows and cells. What the cells mean is left to package table.
//
// A text with a header is split as its header is: at a separator (delimited.go), by the places of the titles
// (aligned.go), or at the colon of each label (labelled.go). A text without one is a listing, and is split by the one
// shape that its lines fit (shapes.go). No line is dropped here: one that is in no row is among the [Grid.Others].
package grid

import (
	"cmp"
	"regexp"
	"slices"

	"example.org/ncs/internal/importing/cell"
)

// Row is a line in cells.
type Row struct {
	Line
	// More has the numbers of the row's further lines, if it takes several.
	More  []int
	Cells []string
	// NoFile is true if the line's shape marks it as a folder or a link.
	NoFile bool
}

// Cell returns the cell at an index, which is empty if the row has none there.
func (r Row) Cell(at int) string {
	if at < 0 || at >= len(r.Cells) {
		return ""
	}
	return r.Cells[at]
}

// Kind says what a grid's columns are known by.
type Kind int

// The kinds of grid.
const (
	Bare   Kind = iota // nothing but the look of the cells
	Counts             // the shape of du or wc, which may end in a total
	Files              // the shape of a list of files, such as ls -l, which has no total among its rows
	Titled             // a header that has a title for the sizes or the rates
)

// Grid is a text in rows and columns.
type Grid struct {
	Kind Kind
	// Header has no cells if there is none. Its further lines are its underline and its repeats.
	Header Row
	Rows   []Row
	Width  int
	// Separator is a blank if the columns have no other.
	Separator byte
	// Name and Size are the columns that a listing's shape gives these roles, or -1.
	Name, Size int
	// MarksFolders is true if the shape says of each row whether it is a file.
	MarksFolders bool
	// Misfit is the first line that should be a row and is none. Its number is 0 if there is no such line.
	Misfit Line

	lines []Line
}

func newGrid(kind Kind, lines []Line) *Grid {
	return &Grid{Kind: kind, Separator: ' ', Name: -1, Size: -1, lines: lines}
}

// Titles is what is understood of a line that may be a header.
type Titles struct {
	// Score adds up the points of the titles. It is 0 if the line is no header.
	Score int
	// Name is the column of the names, and Amount that of the sizes or the rates. Either may be -1.
	Name, Amount int
	Rates        bool
}

// The points of a title that is understood in part, and as a whole.
const (
	PartPoints  = 1
	WholePoints = 3
)

// Understand judges the cells of a line as titles.
type Understand func(cells []string) Titles

const (
	// HeaderLines is how far down a header may stand.
	HeaderLines = 30
	// MostColumns is how many columns are looked at.
	MostColumns = 500
)

// Find returns the grid of a text. A header decides, unless some line does not fit it and all lines fit a shape.
func Find(lines []Line, understand Understand) (*Grid, error) {
	shape, sampled := bestShape(lines)
	top := lines[:min(len(lines), HeaderLines)]
	if sampled.Kind != Bare && sampled.Misfit.Number == 0 {
		// Among the rows of such a listing there is no header, whatever its files are called.
		top = slices.DeleteFunc(slices.Clone(top), func(l Line) bool { return l.Number >= sampled.Rows[0].Number })
	}
	titled, err := delimited(lines, top, understand)
	if titled == nil && err == nil {
		titled = cmp.Or(labelled(lines, top, understand), aligned(lines, top, understand))
	}
	if err != nil || titled != nil && titled.Misfit.Number == 0 {
		return titled, err
	}
	listed, err := shape.split(lines)
	if titled != nil && (err != nil || listed.Misfit.Number > 0) {
		return titled, nil
	}
	return listed, err
}

// Others returns the lines that are in no row and not in the header.
func (g *Grid) Others() (others []Line) {
	used := make(map[int]bool, len(g.Rows))
	for _, rows := range [][]Row{{g.Header}, g.Rows} {
		for _, r := range rows {
			used[r.Number] = true
			for _, number := range r.More {
				used[number] = true
			}
		}
	}
	for _, l := range g.lines {
		if !used[l.Number] {
			others = append(others, l)
		}
	}
	return others
}

var (
	// command is a line that was typed at a shell's prompt. It is no row, even if it ends in a number.
	command = regexp.MustCompile(`^(?:\S*@.*?|~\S*|PS .*?|[A-Z]:\\.*?)?[$%#>❯] ?(?:sudo )?` + programs + `(?: |$)`)
	// heading is a line that may stand between the rows of a listing: a folder's name, a total, or a program's complaint.
	heading   = regexp.MustCompile(`:$|^\D*(?:[A-Z]:\\|: /)|^ *(?i:` + cell.TotalWords + `)[ :]|^` + programs + `: `)
	hasNumber = regexp.MustCompile(`(?:^|[\s(\[])\d`)
	hasSize   = regexp.MustCompile(`\d ?(?:` + sizeUnit + `|` + rateUnit + `)(?:\PL|$)`)
	// damaged is a line with something like a size at one end, and a file's name at the other.
	damaged = regexp.MustCompile(`^\s*\d\S* .*\.\pL\w*$|\.\pL\w*\s+\d\S*$`)
	// crowded is a line with a second size and name on it, as ls -s prints them in columns.
	crowded = regexp.MustCompile(`\S(?:  |\t)\s*` + amount + ` \S`)
)

const programs = `(?:du|ls|wc|find|stat|dir|tree|cat|git|aws|Get-ChildItem)`

// findMisfit looks for a line that may have a size and is no row. Text above and below the rows is none, unless it looks
// like a damaged row. Nor is a line that matches around, which may be nil.
func (g *Grid) findMisfit(around pattern) {
	// Where all sizes have units, a bare number is none. first and last are the lines between which the rows stand.
	mayHaveSize, first, last := hasSize, g.Header.Number, 0
	for _, r := range g.Rows {
		if !slices.ContainsFunc(r.Cells, cell.IsNumeric) {
			continue
		}
		first, last = cmp.Or(first, r.Number), r.Number
		if !slices.ContainsFunc(r.Cells, cell.HasUnit) {
			mayHaveSize = hasNumber
		}
	}
	for _, l := range g.Others() {
		l.Text = l.Text[:min(len(l.Text), longestRow)]
		expected := command.MatchString(l.Text) || heading.MatchString(l.Text) || around.matches(l.Text)
		if expected || !mayHaveSize.MatchString(l.Text) {
			continue
		}
		likeRow := damaged.MatchString(l.Text) || startsLikeLS.matches(l.Text) || g.Kind == Bare && crowded.MatchString(l.Text)
		if likeRow || first < l.Number && l.Number < last {
			g.Misfit = l
			return
		}
	}
}
