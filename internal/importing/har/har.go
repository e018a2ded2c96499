// Package har reads the sizes of a page load from an HTTP Archive. docs/importing.md has the rules.
//
// It looks at addresses, sizes and times only. Of the headers it reads Content-Length; cookies,
// bodies and page titles are never decoded.
package har

import (
	"cmp"
	"errors"
	"fmt"
	"sort"
	"strings"

	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Page is one page load.
type Page struct {
	Host       string
	Components []scenario.Component
	leftOut    [len(reasons)]int
}

// Is reports whether the JSON at the cursor has the shape of a HAR.
func Is(c jsonread.Cursor) (found bool) {
	if c.Peek() == '{' {
		_ = c.Fields(func(name string) *jsonread.Error {
			found = name == "log"
			if found {
				return &jsonread.Error{} // no need to go on
			}
			c.Skip()
			return nil
		})
	}
	return found
}

// Read returns the pages that have entries, in the file's order.
func Read(c *jsonread.Cursor) ([]*Page, error) {
	log, fault := readLog(c)
	if fault != nil {
		return nil, fault
	}
	if log.entries == nil {
		return nil, errors.New("log.entries: this HAR has no requests; record the page load again with the network panel open")
	}
	log.assignPages()
	exporter := log.exporter()
	byID := map[string]*Page{}
	var ids []string
	for _, load := range log.loads {
		ids = append(ids, load.id)
	}
	for _, e := range log.entries {
		if byID[e.page] == nil {
			byID[e.page], ids = &Page{}, append(ids, e.page)
		}
		page := byID[e.page]
		if !e.inline {
			page.Host = cmp.Or(page.Host, e.host)
		}
		if bytes, why := e.bytes(exporter); why == sent {
			page.Components = append(page.Components, scenario.Component{Name: e.name, Bytes: bytes})
		} else {
			page.leftOut[why]++
		}
		if len(page.Components) > scenario.MaxComponents {
			return nil, fmt.Errorf("log.entries: the limit is %s components", text.Grouped(scenario.MaxComponents))
		}
	}
	var pages []*Page
	for _, id := range ids {
		if page := byID[id]; page != nil {
			page.Host = cmp.Or(page.Host, "a page")
			pages = append(pages, page)
			delete(byID, id)
		}
	}
	return pages, nil
}

// assignPages gives an entry without a page, such as a service worker's, the one that was loading:
// by the clock, or without times by the entry's place in the file.
func (log *archive) assignPages() {
	current := ""
	for _, e := range log.entries {
		current = cmp.Or(current, e.page)
	}
	for _, e := range log.entries {
		if e.page != "" {
			current = e.page
			continue
		}
		e.page = current
		begun := sort.Search(len(log.loads), func(at int) bool { return log.loads[at].started > e.started })
		if begun > 0 && log.loads[begun-1].started != 0 {
			e.page = log.loads[begun-1].id
		}
	}
}

// LeftOut counts the entries that are no components, by their reasons. It is empty if there are none.
func (p *Page) LeftOut() string {
	var counts []string
	for why, count := range p.leftOut {
		if count > 0 {
			counts = append(counts, text.Count(count, "entry", "entries")+" "+reasons[why])
		}
	}
	return strings.Join(counts, ", ")
}

// WhyEmpty explains a page without components.
func (p *Page) WhyEmpty() string {
	switch {
	case p.leftOut[unsized] > 0:
		return "no size was recorded (" + p.LeftOut() + "); export the HAR from a browser's network panel"
	case p.leftOut[cached]+p.leftOut[empty] > 0:
		return "nothing was sent (" + p.LeftOut() + "); record the page load again with the cache disabled"
	}
	return "nothing was sent (" + p.LeftOut() + ")"
}
