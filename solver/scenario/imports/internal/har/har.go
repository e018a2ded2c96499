// Package har reads the sizes of a page load from an HTTP Archive.
//
// It looks at addresses and sizes only. Headers, cookies, bodies and page titles are never decoded.
package har

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/solver/scenario/imports/internal/address"
)

// Page is one page load.
type Page struct {
	Host       string
	Components []scenario.Component
	// Empty counts the entries of 0 bytes, which are left out.
	Empty int
}

// Is reports whether the JSON at the cursor has the shape of a HAR.
func Is(c jsonread.Cursor) (found bool) {
	if c.Peek() == '{' {
		_ = c.Fields(func(name string) *jsonread.Error {
			if found = name == "log"; found {
				return &jsonread.Error{} // no need to go on
			}
			c.Skip()
			return nil
		})
	}
	return found
}

type reader struct {
	*jsonread.Cursor
	listed, met []string // page ids, as the file lists them and as its entries use them
	pages       map[string]*Page
}

// Read returns the pages that have entries, in the file's order.
func Read(c *jsonread.Cursor) ([]*Page, error) {
	r := &reader{Cursor: c, pages: map[string]*Page{}}
	listPage := func() *jsonread.Error {
		var id string
		err := r.object(fields{"id": r.id(&id)})()
		r.listed = append(r.listed, id)
		return err
	}
	if fault := r.object(fields{"log": r.object(fields{"pages": r.list(listPage), "entries": r.list(r.entry)})})(); fault != nil {
		return nil, fault
	}
	var pages []*Page
	for _, id := range slices.Concat(r.listed, r.met) {
		if page := r.pages[id]; page != nil {
			pages = append(pages, page)
			delete(r.pages, id)
		}
	}
	if pages == nil {
		return nil, fmt.Errorf("log.entries: this HAR has no requests; record the page load again with the network panel open")
	}
	return pages, nil
}

// A read consumes one value.
type (
	read   func() *jsonread.Error
	fields map[string]read
)

// object reads the wanted fields, and passes over all others and over null.
func (r *reader) object(wanted fields) read {
	return func() *jsonread.Error {
		if r.Peek() != '{' {
			return r.Mismatch("an object in { }")
		}
		return r.Fields(func(name string) *jsonread.Error {
			if field := wanted[name]; field != nil && r.Peek() != 'n' {
				return field()
			}
			r.Skip()
			return nil
		})
	}
}

func (r *reader) list(item read) read {
	return func() *jsonread.Error {
		if r.Peek() != '[' {
			return r.Mismatch("a list in [ ]")
		}
		return r.Items(func(int) *jsonread.Error { return item() })
	}
}

func (r *reader) id(into *string) read {
	return func() *jsonread.Error {
		if r.Peek() == '"' {
			*into = r.Text()
		} else {
			*into = string(r.Skip())
		}
		return nil
	}
}

func (r *reader) number(into *float64) read {
	return func() (err *jsonread.Error) {
		*into, err = r.Number()
		return err
	}
}

func (r *reader) entry() *jsonread.Error {
	var pageID, url string
	const unknown = -1.0
	status, transfer, headers, body, content := unknown, unknown, unknown, unknown, unknown
	if fault := r.object(fields{
		"pageref": r.id(&pageID),
		"request": r.object(fields{"url": r.id(&url)}),
		"response": r.object(fields{
			"status": r.number(&status), "_transferSize": r.number(&transfer), "headersSize": r.number(&headers), "bodySize": r.number(&body),
			"content": r.object(fields{"size": r.number(&content)}),
		}),
	})(); fault != nil {
		return fault
	}

	bytes := max(0, content)
	switch {
	case transfer >= 0:
		bytes = transfer
	case status == 304: // the body came from the cache
		bytes = max(0, headers)
	case body >= 0:
		bytes = body + max(0, headers)
	}
	if r.pages[pageID] == nil {
		r.pages[pageID], r.met = &Page{Host: cmp.Or(address.Host(url), "a page")}, append(r.met, pageID)
	}
	page := r.pages[pageID]
	switch {
	case bytes == 0:
		page.Empty++
	case len(page.Components) == scenario.MaxComponents:
		return r.Errorf("the limit is %s components", text.Grouped(scenario.MaxComponents))
	default:
		page.Components = append(page.Components, scenario.Component{Name: address.Name(url), Bytes: bytes})
	}
	return nil
}
