//go:build !js

package web

import (
	"encoding/json"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/stage"
)

// browser keeps what a page has sent, as the document does.
type browser struct {
	page    *Page
	regions map[string]string
	blocks  map[int]stage.BlockAttributes
	last    update
}

func openBrowser(t *testing.T, o Opening, catchUp []json.RawMessage) *browser {
	b := &browser{page: pageAfter(t), regions: map[string]string{}, blocks: map[int]stage.BlockAttributes{}}
	b.do(t, startPage{Host: host{Embedded: o.Embedded}, Query: o.Query, CatchUp: catchUp})
	return b
}

func (b *browser) do(t *testing.T, do any) {
	answer, err := b.page.Handle(action.Encode(do), func(id, html string) { b.regions[id] = html })
	b.last = update{}
	if err != nil || json.Unmarshal([]byte(answer), &b.last) != nil {
		t.Fatal(err, answer)
	}
	maps.Copy(b.blocks, b.last.Blocks)
	maps.DeleteFunc(b.blocks, func(at int, _ stage.BlockAttributes) bool { return at >= b.last.BlockCount })
}

func (b *browser) mustShow(t *testing.T, r *Recording, f *frame, when string) {
	t.Helper()
	for id, html := range b.regions {
		if recorded := r.Regions[id][f.Shows[id]]; recorded != html && id != "notice" {
			t.Fatalf("%s, Go draws\n%s\nbut the recording has\n%s", when, html, recorded)
		}
	}
	if !maps.Equal(b.blocks, f.Update.Blocks) || b.last.TickMs != f.Update.TickMs || b.last.CompareJob != 0 {
		t.Fatalf("%s, Go has %+v, but the recording %+v", when, b.last, f.Update)
	}
}

func TestARecordingDrawsWhatGoDrawsAndGoCatchesUp(t *testing.T) {
	for _, o := range []Opening{
		{},
		{Embedded: true, Query: map[string]string{"example": "energy", "step": "3", "panels": "stage,player,explanation,charts"}},
		{Embedded: true, Query: map[string]string{"example": "exchanges", "autoplay": "", "locked": ""}},
	} {
		r, err := Record(o, nil)
		if err != nil || r.Steps == 0 {
			t.Fatal(r, err)
		}
		live, at := openBrowser(t, o, r.Prepare), r.Frames[len(r.Frames)-1]
		live.mustShow(t, r, at, "at the opening")
		random, names := rand.New(rand.NewPCG(1, 2)), slices.Sorted(maps.Keys(controls))
		for range 80 {
			name := names[random.IntN(len(names))]
			do, next := controls[name], at.Leads[name]
			if random.IntN(8) == 0 {
				next = random.IntN(r.Steps + 1)
				name, do = "seek", player.Seek{Value: action.Number(next)}
			}
			live.do(t, do)
			at = r.Frames[next]
			live.mustShow(t, r, at, "after "+name)
			if len(live.last.Charts) > 0 {
				t.Fatalf("%s changes a chart, and a recording has only those of the opening", name)
			}
			openBrowser(t, o, slices.Concat(r.Prepare, at.Reach)).mustShow(t, r, at, "catching up after "+name)
		}
	}
}

func TestARecordingOfAnotherViewHasItsOpeningAlone(t *testing.T) {
	o := Opening{Embedded: true, Query: map[string]string{"example": "exchanges", "view": "predict"}}
	r, err := Record(o, nil)
	if err != nil || len(r.Frames) != 1 || len(r.Frames[0].Leads) > 0 {
		t.Fatal(r, err)
	}
	openBrowser(t, o, r.Prepare).mustShow(t, r, r.Frames[0], "at the opening")
}

func TestARecordingIsTheSameEachTime(t *testing.T) {
	var twice [2][]byte
	for at := range twice {
		r, err := Record(Opening{}, nil)
		if err != nil {
			t.Fatal(err)
		}
		twice[at], _ = json.Marshal(r)
	}
	if !slices.Equal(twice[0], twice[1]) {
		t.Error("two recordings differ, so two builds would")
	}
}

func TestADescriptionSaysWhatGoesWhere(t *testing.T) {
	r, err := Record(Opening{Embedded: true, Query: map[string]string{"example": "exchanges", "step": "0", "panels": "stage"}}, nil)
	if err != nil {
		t.Fatal(err)
	}
	_, waiting, _ := strings.Cut(r.Description(), "Waiting: ")
	for _, component := range r.opening.c.Scenario.Components {
		if !strings.Contains(waiting, component.Name) {
			t.Errorf("%s does not wait in %q", component.Name, r.Description())
		}
	}
}
