// Package imports turns what people have into scenarios: HAR files, tables, and scenario files.
package imports

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/scenario/imports/internal/har"
	"example.org/ncs/solver/scenario/imports/internal/table"
	"example.org/ncs/solver/scenario/imports/internal/unpack"
)

// Import is what was understood of one or more files.
type Import struct {
	// Parts has the components and connections found. It is a valid scenario only if Whole is true.
	Parts scenario.Scenario
	Whole bool
	// Pages describes the pages of a HAR, if it has several.
	Pages []string
	// Notices say what was assumed or left out.
	Notices []string
}

// Read reads a file of any supported kind, which it tells by the content. page counts from 0,
// and matters only to a HAR.
func Read(file []byte, page int) (*Import, error) {
	if len(file) > scenario.MaxFileBytes {
		return nil, text.ErrTooLarge
	}
	file, err := unpack.File(file)
	if err != nil {
		return nil, err
	}
	found, err := read(file, page)
	if err == nil && text.IsLegacy(file) {
		found.Notices = append(found.Notices, text.LegacyNotice)
	}
	return found, err
}

func read(file []byte, page int) (*Import, error) {
	data := text.Decode(file)
	start := bytes.TrimSpace(data)
	if fence := []byte("```"); bytes.HasPrefix(start, fence) { // copied from a chat or a README
		data = bytes.TrimSuffix(start[max(0, bytes.IndexByte(start, '\n')):], fence)
		start = bytes.TrimSpace(data)
	}
	switch {
	case len(start) == 0:
		return nil, errors.New("the file is empty")
	case bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0:
		return nil, errors.New("this is not a text file; import a HAR, a table (CSV or TSV) or a scenario")
	case !slices.ContainsFunc([]string{"{", "[{", "[\n", "[\r", "//", "/*"}, func(json string) bool { return bytes.HasPrefix(start, []byte(json)) }):
		return readTable(data)
	}
	cursor, fault := jsonread.Open(data)
	if fault != nil {
		return nil, fault
	}
	if har.Is(*cursor) {
		return readHAR(cursor, page)
	}
	s, err := scenario.Parse(data)
	if err != nil {
		return nil, err
	}
	return &Import{Parts: *s, Whole: true}, nil
}

func readTable(data []byte) (*Import, error) {
	t, err := table.Read(data)
	if err != nil {
		return nil, err
	}
	found := &Import{Parts: scenario.Scenario{Components: t.Components, Connections: t.Connections}, Notices: t.Notices}
	if t.Currency != "€" {
		found.Parts.Currency = t.Currency
	}
	found.keepApart()
	return found, nil
}

func readHAR(cursor *jsonread.Cursor, number int) (*Import, error) {
	pages, err := har.Read(cursor)
	if err != nil {
		return nil, err
	}
	if number < 0 || number >= len(pages) {
		return nil, fmt.Errorf("there is no page %d; this HAR has %s", number+1, text.Count(len(pages), "page", "pages"))
	}
	page := pages[number]
	found := &Import{Parts: scenario.Scenario{Title: page.Host, Components: page.Components}}
	if leftOut := page.LeftOut(); leftOut != "" {
		found.Notices = append(found.Notices, "Left out "+leftOut+".")
	}
	for at := 0; len(pages) > 1 && at < len(pages); at++ {
		found.Pages = append(found.Pages, fmt.Sprintf("Page %d: %s, %s", at+1, pages[at].Host, text.Count(len(pages[at].Components), "component", "components")))
	}
	if page.Components == nil {
		if other := slices.IndexFunc(pages, func(p *har.Page) bool { return p.Components != nil }); other >= 0 {
			return nil, fmt.Errorf("page %d: %s, or choose another page, such as page %d", number+1, page.WhyEmpty(), other+1)
		}
		return nil, errors.New("log.entries: " + page.WhyEmpty())
	}
	found.keepApart()
	return found, nil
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
