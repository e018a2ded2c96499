// Package detect tells the kind of a file by its content, and hands it to the reader of that kind.
package detect

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/har"
	"example.org/ncs/internal/importing/table"
	"example.org/ncs/internal/importing/unpack"
	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

type notData struct{ error }

func (notData) Is(target error) bool { return target == importing.ErrNotData }
func (e notData) Unwrap() error      { return e.error }

// Read reads a file of any supported kind, which it tells by the content. page counts from 0,
// and matters only to a HAR.
func Read(file []byte, page int) (*importing.Import, error) {
	found, err := ReadAs(file, importing.Choice{Page: page})
	if err != nil {
		return nil, err
	}
	return found, nil
}

// ReadAs is [Read] with a choice. Beside an error it returns the Pages or Columns of which another choice can be made, if any.
func ReadAs(file []byte, choice importing.Choice) (*importing.Import, error) {
	found := &importing.Import{}
	if len(file) > scenario.MaxFileBytes {
		return found, text.ErrTooLarge
	}
	file, err := unpack.File(file)
	if errors.Is(err, unpack.ErrArchive) {
		err = notData{err}
	}
	if err == nil {
		err = readText(found, text.Decode(file), choice)
	}
	if err == nil && text.IsLegacy(file) {
		found.Notices = append(found.Notices, text.LegacyNotice)
	}
	return found, err
}

func readText(found *importing.Import, data []byte, choice importing.Choice) error {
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
		return readTable(found, data, choice)
	}
	err := readJSON(found, data, choice.Page)
	has := func(field string) bool { return bytes.Contains(data, []byte(`"`+field+`"`)) }
	if ours := has("connections") || has("mbps") || has("components") && has("bytes") || has("log") && has("entries"); err != nil && !ours {
		return notData{err}
	}
	return err
}

func readJSON(found *importing.Import, data []byte, page int) error {
	cursor, fault := jsonread.Open(data)
	if fault != nil {
		return fault
	}
	if har.Is(*cursor) {
		return readHAR(found, cursor, page)
	}
	s, err := scenario.Parse(data)
	if err == nil {
		found.Parts, found.Whole = *s, true
	}
	return err
}

func readTable(found *importing.Import, data []byte, choice importing.Choice) error {
	t, err := table.Read(data, table.Choice{Name: choice.Name, Amount: choice.Size, Unit: choice.Unit})
	if t != nil && (t.Labels != nil || t.Doubtful) {
		found.Columns = &importing.Columns{Labels: t.Labels, Name: t.Name + 1, Size: t.Amount + 1, Unit: t.Unit, Doubtful: t.Doubtful}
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
	keepApart(found)
	return nil
}

func readHAR(found *importing.Import, cursor *jsonread.Cursor, number int) error {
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
	keepApart(found)
	return nil
}

func keepApart(found *importing.Import) {
	components, connections := text.Names{}, text.Names{}
	for i := range found.Parts.Components {
		found.Parts.Components[i].Name = components.Take(found.Parts.Components[i].Name)
	}
	for j := range found.Parts.Connections {
		found.Parts.Connections[j].Name = connections.Take(found.Parts.Connections[j].Name)
	}
}
