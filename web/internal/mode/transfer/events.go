package transfer

import (
	"fmt"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/axis"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/ui"
)

// mostEvents is how many the timeline shows.
const mostEvents = 200

type (
	// toggleConnection cuts a connection now, or brings it up.
	toggleConnection struct{ Connection int }
	editEvent        struct{ Event int }
	deleteEvent      struct{ Event int }
	shiftEvent       struct {
		Event, Gesture int
		Seconds        float64
	}
)

func (t *transfer) eventActions() action.Set {
	return action.Set{action.On(t.toggleConnection), action.On(t.shiftEvent), action.On(t.deleteEvent),
		action.Do(func(do editEvent) { t.OpenSheet(func() editor.Sheet { return t.eventSheet(do.Event) }) })}
}

func (t *transfer) toggleConnection(do toggleConnection) error {
	return t.EditItem(do.Connection, len(t.Scenario.Connections), 0, func(s *scenario.Scenario) error {
		up := t.runs.IsCut(do.Connection, t.clock)
		t.eventNow(s, do.Connection).Up = &up
		t.Announce = describe.Events(s, slices.IndexFunc(s.Events, func(e scenario.Event) bool { return e.Up == &up }))
		return nil
	})
}

func (t *transfer) shiftEvent(do shiftEvent) error {
	return t.EditItem(do.Event, len(t.Scenario.Events), do.Gesture, func(s *scenario.Scenario) error {
		s.Events[do.Event].At = quantity.Round(max(0, s.Events[do.Event].At+do.Seconds), 3)
		return nil
	})
}

func (t *transfer) deleteEvent(do deleteEvent) error {
	t.CloseSheet()
	t.Focus = "stage"
	return t.EditItem(do.Event, len(t.Scenario.Events), 0, func(s *scenario.Scenario) error {
		s.Events = slices.Delete(s.Events, do.Event, do.Event+1)
		return nil
	})
}

// eventNow returns connection j's event at the present time, adding one if there is none.
func (t *transfer) eventNow(s *scenario.Scenario, j int) *scenario.Event {
	name := s.Connections[j].Name
	if !slices.Contains(t.runs.Moments(), t.clock) {
		t.clock = quantity.Round(t.clock, 3)
	}
	for e := len(s.Events) - 1; e >= 0; e-- {
		if s.Events[e].At == t.clock && s.Events[e].Connection == name {
			return &s.Events[e]
		}
	}
	s.Events = append(s.Events, scenario.Event{At: t.clock, Connection: name})
	return &s.Events[len(s.Events)-1]
}

// liveFields returns a rate and a price for each connection as it is now. Changing one makes an event.
// A connection with recorded rates has only the price, since the next recorded rate would undo a change of the rate.
func (t *transfer) liveFields() (fields []editor.Field) {
	for j, connection := range t.runs.Connections(t.clock) {
		rateAndPrice := t.changeFields("live-"+strconv.Itoa(j), connection.Name, connection.Name, connection.Mbps, &connection.PricePerMB,
			func(s *scenario.Scenario) *scenario.Event { return t.eventNow(s, j) })
		if t.Scenario.Connections[j].Rates != nil {
			rateAndPrice = rateAndPrice[1:]
		}
		fields = append(fields, rateAndPrice...)
	}
	return fields
}

// changeFields returns the fields for a rate and a price, which write to the event that the given function returns.
func (t *transfer) changeFields(
	key, rateLabel, priceLabel string, rate, price *float64, event func(*scenario.Scenario) *scenario.Event,
) []editor.Field {
	return []editor.Field{
		editor.OptionalNumber(key+"-mbps", rateLabel, editor.Rate, rate, "unchanged",
			func(s *scenario.Scenario, v *float64) { event(s).Mbps = v }),
		t.Price(editor.OptionalNumber(key+"-price", priceLabel, editor.PricePerMB, price, "unchanged",
			func(s *scenario.Scenario, v *float64) { event(s).PricePerMB = v })),
	}
}

func (t *transfer) eventSheet(e int) editor.Sheet {
	key, event, state := "event-"+strconv.Itoa(e), &t.Scenario.Events[e], ""
	if event.Up != nil {
		state = strconv.FormatBool(*event.Up)
	}
	return editor.Sheet{Noun: "event", Opener: key, Delete: deleteEvent{e}, Fields: append([]editor.Field{
		t.Number(key+"-at", "At", editor.Seconds, func(s *scenario.Scenario) *float64 { return &s.Events[e].At }),
		editor.Words(key+"-up", event.Connection, state, func(s *scenario.Scenario, typed string) {
			s.Events[e].Up = nil
			if typed != "" {
				s.Events[e].Up = new(typed == "true")
			}
		}, ui.Choices("", "stays", "false", "is lost", "true", "comes up")...),
	}, t.changeFields(key, "Rate", "Price", event.Mbps, event.PricePerMB, func(s *scenario.Scenario) *scenario.Event { return &s.Events[e] })...)}
}

// timeline has a marker for each event. Those of one instant stand side by side.
func (t *transfer) timeline(seconds axis.Axis) Node {
	order, names := t.runs.Order[:min(len(t.runs.Order), mostEvents)], t.Scenario.ConnectionNames()
	// In the scenario's order, so that a marker keeps the focus when it passes another.
	markers, shift := make(Group, len(t.Scenario.Events)), 0
	for at, e := range order {
		event, sign := &t.Scenario.Events[e], "~"
		shift++
		if at == 0 || t.Scenario.Events[order[at-1]].At != event.At {
			shift = 0
		}
		if event.Up != nil && *event.Up {
			sign = "+"
		} else if event.Up != nil {
			sign = "✕"
		}
		words := "At " + quantity.With(event.At, "s") + ", " + describe.Events(t.Scenario, e)
		markers[e] = ui.Command("", editEvent{e}, ID("event-"+strconv.Itoa(e)), Class("event"), Aria("label", words),
			If(t.Locked, Disabled()), If(!t.Locked, Group{Data("drag", "event"), Title(words + ". Drag to move, click to edit.")}),
			Style(fmt.Sprintf("left:%s;--shift:%d;--c:%s",
				ui.Percent(seconds.Place(event.At)), shift, ui.Colour(slices.Index(names, event.Connection)))),
			Span(Aria("hidden", "true"), Data("sign", sign)))
	}
	return Div(Class("timeline"), Span(Text("events")),
		Div(Data("seconds", quantity.Editable(seconds.Max)), markers, If(len(order) == 0, Span(Text("Press Play, then cut a connection.")))))
}
