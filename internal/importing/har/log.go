package har

import (
	"bytes"
	"math"
	"strconv"
	"strings"
	"time"

	"example.org/ncs/internal/importing/address"
	"example.org/ncs/internal/plain/jsonread"
)

// archive is what matters of a HAR's log.
type archive struct {
	creator, version string
	loads            []load
	entries          []*entry
}

// load is an item of log.pages. Instants are in Unix milliseconds, and 0 if unknown.
type load struct {
	id      string
	started int64
}

// entry is a request. Its numbers are negative where they are unknown.
type entry struct {
	page, name, host, method, server string
	started                          int64
	inline, fromCache                bool
	time, status                     float64
	// The sizes: _transferSize, _bytesIn, headersSize, bodySize, Content-Length and content.size.
	transfer, bytesIn, headers, body, length, content float64
}

type reader struct{ *jsonread.Cursor }

func readLog(c *jsonread.Cursor) (*archive, *jsonread.Error) {
	r, log := reader{c}, &archive{}
	return log, r.object(fields{"log": r.object(fields{
		"creator": r.optional('{', r.object(fields{"name": r.text(&log.creator), "version": r.text(&log.version)})),
		"pages": r.list(func() *jsonread.Error {
			var l load
			fault := r.object(fields{"id": r.text(&l.id), "startedDateTime": r.instant(&l.started)})()
			log.loads = append(log.loads, l)
			return fault
		}),
		"entries": r.list(r.entries(log)),
	})})()
}

// entries returns a read that adds one entry to the log.
func (r reader) entries(log *archive) read {
	var e entry
	var url, fetchType, cache string
	readEntry := r.object(fields{
		"pageref": r.text(&e.page), "startedDateTime": r.instant(&e.started),
		"time": r.numeral(&e.time), "serverIPAddress": r.text(&e.server),
		"_bytesIn": r.numeral(&e.bytesIn), "_fetchType": r.text(&fetchType), "_fromCache": r.text(&cache),
		"request": r.object(fields{"url": r.text(&url), "method": r.text(&e.method)}),
		"response": r.object(fields{
			"status": r.number(&e.status), "_transferSize": r.number(&e.transfer),
			"headersSize": r.number(&e.headers), "bodySize": r.number(&e.body),
			"content": r.object(fields{"size": r.number(&e.content)}), "headers": r.contentLength(&e.length),
		}),
	})
	return func() *jsonread.Error {
		e = entry{time: -1, status: -1, transfer: -1, bytesIn: -1, headers: -1, body: -1, length: -1, content: -1}
		url, fetchType, cache = "", "", ""
		fault := readEntry()
		e.name, e.host, e.inline = address.Name(url), strings.Clone(address.Host(url)), address.IsInline(url)
		e.fromCache = strings.HasSuffix(fetchType, "Cache") || (cache == "disk" || cache == "memory") && e.transfer <= 0
		log.entries = append(log.entries, new(e))
		return fault
	}
}

// contentLength reads a list of headers.
func (r reader) contentLength(into *float64) read {
	var name []byte
	var value jsonread.Cursor
	header := r.optional('{', r.object(fields{
		"name":  func() *jsonread.Error { name = r.Skip(); return nil },
		"value": func() *jsonread.Error { value = *r.Cursor; r.Skip(); return nil },
	}))
	return r.optional('[', r.list(func() *jsonread.Error {
		name, value = nil, jsonread.Cursor{}
		fault := header()
		if bytes.EqualFold(name, []byte(`"content-length"`)) && value.Peek() != 0 {
			return reader{&value}.numeral(into)()
		}
		return fault
	}))
}

// A read consumes one value.
type (
	read   func() *jsonread.Error
	fields map[string]read
)

// object reads the wanted fields, and passes over all others and over null.
func (r reader) object(wanted fields) read {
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

func (r reader) list(item read) read {
	return func() *jsonread.Error {
		if r.Peek() != '[' {
			return r.Mismatch("a list in [ ]")
		}
		return r.Items(func(int) *jsonread.Error { return item() })
	}
}

// optional passes over a value that does not open as expected.
func (r reader) optional(opening byte, value read) read {
	return func() *jsonread.Error {
		if r.Peek() == opening {
			return value()
		}
		r.Skip()
		return nil
	}
}

// scalar returns a string's text, and any other value as it is written.
func (r reader) scalar() string {
	if r.Peek() == '"' {
		return r.Text()
	}
	return string(r.Skip())
}

func (r reader) text(into *string) read {
	return func() *jsonread.Error {
		*into = r.scalar()
		return nil
	}
}

func (r reader) instant(into *int64) read {
	return func() *jsonread.Error {
		if at, err := time.Parse(time.RFC3339, r.scalar()); err == nil {
			*into = at.UnixMilli()
		}
		return nil
	}
}

// numeral reads a number, which may be in quotes, and passes over anything else.
func (r reader) numeral(into *float64) read {
	return func() *jsonread.Error {
		if v, err := strconv.ParseFloat(strings.TrimSpace(r.scalar()), 64); err == nil && math.Abs(v) <= math.MaxFloat64 {
			*into = v
		}
		return nil
	}
}

// number is a numeral that must be there.
func (r reader) number(into *float64) read {
	numeral := r.numeral(into)
	return func() *jsonread.Error {
		start := *r.Cursor
		*into = math.NaN()
		if fault := numeral(); !math.IsNaN(*into) {
			return fault
		}
		return start.Mismatch("a number")
	}
}
