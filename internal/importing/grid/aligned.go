package grid

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"

	"example.org/ncs/internal/importing/cell"
)

// header is a line of titles that are set apart by blanks.
type header struct {
	Titles
	at     int // the index of the line
	places []span
}

// aligned finds a header among the top lines whose titles are set apart by blanks. It returns nil if there is none.
func aligned(lines, top []Line, understand Understand) *Grid {
	var best []header
	bestScore := 0
	for at := range top {
		ways := headersAt(lines, at, understand)
		for _, h := range ways {
			if h.Score > bestScore {
				best, bestScore = ways, h.Score
			}
		}
	}
	var first *Grid
	for _, h := range best {
		g := h.split(lines)
		if g != nil && g.Misfit.Number == 0 {
			return g
		}
		first = cmp.Or(first, g)
	}
	return first
}

// title is one word with its unit, or two that make a title together.
var title = regexp.MustCompile(
	`(?:(?i:(?:file|asset|resource|object|item|page|component|connection|network) name\b)|\S+)` +
		`(?: [(\[].*?[)\]]| (?:in )?[kKMG]i?B\b)?`)

// headersAt returns the ways to read a line as a header: by the dashes that underline it, at wide gaps, and word by word.
func headersAt(lines []Line, at int, understand Understand) (ways []header) {
	line := lines[at].Text
	all := words(line)
	underlined := at+1 < len(lines) && isRule(lines[at+1].Text)
	if len(all) > MostColumns || hasNumber.MatchString(line) && !underlined {
		return nil
	}
	var dashes []span
	if underlined {
		dashes = words(lines[at+1].Text)
	}
	add := func(places []span, leastScore int) {
		if len(places) == len(dashes) { // the dashes stay in place if the header has lost its indent
			for column, dash := range dashes {
				places[column].left, places[column].right = dash.left, dash.right
			}
		}
		if titles := understand(texts(line, places)); len(places) > 1 && titles.Score >= leastScore {
			ways = append(ways, header{titles, at, places})
		}
	}
	var single []span
	for _, found := range title.FindAllStringIndex(line, -1) {
		from, to := found[0], found[1]
		single = append(single, span{from, to, utf8.RuneCountInString(line[:from]), utf8.RuneCountInString(line[:to])})
	}
	if underlined {
		add(under(dashes[:min(len(dashes), MostColumns)], all), 1)
	}
	add(phrases(all), 1)
	switch {
	case underlined:
		add(single, 1)
	case !cell.HasDigit(line): // "Wi-Fi,10 Mbit/s" is no header
		add(single, len(single)+1) // a sentence may have a known word too
	}
	return ways
}

// branch is what a framework draws before the name of a route.
var branch = regexp.MustCompile(`^[┌├└│][─ ]*(?:[○●◐λƒ] )?`)

// split returns the grid below a header, or nil if no line has an amount in its place.
func (h header) split(lines []Line) *Grid {
	g, head := newGrid(Titled, lines), lines[h.at]
	g.Header, g.Width = Row{Line: head, Cells: texts(head.Text, h.places)}, len(h.places)
	padded := isPadded(head, lines[h.at+1:])
	var rows []Row
	afterText := false
	for _, l := range lines[h.at+1:] {
		r := Row{Line: l, Cells: h.cells(l.Text, padded)}
		switch {
		case isRule(l.Text):
		case slices.Equal(strings.Fields(l.Text), strings.Fields(head.Text)):
			r.Cells, afterText = g.Header.Cells, false
		case r.Cells == nil, afterText && padded && !strings.Contains(strings.TrimSpace(l.Text), "  "):
			afterText = true // a sentence below the table may have a number under the title by chance
			continue
		default:
			r.Cells[0] = branch.ReplaceAllString(r.Cells[0], "")
		}
		rows = append(rows, r)
	}
	g.takeRows(rows, -1)
	if !slices.ContainsFunc(g.Rows, func(r Row) bool { return h.hasAmount(r.Cells) }) {
		return nil
	}
	g.findMisfit(nil)
	return g
}

// isPadded reports whether a table is set in columns: its header has a wide gap, or most of its rows have.
func isPadded(head Line, body []Line) bool {
	balance := 0
	for _, l := range body {
		if strings.Contains(l.Text, "  ") {
			balance++
		} else if cell.HasDigit(l.Text) {
			balance--
		}
	}
	return balance > 0 || strings.Contains(head.Text, "  ")
}

func (h header) hasAmount(cells []string) bool {
	return len(cells) == len(h.places) && cell.IsNumeric(cell.Measure(cells[h.Amount]))
}

// cells splits a line so that an amount, or the lack of one, comes under its title. It returns nil if that cannot be done.
// padded is true if the text is set in columns, and false if single blanks are all that it has.
func (h header) cells(line string, padded bool) []string {
	all := words(line)
	if len(all) > 1 && all[0].right < h.places[0].left && all[1].left-all[0].right > 1 && cell.IsDigits(line[:all[0].to]) {
		all = all[1:] // the index of a data frame, which has no title
	}
	if apart := texts(line, phrases(all)); h.hasAmount(apart) {
		return apart
	}
	placed := texts(line, under(h.places, all))
	if padded && h.hasAmount(placed) {
		return placed
	}
	// A long name pushes the other cells out of their places.
	name := h.Name
	if name < 0 { // the first column that does not have the amounts
		name = max(0, 1-h.Amount)
	}
	counted := texts(line, aroundName(line, all, name, len(h.places)))
	lacking := cell.LacksSize(placed[h.Amount])
	if h.hasAmount(counted) && (!padded || cell.HasExtension(counted[name]) || len(h.places) == 2 && !lacking) {
		return counted
	}
	if padded && lacking {
		return placed
	}
	return nil
}

// under gives each word to the title that it overlaps most. One that overlaps none stays with a word
// just before it, or goes to the nearest.
func under(titles, words []span) []span {
	cells := make([]span, len(titles))
	column := 0
	for at, word := range words {
		overlap := func(title int) int { return min(word.right, titles[title].right) - max(word.left, titles[title].left) }
		nearest := column
		for title := column + 1; title < len(titles) && titles[title-1].left < word.right; title++ {
			if overlap(title) >= overlap(nearest) {
				nearest = title
			}
		}
		if at == 0 || word.left-words[at-1].right > 1 || overlap(nearest) > 0 {
			column = nearest
		}
		cells[column] = cells[column].through(word)
	}
	return cells
}

// aroundName gives each column but the name's one word, or one number with its unit. The name gets all that remains.
func aroundName(line string, words []span, name, width int) []span {
	measure := func(at int) bool { return len(words) > 2 && cell.HasUnit(line[words[at].from:words[at+1].to]) }
	cells := make([]span, width)
	for column := 0; column < name && len(words) > 1; column++ {
		count := 1
		if measure(0) {
			count = 2
		}
		cells[column], words = words[0].through(words[count-1]), words[count:]
	}
	for column := width - 1; column > name && len(words) > 1; column-- {
		first := len(words) - 1
		if measure(first - 1) {
			first--
		}
		cells[column], words = words[first].through(words[len(words)-1]), words[:first]
	}
	if len(words) > 0 {
		cells[name] = words[0].through(words[len(words)-1])
	}
	return cells
}
