package scenario

import (
	"bytes"
	"encoding/json"
	"fmt"

	"example.org/ncs/internal/plain/jsonread"
	"example.org/ncs/internal/plain/text"
)

// Parse reads and checks a scenario file in UTF-8, UTF-16 or Windows-1252. Its error is an [*Error].
func Parse(data []byte) (*Scenario, error) {
	if len(data) > MaxFileBytes {
		return nil, &Error{Cause: text.ErrTooLarge.Error()}
	}
	cursor, fault := jsonread.Open(text.Decode(data))
	if fault != nil {
		return nil, located(fault)
	}
	// The version is checked first, so that a newer file is reported as newer, and its new fields not as typing errors.
	if fault := checkVersion(*cursor); fault != nil {
		return nil, located(fault)
	}
	s := &Scenario{}
	if fault := cursor.Decode(s); fault != nil {
		return nil, located(fault)
	}
	s.Version = Version
	s.nameTheUnnamed()
	err := s.requireLists()
	if err == nil {
		err = s.validate()
	}
	if err != nil {
		err.Line, err.Column = cursor.Locate(err.Path)
		return nil, err
	}
	return s, nil
}

func located(fault *jsonread.Error) *Error {
	return &Error{Path: fault.Path, Line: fault.Line, Column: fault.Column, Cause: fault.Cause}
}

func checkVersion(cursor jsonread.Cursor) *jsonread.Error {
	if cursor.Peek() != '{' {
		return cursor.Mismatch(`a scenario: an object with "connections" and "components"`)
	}
	return cursor.Fields(func(name string) *jsonread.Error {
		if name != "version" || cursor.Peek() == 'n' {
			cursor.Skip()
			return nil
		}
		place := cursor
		version, fault := cursor.Number()
		switch {
		case fault != nil || version == Version:
			return fault
		case version > Version:
			return place.Errorf("version %g is newer than this program, which reads version %d", version, Version)
		default:
			return place.Errorf("there is no version %g; the first is 1", version)
		}
	})
}

func (s *Scenario) requireLists() *Error {
	if s.Connections == nil {
		return &Error{Path: "connections", Cause: "this field is required"}
	}
	if s.Components == nil {
		return &Error{Path: "components", Cause: "this field is required; it may be an empty list"}
	}
	return nil
}

func (s *Scenario) nameTheUnnamed() {
	for j := range s.Connections {
		if s.Connections[j].Name == "" {
			s.Connections[j].Name = fmt.Sprintf("connection %d", j+1)
		}
	}
	for i := range s.Components {
		if s.Components[i].Name == "" {
			s.Components[i].Name = fmt.Sprintf("component %d", i+1)
		}
	}
}

// Marshal returns the scenario as a file that [Parse] reads, with one line per list item.
func (s *Scenario) Marshal() ([]byte, error) {
	whole := *s
	whole.Version = Version
	if whole.Components == nil {
		whole.Components = []Component{}
	}
	var compact bytes.Buffer
	encoder := json.NewEncoder(&compact)
	encoder.SetEscapeHTML(false)
	if err := encoder.Encode(&whole); err != nil {
		return nil, err
	}
	cursor, fault := jsonread.Open(compact.Bytes())
	if fault != nil {
		return nil, fault
	}
	var out bytes.Buffer
	before := "{"
	_ = cursor.Fields(func(name string) *jsonread.Error {
		fmt.Fprintf(&out, "%s\n  %q: ", before, name)
		before = ","
		if cursor.Peek() != '[' {
			out.Write(cursor.Skip())
			return nil
		}
		out.WriteByte('[')
		defer out.WriteString("\n  ]")
		return cursor.Items(func(index int) *jsonread.Error {
			if index > 0 {
				out.WriteByte(',')
			}
			out.WriteString("\n    ")
			out.Write(cursor.Skip())
			return nil
		})
	})
	out.WriteString("\n}\n")
	return out.Bytes(), nil
}
