// Package detect tells the kind of a file by its content, and hands it to the reader of that kind.
package detect

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/har"
	"example.org/ncs/internal/importing/rates"
	"example.org/ncs/internal/importing/table"
	"example.org/ncs/internal/importing/unpack"
	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Read reads a file of any supported kind. Beside an error it returns what another choice can be made of: Pages, Columns or Remarks.
func Read(file []byte, choice importing.Choice) (*importing.Import, error) {
	found := &importing.Import{}
	if len(file) > scenario.MaxFileBytes {
		return found, text.ErrTooLarge
	}
	file, err := unpack.File(file)
	if errors.Is(err, unpack.ErrArchive) {
		err = importing.NotData(err)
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
	whole, start := data, bytes.TrimSpace(data)
	if fence := []byte("```"); bytes.HasPrefix(start, fence) { // copied from a chat or a README
		data = bytes.TrimSuffix(start[max(0, bytes.IndexByte(start, '\n')):], fence)
		start = bytes.TrimSpace(data)
	}
	switch {
	case len(start) == 0:
		return importing.NotData(errors.New("the file is empty"))
	case bytes.IndexByte(start[:min(len(start), 4096)], 0) >= 0:
		return importing.NotData(errors.New("this is not a text file; import a HAR, a table (CSV or TSV) or a scenario"))
	}
	if isRecording, err := rates.Read(found, data, choice); isRecording {
		return err
	}
	if !startsLikeJSON(start) {
		return readTable(found, whole, choice)
	}
	err := readJSON(found, data, choice.Page)
	has := func(field string) bool { return bytes.Contains(data, []byte(`"`+field+`"`)) }
	ours := func() bool {
		return has("connections") || has("mbps") || has("components") && has("bytes") || has("log") && has("entries")
	}
	if err != nil && !ours() {
		return importing.NotData(err)
	}
	return err
}

func startsLikeJSON(start []byte) bool {
	marks := []string{"{", "[{", "[\n", "[\r", "//", "/*"}
	return slices.ContainsFunc(marks, func(mark string) bool { return bytes.HasPrefix(start, []byte(mark)) })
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
	if err := table.Read(found, data, choice); err != nil {
		found.Parts, found.Notices = scenario.Scenario{}, nil
		return err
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
		count := text.Count(len(pages[at].Components), "component", "components")
		found.Pages = append(found.Pages, fmt.Sprintf("Page %d: %s, %s", at+1, pages[at].Host, count))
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
