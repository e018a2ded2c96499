package grid

import (
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
)

// sampleBytes is how much of each end of a text its shape is told by. All lines must then fit that shape.
const sampleBytes = 8 << 10

// longestRow is more than a path and its fields take. To try each shape on more would only take time.
const longestRow = 5000

// sample returns the first and the last lines of a text, each cut to the length of a row.
func sample(lines []Line) []Line {
	head, tail := 0, len(lines)
	for bytes := 0; head < tail && bytes < sampleBytes; head++ {
		bytes += min(len(lines[head].Text), longestRow)
	}
	for bytes := 0; tail > head && bytes < sampleBytes; tail-- {
		bytes += min(len(lines[tail-1].Text), longestRow)
	}
	sampled := slices.Concat(lines[:head], lines[tail:])
	for at, l := range sampled {
		sampled[at].Text = l.Text[:min(len(l.Text), longestRow)]
	}
	return sampled
}

// bestShape returns the shape that explains most lines, and the grid that it makes of a sample.
// If it leaves too much unexplained, the zero shape is returned, which splits at every blank.
func bestShape(lines []Line) (best shape, g *Grid) {
	lines = sample(lines)
	// A title such as "March 2026" has no say, since only the loosest shapes would explain it.
	body := lines
	if startsWithTitle(lines) {
		body = lines[1:]
	}
	most := 0
	for _, s := range shapes {
		split, _ := s.rows(body) // a fault shows when all is read
		if count := s.explained(split); count > most {
			best, most = s, count
		}
	}
	g, _ = best.split(lines)
	plain := byWords(lines)
	if most == 0 {
		return shape{}, plain
	}
	fitsBadly := g.Misfit.Number > 0 && (2*most <= len(plain.Rows) || blockCount.matches(g.Rows[0].Text))
	// In ls -l with a date of an unknown form, a loose shape may take the date for the size.
	unknownLS := g.Kind == Bare && g.Separator == ' ' && startsLikeLS.matches(g.Rows[0].Text)
	if fitsBadly || unknownLS {
		return shape{}, plain
	}
	return best, g
}

// startsWithTitle reports whether a blank line sets the first line apart from a block, and it shows no file and no size.
func startsWithTitle(lines []Line) bool {
	apart := len(lines) > 2 && lines[1].Number > lines[0].Number+1 && lines[2].Number == lines[1].Number+1
	return apart && !hasSize.MatchString(lines[0].Text) && !slices.ContainsFunc(strings.Fields(lines[0].Text), cell.IsFile)
}

// explained counts the lines that are rows with a number in one column, or that the shape expects around them.
func (s shape) explained(g *Grid) (count int) {
	column := g.numericColumn()
	if len(g.Rows) == 0 || s.row == nil && column < 0 || s.when != nil && !s.when(g) {
		return 0
	}
	for _, r := range g.Rows {
		if s.row != nil || fitsColumn(r, column) {
			count += 1 + len(r.More)
		}
	}
	for _, l := range g.Others() {
		if s.around.matches(l.Text) {
			count++
		}
	}
	return count
}

// numericColumn returns the column that has most sizes or rates, or -1.
func (g *Grid) numericColumn() int {
	counts := make([]int, g.Width)
	best := -1
	for _, r := range g.Rows {
		for at, s := range r.Cells[:min(len(r.Cells), g.Width)] {
			kind := cell.KindOf(cell.Measure(s))
			if len(r.Cells) == 1 || !kind.IsAmount() && kind != cell.Rate {
				continue
			}
			counts[at]++
			if best < 0 || counts[at] > counts[best] {
				best = at
			}
		}
	}
	return best
}

func fitsColumn(r Row, at int) bool {
	return len(r.Cells) > max(1, at) && (cell.IsNumeric(cell.Measure(r.Cell(at))) || cell.LacksSize(r.Cell(at)))
}

// split makes the grid of a listing, and finds the first line that does not fit.
func (s shape) split(lines []Line) (*Grid, error) {
	g, err := s.rows(lines)
	if g.Separator == ' ' && g.Misfit.Number == 0 {
		g.findMisfit(s.around)
	}
	return g, err
}

// rows makes a row of each line that fits.
func (s shape) rows(lines []Line) (*Grid, error) {
	switch {
	case s.separator == ' ':
		return byGaps(lines), nil
	case s.separator != 0:
		return separated(lines, s.separator)
	case s.row == nil:
		return byWords(lines), nil
	}
	g := newGrid(s.kind, lines)
	g.MarksFolders = s.noFile != nil
	groups := s.row().SubexpNames()[1:]
	g.Name, g.Size = max(slices.Index(groups, "name"), slices.Index(groups, "quoted")), slices.Index(groups, "size")
	for _, l := range lines {
		if len(l.Text) > longestRow {
			continue
		}
		r := Row{Line: l, Cells: s.cells(l.Text, groups), NoFile: s.noFile.matches(l.Text)}
		if r.NoFile || r.Cells != nil && !command.MatchString(l.Text) {
			g.Rows, g.Width = append(g.Rows, r), min(max(g.Width, len(r.Cells), len(groups)-1, 2), MostColumns)
		}
	}
	// In a tree, the row after a folder stands further in.
	depth := func(r Row) int { return utf8.RuneCountInString(r.Text[:strings.IndexByte(r.Text, '[')]) }
	for at := 1; s.nested && at < len(g.Rows); at++ {
		g.Rows[at-1].NoFile = depth(g.Rows[at]) > depth(g.Rows[at-1])
	}
	return g, nil
}

// measure finds the numbers among remarks, each with the word after it.
var measure = regexp.MustCompile(`[€$£]?\d[\d.,]*(?: ?[^\s\d(),\[\]]+)?`)

// cells returns the cells of a line, or nil if it is no row.
func (s shape) cells(line string, groups []string) (cells []string) {
	match := s.row().FindStringSubmatch(line)
	if match == nil {
		return nil
	}
	for at, group := range groups {
		text := strings.TrimSpace(match[at+1])
		switch group {
		case "name", "quoted":
			if s.kind == Bare && strings.ContainsAny(text, "\t ") && crowded.MatchString(text) {
				return nil
			}
			if group == "quoted" {
				text = cell.Unwrapped(text, "**", "'", `"`, "`")
			}
			cells = append(cells, text)
		case "word":
			cells = append(cells, text)
		case "more":
			cells = append(cells, slices.DeleteFunc(measure.FindAllString(text, -1), func(s string) bool { return !cell.HasUnit(s) })...)
		default:
			if !cell.IsNumeric(text) && text != "-" {
				return nil
			}
			cells = append(cells, text)
		}
	}
	return cells
}

// byGaps splits lines at wide gaps. The rows have as many cells as most lines have.
func byGaps(lines []Line) *Grid {
	g := newGrid(Bare, lines)
	var all []Row
	for _, l := range lines {
		all = append(all, Row{Line: l, Cells: texts(l.Text, phrases(words(l.Text)))})
	}
	g.Width = usualWidth(all)
	g.Rows = slices.DeleteFunc(all, func(r Row) bool { return len(r.Cells) != g.Width || isRule(r.Text) })
	if len(g.Rows) > 1 && !hasNumber.MatchString(g.Rows[0].Text) && !slices.ContainsFunc(g.Rows[0].Cells, cell.IsFile) {
		g.Header, g.Rows = g.Rows[0], g.Rows[1:]
	}
	column := g.numericColumn()
	g.Rows = slices.DeleteFunc(g.Rows, func(r Row) bool { return !fitsColumn(r, column) })
	return g
}

// byWords makes a grid to choose from, of a text that has no shape. The last column takes the rest of each line.
func byWords(lines []Line) *Grid {
	g := newGrid(Bare, lines)
	for _, l := range lines {
		if len(l.Text) <= longestRow && hasNumber.MatchString(l.Text) && !command.MatchString(l.Text) && !blockCount.matches(l.Text) {
			all := words(l.Text)
			g.Rows = append(g.Rows, Row{Line: l, Cells: texts(l.Text, all[:min(len(all), MostColumns)])})
		}
	}
	g.Width = usualWidth(g.Rows)
	for at, r := range g.Rows {
		if all := words(r.Text); len(all) > g.Width {
			r.Cells[g.Width-1] = r.Text[all[g.Width-1].from:]
			g.Rows[at].Cells = r.Cells[:g.Width]
		}
	}
	if len(g.Rows) > 0 {
		g.Misfit = g.Rows[0].Line
	}
	return g
}

// usualWidth returns the most common number of cells from 2 up, in the rows that have a number; of equals, the least.
func usualWidth(rows []Row) int {
	var counts [MostColumns + 1]int
	for _, r := range rows {
		if slices.ContainsFunc(r.Cells, cell.HasDigit) {
			counts[min(len(r.Cells), MostColumns)]++
		}
	}
	return 2 + slices.Index(counts[2:], slices.Max(counts[2:]))
}
