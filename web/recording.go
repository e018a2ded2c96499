//go:build !js

package web

import (
	"encoding/json"
	"errors"
	"maps"
	"regexp"
	"slices"
	"strings"

	. "maragu.dev/gomponents"

	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/compare"
	"example.org/ncs/web/internal/mode/plan"
	"example.org/ncs/web/internal/player"
	"example.org/ncs/web/internal/work"
)

// Opening says how a page starts: as the playground, or as an embed with this query and fragment.
type Opening struct {
	Embedded bool
	Query    map[string]string
	Fragment string
}

// DrawChart turns a chart's option into SVG.
type DrawChart func(option []byte) (svg string, err error)

// Recording is what a page draws as it opens and as its player is used, so that both can be shown before
// the WASM has arrived. web/assets/page/replay.js plays its JSON.
type Recording struct {
	// Regions has, by a region's id, each different HTML that it has in any frame.
	Regions map[string][]string `json:"regions"`
	// Frames begins with one for each step, from 0 to Steps. Those in which Play is on follow, and the opening is last.
	Frames []*frame `json:"frames"`
	// Steps is 0 if only the opening is recorded.
	Steps int `json:"steps"`
	// Prepare has the actions that bring a page that has just started to the opening.
	Prepare []json.RawMessage `json:"prepare"`

	opening *Page
	charts  map[string]string // as SVG, by key
}

// frame is one state of the page.
type frame struct {
	// Shows has, by a region's id, the index of its HTML in Regions.
	Shows map[string]int `json:"shows"`
	// Update has all the blocks, and no charts.
	Update update `json:"update"`
	// Leads has the frame that each of the controls leads to.
	Leads map[string]int `json:"leads"`
	// Reach has the actions that bring a page from the opening to this frame.
	Reach []json.RawMessage `json:"reach"`
}

// controls are the actions that a recording answers besides Seek, by their type and value.
var controls = map[string]any{
	"seek-by -1": player.SeekBy{Value: -1}, "seek-by 1": player.SeekBy{Value: 1}, "play": player.Play{}, "tick": player.Tick{},
	"next-move": player.NextMove{}, "next-phase": player.NextPhase{},
}

// Record plays a page from its opening. Without draw, its charts stay empty.
func Record(o Opening, draw DrawChart) (*Recording, error) {
	r := &Recording{Regions: map[string][]string{}, charts: map[string]string{}}
	start := startPage{Host: host{Embedded: o.Embedded}, Query: o.Query, Fragment: o.Fragment}
	first := newRecorder(r, start)
	if first.err == nil && first.last.CompareJob != 0 {
		r.Prepare = encodeAll(first.compare())
	}
	if first.err != nil {
		return nil, first.err
	}
	start.CatchUp = r.Prepare
	opened := newRecorder(r, start)
	if opened.err != nil {
		return nil, opened.err
	}
	r.opening = opened.page
	for key, option := range opened.last.Charts {
		if draw != nil {
			svg, err := draw(option)
			if err != nil {
				return nil, err
			}
			r.charts[key] = svg
		}
	}
	for id, html := range opened.regions {
		opened.regions[id] = r.WithCharts(html)
	}

	opening := opened.frame(nil)
	if p := r.opening; p.kind.Name == plan.Kind.Name && p.shows("player") {
		r.Steps = p.c.Steps()
		steps := newRecorder(r, start)
		steps.recordSteps()
		if steps.err != nil {
			return nil, steps.err
		}
		opening.Leads = r.Frames[steps.numbers[placeOf(p)]].Leads
	}
	r.Frames = append(r.Frames, opening)
	return r, nil
}

// Body is [Page.Body] at the opening of the playground.
func (r *Recording) Body(links Node) Node { return r.opening.Body(links) }

// EmbedBody is the HTML of an embed at its opening.
func (r *Recording) EmbedBody() Node { return r.opening.embedBody() }

var emptyPlot = regexp.MustCompile(`<div id="plot-([^"]+)"[^>]*>`)

// WithCharts fills the charts' frames in some HTML of the opening.
func (r *Recording) WithCharts(html string) string {
	return emptyPlot.ReplaceAllStringFunc(html, func(tag string) string { return tag + r.charts[emptyPlot.FindStringSubmatch(tag)[1]] })
}

// Description says in words what the opening shows.
func (r *Recording) Description() string {
	p := r.opening
	var sentences []string
	screen := p.screen()
	if p.shows("stage") {
		sentences = screen.Stage.Describe()
	}
	if p.shows("charts") {
		for _, c := range screen.Figures.Charts {
			sentences = append(sentences, screen.Figures.Describe(c)+".")
		}
	}
	return strings.Join(sentences, " ")
}

// recorder drives a page as the browser would. After the first error its methods do nothing.
type recorder struct {
	*Recording
	page    *Page
	regions map[string]string
	last    update
	// numbers has the frames that are recorded so far.
	numbers map[place]int
	err     error
}

// place is all that the controls can change.
type place struct {
	step    int
	playing bool
}

func placeOf(p *Page) place { return place{p.c.At, p.c.Playing} }

func newRecorder(into *Recording, start startPage) *recorder {
	r := &recorder{Recording: into, regions: map[string]string{}, numbers: map[place]int{}}
	r.page, r.err = NewPage()
	r.play(encodeAll(start)...)
	if r.err == nil && r.last.Failure != "" {
		r.err = errors.New(r.last.Failure)
	}
	return r
}

func encodeAll(actions ...any) (encoded []json.RawMessage) {
	for _, do := range actions {
		encoded = append(encoded, json.RawMessage(action.Encode(do)))
	}
	return encoded
}

func (r *recorder) play(actions ...json.RawMessage) {
	for _, do := range actions {
		if r.err != nil {
			return
		}
		r.page.shown.blocks, r.last = nil, update{} // so that all blocks count as changed
		var answer string
		answer, r.err = r.page.Handle(string(do), func(id, html string) { r.regions[id] = html })
		r.err = errors.Join(r.err, json.Unmarshal([]byte(answer), &r.last))
	}
}

// compare does the background thread's job, and returns all its reports as one.
func (r *recorder) compare() work.CompareReport {
	var all compare.Findings
	r.err = compare.Run(r.page.c.Scenario, all.Add)
	report, _ := json.Marshal(all) // all its numbers are finite
	return work.CompareReport{Job: r.last.CompareJob, Report: string(report)}
}

// recordSteps records a frame for each step. Then it tries each control in each frame, and so finds the frames in which Play is on.
func (r *recorder) recordSteps() {
	for step := range r.Steps + 1 {
		r.play(encodeAll(player.Seek{Value: action.Number(step)})...)
		r.numberHere()
	}
	for at := 0; at < len(r.Frames); at++ {
		for _, name := range slices.Sorted(maps.Keys(controls)) {
			r.play(r.Frames[at].Reach...)
			r.play(encodeAll(controls[name])...)
			r.Frames[at].Leads[name] = r.numberHere()
		}
	}
}

// numberHere returns the number of the frame that the page shows, and records it if it is new.
func (r *recorder) numberHere() int {
	here := placeOf(r.page)
	if _, known := r.numbers[here]; !known {
		reach := encodeAll(player.Seek{Value: action.Number(here.step)})
		if here.playing {
			reach = append(reach, encodeAll(player.Play{On: new(true)})...)
		}
		r.numbers[here] = len(r.Frames)
		r.Frames = append(r.Frames, r.frame(reach))
	}
	return r.numbers[here]
}

func (r *recorder) frame(reach []json.RawMessage) *frame {
	f := &frame{Shows: map[string]int{}, Update: r.last, Leads: map[string]int{}, Reach: reach}
	// The page around an embed hears of nothing until Go has started.
	f.Update.Charts, f.Update.Events, f.Update.Position = nil, nil, nil
	for id, html := range r.regions {
		if !slices.Contains(r.Regions[id], html) {
			r.Regions[id] = append(r.Regions[id], html)
		}
		f.Shows[id] = slices.Index(r.Regions[id], html)
	}
	return f
}
