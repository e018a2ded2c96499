package importing

import (
	"cmp"
	"fmt"
	"reflect"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/presets"
	"example.org/ncs/solver/scenario"
)

// Add takes in what another file held. The first whole scenario keeps its preference and method.
func (found *Import) Add(other *Import) error {
	base, extra := &found.Parts, &other.Parts
	if other.Whole && !found.Whole {
		base, extra = extra, base
	}
	joined, err := join(base, extra)
	if err != nil {
		return err
	}
	found.Parts, found.Whole, found.Notices = *joined, found.Whole || other.Whole, append(found.Notices, other.Notices...)
	found.Remarks = append(found.Remarks, other.Remarks...)
	found.Recording = found.Recording || other.Recording
	if found.Pages == nil {
		found.Pages = other.Pages
	}
	found.Columns = cmp.Or(found.Columns, other.Columns)
	return nil
}

// join returns base with extra's components and connections. Names that repeat are kept apart,
// except that a connection which is the same in every way is taken for the same connection.
func join(base, extra *scenario.Scenario) (*scenario.Scenario, error) {
	s, extra := edit.Clone(base), edit.Clone(extra)
	if s.Currency != "" && extra.Currency != "" && s.Currency != extra.Currency && extra.Connections != nil {
		return nil, fmt.Errorf("the prices are in both %s and %s; use one currency", text.Quote(s.Currency), text.Quote(extra.Currency))
	}
	s.Title, s.Currency = cmp.Or(s.Title, extra.Title), cmp.Or(s.Currency, extra.Currency)
	for j := range extra.Connections {
		link := &extra.Connections[j]
		if slices.ContainsFunc(s.Connections, func(c scenario.Connection) bool { return reflect.DeepEqual(&c, link) }) {
			continue
		}
		if slices.Contains(s.ConnectionNames(), link.Name) {
			edit.RenameConnection(extra, link.Name, edit.Unused(link.Name, slices.Concat(s.ConnectionNames(), extra.ConnectionNames())))
		}
		s.Connections = append(s.Connections, *link)
	}
	names := edit.ComponentNames(s)
	for _, part := range extra.Components {
		part.Name = names.Take(part.Name)
		s.Components = append(s.Components, part)
	}
	return s, nil
}

// AddTo returns a scenario with the imported components and connections added.
func (found *Import) AddTo(s *scenario.Scenario) (*scenario.Scenario, error) {
	joined, err := join(s, &found.Parts)
	if err != nil {
		return nil, err
	}
	return joined, joined.Validate()
}

// Replace returns a scenario in which what was imported replaces its like in s: the components, the
// connections, or everything. For a nil s, preset connections stand in if none were imported.
func (found *Import) Replace(s *scenario.Scenario) (*scenario.Scenario, error) {
	parts := edit.Clone(&found.Parts)
	if found.Whole {
		return parts, parts.Validate()
	}
	if s == nil {
		s = &scenario.Scenario{Version: scenario.Version, Connections: presets.Connections()[:3], Components: []scenario.Component{}}
	}
	s = edit.Clone(s)
	s.Description = ""
	// Amounts that suited the old data would not suit the new.
	s.Preference.Reference, s.Preference.Ideal, s.Preference.Nadir = nil, nil, nil
	if parts.Connections != nil {
		for _, name := range s.ConnectionNames() {
			if !slices.Contains(parts.ConnectionNames(), name) {
				edit.RenameConnection(s, name, "")
			}
		}
		s.Connections, s.Currency = parts.Connections, parts.Currency
	}
	if parts.Components != nil {
		s.Title, s.Components = parts.Title, parts.Components
	}
	return s, s.Validate()
}
