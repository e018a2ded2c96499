// Package scenario is the file format: named connections and components, a preference and a method.
// It reads and checks a scenario, and turns it into the tables that the solver works on.
// docs/format.md describes every field.
package scenario

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver"
)

// Version is the newest version of the format.
const Version = 1

// The limits of a scenario. The max tags below repeat them, so that reading stops at once.
const (
	MaxComponents = 200_000
	MaxPairs      = 4_000_000
	MaxObjectives = 8
	MaxEvents     = 100_000
	MaxFileBytes  = 100_000_000
)

// Scenario is a problem as people write it down.
type Scenario struct {
	Version int    `json:"version"`
	Title   string `json:"title,omitempty"`
	// Description is a sentence or two on what to look for.
	Description string       `json:"description,omitempty"`
	Currency    string       `json:"currency,omitempty"`
	Connections []Connection `json:"connections" max:"64"`
	Components  []Component  `json:"components" max:"200000"`
	Objectives  []Objective  `json:"objectives,omitempty"`
	Preference  Preference   `json:"preference,omitzero"`
	Method      Method       `json:"method,omitzero"`
	Events      []Event      `json:"events,omitempty" max:"100000"`
}

// Connection is one way to the network.
type Connection struct {
	Name string `json:"name"`
	// Mbps may be nil if every component lists its seconds on this connection.
	Mbps           *float64 `json:"mbps,omitempty"`
	LatencyMs      float64  `json:"latencyMs,omitempty"`
	PricePerMB     float64  `json:"pricePerMB,omitempty"`
	PricePerMinute float64  `json:"pricePerMinute,omitempty"`
	BacklogSeconds float64  `json:"backlogSeconds,omitempty"`
	// Up is nil or true for a connection that works at the start.
	Up *bool `json:"up,omitempty"`
	// Rates, unless nil, is how the rate goes during the transfer. The first plan knows only Mbps.
	Rates *Rates `json:"rates,omitempty"`
}

// IsUp reports whether the connection works at the start.
func (c *Connection) IsUp() bool { return c.Up == nil || *c.Up }

// Component is one thing to send. Its maps and list go by the names of connections.
type Component struct {
	Name  string  `json:"name"`
	Bytes float64 `json:"bytes"`
	// Only restricts the component to some connections; one entry pins it.
	Only []string `json:"only,omitempty"`
	// Seconds and Cost replace the formulas, pair by pair.
	Seconds map[string]float64 `json:"seconds,omitempty"`
	Cost    map[string]float64 `json:"cost,omitempty"`
}

// Objective is a further amount that adds up, such as energy. Its maps go by the names of connections.
type Objective struct {
	Name      string             `json:"name"`
	Unit      string             `json:"unit,omitempty"`
	PerMB     map[string]float64 `json:"perMB,omitempty"`
	PerSecond map[string]float64 `json:"perSecond,omitempty"`
}

// Preference overrides parts of the default preference. Its maps go by the names of objectives.
type Preference struct {
	Measure   solver.Measure     `json:"measure,omitempty"`
	Weights   map[string]float64 `json:"weights,omitempty"`
	Reference map[string]float64 `json:"reference,omitempty"`
	Ideal     map[string]float64 `json:"ideal,omitempty"`
	Nadir     map[string]float64 `json:"nadir,omitempty"`
	Rho       *float64           `json:"rho,omitempty"`
	// Balance slides the default reference point from fastest (−1) over neutral (0) to cheapest (1).
	Balance         float64  `json:"balance,omitempty"`
	DeadlineSeconds *float64 `json:"deadlineSeconds,omitempty"`
}

// Method overrides parts of [solver.DefaultMethod].
type Method struct {
	Initial solver.Initial `json:"initial,omitempty"`
	// TimeBoundSeconds defaults to the deadline or, without one, to the reference time.
	TimeBoundSeconds *float64     `json:"timeBoundSeconds,omitempty"`
	Order            solver.Order `json:"order,omitempty"`
	ExchangeOrder    solver.Order `json:"exchangeOrder,omitempty"`
	Passes           *Passes      `json:"passes,omitempty"`
	SendOrder        solver.Order `json:"sendOrder,omitempty"`
	Seed             *int64       `json:"seed,omitempty"`
}

// Event is a change of one connection during the transfer. Nil fields stay as they are.
type Event struct {
	At             float64  `json:"at"`
	Connection     string   `json:"connection"`
	Up             *bool    `json:"up,omitempty"`
	Mbps           *float64 `json:"mbps,omitempty"`
	PricePerMB     *float64 `json:"pricePerMB,omitempty"`
	PricePerMinute *float64 `json:"pricePerMinute,omitempty"`
}

// Passes is a count of passes, or [solver.UntilStable], which a file spells "until-stable".
type Passes int

const untilStable = `"until-stable"`

// MarshalJSON implements [encoding/json.Marshaler].
func (p Passes) MarshalJSON() ([]byte, error) {
	if p == solver.UntilStable {
		return []byte(untilStable), nil
	}
	return strconv.AppendInt(nil, int64(p), 10), nil
}

// UnmarshalJSON implements [encoding/json.Unmarshaler].
func (p *Passes) UnmarshalJSON(data []byte) error {
	if string(data) == untilStable {
		*p = solver.UntilStable
		return nil
	}
	count, err := strconv.ParseFloat(string(data), 64)
	if err != nil || count < 0 || count > math.MaxInt32 || count != math.Trunc(count) {
		return errors.New("expected a whole number from 0, or " + untilStable)
	}
	*p = Passes(count)
	return nil
}

// ObjectiveNames returns "time", "cost" and the further objectives, in the solver's order.
func (s *Scenario) ObjectiveNames() []string {
	names := []string{"time", "cost"}
	for _, objective := range s.Objectives {
		names = append(names, objective.Name)
	}
	return names
}

// ObjectiveUnits returns the unit of each of [Scenario.ObjectiveNames]. The default currency is €.
func (s *Scenario) ObjectiveUnits() []string {
	units := []string{"s", s.Currency}
	if s.Currency == "" {
		units[solver.Cost] = "€"
	}
	for _, objective := range s.Objectives {
		units = append(units, objective.Unit)
	}
	return units
}

// ConnectionNames returns the names of the connections, in order.
func (s *Scenario) ConnectionNames() []string {
	names := make([]string, len(s.Connections))
	for j := range s.Connections {
		names[j] = s.Connections[j].Name
	}
	return names
}

// Error is a fault in a scenario.
type Error struct {
	// Path names the field, such as "connections[1].mbps". It is empty for a fault of the whole.
	Path string
	// Name is that of the connection, component or objective concerned, if there is one.
	Name string
	// Line and Column count from 1, and are 0 for a scenario that was not read from text.
	Line, Column int
	Cause        string
}

func (e *Error) Error() string {
	var parts []string
	if e.Line > 0 {
		parts = append(parts, fmt.Sprintf("line %d, column %d", e.Line, e.Column))
	}
	if e.Path != "" {
		place := text.Printable(text.Shorten(e.Path, 120))
		if e.Name != "" {
			place += " (" + text.Quote(e.Name) + ")"
		}
		parts = append(parts, place)
	}
	return strings.Join(append(parts, e.Cause), ": ")
}
