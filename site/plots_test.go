package site

import (
	"regexp"
	"slices"
	"testing"

	"example.org/ncs/solver/api"
	"example.org/ncs/solver/study"
)

// placesOf returns the places of a figure's dots with one look, in all its plots.
func placesOf(figure, look string) (places []string) {
	for _, group := range regexp.MustCompile(`<g class="`+look+`">.*?</g>`).FindAllString(figure, -1) {
		for _, dot := range regexp.MustCompile(`cx="(\d+)\.00%" cy="(\d+)\.00%"`).FindAllStringSubmatch(group, -1) {
			places = append(places, dot[1]+","+dot[2])
		}
	}
	return places
}

func TestTheSpreadHasEveryRunInOrder(t *testing.T) {
	f := &figures{}
	before, after := study.Variant{Distances: []float64{0.5, 0.1, 0.3, 0.2}}, study.Variant{Distances: []float64{0.1, 0, 0.2, 0}}
	if _, err := f.addSpread(before, after, "before", "after", ""); err != nil {
		t.Fatal(err)
	}
	for look, want := range map[string][]string{
		"faint":  {"25,80", "50,60", "75,40", "100,0"},
		"strong": {"25,100", "50,100", "75,80", "100,60"},
	} {
		if got := placesOf(f.html[0], look); !slices.Equal(got, want) {
			t.Errorf("the %s dots are at %q, want %q", look, got, want)
		}
	}
}

func TestOnlyAFasterAndCheaperPointIsARival(t *testing.T) {
	at := func(time, cost, energy float64) map[string]float64 {
		return map[string]float64{"time": time, "cost": cost, "energy": energy}
	}
	front := &api.Front{Points: []api.Point{{Objectives: at(1, 5, 10)}, {Objectives: at(2, 2, 8)}, {Objectives: at(5, 1, 6)}}}
	f := &figures{}
	if _, err := f.addRivals(&api.Result{Objectives: at(4, 3, 1)}, front, "energy", "J", ""); err != nil {
		t.Fatal(err)
	}
	for look, want := range map[string][]string{"good": {"40,60", "40,20"}, "ours": {"80,40", "80,90"}} {
		if got := placesOf(f.html[0], look); !slices.Equal(got, want) {
			t.Errorf("the %s dots are at %q, want %q", look, got, want)
		}
	}
}
