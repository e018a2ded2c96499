package editor

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/presets"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

type (
	addConnection    struct{}
	editConnection   struct{ Connection int }
	deleteConnection struct{ Connection int }
	applyPreset      struct{ Connection, Preset int }
	scaleRate        struct {
		Connection, Gesture int
		Doublings           float64
	}
)

func (e *Editor) connectionActions() action.Set {
	return action.Set{
		action.On(e.addConnection), action.On(e.editConnection), action.On(e.deleteConnection),
		action.On(e.applyPreset), action.On(e.scaleRate), action.On(e.removeRates),
	}
}

// nextConnection returns the preset to add next, under a name that is not taken.
func nextConnection(taken []string) scenario.Connection {
	connection := presets.Next(taken)
	connection.Name = edit.Unused(connection.Name, taken)
	return connection
}

// OpenBlank opens a scenario with nothing on the stage. Its greedy phase judges the plan so far,
// which is easier to follow than a projection of the whole plan.
func (e *Editor) OpenBlank() error {
	err := e.Open(&scenario.Scenario{
		Version: e.Scenario.Version, Connections: []scenario.Connection{nextConnection(nil)}, Components: []scenario.Component{},
		Method: scenario.Method{Initial: solver.Unprojected},
	})
	e.Blank, e.Focus = err == nil, "port"
	return err
}

func (e *Editor) addConnection(addConnection) (err error) {
	if e.Blank {
		err = e.Commit(edit.Clone(e.Scenario), 0) // the hidden connection becomes the first
	} else {
		err = e.Edit(0, func(s *scenario.Scenario) error {
			s.Connections = append(s.Connections, nextConnection(s.ConnectionNames()))
			return nil
		})
	}
	if err == nil {
		j := len(e.Scenario.Connections) - 1
		lane := stage.LaneOf(e.Scenario, &e.Scenario.Connections[j], j)
		e.Announce = "Added " + lane.Name + ": " + lane.Detail + "."
	}
	return err
}

func (e *Editor) editConnection(do editConnection) error {
	err := action.Check(do.Connection, len(e.Scenario.Connections))
	if err == nil {
		e.OpenSheet(func() Sheet { return e.connectionSheet(do.Connection) })
	}
	return err
}

func (e *Editor) deleteConnection(do deleteConnection) error {
	j, before := do.Connection, e.Trace
	err := e.EditItem(j, len(e.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		edit.RenameConnection(s, s.Connections[j].Name, "")
		s.Connections = slices.Delete(s.Connections, j, j+1)
		return checkUsable(s)
	})
	if err == nil {
		e.afterDelete(before.ConnectionName(j), "port")
	}
	return err
}

// afterDelete closes the form of what was deleted, moves the focus, and tells the visitor.
func (e *Editor) afterDelete(name, focus string) {
	e.sheet, e.Focus = nil, focus
	e.Tell("Deleted " + name + ". Undo brings it back.")
}

func (e *Editor) scaleRate(do scaleRate) error {
	return e.EditItem(do.Connection, len(e.Scenario.Connections), do.Gesture, func(s *scenario.Scenario) error {
		if connection := &s.Connections[do.Connection]; connection.Mbps != nil {
			connection.Mbps = new(quantity.Round(max(stage.MinRate, min(*connection.Mbps*math.Exp2(do.Doublings), stage.MaxRate)), 2))
		}
		return nil
	})
}

func (e *Editor) applyPreset(do applyPreset) error {
	j, all := do.Connection, presets.Connections()
	return e.EditItem(j, len(e.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		connection, preset := &s.Connections[j], all[do.Preset]
		connection.Mbps, connection.LatencyMs = preset.Mbps, preset.LatencyMs
		connection.PricePerMB, connection.PricePerMinute = preset.PricePerMB, preset.PricePerMinute
		// A name that the visitor chose stays.
		stem, _, _ := strings.Cut(connection.Name, " (")
		if presets.IsName(stem) {
			edit.RenameConnection(s, connection.Name, edit.Unused(preset.Name, slices.Delete(s.ConnectionNames(), j, j+1)))
		}
		return nil
	})
}

// checkUsable fails if no connection is enabled, or if a component is pinned only to disabled ones.
// Its messages say what to do on the page.
func checkUsable(s *scenario.Scenario) error {
	if s.Changes() > 0 { // the transfer can wait for a connection
		return nil
	}
	up := slices.DeleteFunc(slices.Clone(s.Connections), func(c scenario.Connection) bool { return !c.IsUp() })
	if len(up) == 0 {
		return errors.New("at least one connection must stay enabled")
	}
	for i := range s.Components {
		part := &s.Components[i]
		if !slices.ContainsFunc(up, func(c scenario.Connection) bool { return part.MayUse(c.Name) }) {
			return fmt.Errorf("%s would be pinned to a disabled connection; unpin it or enable %s", text.Quote(part.Name), text.Shorten(part.Only[0], 40))
		}
	}
	return nil
}

func (e *Editor) connectionSheet(j int) Sheet {
	key, connection := "connection-"+strconv.Itoa(j), &e.Scenario.Connections[j]
	choices := Group{Class("presets"), Span(Text("Presets (illustrative)"))}
	for at, preset := range presets.Connections() {
		choices = append(choices, ui.Command(preset.Name, applyPreset{j, at}))
	}
	above, enabled := Group{Div(choices)}, "Enabled"
	if connection.Rates != nil { // a recording brings its connection up in any case
		above, enabled = append(above, recordingNote(j, connection.Rates)), "In the first plan"
	}
	up := strconv.FormatBool(connection.IsUp())
	return Sheet{Noun: "connection", Opener: "lane-" + strconv.Itoa(j), Above: above, Delete: deleteConnection{j}, Fields: []Field{
		nameField(key, connection.Name, func(s *scenario.Scenario, typed string) { edit.RenameConnection(s, connection.Name, typed) }),
		OptionalNumber(key+"-mbps", "Rate", Rate, connection.Mbps, "",
			func(s *scenario.Scenario, v *float64) { s.Connections[j].Mbps = v }),
		e.Price(e.Number(key+"-price", "Price", PricePerMB,
			func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMB })),
		e.Price(e.Number(key+"-minute", "Time price", Unit{quantity.PricePerTime, "/min"},
			func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMinute })),
		e.Number(key+"-latency", "Latency", Unit{quantity.Milliseconds, "ms"},
			func(s *scenario.Scenario) *float64 { return &s.Connections[j].LatencyMs }),
		e.Number(key+"-backlog", "Backlog", Seconds,
			func(s *scenario.Scenario) *float64 { return &s.Connections[j].BacklogSeconds }).explained("backlog"),
		{key: key + "-up", label: enabled, isSwitch: true, value: up, set: func(s *scenario.Scenario, typed string) error {
			s.Connections[j].Up = nil
			if typed != "true" {
				s.Connections[j].Up = new(false)
			}
			return checkUsable(s)
		}},
	}}
}
