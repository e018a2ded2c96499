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

func drawnConnection(taken []string) scenario.Connection {
	connection := presets.Next(taken)
	connection.Name = edit.Unused(connection.Name, taken)
	return connection
}

// OpenBlank opens a scenario with nothing on the stage. Its greedy phase goes by the plan so far, which needs no explaining.
func (e *Editor) OpenBlank() error {
	err := e.Open(&scenario.Scenario{
		Version: e.Scenario.Version, Connections: []scenario.Connection{drawnConnection(nil)}, Components: []scenario.Component{},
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
			s.Connections = append(s.Connections, drawnConnection(s.ConnectionNames()))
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
		return usable(s)
	})
	if err == nil {
		e.deleted(before.ConnectionName(j), "port")
	}
	return err
}

func (e *Editor) deleted(name, focus string) {
	e.sheet, e.Focus = nil, focus
	e.Tell("Deleted " + name + ". Undo brings it back.")
}

func (e *Editor) scaleRate(do scaleRate) error {
	return e.EditItem(do.Connection, len(e.Scenario.Connections), do.Gesture, func(s *scenario.Scenario) error {
		if link := &s.Connections[do.Connection]; link.Mbps != nil {
			link.Mbps = new(quantity.Round(max(stage.MinRate, min(*link.Mbps*math.Exp2(do.Doublings), stage.MaxRate)), 2))
		}
		return nil
	})
}

func (e *Editor) applyPreset(do applyPreset) error {
	j, all := do.Connection, presets.Connections()
	return e.EditItem(j, len(e.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		link, preset := &s.Connections[j], all[do.Preset]
		link.Mbps, link.LatencyMs, link.PricePerMB, link.PricePerMinute = preset.Mbps, preset.LatencyMs, preset.PricePerMB, preset.PricePerMinute
		// A name that the visitor chose stays.
		stem, _, _ := strings.Cut(link.Name, " (")
		if presets.IsName(stem) {
			edit.RenameConnection(s, link.Name, edit.Unused(preset.Name, slices.Delete(s.ConnectionNames(), j, j+1)))
		}
		return nil
	})
}

// usable words, for the page, the two ways in which connections can run out.
func usable(s *scenario.Scenario) error {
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
	key, link := "connection-"+strconv.Itoa(j), &e.Scenario.Connections[j]
	choices := Group{Class("presets"), Span(Text("Presets (illustrative)"))}
	for at, preset := range presets.Connections() {
		choices = append(choices, ui.Command(preset.Name, applyPreset{j, at}))
	}
	above, enabled := Group{Div(choices)}, "Enabled"
	if link.Rates != nil { // a recording brings its connection up in any case
		above, enabled = append(above, recording(j, link.Rates)), "In the first plan"
	}
	return Sheet{Noun: "connection", Opener: "lane-" + strconv.Itoa(j), Above: above, Delete: deleteConnection{j}, Fields: []Field{
		name(key, link.Name, func(s *scenario.Scenario, typed string) { edit.RenameConnection(s, link.Name, typed) }),
		OptionalNumber(key+"-mbps", "Rate", Rate, link.Mbps, "", func(s *scenario.Scenario, v *float64) { s.Connections[j].Mbps = v }),
		e.Price(e.Number(key+"-price", "Price", PricePerMB, func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMB })),
		e.Price(e.Number(key+"-minute", "Time price", Measure{quantity.PricePerTime, "/min"}, func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMinute })),
		e.Number(key+"-latency", "Latency", Measure{quantity.Milliseconds, "ms"}, func(s *scenario.Scenario) *float64 { return &s.Connections[j].LatencyMs }),
		e.Number(key+"-backlog", "Backlog", Seconds, func(s *scenario.Scenario) *float64 { return &s.Connections[j].BacklogSeconds }).explained("backlog"),
		{key: key + "-up", label: enabled, isSwitch: true, value: strconv.FormatBool(link.IsUp()), set: func(s *scenario.Scenario, typed string) error {
			s.Connections[j].Up = nil
			if typed != "true" {
				s.Connections[j].Up = new(false)
			}
			return usable(s)
		}},
	}}
}
