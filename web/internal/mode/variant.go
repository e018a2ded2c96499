package mode

import (
	"strings"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
)

// varied says where a scenario came from.
type varied struct {
	from, to *scenario.Scenario
	text     string
}

// OpenVariant puts a variant of a scenario on the stage, or the scenario itself if the text is empty.
func (c *Context) OpenVariant(s *scenario.Scenario, text string) error {
	v := varied{s, variant.Of(s, text), strings.TrimSpace(text)}
	err := c.Open(v.to)
	if err == nil {
		c.varied = v
	}
	return err
}

// Source returns the scenario on the stage as a link carries it. A variant that has been edited is a scenario of its own.
func (c *Context) Source() (s *scenario.Scenario, variant string) {
	if c.Scenario == c.varied.to {
		return c.varied.from, c.varied.text
	}
	return c.Scenario, ""
}
