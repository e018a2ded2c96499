package scenario

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// Numbers other than 0 must lie between these in size. Then no product or quotient of them overflows.
const (
	tiniest = 1e-24
	hugest  = 1e18
)

// Validate reports the first fault of a scenario as an [*Error].
func (s *Scenario) Validate() error {
	if err := s.validate(); err != nil {
		return err
	}
	return nil // a nil *Error, returned as an error, would not be nil
}

func (s *Scenario) validate() *Error {
	c := &checker{connections: s.ConnectionNames(), objectives: s.ObjectiveNames()}
	c.limits(s)
	checks := []func(*Scenario){c.checkConnections, c.checkComponents, c.checkObjectives, c.checkPreference, c.checkMethod, c.checkEvents}
	for _, check := range checks {
		if c.fault == nil {
			check(s)
		}
	}
	return c.fault
}

// checker keeps the first fault and the place being checked.
type checker struct {
	connections, objectives []string

	section string
	index   int // in the section, or −1 if that is no list
	name    string
	fault   *Error
}

func (c *checker) enter(section string, index int, name string) {
	c.section, c.index, c.name = section, index, name
}

func (c *checker) fail(field, format string, args ...any) {
	if c.fault != nil {
		return
	}
	path := c.section
	if c.index >= 0 {
		path += fmt.Sprintf("[%d]", c.index)
	}
	c.fault = &Error{Path: strings.Trim(path+"."+field, "."), Name: c.name, Cause: fmt.Sprintf(format, args...)}
}

// A rule returns what is wrong with a number, or "".
type rule func(float64) string

func anySize(v float64) string {
	if !(math.Abs(v) <= hugest) {
		return fmt.Sprintf("%g is beyond the limit of %g", v, hugest)
	}
	return ""
}

func anySign(v float64) string {
	if v != 0 && math.Abs(v) < tiniest {
		return fmt.Sprintf("%g is too close to 0; the limit is %g", v, tiniest)
	}
	return anySize(v)
}

func notNegative(v float64) string {
	if v < 0 {
		return fmt.Sprintf("must not be negative, but is %g", v)
	}
	return anySign(v)
}

func rate(v float64) string {
	if v <= 0 {
		return fmt.Sprintf("the rate must be greater than 0, but is %g", v)
	}
	return anySign(v)
}

func (c *checker) number(field string, v *float64, check rule) {
	if v != nil {
		if cause := check(*v); cause != "" {
			c.fail(field, "%s", cause)
		}
	}
}

func (c *checker) known(field, what, name string, names []string) {
	if !slices.Contains(names, name) {
		c.fail(field, "unknown %s %s%s", what, text.Quote(name), text.Suggest(name, names))
	}
}

// table checks the names and numbers of a map. Of several faults it reports the alphabetically first,
// so that the message does not depend on the order of the map.
func (c *checker) table(field, what string, table map[string]float64, names []string, check rule) {
	var bad []string
	for name, v := range table {
		if check(v) != "" || !slices.Contains(names, name) {
			bad = append(bad, name)
		}
	}
	if len(bad) > 0 {
		name := slices.Min(bad)
		c.known(field+"."+name, what, name, names)
		c.number(field+"."+name, new(table[name]), check)
	}
}

func choice[T ~string](c *checker, field string, value T, choices ...T) {
	if value != "" {
		names := make([]string, len(choices))
		for at, name := range choices {
			names[at] = string(name)
		}
		c.known(field, "value", string(value), names)
	}
}

func (c *checker) limits(s *Scenario) {
	c.enter("", -1, "")
	n, m := len(s.Components), len(s.Connections)
	limit := func(field, what string, count, most int) {
		if count > most {
			c.fail(field, "%s %s exceed the limit of %s", text.Grouped(count), what, text.Grouped(most))
		}
	}
	limit("connections", "connections", m, solver.MaxConnections)
	limit("components", "components", n, MaxComponents)
	limit("components", "pairs of a component and a connection", n*m, MaxPairs)
	limit("objectives", "objectives, with time and cost,", len(c.objectives), MaxObjectives)
	limit("events", "events", len(s.Events), MaxEvents)
	limit("connections", "events and recorded rates", s.Changes(), MaxEvents)
	if m == 0 {
		c.fail("connections", "no usable connection: the list is empty")
	}
}

func (c *checker) uniqueName(before []string) {
	if strings.TrimSpace(c.name) == "" {
		c.fail("name", "a name is needed")
	} else if slices.Contains(before, c.name) {
		c.fail("name", "the name %s is used twice; names must be unique", text.Quote(c.name))
	}
}

func (c *checker) checkConnections(s *Scenario) {
	for j := range s.Connections {
		link := &s.Connections[j]
		c.enter("connections", j, link.Name)
		c.uniqueName(c.connections[:j])
		c.number("mbps", link.Mbps, rate)
		c.number("latencyMs", &link.LatencyMs, notNegative)
		c.number("pricePerMB", &link.PricePerMB, notNegative)
		c.number("pricePerMinute", &link.PricePerMinute, notNegative)
		c.number("backlogSeconds", &link.BacklogSeconds, notNegative)
		if link.Rates != nil {
			c.checkRates(link.Rates)
		}
	}
}

func (c *checker) checkRates(rates *Rates) {
	if rates.EverySeconds <= 0 {
		c.fail("rates.everySeconds", "the seconds from one entry to the next must be greater than 0, but are %g", rates.EverySeconds)
	}
	c.number("rates.everySeconds", &rates.EverySeconds, anySign)
	if len(rates.Mbps) == 0 {
		c.fail("rates.mbps", "at least one rate is needed")
	}
	for k, mbps := range rates.Mbps {
		if cause := notNegative(mbps); cause != "" {
			c.fail(fmt.Sprintf("rates.mbps[%d]", k), "%s", cause)
			return
		}
	}
}

func (c *checker) checkComponents(s *Scenario) {
	for i := 0; i < len(s.Components) && c.fault == nil; i++ {
		part := &s.Components[i]
		c.enter("components", i, part.Name)
		c.number("bytes", &part.Bytes, notNegative)
		if part.Only != nil && len(part.Only) == 0 {
			c.fail("only", "the list is empty, which leaves no usable connection")
		}
		for _, name := range part.Only {
			c.known("only", "connection", name, c.connections)
		}
		c.table("seconds", "connection", part.Seconds, c.connections, notNegative)
		c.table("cost", "connection", part.Cost, c.connections, anySign)
	}
	for j := range s.Connections {
		link := &s.Connections[j]
		if link.IsUp() || link.Rates != nil {
			c.enter("connections", j, link.Name)
			c.needsRate(s, link)
		}
	}
}

// needsRate fails if a connection has no rate although some duration depends on it.
func (c *checker) needsRate(s *Scenario, link *Connection) {
	for i := 0; link.Mbps == nil && i < len(s.Components); i++ {
		part := &s.Components[i]
		if _, listed := part.Seconds[link.Name]; !listed && part.MayUse(link.Name) {
			c.fail("mbps", "a rate is needed, because component %s lists no seconds on %s", text.Quote(part.Name), text.Quote(link.Name))
			return
		}
	}
}

func (c *checker) checkObjectives(s *Scenario) {
	for k, objective := range s.Objectives {
		c.enter("objectives", k, objective.Name)
		c.uniqueName(c.objectives[:2+k])
		c.table("perMB", "connection", objective.PerMB, c.connections, anySign)
		c.table("perSecond", "connection", objective.PerSecond, c.connections, anySign)
	}
}

func (c *checker) checkPreference(s *Scenario) {
	p := &s.Preference
	c.enter("preference", -1, "")
	choice(c, "measure", p.Measure, solver.ASF, solver.WeightedSum, solver.TimeFirst, solver.Deadline)
	c.table("weights", "objective", p.Weights, c.objectives, notNegative)
	c.table("reference", "objective", p.Reference, c.objectives, anySize)
	c.table("ideal", "objective", p.Ideal, c.objectives, anySign)
	c.table("nadir", "objective", p.Nadir, c.objectives, anySign)
	c.number("rho", p.Rho, notNegative)
	c.number("deadlineSeconds", p.DeadlineSeconds, notNegative)
	if !(math.Abs(p.Balance) <= 1) {
		c.fail("balance", "must be between -1 and 1, but is %g", p.Balance)
	}
	if p.Measure == solver.Deadline && p.DeadlineSeconds == nil {
		c.fail("deadlineSeconds", "the measure \"deadline\" needs this field")
	}
}

func (c *checker) checkMethod(s *Scenario) {
	m := &s.Method
	c.enter("method", -1, "")
	choice(c, "initial", m.Initial, solver.Scalarized, solver.Unprojected, solver.EvenCount, solver.Fastest, solver.CheapestWithin)
	orders := []solver.Order{solver.Random, solver.Descending, solver.Ascending, solver.Given}
	choice(c, "order", m.Order, orders...)
	choice(c, "exchangeOrder", m.ExchangeOrder, append(orders, solver.Same)...)
	choice(c, "sendOrder", m.SendOrder, orders...)
	c.number("timeBoundSeconds", m.TimeBoundSeconds, notNegative)
	if m.Passes != nil && *m.Passes < solver.UntilStable {
		c.fail("passes", "must not be negative, but is %d", *m.Passes)
	}
}

func (c *checker) checkEvents(s *Scenario) {
	rated := make([]bool, len(s.Connections)) // has a rate, or has been found to need none
	for _, e := range s.EventOrder() {
		event := &s.Events[e]
		c.enter("events", e, "")
		c.known("connection", "connection", event.Connection, c.connections)
		c.name = event.Connection
		c.number("at", &event.At, notNegative)
		c.number("mbps", event.Mbps, rate)
		c.number("pricePerMB", event.PricePerMB, notNegative)
		c.number("pricePerMinute", event.PricePerMinute, notNegative)
		if event.Up == nil && event.Mbps == nil && event.PricePerMB == nil && event.PricePerMinute == nil {
			c.fail("", "the event changes nothing; give up, mbps, pricePerMB or pricePerMinute")
		}
		if c.fault != nil {
			return
		}
		j := slices.Index(c.connections, event.Connection)
		rated[j] = rated[j] || event.Mbps != nil
		comesUp := event.Up != nil && *event.Up
		if comesUp && !rated[j] {
			c.needsRate(s, &s.Connections[j])
			rated[j] = true
		}
	}
}
