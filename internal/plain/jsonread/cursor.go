// Package jsonread reads JSON strictly, and says where a file goes wrong.
//
// encoding/json checks the syntax. It cannot name the place of an unknown field, and it lets
// repeated and wrongly capitalised fields pass, so the values are read here.
package jsonread

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode/utf8"
)

// Error is a fault at a place in a JSON text.
type Error struct {
	Path         string // such as "connections[1].mbps"; empty for a fault of syntax
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, strings.TrimPrefix(e.Path+": "+e.Cause, ": "))
}

// Cursor walks over a JSON text whose syntax is known to be right.
type Cursor struct {
	data []byte
	at   int
}

// Open checks the syntax of UTF-8 data and returns a cursor on its one value.
func Open(data []byte) (*Cursor, *Error) {
	c := &Cursor{data: data}
	if json.Valid(data) {
		return c, nil
	}
	cause := "the text ends too early; it may be cut off"
	c.at = len(data)
	syntax, _ := errors.AsType[*json.SyntaxError](json.Unmarshal(data, new(struct{})))
	switch {
	case len(bytes.TrimSpace(data)) == 0:
		cause = "the text is empty"
	case syntax != nil && !strings.Contains(syntax.Error(), "unexpected end"):
		c.at, cause = max(0, int(syntax.Offset)-1), syntax.Error()
		if found, _ := utf8.DecodeRune(data[c.at:]); found >= utf8.RuneSelf {
			cause = fmt.Sprintf("invalid character %q", found)
		} else if (found == '}' || found == ']') && bytes.HasSuffix(bytes.TrimSpace(data[:c.at]), []byte(",")) {
			cause = fmt.Sprintf("remove the comma before %q", found)
		}
	}
	return nil, c.Errorf("broken JSON: %s", cause)
}

// Errorf returns an error at the cursor.
func (c *Cursor) Errorf(format string, args ...any) *Error {
	before := c.data[:c.at]
	return &Error{
		Line:   1 + bytes.Count(before, []byte("\n")),
		Column: 1 + utf8.RuneCount(before[bytes.LastIndexByte(before, '\n')+1:]),
		Cause:  fmt.Sprintf(format, args...),
	}
}

// Peek moves past spaces, commas and colons, and returns the first byte of the next value.
func (c *Cursor) Peek() byte {
	for ; c.at < len(c.data); c.at++ {
		if b := c.data[c.at]; b > ' ' && b != ',' && b != ':' {
			return b
		}
	}
	return 0
}

// Skip passes over the next value and returns its text.
func (c *Cursor) Skip() []byte {
	first := c.Peek()
	start := c.at
	switch first {
	case '"':
		c.skipString()
	case '{', '[':
		for depth := 0; depth > 0 || c.at == start; {
			switch c.data[c.at] {
			case '"':
				c.skipString()
				continue
			case '{', '[':
				depth++
			case '}', ']':
				depth--
			}
			c.at++
		}
	default:
		for c.at < len(c.data) && c.data[c.at] > ' ' && c.data[c.at] != ',' && c.data[c.at] != '}' && c.data[c.at] != ']' {
			c.at++
		}
	}
	return c.data[start:c.at]
}

func (c *Cursor) skipString() {
	for c.at++; c.data[c.at] != '"'; c.at++ {
		if c.data[c.at] == '\\' {
			c.at++
		}
	}
	c.at++
}

// Text reads the next value, which must be a string.
func (c *Cursor) Text() string {
	raw := c.Skip()
	if bytes.IndexByte(raw, '\\') < 0 && utf8.Valid(raw) {
		return string(raw[1 : len(raw)-1])
	}
	var s string
	_ = json.Unmarshal(raw, &s) // cannot fail: the syntax is checked
	return s
}

// Fields calls read for each field of the object at the cursor. read must consume the value.
func (c *Cursor) Fields(read func(name string) *Error) *Error {
	c.Peek()
	for c.at++; c.Peek() != '}'; {
		name := c.Text()
		c.Peek()
		if err := read(name); err != nil {
			return err.under(name)
		}
	}
	c.at++
	return nil
}

// Items calls read for each item of the array at the cursor. read must consume the item.
func (c *Cursor) Items(read func(index int) *Error) *Error {
	c.Peek()
	c.at++
	for index := 0; c.Peek() != ']'; index++ {
		if err := read(index); err != nil {
			return err.under("[" + strconv.Itoa(index) + "]")
		}
	}
	c.at++
	return nil
}

// under puts a field's name or an item's index before the error's path.
func (e *Error) under(parent string) *Error {
	if e.Path != "" && e.Path[0] != '[' {
		parent += "."
	}
	e.Path = parent + e.Path
	return e
}

// Locate returns the line and column of the value at a path, or of its nearest parent that exists.
func (c *Cursor) Locate(path string) (line, column int) {
	c.at = 0
	found := c.locate("." + path)
	return found.Line, found.Column
}

// locate returns the place as an Error without a cause, because that is what ends a walk of Fields or Items.
func (c *Cursor) locate(path string) *Error {
	first := c.Peek()
	start := c.at
	enter := func(step string) *Error {
		if rest, ok := strings.CutPrefix(path, step); ok && (rest == "" || rest[0] == '.' || rest[0] == '[') {
			return c.locate(rest)
		}
		c.Skip()
		return nil
	}
	var found *Error
	switch {
	case path != "" && first == '{':
		found = c.Fields(func(name string) *Error { return enter("." + name) })
	case path != "" && first == '[':
		found = c.Items(func(index int) *Error { return enter("[" + strconv.Itoa(index) + "]") })
	}
	if found == nil {
		c.at = start
		found = c.Errorf("")
	}
	return found
}
