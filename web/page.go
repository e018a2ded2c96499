// Package web is the playground in plain Go. Data flows one way:
// action → scenario → solver → recorded steps → view.
//
// It exists for this project's own programs; other programs should use package api.
package web

import (
	"encoding/json"
	"strings"

	"maragu.dev/gomponents"

	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/replay"
	"example.org/ncs/web/internal/state"
	"example.org/ncs/web/internal/view"
)

// Page is one playground, and remembers what the browser has been given to show.
type Page struct {
	screen  view.Screen
	charted *replay.Trace
	drawn   map[string]string
}

// NewPage returns the playground as it opens.
func NewPage() (*Page, error) {
	app, err := state.New()
	if err != nil {
		return nil, err
	}
	return &Page{screen: view.Screen{App: app}, drawn: map[string]string{}}, nil
}

// Body returns the page's HTML as it stands, with the site's links in its header.
func (p *Page) Body(links gomponents.Node) gomponents.Node {
	screen := p.screen
	screen.Charts, screen.Picture, screen.Whole = chart.All(screen.Trace), screen.Stage(), true
	return screen.Body(links)
}

// update is what the browser must do besides patching regions. web/assets/types.d.ts mirrors it.
type update struct {
	state.Effects
	// Charts has ECharts options by key, if they have changed.
	Charts map[string]json.RawMessage `json:"charts,omitempty"`
	// Blocks has those that have changed, by their place among all BlockCount.
	Blocks     map[int]view.BlockAttributes `json:"blocks"`
	BlockCount int                          `json:"blockCount"`
	TickMs     float64                      `json:"tickMs"`
}

// Handle carries out an action given as JSON. It calls patch for each region that has changed,
// and returns, as JSON, what else is to be done.
func (p *Page) Handle(action string, patch func(id, html string)) (string, error) {
	var do state.Action
	if err := json.Unmarshal([]byte(action), &do); err != nil {
		return "", err
	}
	app := p.screen.App
	u := update{Effects: app.Do(do), TickMs: app.TickMs()}
	if p.charted != app.Trace {
		p.charted, p.screen.Charts, u.Charts = app.Trace, chart.All(app.Trace), map[string]json.RawMessage{}
		for _, c := range p.screen.Charts {
			u.Charts[c.Key] = c.Option()
		}
	}
	p.restage(&u)
	for _, region := range p.screen.Regions() {
		var html strings.Builder
		html.Grow(len(p.drawn[region.ID]) * 9 / 8)
		if err := region.Node.Render(&html); err != nil {
			return "", err
		}
		if html.String() != p.drawn[region.ID] {
			p.drawn[region.ID] = html.String()
			patch(region.ID, html.String())
		}
	}
	encoded, err := json.Marshal(u)
	return string(encoded), err
}

func (p *Page) restage(u *update) {
	before := p.screen.Picture
	p.screen.Picture = p.screen.Stage()
	blocks := p.screen.Picture.Blocks
	u.Blocks, u.BlockCount = map[int]view.BlockAttributes{}, len(blocks)
	for at := range blocks {
		if before == nil || at >= len(before.Blocks) || blocks[at] != before.Blocks[at] {
			u.Blocks[at] = view.Attributes(&blocks[at])
		}
	}
}

// Tip returns the plain text of a chart's tooltip.
func (p *Page) Tip(series string, tag int) string { return chart.Tip(p.screen.Trace, series, tag) }
