package scenario

import "slices"

// Rates is a recording of a connection's rate. Entry k holds from k·EverySeconds on, and a 0 is an outage.
// After the last entry the connection is up at its own rate again.
//
// Copies of a scenario share their recordings. To change one, make a new Rates.
type Rates struct {
	EverySeconds float64   `json:"everySeconds"`
	Mbps         []float64 `json:"mbps" max:"100000"`
}

// Changes returns the number of events and recorded rates. It is 0 if the network stays as it is.
func (s *Scenario) Changes() int {
	count := len(s.Events)
	for j := range s.Connections {
		if rates := s.Connections[j].Rates; rates != nil {
			count += len(rates.Mbps)
		}
	}
	return count
}

// WithRatesAsEvents returns a copy of s, which must be valid, with its recordings turned into events. They are
// listed after its own events, which keep their indices. The copy shares all else with s.
func (s *Scenario) WithRatesAsEvents() *Scenario {
	spelled := *s
	spelled.Connections = slices.Clone(s.Connections)
	spelled.Events = append(make([]Event, 0, s.Changes()+len(s.Connections)), s.Events...)
	order := s.EventOrder()
	for j := range s.Connections {
		connection := &s.Connections[j]
		if connection.Rates == nil {
			continue
		}
		var own []Event
		for _, e := range order {
			if s.Events[e].Connection == connection.Name {
				own = append(own, s.Events[e])
			}
		}
		spelled.Events = connection.appendRecording(spelled.Events, own)
		spelled.Connections[j].Rates = nil
	}
	return &spelled
}

// appendRecording appends an event for each entry of the recording, and one for its end.
// own has the scenario's events for this connection, by time.
//
// The connection is up unless an event has cut it or the recording is at 0. A rate that an event
// sets holds until the next entry.
func (c *Connection) appendRecording(events, own []Event) []Event {
	entries := c.Rates.Mbps
	// up is the connection's state so far. It may be down because an event has cut it, or because the recording is atZero.
	up, cut, atZero := c.IsUp(), false, false
	for k := 0; k <= len(entries); k++ {
		entry := Event{At: float64(k) * c.Rates.EverySeconds, Connection: c.Name, Mbps: c.Mbps}
		if k < len(entries) {
			entry.Mbps = &entries[k]
		}
		zeroNext := k < len(entries) && entries[k] == 0

		// Take in the scenario's own events up to this entry.
		for ; len(own) > 0 && own[0].At <= entry.At; own = own[1:] {
			event := own[0]
			if event.Up != nil {
				up, cut = *event.Up, !*event.Up
			}
			if up && atZero && event.At < entry.At {
				// An event cannot bring the connection up during a recorded outage.
				up = false
				events = append(events, Event{At: event.At, Connection: c.Name, Up: new(false)})
			}
			if event.Mbps != nil && event.At == entry.At {
				entry.Mbps = event.Mbps
			}
		}

		atZero = zeroNext
		switch {
		case atZero:
			up, entry.Up, entry.Mbps = false, new(false), nil
		case !cut && (!up || entry.Mbps == nil):
			up, entry.Up = true, new(true)
		}
		events = append(events, entry)
	}
	return events
}
