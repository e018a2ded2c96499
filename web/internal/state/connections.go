package state

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/presets"
	"example.org/ncs/solver/scenario"
)

const newConnection = "New link"

var connectionActions = map[string]func(*App, Action) error{
	"add-connection": func(a *App, _ Action) error {
		err := a.edit(0, func(s *scenario.Scenario) error {
			s.Connections = append(s.Connections, scenario.Connection{Name: edit.Unused(newConnection, s.ConnectionNames()), Mbps: new(10.0), PricePerMB: 0.1})
			return nil
		})
		if err == nil {
			a.openEditor("connection", len(a.Scenario.Connections)-1)
		}
		return err
	},
	"select-connection": onConnection(func(a *App, j int, _ Action) error {
		a.openEditor("connection", j)
		return nil
	}),
	// Y is how many times the rate doubles.
	"scale-rate": onConnection(func(a *App, j int, do Action) error {
		return a.edit(do.Gesture, func(s *scenario.Scenario) error {
			if rate := s.Connections[j].Mbps; rate != nil {
				s.Connections[j].Mbps = new(quantity.Round(max(MinRate, min(*rate*math.Exp2(do.Y), MaxRate)), 2))
			}
			return nil
		})
	}),
	"preset": onConnection(func(a *App, j int, do Action) error {
		return a.edit(0, func(s *scenario.Scenario) error {
			all := presets.Connections()
			at, err := index(do.Value, len(all))
			if err != nil {
				return err
			}
			link, preset := &s.Connections[j], all[at]
			link.Mbps, link.LatencyMs, link.PricePerMB, link.PricePerMinute = preset.Mbps, preset.LatencyMs, preset.PricePerMB, preset.PricePerMinute
			// A name that the visitor chose stays.
			stem, _, _ := strings.Cut(link.Name, " (")
			if stem == newConnection || slices.ContainsFunc(all, func(c scenario.Connection) bool { return c.Name == stem }) {
				edit.RenameConnection(s, link.Name, edit.Unused(preset.Name, slices.Delete(s.ConnectionNames(), j, j+1)))
			}
			return nil
		})
	}),
	"delete-connection": onConnection(func(a *App, j int, _ Action) error {
		gone := a.ConnectionName(j)
		err := a.edit(0, func(s *scenario.Scenario) error {
			edit.RenameConnection(s, s.Connections[j].Name, "")
			s.Connections = slices.Delete(s.Connections, j, j+1)
			return usable(s)
		})
		if err == nil {
			a.Selected, a.effects.Focus = Selection{}, "port"
			a.tell("Deleted " + gone + ". Undo brings it back.")
		}
		return err
	}),
}

// The range of rates, in Mbit/s, that a drag can reach.
const (
	MinRate = 0.01
	MaxRate = 10_000
)

// onItem makes the handler of an action whose ID is an index into one of the scenario's lists.
func onItem(length func(*scenario.Scenario) int, handle func(*App, int, Action) error) func(*App, Action) error {
	return func(a *App, do Action) error {
		at, err := index(do.ID, length(a.Scenario))
		if err != nil {
			return err
		}
		return handle(a, at, do)
	}
}

func onConnection(handle func(a *App, j int, do Action) error) func(*App, Action) error {
	return onItem(func(s *scenario.Scenario) int { return len(s.Connections) }, handle)
}

// usable words, for the page, the two ways in which connections can run out.
func usable(s *scenario.Scenario) error {
	if len(s.Events) > 0 { // the transfer can wait for a connection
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

func (a *App) connectionFields(j int) []Field {
	key, link, currency := "connection-"+strconv.Itoa(j), &a.Scenario.Connections[j], a.Scenario.ObjectiveUnits()[1]
	return []Field{
		name(key, link.Name, func(s *scenario.Scenario, typed string) { edit.RenameConnection(s, link.Name, typed) }),
		optionalNumber(key+"-mbps", "Rate", measure{quantity.Rate, "Mbit/s"}, link.Mbps, "",
			func(s *scenario.Scenario, v *float64) { s.Connections[j].Mbps = v }),
		a.price(key+"-price", "Price", measure{quantity.PricePerSize, "/MB"}, currency, func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMB }),
		a.price(key+"-minute", "Time price", measure{quantity.PricePerTime, "/min"}, currency, func(s *scenario.Scenario) *float64 { return &s.Connections[j].PricePerMinute }),
		a.number(key+"-latency", "Latency", measure{quantity.Milliseconds, "ms"}, func(s *scenario.Scenario) *float64 { return &s.Connections[j].LatencyMs }),
		a.number(key+"-backlog", "Backlog", measure{quantity.Duration, "s"}, func(s *scenario.Scenario) *float64 { return &s.Connections[j].BacklogSeconds }),
		{Key: key + "-up", Label: "Enabled", Switch: true, Value: strconv.FormatBool(link.IsUp()), set: func(s *scenario.Scenario, typed string) error {
			if s.Connections[j].Up = nil; typed != "true" {
				s.Connections[j].Up = new(false)
			}
			return usable(s)
		}},
	}
}

// price is a number whose label, but not its measure, has the currency: that may be any text.
func (a *App) price(key, label string, m measure, currency string, place func(*scenario.Scenario) *float64) Field {
	f := a.number(key, label, m, place)
	f.Unit = currency + m.unit
	return f
}
