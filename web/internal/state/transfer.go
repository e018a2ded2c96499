package state

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/transfer"
)

// playMs is how long a whole transfer plays at speed 1.
const playMs = 15_000

var transferActions = map[string]func(*App, Action) error{
	"first":      func(a *App, _ Action) error { return a.setClock(0) },
	"last":       func(a *App, _ Action) error { return a.setClock(a.Transfer.Span) },
	"back":       func(a *App, _ Action) error { return a.skipMoments(-1) },
	"forward":    func(a *App, _ Action) error { return a.skipMoments(1) },
	"next-move":  (*App).nextEvent,
	"next-phase": (*App).nextEvent,
	"seek-by":    withNumber(func(a *App, moments float64) error { return a.skipMoments(int(max(-1e9, min(moments, 1e9)))) }),
	"seek":       withNumber((*App).setClock),
	"seek-along": func(a *App, do Action) error { return a.setClock(do.X * do.Y) },
	"play": func(a *App, do Action) error {
		if a.Playing = a.wantsToPlay(do) && a.Transfer.Span > 0; a.Playing && a.Clock >= a.Transfer.Span {
			a.Clock = 0
		}
		return nil
	},
	// X is the time that has really passed, in ms.
	"tick": func(a *App, do Action) error {
		if !a.Playing {
			return nil
		}
		before := len(a.Transfer.Past(a.Clock))
		a.Clock = min(a.Transfer.Span, a.Clock+a.Transfer.Span*a.Speed*min(do.X, 250)/playMs)
		if a.Playing = a.Clock < a.Transfer.Span; !a.Playing || len(a.Transfer.Past(a.Clock)) > before {
			a.announceClock(before)
		}
		return nil
	},
	"select-connection": onConnection(func(a *App, j int, _ Action) error {
		up := !a.Transfer.Connections(a.Clock)[j].IsUp()
		return a.editEvents(0, func(s *scenario.Scenario) error {
			a.eventNow(s, j).Up = &up
			a.effects.Announce = describe.Events(s, slices.IndexFunc(s.Events, func(e scenario.Event) bool { return e.Up == &up }))
			return nil
		})
	}),
	"select-event": onEvent(func(a *App, e int, _ Action) error {
		a.openEditor("event", e)
		return nil
	}),
	// X is the shift in seconds.
	"shift-event": onEvent(func(a *App, e int, do Action) error {
		return a.editEvents(do.Gesture, func(s *scenario.Scenario) error {
			s.Events[e].At = quantity.Round(max(0, s.Events[e].At+do.X), 3)
			return nil
		})
	}),
	"delete-event": onEvent(func(a *App, e int, _ Action) error {
		a.Selected, a.effects.Focus = Selection{}, "stage"
		return a.editEvents(0, func(s *scenario.Scenario) error {
			s.Events = slices.Delete(s.Events, e, e+1)
			return nil
		})
	}),
	"open-replan": func(a *App, do Action) error {
		at, err := index(do.ID, len(a.Transfer.Runs[1].Replans))
		if err != nil {
			return err
		}
		trace, err := a.Transfer.Steps(at)
		if err != nil {
			return err
		}
		replan := a.Transfer.Runs[1].Replans[at]
		trace.Scenario.Description = fmt.Sprintf("The replan at %s: %s. The past and the work in flight count as backlog.",
			quantity.With(replan.At, "s"), describe.Events(a.Scenario, replan.Events...))
		a.Aside = &App{Trace: trace, View: PlanView, IsAside: true, Open: a.Open, Player: Player{Speed: a.Speed}}
		a.Aside.Options = Embed{Locked: true, Hidden: append([]string{"settings"}, a.Options.Hidden...)}
		a.Aside.Compared.Revision = -a.Compared.Revision
		a.Playing, a.Selected, a.effects.Focus = false, Selection{}, "close-replan"
		return nil
	},
}

func withNumber(use func(*App, float64) error) func(*App, Action) error {
	return func(a *App, do Action) error {
		v, err := strconv.ParseFloat(do.Value, 64)
		if err != nil || math.IsNaN(v) {
			return fmt.Errorf("%q is not a number", do.Value)
		}
		return use(a, v)
	}
}

func onEvent(handle func(a *App, e int, do Action) error) func(*App, Action) error {
	return onItem(func(s *scenario.Scenario) int { return len(s.Events) }, handle)
}

func (a *App) simulate() (err error) {
	if a.Transfer, err = transfer.New(a.Scenario); err == nil {
		a.Clock = min(a.Clock, a.Transfer.Span)
	}
	return err
}

// TransferSpan is the time that the stage covers: both runs, all events and the first plan.
func (a *App) TransferSpan() float64 { return max(a.Transfer.Span, a.Solution.Objectives[solver.Time]) }

func (a *App) setClock(time float64) error {
	before := len(a.Transfer.Past(a.Clock))
	a.Clock, a.Playing, a.Notice = max(0, min(time, a.Transfer.Span)), false, ""
	a.announceClock(before)
	return nil
}

func (a *App) skipMoments(count int) error {
	moments := a.Transfer.Moments()
	at, onOne := slices.BinarySearch(moments, a.Clock)
	if !onOne && count > 0 {
		at--
	}
	return a.setClock(moments[max(0, min(at+count, len(moments)-1))])
}

func (a *App) nextEvent(Action) error {
	if past := len(a.Transfer.Past(a.Clock)); past < len(a.Transfer.Order) {
		return a.setClock(a.Scenario.Events[a.Transfer.Order[past]].At)
	}
	return nil
}

// announceClock says how things stand, and names the events after the first so many.
func (a *App) announceClock(known int) {
	past, runs := a.Transfer.Past(a.Clock), a.Transfer.Runs
	a.effects.Announce = strings.TrimSpace(fmt.Sprintf("At %s, static has delivered %d and dynamic %d of %d. %s", quantity.With(a.Clock, "s"),
		transfer.ProgressOf(runs[0], a.Clock).Arrived, transfer.ProgressOf(runs[1], a.Clock).Arrived, len(a.Scenario.Components),
		describe.Events(a.Scenario, past[max(min(known, len(past)), len(past)-5):]...)))
}

// editEvents is edit for a change that lets the transfer play on.
func (a *App) editEvents(gesture int, change func(*scenario.Scenario) error) error {
	playing := a.Playing
	err := a.edit(gesture, change)
	a.Playing = playing
	return err
}

// eventNow returns connection j's event at the present time, adding one if there is none.
func (a *App) eventNow(s *scenario.Scenario, j int) *scenario.Event {
	name := s.Connections[j].Name
	if !slices.Contains(a.Transfer.Moments(), a.Clock) {
		a.Clock = quantity.Round(a.Clock, 3)
	}
	for e := len(s.Events) - 1; e >= 0; e-- {
		if s.Events[e].At == a.Clock && s.Events[e].Connection == name {
			return &s.Events[e]
		}
	}
	s.Events = append(s.Events, scenario.Event{At: a.Clock, Connection: name})
	return &s.Events[len(s.Events)-1]
}

// LiveFields returns a rate and a price for each connection as it is now. Changing one makes an event.
func (a *App) LiveFields() (fields []Field) {
	if a.Transfer == nil {
		return nil
	}
	for j, link := range a.Transfer.Connections(a.Clock) {
		fields = append(fields, a.changeFields("live-"+strconv.Itoa(j), link.Name, link.Name, link.Mbps, &link.PricePerMB,
			func(s *scenario.Scenario) *scenario.Event { return a.eventNow(s, j) })...)
	}
	return fields
}

func (a *App) changeFields(key, rateLabel, priceLabel string, rate, price *float64, event func(*scenario.Scenario) *scenario.Event) []Field {
	fields := []Field{
		optionalNumber(key+"-mbps", rateLabel, measure{quantity.Rate, "Mbit/s"}, rate, "unchanged", func(s *scenario.Scenario, v *float64) { event(s).Mbps = v }),
		optionalNumber(key+"-price", priceLabel, measure{quantity.PricePerSize, "/MB"}, price, "unchanged", func(s *scenario.Scenario, v *float64) { event(s).PricePerMB = v }),
	}
	fields[1].Unit = a.Scenario.ObjectiveUnits()[solver.Cost] + "/MB"
	return fields
}

func (a *App) eventFields(e int) []Field {
	key, event, state := "event-"+strconv.Itoa(e), &a.Scenario.Events[e], ""
	if event.Up != nil {
		state = strconv.FormatBool(*event.Up)
	}
	return append([]Field{
		a.number(key+"-at", "At", measure{quantity.Duration, "s"}, func(s *scenario.Scenario) *float64 { return &s.Events[e].At }),
		choice(key+"-up", event.Connection, state, func(s *scenario.Scenario, typed string) {
			if s.Events[e].Up = nil; typed != "" {
				s.Events[e].Up = new(typed == "true")
			}
		}, "", "stays", "false", "is lost", "true", "comes up"),
	}, a.changeFields(key, "Rate", "Price", event.Mbps, event.PricePerMB, func(s *scenario.Scenario) *scenario.Event { return &s.Events[e] })...)
}
