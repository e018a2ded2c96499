package replay

import (
	"slices"

	"example.org/ncs/solver/scenario"
)

// Compile returns the problem that the page plans, and the connections that it uses although they are down at the start.
//
// In a scenario with events, a component may have to wait for its connection. The page needs a place
// for every component, so it plans as if the connections that are waited for were up.
func Compile(s *scenario.Scenario) (instance *scenario.Instance, awaited []int, err error) {
	instance, err = s.Compile()
	if err == nil || s.Changes() == 0 {
		return instance, nil, err
	}
	stuck := slices.DeleteFunc(slices.Clone(s.Components), func(part scenario.Component) bool {
		return slices.ContainsFunc(s.Connections, func(c scenario.Connection) bool { return c.IsUp() && part.MayUse(c.Name) })
	})
	asIfUp := *s
	asIfUp.Connections = slices.Clone(s.Connections)
	for j, c := range s.Connections {
		// With nothing to send, the solver still needs a connection.
		if len(s.Components) == 0 || slices.ContainsFunc(stuck, func(part scenario.Component) bool { return part.MayUse(c.Name) }) {
			asIfUp.Connections[j].Up, awaited = nil, append(awaited, j)
		}
	}
	instance, err = asIfUp.Compile()
	return instance, awaited, err
}
