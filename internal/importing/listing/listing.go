// Package listing splits text whose columns are set apart by blanks only, as programs print it.
//
// Names have blanks and numbers in them too, so no line can be split by itself. A few layouts are
// tried on all lines, and the one that fits most is taken. What the columns mean is left to the caller.
package listing

import (
	"strings"

	"example.org/ncs/internal/importing/cell"
)

// Row is a line of the text, counted from 1, in cells.
type Row struct {
	Line  int
	Cells []string
}

// Listing is a text in columns.
type Listing struct {
	Rows []Row
	// Others are the lines that do not fit, each as one cell.
	Others []Row
	// NoFiles counts the lines of folders and links, which are left out.
	NoFiles int
	// Name is the column of free text.
	Name int
	// Loose tells for each column whether it is somewhere more than one space away from the next.
	Loose []bool
	// Dated is true if each row had a date, which makes the text a list of files beyond doubt.
	Dated bool
	// Grouped is an example of a number whose digits were taken to be grouped by spaces.
	Grouped string
}

// cut is a line's name and the fields before and after it.
type cut struct {
	*line
	before, after []field
	name          string
}

// Split returns the columns of a text without a header, or nil if no layout fits any line.
func Split(text string) *Listing {
	lines := readLines(text)
	var dated []*line
	for _, l := range lines {
		if undated := l.undated(); undated != nil {
			dated = append(dated, undated)
		}
	}
	for _, l := range lines {
		l.dropDecoration()
	}
	var best []cut
	grouped := ""
	for _, layout := range []func() ([]cut, string){
		func() ([]cut, string) { return numbersAtEnds(dated) },
		func() ([]cut, string) { return unitsAfterName(copies(lines)) },
		func() ([]cut, string) { return numbersAtEnds(copies(lines)) },
		func() ([]cut, string) { return numbersAtEnds(unprefixed(lines)) },
	} {
		if cuts, example := layout(); fit(cuts) > fit(best) {
			best, grouped = cuts, example
		}
	}
	if labelled := assets(lines); labelled != nil {
		best, grouped = unitsAfterName(labelled)
	}
	if best == nil {
		best = numbersAmidWords(lines)
	}
	if best == nil {
		return nil
	}
	return collect(lines, best, grouped)
}

// copies lets a layout join fields without harm to the next. It leaves out the summary of a tree.
func copies(lines []*line) (all []*line) {
	for _, l := range lines {
		if !cell.Among(l.word(1), " directory, directories, ") {
			all = append(all, new(*l))
		}
	}
	return all
}

// fit rates a layout by its lines. One with a date, or with a name like a file's, is less likely to fit by chance.
func fit(cuts []cut) (score int) {
	for _, c := range cuts {
		weight := 1
		if cell.IsFile(c.name) {
			weight = 3
		}
		if _, total := cell.Total(c.name); total || strings.Contains(c.name, "\t") {
			weight = 0
		}
		if c.dated {
			weight++
		}
		score += weight
	}
	return score
}

// around cuts a line around a name that takes the fields from one index up to another.
func (l *line) around(from, to int) cut {
	c := cut{line: l, before: l.fields[:from], after: l.fields[to:]}
	switch {
	case l.nameAt > 0:
		c.name = strings.TrimSpace(l.text[l.nameAt:])
	case l.dated && from > 0 && to == len(l.fields):
		c.name = strings.TrimSpace(l.text[l.fields[from-1].to:])
	default:
		c.name = strings.TrimSuffix(l.text[l.fields[from].from:l.fields[to-1].to], ":")
	}
	c.name = cell.Unwrapped(c.name, "**", "'", `"`, "`")
	return c
}

// leading and trailing count the amounts at a line's ends, and leave a field for the name.
func (l *line) leading() (count int) {
	if l.nameAt > 0 {
		return len(l.fields)
	}
	for count < len(l.fields)-1 && isAmount(l.fields[count]) {
		count++
	}
	return count
}

func (l *line) trailing() (count int) {
	for last := len(l.fields) - 1; l.nameAt == 0 && count < last && (isAmount(l.fields[last-count]) || count < last-1 && isGroup(l.fields[last-count]) && cell.IsDigits(l.word(last-count-1))); {
		count++
	}
	return count
}

// numbersAtEnds is the layout of du, wc and ls: as many numbers on each line before the name, after it, or both.
func numbersAtEnds(lines []*line) (cuts []cut, grouped string) {
	var led, trailed []*line
	for _, l := range lines {
		if l.noFile {
			cuts = append(cuts, cut{line: l})
			continue
		}
		if l.leading() > 0 {
			led = append(led, l)
		}
		if _, total := cell.Total(l.word(0)); l.trailing() > 0 && (!total || len(trailed) > 0) { // ls starts with a total of blocks
			trailed = append(trailed, l)
		}
	}
	if lines = led; len(trailed) > len(led) {
		lines = trailed
		grouped = joinGroups(lines, func(l *line) int { return len(l.fields) - l.trailing() }, true)
	} else {
		grouped = joinGroups(lines, func(*line) int { return 0 }, false)
	}
	before, after := mostFields, mostFields
	for _, l := range lines {
		before, after = min(before, l.leading()), min(after, l.trailing())
	}
	for _, l := range lines {
		if l.dated && l.from > 0 { // between a date and a name there is one number
			before, after = min(before, 1), 0
		} else if l.nameAt == 0 {
			after = min(after, len(l.fields)-before-1)
		}
	}
	for _, l := range lines {
		if before+after > 0 {
			cuts = append(cuts, l.around(before, len(l.fields)-after))
		}
	}
	return cuts, grouped
}

// unitsAfterName is the layout of a bundler's report: a name, then numbers with units among remarks.
func unitsAfterName(lines []*line) (cuts []cut, grouped string) {
	first := func(l *line) int {
		return l.find(1, func(f field) bool { return f.kind == cell.Size || f.kind == cell.Rate })
	}
	var fitting []*line
	for _, l := range lines {
		if at := first(l); at > 0 && (cell.IsFile(l.around(0, at).name) || l.find(at, isProse) < 0) {
			fitting = append(fitting, l)
		}
	}
	grouped = joinGroups(fitting, func(l *line) int {
		at := first(l)
		for at > 1 && cell.IsDigits(l.word(at-1)) && l.gap(at-1) == 1 {
			at--
		}
		return at
	}, true)
	for _, l := range fitting {
		to := first(l)
		from := min(l.find(0, func(f field) bool { return !isLogged(f) }), to-1)
		if cell.HasExtension(l.word(from)) && l.gap(from) > 1 { // what stands apart from a file's name is a remark
			to = from + 1
		}
		c := l.around(from, to)
		c.before, c.after = nil, nil
		for _, f := range l.fields[first(l):] {
			if f.kind > cell.Number {
				c.after = append(c.after, f)
			}
		}
		cuts = append(cuts, c)
	}
	return cuts, grouped
}

// isLogged reports whether a field is what a logger puts before a message: a time, a [tag] or a sign.
func isLogged(f field) bool {
	return cell.IsTime(f.text) || f.text == "ℹ" || strings.HasPrefix(f.text, "[") && strings.IndexByte(f.text, ']') == len(f.text)-1
}

// isProse reports whether a field is a word, and neither a label such as "gzip:" nor in brackets.
func isProse(f field) bool {
	return f.kind == cell.Text && !cell.HasDigit(f.text) && !strings.ContainsAny(f.text, ":[]()/") && !cell.Among(f.text, " gzip gzipped brotli free ")
}

// assets returns the lines that are labelled as a build's output. The others then tell what went into it.
func assets(lines []*line) (labelled []*line) {
	for _, l := range lines {
		if l.word(0) == "asset" && cell.IsFile(l.word(1)) && l.kind(2) == cell.Size {
			asset := *l
			asset.fields = l.fields[1:]
			labelled = append(labelled, &asset)
		}
	}
	return labelled
}

// unprefixed returns the lines in which the same words, such as a logger's, stand before a size, without those words.
func unprefixed(lines []*line) (most []*line) {
	byPrefix := map[string][]*line{}
	for _, l := range copies(lines) {
		if at := l.find(1, func(f field) bool { return f.kind == cell.Size }); at > 0 && at+1 < len(l.fields) && l.find(0, isNumeric) == at {
			prefix := l.text[:l.fields[at-1].to]
			l.fields = l.fields[at:]
			if byPrefix[prefix] = append(byPrefix[prefix], l); len(byPrefix[prefix]) > max(1, len(most)) {
				most = byPrefix[prefix]
			}
		}
	}
	return most
}

// numbersAmidWords is the layout of last resort: the last place at which every line has an amount, and then the name.
func numbersAmidWords(lines []*line) (cuts []cut) {
	for at := mostFields; at > 0 && cuts == nil; at-- {
		for _, l := range lines {
			if strings.Contains(l.text, " -\t") { // a dash in the place of the size
				continue
			}
			if !l.kind(at).IsAmount() || at+1 == len(l.fields) {
				cuts = nil
				break
			}
			c := l.around(at+1, len(l.fields))
			if !cell.IsFile(c.name) && cell.IsFile(l.word(0)) {
				c = l.around(0, 1)
			}
			cuts = append(cuts, c)
		}
	}
	return cuts
}

// collect makes rows of the lines that were cut.
func collect(lines []*line, cuts []cut, grouped string) *Listing {
	found := &Listing{Dated: cuts[0].dated, Grouped: grouped, Loose: make([]bool, mostFields+1)}
	fits := map[int]bool{}
	for at, c := range cuts {
		fits[c.number] = true
		if c.noFile || at+1 < len(cuts) && cuts[at+1].depth() > c.depth() {
			found.NoFiles++
			continue
		}
		row := Row{Line: c.number}
		for at, f := range c.before {
			row.Cells = append(row.Cells, f.text)
			found.Loose[at] = found.Loose[at] || !isOneSpace(c.text[f.to:])
		}
		found.Name, row.Cells = len(row.Cells), append(row.Cells, c.name)
		for _, f := range c.after {
			at := len(row.Cells) - 1
			found.Loose[at] = found.Loose[at] || c.text[f.from-1] != ' ' || strings.HasSuffix(c.text[:f.from], "  ")
			row.Cells = append(row.Cells, f.text)
		}
		found.Rows = append(found.Rows, row)
	}
	for _, l := range lines {
		if !fits[l.number] && len(l.fields) > 0 {
			found.Others = append(found.Others, Row{l.number, []string{strings.TrimSpace(l.text)}})
		}
	}
	return found
}

func isOneSpace(rest string) bool {
	return strings.HasPrefix(rest, " ") && !strings.HasPrefix(rest, "  ")
}

// depth is how far in a line stands in a tree that is drawn as the program tree draws it.
func (l *line) depth() int {
	for _, branch := range []string{"── ", "|-- ", "`-- "} {
		if at := strings.Index(l.text, branch); at >= 0 {
			return l.column(at + len(branch))
		}
	}
	return 0
}
