package scenario

import (
	"cmp"
	"fmt"
	"slices"

	"example.org/ncs/solver"
)

// Instance is a scenario in the solver's terms. Indices are those of the scenario's lists.
type Instance struct {
	Problem    *solver.Problem
	Scalarizer *solver.Scalarizer
	Method     solver.Method
}

// Compile checks the scenario and builds its tables, its full preference and its full method.
// Events and recorded rates play no part: this is the network as it is at the start.
func (s *Scenario) Compile() (*Instance, error) {
	if err := s.Validate(); err != nil {
		return nil, err
	}
	problem, err := s.Problem()
	if err != nil {
		return nil, err
	}
	preference, err := solver.DefaultPreference(problem)
	if err != nil {
		return nil, err
	}
	s.Preference.override(&preference, s.ObjectiveNames())
	scalarizer, err := solver.NewScalarizer(problem, preference)
	if err != nil {
		return nil, err
	}
	return &Instance{Problem: problem, Scalarizer: scalarizer, Method: s.Method.complete(preference)}, nil
}

// MayUse reports whether the component is allowed on the named connection.
func (c *Component) MayUse(connection string) bool {
	return c.Only == nil || slices.Contains(c.Only, connection)
}

// EventOrder returns the indices of the events by time; simultaneous ones stay in the order given.
func (s *Scenario) EventOrder() []int {
	order := make([]int, len(s.Events))
	for e := range order {
		order[e] = e
	}
	slices.SortFunc(order, func(a, b int) int { return cmp.Or(cmp.Compare(s.Events[a].At, s.Events[b].At), a-b) })
	return order
}

// Apply changes a connection as the event says.
func (e *Event) Apply(link *Connection) {
	link.Up, link.Mbps = cmp.Or(e.Up, link.Up), cmp.Or(e.Mbps, link.Mbps)
	link.PricePerMB, link.PricePerMinute = *cmp.Or(e.PricePerMB, &link.PricePerMB), *cmp.Or(e.PricePerMinute, &link.PricePerMinute)
}

// Problem returns the tables alone. The scenario must be valid.
func (s *Scenario) Problem() (*solver.Problem, error) {
	n, m := len(s.Components), len(s.Connections)
	if !slices.ContainsFunc(s.Connections, func(c Connection) bool { return c.IsUp() }) {
		return nil, &Error{Path: "connections", Cause: "no usable connection: all are down"}
	}
	p := &solver.Problem{
		Size: make([]float64, n), Allowed: make([]uint64, n), Backlog: make([]float64, m),
		Seconds: make([]float64, n*m), Additive: make([][]float64, 1+len(s.Objectives)),
	}
	for a := range p.Additive {
		p.Additive[a] = make([]float64, n*m)
	}
	for j := range s.Connections {
		if s.Connections[j].IsUp() {
			p.Backlog[j] = s.Connections[j].BacklogSeconds
		}
	}
	for i := range s.Components {
		part := &s.Components[i]
		p.Size[i] = part.Bytes
		for j := range s.Connections {
			link := &s.Connections[j]
			if !link.IsUp() || !part.MayUse(link.Name) {
				continue
			}
			seconds := part.SecondsOn(link)
			p.Allowed[i] |= 1 << j
			p.Seconds[i*m+j] = seconds
			p.Additive[0][i*m+j] = part.CostOn(link, seconds)
			for k := range s.Objectives {
				p.Additive[1+k][i*m+j] = s.Objectives[k].Amount(link.Name, part.Bytes, seconds)
			}
		}
		if p.Allowed[i] == 0 {
			return nil, &Error{Path: fmt.Sprintf("components[%d].only", i), Name: part.Name, Cause: "no usable connection: all that it may use are down"}
		}
	}
	return p, nil
}

// SecondsOn returns the component's duration on a connection of a valid scenario:
//
//	d = latencyMs/1000 + 8·bytes/(mbps·10⁶)
func (c *Component) SecondsOn(link *Connection) float64 {
	if seconds, listed := c.Seconds[link.Name]; listed {
		return seconds
	}
	return link.LatencyMs/1000 + 8*c.Bytes/(*link.Mbps*1e6)
}

// CostOn returns the component's cost if it takes the given seconds on a connection:
//
//	c = pricePerMB·bytes/10⁶ + pricePerMinute·d/60
func (c *Component) CostOn(link *Connection, seconds float64) float64 {
	if cost, listed := c.Cost[link.Name]; listed {
		return cost
	}
	return link.PricePerMB*c.Bytes/1e6 + link.PricePerMinute*seconds/60
}

// Amount returns what sending some bytes for some seconds adds to the objective:
//
//	perMB·bytes/10⁶ + perSecond·d
func (o *Objective) Amount(connection string, bytes, seconds float64) float64 {
	return o.PerMB[connection]*bytes/1e6 + float64(o.PerSecond[connection]*seconds)
}

func (p *Preference) override(full *solver.Preference, objectives []string) {
	for k, name := range objectives {
		set := func(target []float64, given map[string]float64) {
			if v, ok := given[name]; ok {
				target[k] = v
			}
		}
		set(full.Ideal, p.Ideal)
		set(full.Nadir, p.Nadir)
		set(full.Weights, p.Weights)
		towardsNadir := 0.5
		switch k {
		case solver.Time:
			towardsNadir = (1 + p.Balance) / 2
		case solver.Cost:
			towardsNadir = (1 - p.Balance) / 2
		}
		full.Reference[k] = float64((1-float64(towardsNadir))*full.Ideal[k]) + float64(towardsNadir*full.Nadir[k])
		set(full.Reference, p.Reference)
	}
	if p.Rho != nil {
		full.Rho = *p.Rho
	}
	if p.DeadlineSeconds != nil {
		full.Measure, full.DeadlineSeconds = solver.Deadline, *p.DeadlineSeconds
	}
	full.Measure = cmp.Or(p.Measure, full.Measure)
}

func (m *Method) complete(preference solver.Preference) solver.Method {
	full := solver.DefaultMethod()
	full.Initial = cmp.Or(m.Initial, full.Initial)
	full.Order = cmp.Or(m.Order, full.Order)
	full.ExchangeOrder = cmp.Or(m.ExchangeOrder, full.ExchangeOrder)
	full.SendOrder = cmp.Or(m.SendOrder, full.SendOrder)
	if m.Passes != nil {
		full.Passes = int(*m.Passes)
	}
	if m.Seed != nil {
		full.Seed = *m.Seed
	}
	switch {
	case m.TimeBoundSeconds != nil:
		full.TimeBoundSeconds = *m.TimeBoundSeconds
	case preference.Measure == solver.Deadline:
		full.TimeBoundSeconds = preference.DeadlineSeconds
	default:
		full.TimeBoundSeconds = preference.Reference[solver.Time]
	}
	return full
}
