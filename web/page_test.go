package web

import (
	"maps"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
)

// pageAfter returns a page that has carried out the actions without trouble.
func pageAfter(t *testing.T, actions ...any) *Page {
	t.Helper()
	p, err := NewPage()
	if err != nil {
		t.Fatal(err)
	}
	for _, do := range actions {
		_, err = p.Handle(action.Encode(do), func(string, string) {})
		if err != nil || p.c.Failure != "" || p.c.Unhandled != "" {
			t.Fatal(err, p.c.Failure, p.c.Unhandled)
		}
	}
	return p
}

func (p *Page) mustGet(t *testing.T, file string) string {
	t.Helper()
	answer, err := p.Ask(action.Encode(getFile{file}))
	if err != nil {
		t.Fatal(err)
	}
	return answer
}

// drawn returns the HTML of all regions but the dialog, in which a link may spell anything.
func (p *Page) drawn() string {
	var all strings.Builder
	for _, id := range slices.Sorted(maps.Keys(p.shown.texts)) {
		if id != "dialog" {
			all.WriteString(p.shown.texts[id])
		}
	}
	return all.String()
}

func TestNewStartsEmptyAndTheFirstWireIsTheOnlyConnection(t *testing.T) {
	p := pageAfter(t, mode.Switch{Name: "beat"}, openBlank{})
	expect := func(lanes int, words string) {
		t.Helper()
		if got := len(p.mode.Screen().Stage.Lanes); got != lanes || !strings.Contains(p.drawn(), words) {
			t.Errorf("%d lanes, want %d and %q in %s", got, lanes, words, p.drawn())
		}
	}
	expect(0, "your first connection")
	for _, c := range []struct {
		action string
		lanes  int
		words  string
	}{{"add-connection", 1, "Draw a second one"}, {"undo", 0, "your first connection"}, {"undo", 2, "Done: the plan takes 15"}} {
		_, _ = p.Handle(`{"type":"`+c.action+`"}`, func(string, string) {})
		expect(c.lanes, c.words)
	}
}
func TestThePageOpensAnExampleAtItsStoryAndAnEmbedAsEver(t *testing.T) {
	for _, c := range []struct {
		embedded       bool
		example, title string
		step           int
	}{
		{false, "", "A holiday upload", 0}, {false, "exchanges", "Exchanges to the rescue", 6}, {false, "news", "A news page on the train", 0},
		{true, "", "A news page on the train", 13}, {true, "exchanges", "Exchanges to the rescue", 24},
	} {
		p := pageAfter(t, startPage{Host: host{Embedded: c.embedded}, Query: map[string]string{"example": c.example}})
		if p.c.Scenario.Title != c.title || p.c.At != c.step {
			t.Errorf("%+v opens %q at step %d", c, p.c.Scenario.Title, p.c.At)
		}
	}
}
