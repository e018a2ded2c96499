// Package importing turns what people have into scenarios: HAR files, tables, and scenario files.
package importing

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/importing/har"
	"example.org/ncs/internal/importing/table"
	"example.org/ncs/internal/importing/unpack"
	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Import is what was understood of one or more files.
type Import struct {
	// Parts has the components and connections found. It is a valid scenario only if Whole is true.
	Parts scenario.Scenario
	Whole bool
	// Pages describes the pages of a HAR, if it has several.
	Pages []string
	// Columns says how the first table was read, and is nil if there was none.
	Columns *Columns
	// Notices say what was assumed or left out.
	Notices []string
}

// Columns are those of a table.
type Columns struct {
	// Labels are the titles or, without a header, the first cells.
	Labels []string
	// Name and Size are the columns that were taken, counted from 1, or 0. For connections, Size is that of the rates.
	Name, Size int
	// Unit is that of the numbers which have none of their own. If it is empty, they are bytes.
	Unit string
	// Doubtful is true if little shows that the text lists sizes at all, so that it may be prose with numbers in it.
	Doubtful bool
}

// Choice overrules what [Read] would choose. Its zero value overrules nothing.
type Choice struct {
	// Page is that of a HAR, counted from 0.
	Page int
	// Name and Size are columns of a table: a title, or a number from 1.
	Name, Size string
	// Unit is that of the numbers in the size column which have none, such as kB or 512B. One such as Mbit/s makes them rates.
	Unit string
}

// ErrNotData matches the error for an ordinary file, as opposed to a HAR, a table or a scenario with a fault.
var ErrNotData = errors.New("the file is no HAR, table or scenario")

type notData struct{ error }

func (notData) Is(target error) bool { return target == ErrNotData }
func (e notData) Unwrap() error      { return e.error }

// Read reads a file of any supported kind, which it tells by the content. page counts from 0,
// and matters only to a HAR.
func Read(file []byte, page int) (*Import, error) {
	found, err := ReadAs(file, Choice{Page: page})
	if err != nil {
		return nil, err
	}
	return found, nil
}

// ReadAs is [Read] with a choice. Beside an error it returns the Pages or Columns of which another choice can be made, if any.
func ReadAs(file []byte, choice Choice) (*Import, error) {
	found := &Import{}
	if len(file) > scenario.MaxFileBytes {
		return found, text.ErrTooLarge
	}
	file, err := unpack.File(file)
	if errors.Is(err, unpack.ErrArchive) {
		err = notData{err}
	}
	if err == nil {
		err = found.read(text.Decode(file), choice)
	}
	if err == nil && text.IsLegacy(file) {
		found.Notices = append(found.Notices, text.LegacyNotice)
	}
	return found, err
}

func (found *Import) read(data []byte, choice Choice) error {
	start := bytes.TrimSpace(data)
	if fence := []byte("```"); bytes.HasPrefix(start, fence) { // copied from a chat or a README
		data = bytes.TrimSuffix(start[max(0, bytes.IndexByte(start, '\n')):], fence)
		start = bytes.TrimSpace(data)
	}
	switch {
	case len(start) == 0:
		return notData{errors.New("the file is empty")}
	case bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0:
		return notData{errors.New("this is not a text file; import a HAR, a table (CSV or TSV) or a scenario")}
	case !slices.ContainsFunc([]string{"{", "[{", "[\n", "[\r", "//", "/*"}, func(json string) bool { return bytes.HasPrefix(start, []byte(json)) }):
		return found.readTable(data, choice)
	}
	err := found.readJSON(data, choice.Page)
	has := func(field string) bool { return bytes.Contains(data, []byte(`"`+field+`"`)) }
	if ours := has("connections") || has("mbps") || has("components") && has("bytes") || has("log") && has("entries"); err != nil && !ours {
		return notData{err}
	}
	return err
}

func (found *Import) readJSON(data []byte, page int) error {
	cursor, fault := jsonread.Open(data)
	if fault != nil {
		return fault
	}
	if har.Is(*cursor) {
		return found.readHAR(cursor, page)
	}
	s, err := scenario.Parse(data)
	if err == nil {
		found.Parts, found.Whole = *s, true
	}
	return err
}

func (found *Import) readTable(data []byte, choice Choice) error {
	t, err := table.Read(data, table.Choice{Name: choice.Name, Amount: choice.Size, Unit: choice.Unit})
	if t != nil && (t.Labels != nil || t.Doubtful) {
		found.Columns = &Columns{Labels: t.Labels, Name: t.Name + 1, Size: t.Amount + 1, Unit: t.Unit, Doubtful: t.Doubtful}
	}
	if errors.Is(err, table.ErrNoTable) {
		return notData{err}
	}
	if err != nil {
		return err
	}
	found.Parts, found.Notices = scenario.Scenario{Components: t.Components, Connections: t.Connections}, t.Notices
	if t.Currency != "€" {
		found.Parts.Currency = t.Currency
	}
	found.keepApart()
	return nil
}

func (found *Import) readHAR(cursor *jsonread.Cursor, number int) error {
	pages, err := har.Read(cursor)
	if err != nil {
		return err
	}
	for at := 0; len(pages) > 1 && at < len(pages); at++ {
		found.Pages = append(found.Pages, fmt.Sprintf("Page %d: %s, %s", at+1, pages[at].Host, text.Count(len(pages[at].Components), "component", "components")))
	}
	if number < 0 || number >= len(pages) {
		return fmt.Errorf("there is no page %d; this HAR has %s", number+1, text.Count(len(pages), "page", "pages"))
	}
	page := pages[number]
	if page.Components == nil {
		if other := slices.IndexFunc(pages, func(p *har.Page) bool { return p.Components != nil }); other >= 0 {
			return fmt.Errorf("page %d: %s, or choose another page, such as page %d", number+1, page.WhyEmpty(), other+1)
		}
		return errors.New("log.entries: " + page.WhyEmpty())
	}
	found.Parts = scenario.Scenario{Title: page.Host, Components: page.Components}
	if leftOut := page.LeftOut(); leftOut != "" {
		found.Notices = append(found.Notices, "Left out "+leftOut+".")
	}
	found.keepApart()
	return nil
}

func (found *Import) keepApart() {
	components, connections := text.Names{}, text.Names{}
	for i := range found.Parts.Components {
		found.Parts.Components[i].Name = components.Take(found.Parts.Components[i].Name)
	}
	for j := range found.Parts.Connections {
		found.Parts.Connections[j].Name = connections.Take(found.Parts.Connections[j].Name)
	}
}
