package editor

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/ui"
)

// removeRates takes a connection's recording away.
type removeRates struct{ Connection int }

func (e *Editor) removeRates(do removeRates) error {
	e.Focus = "connection-" + strconv.Itoa(do.Connection) + "-mbps" // the button that has the focus is about to disappear
	return e.EditItem(do.Connection, len(e.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		s.Connections[do.Connection].Rates = nil
		return checkUsable(s)
	})
}

// recordingNote says in connection j's sheet that it has recorded rates.
func recordingNote(j int, rates *scenario.Rates) Node {
	length := quantity.With(rates.EverySeconds*float64(len(rates.Mbps)), "s")
	return Div(Class("presets"), Span(Text("The transfer follows "+length+" of recorded rates.")), ui.Command("Remove them", removeRates{j}))
}
