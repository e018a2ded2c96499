// Package table reads components or connections from CSV, TSV, pasted cells and the output of du -b,
// as people really save them. docs/importing.md has the rules.
package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/scenario/imports/internal/address"
)

// Table has either components or connections. Their names may repeat.
type Table struct {
	Components  []scenario.Component
	Connections []scenario.Connection
	Currency    string
	// Notices say what was assumed or left out.
	Notices []string
}

type reading struct {
	Table
	*grid
	marks []quantity.Mark
}

func (t *reading) notice(message string) {
	if !slices.Contains(t.Notices, message) {
		t.Notices = append(t.Notices, message)
	}
}

// Read reads a table from UTF-8 text.
func Read(data []byte) (*Table, error) {
	g, err := findGrid(data)
	if err != nil {
		return nil, err
	}
	t := &reading{grid: g}
	if len(g.rows) == 0 {
		return nil, fmt.Errorf("row %d: there are no rows below this header", g.header.line)
	}
	if err := t.chooseColumns(); err != nil {
		return nil, err
	}
	t.findMarks()
	read := t.connection
	if t.find(size) >= 0 {
		read = t.component
	}
	for _, r := range g.rows {
		if len(r.cells) > len(g.columns) {
			return nil, fmt.Errorf("row %d, column %d: the row has more cells than the header; a cell that holds %q needs quotation marks",
				r.line, len(g.columns)+1, string(g.separator))
		}
		if err := read(r); err != nil {
			return nil, err
		}
	}
	t.dropSums()
	return &t.Table, nil
}

func (g *grid) find(r role) int {
	return slices.IndexFunc(g.columns, func(c column) bool { return c.role == r })
}

// dropOutdoneColumns ignores a loose column beside a plain one for the same thing, or for the other kind of table.
func (g *grid) dropOutdoneColumns() {
	for at, c := range g.columns {
		if c.loose && slices.ContainsFunc(g.columns, func(plain column) bool {
			return !plain.loose && (plain.role == c.role || plain.role == rate && c.role == size || plain.role == size && c.role == rate ||
				plain.role == anyPrice && c.role >= sizePrice)
		}) {
			g.columns[at] = column{title: c.title}
		}
	}
}

// chooseColumns settles which kind of table this is, and leaves one column per role.
func (t *reading) chooseColumns() error {
	t.dropOutdoneColumns()
	components := t.find(size) >= 0
	if at := t.find(rate); components && at >= 0 {
		return t.errorAt(t.header, at, errors.New("the table has both sizes and rates; put components and connections into separate tables"))
	}
	naming := -1
	for at := range t.columns {
		c := &t.columns[at]
		if c.role == link && !components {
			c.role, c.rank = name, 1
		}
		if c.role > size && components {
			c.role = ignored
		}
		if c.role == name && (naming < 0 || c.rank < t.columns[naming].rank) {
			naming = at
		}
		if first := t.find(c.role); c.role > name && c.role != anyPrice && first != at {
			return t.errorAt(t.header, at, fmt.Errorf("column %d (%s) holds the same thing; remove or rename one of them", first+1, t.columns[first].title))
		}
	}
	if naming < 0 { // under whatever title, the names are the first text
		for at := len(t.columns) - 1; at >= 0; at-- {
			if cell := t.rows[0].cell(at); t.columns[at].role == ignored && cell != "" && !isSize(cell) {
				naming = at
			}
		}
	}
	var unused []string
	for at := range t.columns {
		if c := &t.columns[at]; at == naming {
			c.role = name
		} else if c.role <= name && c.title != "" {
			c.role, unused = ignored, append(unused, text.Quote(c.title))
		} else if c.loose {
			t.notice(text.Quote(c.title) + " is read as the " + nouns[c.role] + ".")
		}
	}
	if unused != nil {
		t.notice("Columns left out: " + text.Shorten(strings.Join(unused, ", "), 200) + ".")
	}
	return nil
}

func (t *reading) name(r row, otherwise string) string {
	name := r.cell(t.find(name))
	if strings.Contains(name, "://") {
		return address.Name(name)
	}
	return cmp.Or(name, otherwise)
}

func (t *reading) component(r row) error {
	at := t.find(size)
	bytes, _, err := t.number(r, at)
	if err != nil {
		return t.errorAt(r, at, err)
	}
	part := scenario.Component{Name: t.name(r, fmt.Sprint("component ", len(t.Components)+1)), Bytes: math.Round(bytes)}
	if pinned := r.cell(t.find(link)); pinned != "" {
		part.Only = []string{pinned}
	}
	t.Components = append(t.Components, part)
	return nil
}

func (t *reading) connection(r row) error {
	if len(t.Connections) == solver.MaxConnections {
		return fmt.Errorf("row %d: the limit is %d connections", r.line, solver.MaxConnections)
	}
	c := scenario.Connection{Name: t.name(r, fmt.Sprint("connection ", len(t.Connections)+1)), Mbps: new(0.0)}
	places := map[role]*float64{rate: c.Mbps, latency: &c.LatencyMs, backlog: &c.BacklogSeconds, sizePrice: &c.PricePerMB, timePrice: &c.PricePerMinute}
	for at, column := range t.columns {
		var err error
		if column.role == up {
			var isUp bool
			if isUp, err = yesOrNo(r.cell(at)); !isUp {
				c.Up = &isUp
			}
		} else if column.role > size {
			var v float64
			var kind role
			if v, kind, err = t.number(r, at); places[kind] != nil {
				*places[kind] += v
			}
		}
		if err != nil {
			return t.errorAt(r, at, err)
		}
	}
	t.Connections = append(t.Connections, c)
	return nil
}

const totalLeftOut = "The last row is the total, and is left out."

func isTotal(name string) bool {
	return slices.Contains([]string{"total", "sum", "grand total"}, strings.ToLower(strings.TrimSuffix(name, ":")))
}

// dropSums leaves out the rows that only add up others: a total at the end, and du's folders.
func (t *reading) dropSums() {
	if last := len(t.Components) - 1; last > 0 && isTotal(t.Components[last].Name) {
		sum := 0.0
		for _, part := range t.Components[:last] {
			sum += part.Bytes
		}
		if t.listing || math.Abs(sum-t.Components[last].Bytes) <= 0.01*sum {
			t.Components = t.Components[:last]
			t.notice(totalLeftOut)
		}
	}
	if last := len(t.Connections) - 1; last > 0 && isTotal(t.Connections[last].Name) {
		t.Connections = t.Connections[:last]
		t.notice(totalLeftOut)
	}
	if !t.listing {
		return
	}
	folders := map[string]bool{}
	for _, part := range t.Components {
		for child := path.Clean(part.Name); path.Dir(child) != child && !folders[path.Dir(child)]; child = path.Dir(child) {
			folders[path.Dir(child)] = true
		}
	}
	before := len(t.Components)
	t.Components = slices.DeleteFunc(t.Components, func(part scenario.Component) bool { return folders[path.Clean(part.Name)] })
	if dropped := before - len(t.Components); dropped > 0 {
		t.notice("Left out " + text.Count(dropped, "folder", "folders") + " whose size includes other rows. du -ab lists every file.")
	}
}
