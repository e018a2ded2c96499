package action

import (
	"errors"
	"math"
	"strings"
	"testing"

	. "maragu.dev/gomponents"
)

type moveComponent struct {
	Component int
	Value     Number
}

func TestAnActionArrivesAsItsType(t *testing.T) {
	var got []moveComponent
	set := Set{Do(func(do moveComponent) { got = append(got, do) }), Do(func(moveComponent) { t.Error("the second handler ran") })}
	for _, encoded := range []string{`{"type":"move-component","component":2,"value":"Infinity"}`, `{"type":"move-component","value":0.5}`} {
		if err := set.Handle(encoded); err != nil {
			t.Fatal(err)
		}
	}
	if err := set.Handle(`{"type":"other"}`); !errors.Is(err, Unhandled("other")) {
		t.Errorf("an unknown action gives %v", err)
	}
	if len(got) != 2 || got[0] != (moveComponent{2, Number(math.Inf(1))}) || got[1] != (moveComponent{0, 0.5}) {
		t.Errorf("handled %v", got)
	}
	if err := set.Handle(`{"type":"move-component","value":"NaN"}`); err == nil || len(got) != 2 {
		t.Errorf("NaN gives %v", err)
	}
}

func TestAnElementCarriesNameAndArguments(t *testing.T) {
	var html strings.Builder
	want := `<i data-do="move-component" data-with="{&#34;Component&#34;:3,&#34;Value&#34;:0}"></i>`
	if err := El("i", Send(moveComponent{Component: 3})).Render(&html); err != nil || html.String() != want {
		t.Errorf("%s (%v)", &html, err)
	}
}
