package work

import (
	"strings"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/replay"
)

// varied records that the scenario to is the variant of the scenario from that a text picks.
type varied struct {
	from, to *scenario.Scenario
	text     string
}

// OpenVariant puts a variant of a scenario on the stage, or the scenario itself if the text is empty.
func (w *Work) OpenVariant(s *scenario.Scenario, text string) error {
	v := varied{s, variant.Of(s, text), strings.TrimSpace(text)}
	err := w.Open(v.to)
	if err == nil {
		w.varied = v
	}
	return err
}

// Source returns the scenario on the stage as a link carries it. A variant that has been edited is a scenario of its own.
func (w *Work) Source() (s *scenario.Scenario, variant string) {
	if w.Scenario == w.varied.to {
		return w.varied.from, w.varied.text
	}
	return w.Scenario, ""
}

// ChooseVariant replaces the scenario by a variant of its source, and returns the new run.
// It stays the same document, so the page keeps its mode and place.
func (w *Work) ChooseVariant(text string) (*replay.Trace, error) {
	source, _ := w.Source()
	document := w.Document
	err := w.OpenVariant(source, text)
	w.Document = document
	return w.Trace, err
}
