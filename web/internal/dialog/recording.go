package dialog

import (
	"cmp"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/ui"
)

// giveRates gives a connection on the stage the recording that was read.
type giveRates struct{ Connection int }

// hasRecording reports whether the one file that was read is a recording of rates.
func (d *Import) hasRecording() bool {
	return d.ready() && d.found.Recording && len(d.Request.Files) == 1
}

// giveRates attaches the recording to a connection. That keeps its own rate if it has one, since the first plan is made with it.
func (d *Import) giveRates(do giveRates) {
	if !d.hasRecording() {
		return
	}
	recorded := d.found.Parts.Connections[0]
	err := d.EditItem(do.Connection, len(d.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		connection := &s.Connections[do.Connection]
		connection.Rates, connection.Mbps = recorded.Rates, cmp.Or(connection.Mbps, recorded.Mbps)
		return nil
	})
	if err == nil {
		notices := strings.ReplaceAll(strings.Join(d.found.Notices, " "), d.Request.Files[0].Name+": ", "")
		d.Tell(d.ConnectionName(do.Connection) + " follows these rates in the Transfer view. " + notices)
	}
	d.finish(err)
}

// recordingButtons has a button for each connection, which does the same as dropping the recording on it.
func (d *Import) recordingButtons() Node {
	buttons := Group{Class("presets"), Span(Text("Or give these rates to"))}
	for j, name := range d.Scenario.ConnectionNames() {
		buttons = append(buttons, ui.Command(text.Shorten(name, 30), giveRates{j}, Aria("label", "Give these rates to "+name)))
	}
	return If(!d.Blank, Div(buttons))
}
