package grid

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/importing/cell"
	"example.org/ncs/internal/plain/text"
)

// delimited finds a separator and a header among the top lines. It returns nil if there is none.
func delimited(lines, top []Line, understand Understand) (*Grid, error) {
	separators, err := separatorsOf(lines[0].Text)
	if err != nil {
		return nil, err
	}
	g, best := newGrid(Titled, lines), Titles{}
	for _, separator := range []byte(separators) {
		rows, _ := records(top, separator) // a fault shows when all is read
		for _, r := range rows {
			if separator == ',' && r.Number == g.Header.Number && g.Width > 1 {
				continue // the comma of "Datei;Größe, kB" is within a title
			}
			if titles := understand(r.Cells); titles.Score > best.Score {
				best, g.Separator, g.Header, g.Width = titles, separator, r, min(len(r.Cells), MostColumns)
			}
		}
	}
	if best.Score == 0 {
		return nil, nil
	}
	rows, err := records(lines, g.Separator)
	g.takeRows(rows, best.Amount)
	matchesHeader := func(r Row) bool { return len(r.Cells) > 1 }
	if g.Width == 1 {
		matchesHeader = func(r Row) bool { return len(r.Cells) == 1 && cell.IsNumeric(r.Cells[0]) }
	}
	if err == nil && (len(g.Rows) > 0 || g.Width == 1 && len(lines) > 1) && !slices.ContainsFunc(g.Rows, matchesHeader) {
		return nil, nil // the line was a title above a listing
	}
	return g, err
}

// separatorsOf returns the separator that a first line such as sep=; declares, or else the usual ones.
func separatorsOf(first string) (string, error) {
	const usual = "\t;,|"
	declared := strings.Trim(first, `"`)
	if len(declared) < 5 || !strings.EqualFold(declared[:4], "sep=") {
		return usual, nil
	}
	if !strings.ContainsRune(usual+":", rune(declared[4])) {
		return "", fmt.Errorf("row 1: the separator in %s is not supported; use a comma, a semicolon or a tab", text.Quote(declared))
	}
	return declared[4:5], nil
}

func (r Row) isRule() bool { return isRule(r.Text) || isRule(strings.Join(r.Cells, "")) }

// takeRows keeps the rows below the header. One that repeats it, or its title for the amounts, heads a new section.
func (g *Grid) takeRows(rows []Row, amount int) {
	for _, r := range rows {
		sameTitle := amount >= 0 && len(r.Cells) == len(g.Header.Cells) && r.Cell(amount) == g.Header.Cell(amount)
		underline := g.Header.Cells != nil && r.Number == g.Header.Number+1 && r.isRule()
		switch {
		case r.Number <= g.Header.Number:
		case sameTitle, underline, slices.Equal(r.Cells, g.Header.Cells):
			g.Header.More = append(g.Header.More, r.Number)
		case r.isRule(), len(r.Cells) == 1 && g.Width > 1 && !cell.IsNumeric(r.Cells[0]):
			// A rule or a remark is one of the other lines.
		default:
			g.Rows = append(g.Rows, r)
		}
	}
}

// separated splits a text that has no header which is understood. A row without numbers above the others has their titles.
func separated(lines []Line, separator byte) (*Grid, error) {
	g := newGrid(Bare, lines)
	rows, err := records(lines, separator)
	first := slices.IndexFunc(rows, func(r Row) bool { return len(r.Cells) > 1 && slices.ContainsFunc(r.Cells, cell.IsNumeric) })
	if first < 0 {
		return g, err
	}
	g.Separator, g.Width = separator, len(rows[first].Cells)
	for at := first - 1; at >= 0 && g.Header.Cells == nil && (len(rows[at].Cells) > 1 || rows[at].isRule()); at-- {
		switch r := rows[at]; {
		case r.isRule(), command.MatchString(r.Text):
		case slices.ContainsFunc(r.Cells, cell.HasExtension):
			first = at // a row whose size is missing or damaged
		default:
			g.Header, g.Width, first = r, len(r.Cells), at
		}
	}
	g.Width = min(g.Width, MostColumns)
	g.takeRows(rows[first:], -1)
	return g, err
}

// records splits lines at a separator. Package csv would not do: it cannot take a cell such as "Heroes" live.mp3 as it stands.
func records(lines []Line, separator byte) (rows []Row, err error) {
	for len(lines) > 0 {
		r, err := record(lines, separator)
		if err != nil {
			return rows, err
		}
		rows, lines = append(rows, r), lines[1+len(r.More):]
	}
	if separator == '\t' {
		rows = joinWrapped(rows)
	}
	return rows, nil
}

// record splits the first line, and takes as many more as a quoted cell runs over.
func record(lines []Line, separator byte) (Row, error) {
	r, rest := Row{Line: lines[0]}, lines[0].Text
	if separator == '|' {
		rest = withoutFrame(rest)
	}
	for more := true; more; {
		rest = strings.TrimLeft(rest, " ")
		s, after, closed := cutQuoted(strings.TrimPrefix(rest, "=")) // ="007" is Excel's way to keep a text as it is
		runsOver := !closed && strings.HasPrefix(rest, `"`)
		for first := 1 + len(r.More); runsOver && !closed && 1+len(r.More) < len(lines); {
			last := 1 + len(r.More)
			r.More = append(r.More, lines[last].Number)
			if _, _, closes := cutQuoted(`"` + lines[last].Text); closes {
				s, after, closed = cutQuoted(rest + continuation(lines[first:last+1]))
			}
		}
		switch {
		case closed && (after == "" || after[0] == separator):
			rest, more = after[min(1, len(after)):], after != ""
		case runsOver:
			return r, fmt.Errorf("row %d: a quotation mark is opened and not closed", r.Number)
		default:
			s, rest, more = strings.Cut(rest, string(separator))
		}
		r.Cells = append(r.Cells, strings.TrimSpace(s))
	}
	if separator == '|' {
		removeMarkdown(r.Cells)
	}
	return r, nil
}

// continuation returns the texts of some lines, each after a line break.
func continuation(lines []Line) string {
	var all strings.Builder
	for _, l := range lines {
		all.WriteString("\n" + l.Text)
	}
	return all.String()
}

// cutQuoted returns the text between the quotation marks at the start of s, in which "" stands for one, and what follows them.
func cutQuoted(s string) (inside, after string, closed bool) {
	for at := 1; at < len(s) && s[0] == '"'; at++ {
		if strings.HasPrefix(s[at:], `""`) {
			at++
		} else if s[at] == '"' {
			return strings.ReplaceAll(s[1:at], `""`, `"`), strings.TrimLeft(s[at+1:], " "), true
		}
	}
	return "", "", false
}

// joinWrapped mends rows copied from a web page in which each name came on a line of its own, above the other cells.
func joinWrapped(rows []Row) (joined []Row) {
	pairs := 0
	for at, r := range rows {
		switch {
		case len(r.Cells) == 1 || !slices.ContainsFunc(r.Cells, cell.HasDigit):
			joined = append(joined, r)
		case at == 0 || len(rows[at-1].Cells) > 1 || len(r.Cells) == 2 && !cell.IsNumeric(r.Cells[1]) || cell.IsFile(r.Cells[0]):
			return rows
		default:
			name := &joined[len(joined)-1]
			name.Cells, name.More = slices.Concat(name.Cells, r.Cells), slices.Concat(name.More, []int{r.Number}, r.More)
			pairs++
		}
	}
	if pairs < 2 { // one line above one row is a title
		return rows
	}
	return joined
}

// escapedBar stands for Markdown's \| while a line is split.
const escapedBar = "\x00"

var (
	bars         = strings.NewReplacer("│", "|", "┃", "|", "║", "|", `\|`, escapedBar)
	unescaped    = strings.NewReplacer(escapedBar, "|", `\_`, "_")
	markdownLink = regexp.MustCompile("^\\[`?(.+?)`?\\]\\(.*\\)$")
)

// withoutFrame makes the bars of a drawn table plain, and removes the outer ones.
func withoutFrame(line string) string {
	return cell.Unwrapped(strings.TrimSpace(bars.Replace(line)), "|")
}

// removeMarkdown removes the emphasis and the links of cells.
func removeMarkdown(cells []string) {
	for at, s := range cells {
		if !strings.HasPrefix(s, "__") || cell.IsNumeric(strings.Trim(s, "_")) { // __init__ is a name
			s = cell.Unwrapped(s, "**", "__", "`", "*", "_")
		}
		cells[at] = strings.TrimSpace(unescaped.Replace(markdownLink.ReplaceAllString(s, "$1")))
	}
}
