// Package edit copies and changes scenarios.
// A scenario refers to a connection by name in many places; a rename here updates them all.
package edit

import (
	"maps"
	"slices"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

// Clone copies a scenario. The lists and maps inside components stay shared with the original, so replace those rather than change them.
func Clone(original *scenario.Scenario) *scenario.Scenario {
	s := *original
	s.Connections, s.Components = slices.Clone(s.Connections), slices.Clone(s.Components)
	s.Objectives, s.Events = slices.Clone(s.Objectives), slices.Clone(s.Events)
	for k := range s.Objectives {
		s.Objectives[k].PerMB, s.Objectives[k].PerSecond = maps.Clone(s.Objectives[k].PerMB), maps.Clone(s.Objectives[k].PerSecond)
	}
	for _, table := range PreferenceTables(&s) {
		*table = maps.Clone(*table)
	}
	return &s
}

// PreferenceTables returns the weights, the reference, the ideal and the nadir.
func PreferenceTables(s *scenario.Scenario) []*map[string]float64 {
	return []*map[string]float64{&s.Preference.Weights, &s.Preference.Reference, &s.Preference.Ideal, &s.Preference.Nadir}
}

// RenameConnection changes a name wherever it stands. An empty new name removes all that refers to it.
func RenameConnection(s *scenario.Scenario, from, to string) {
	for j := range s.Connections {
		if s.Connections[j].Name == from {
			s.Connections[j].Name = to
		}
	}
	for i := range s.Components {
		part := &s.Components[i]
		var only []string
		for _, name := range part.Only {
			if name == from {
				name = to
			}
			if name != "" {
				only = append(only, name)
			}
		}
		part.Only, part.Seconds, part.Cost = only, maps.Clone(part.Seconds), maps.Clone(part.Cost)
		RenameEntry(&part.Seconds, from, to)
		RenameEntry(&part.Cost, from, to)
	}
	for k := range s.Objectives {
		RenameEntry(&s.Objectives[k].PerMB, from, to)
		RenameEntry(&s.Objectives[k].PerSecond, from, to)
	}
	for e := range s.Events {
		if s.Events[e].Connection == from {
			s.Events[e].Connection = to
		}
	}
	s.Events = slices.DeleteFunc(s.Events, func(e scenario.Event) bool { return e.Connection == "" })
}

// Put sets an entry of a map that may be nil, or removes the entry if v is nil.
func Put(table *map[string]float64, name string, v *float64) {
	switch {
	case v != nil && *table == nil:
		*table = map[string]float64{name: *v}
	case v != nil:
		(*table)[name] = *v
	default:
		delete(*table, name)
		if len(*table) == 0 {
			*table = nil
		}
	}
}

// RenameEntry moves an entry to another name, or removes it if that is empty.
func RenameEntry(table *map[string]float64, from, to string) {
	if v, given := (*table)[from]; given {
		Put(table, from, nil)
		if to != "" {
			Put(table, to, &v)
		}
	}
}

// Unused returns the name, or a numbered form of it, that is not among those taken.
func Unused(name string, taken []string) string {
	names := text.Names{}
	for _, other := range taken {
		names[other] = 1
	}
	return names.Take(name)
}

// ComponentNames returns the names that the components have taken.
func ComponentNames(s *scenario.Scenario) text.Names {
	names := text.Names{}
	for i := range s.Components {
		names[s.Components[i].Name] = 1
	}
	return names
}
