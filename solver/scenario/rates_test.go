package scenario_test

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/edit"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
)

func recorded(rates, events string) string {
	return `{"connections":[{"name":"A","mbps":9,"rates":` + rates + `}],"components":[{"bytes":1}],"events":[` + events + `]}`
}

func TestRatesAsEvents(t *testing.T) {
	const a = `,"connection":"A",`
	for _, c := range []struct{ name, events, want string }{ // the rate every second, from 0 to 9 s
		{"alone", ``, "3 3 0 0 5 5 7 7 9 9"},
		{"a cut lasts", `{"at":1` + a + `"up":false}`, "3 0 0 0 0 0 0 0 0 0"},
		{"the recording goes on during a cut", `{"at":1` + a + `"up":false},{"at":7` + a + `"up":true}`, "3 0 0 0 0 0 0 7 9 9"},
		{"a cut ends during an outage", `{"at":0` + a + `"up":false},{"at":3` + a + `"up":true}`, "0 0 0 0 5 5 7 7 9 9"},
		{"a cut begins during an outage", `{"at":3` + a + `"up":false},{"at":6` + a + `"up":true}`, "3 3 0 0 0 0 7 7 9 9"},
		{"an event's rate holds until the next entry", `{"at":4` + a + `"mbps":1},{"at":7` + a + `"mbps":2}`, "3 3 0 0 1 1 7 2 9 9"},
	} {
		s := testcase.Parse(t, recorded(`{"everySeconds":2,"mbps":[3,0,5,7]}`, c.events)).WithRatesAsEvents()
		var got []string
		for second := range 10 {
			state := s.Connections[0]
			for _, e := range s.EventOrder() {
				if s.Events[e].At <= float64(second) {
					s.Events[e].Apply(&state)
				}
			}
			if !state.IsUp() {
				state.Mbps = new(0.0)
			}
			got = append(got, fmt.Sprint(*state.Mbps))
		}
		if err := s.Validate(); err != nil || strings.Join(got, " ") != c.want {
			t.Errorf("%s: %s, want %s; %v", c.name, got, c.want, err)
		}
	}
}

func TestBadRatesNameTheirPlace(t *testing.T) {
	full := `{"everySeconds":1,"mbps":[` + strings.Repeat("1,", scenario.MaxEvents-1) + `1]}`
	testcase.Parse(t, recorded(full, ""))
	for _, c := range []struct{ file, want string }{
		{recorded(`{"everySeconds":1,"mbps":[1,-2]}`, ""), `column 74: connections[0].rates.mbps[1] ("A"): must not be negative`},
		{recorded(`{"everySeconds":1,"mbps":[1,null]}`, ""), `connections[0].rates.mbps[1]: expected a number`},
		{recorded(`{"everySeconds":1,"mbps":[]}`, ""), `connections[0].rates.mbps ("A"): at least one`},
		{recorded(`{"mbps":[1]}`, ""), `connections[0].rates.everySeconds ("A"): the seconds`},
		{recorded(`{"everySecond":1}`, ""), `did you mean "everySeconds"`},
		{recorded(full, `{"at":1,"connection":"A","up":false}`), "100,001 events and recorded rates exceed the limit of 100,000"},
		{`{"connections":[{"up":false,"rates":{"everySeconds":1,"mbps":[1]}}],"components":[{}]}`, "a rate is needed"},
	} {
		if _, err := scenario.Parse([]byte(c.file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%v, want %s", err, c.want)
		}
	}
}

func TestRatesSurviveEditsVariantsAndLinks(t *testing.T) {
	original := testcase.Parse(t, recorded(`{"everySeconds":0.5,"mbps":[3.1,0]}`, ""))
	s := edit.Clone(original)
	edit.RenameConnection(s, "A", "B")
	fragment, err := (&scenario.Link{Scenario: variant.Of(s, "a student")}).Fragment()
	if err != nil {
		t.Fatal(err)
	}
	link, err := scenario.ParseLink(fragment)
	if err != nil || !reflect.DeepEqual(link.Scenario.Connections[0].Rates, original.Connections[0].Rates) {
		t.Errorf("%+v; %v", link, err)
	}
}
