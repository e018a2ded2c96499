// Package web is the playground in plain Go. Data flows one way:
// action → scenario → solver → recorded steps → view.
//
// It exists for this project's own programs; other programs should use package api.
package web

import (
	"encoding/json"
	"fmt"
	"strings"

	"maragu.dev/gomponents"

	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/state"
	"example.org/ncs/web/internal/view"
)

// Page is one playground, and remembers what the browser has been given to show.
type Page struct {
	app     *state.App
	screen  view.Screen
	charted int // the comparison's revision, which every edit changes too
	drawn   map[string]string
}

// NewPage returns the playground as it opens.
func NewPage() (*Page, error) {
	app, err := state.New()
	if err != nil {
		return nil, err
	}
	return &Page{app: app, screen: view.Screen{App: app, Outer: app}, drawn: map[string]string{}}, nil
}

// Body returns the page's HTML as it stands, with the site's links in its header.
func (p *Page) Body(links gomponents.Node) gomponents.Node { return p.whole().Body(links) }

// EmbedBody returns the HTML of the embed page, which stays blank until it has its scenario.
func (p *Page) EmbedBody() gomponents.Node { return p.whole().EmbedBody() }

func (p *Page) whole() view.Screen {
	screen := p.screen
	screen.Charts, screen.Picture, screen.Whole = chartsOf(screen.App), screen.Stage(), true
	return screen
}

// update is what the browser must do besides patching regions. web/assets/shared/types.d.ts mirrors it.
type update struct {
	state.Effects
	// Charts has ECharts options by key, for those that have changed.
	Charts map[string]json.RawMessage `json:"charts,omitempty"`
	// Blocks has those that have changed, by their place among all BlockCount.
	Blocks     map[int]view.BlockAttributes `json:"blocks"`
	BlockCount int                          `json:"blockCount"`
	CompareJob int                          `json:"compareJob"`
	ImportJob  int                          `json:"importJob"`
	// Look is the body's data-look.
	Look     string         `json:"look"`
	Document state.Document `json:"document"`
	// Revision changes with all that an autosave holds.
	Revision string  `json:"revision"`
	TickMs   float64 `json:"tickMs"`
}

// Handle carries out an action given as JSON. It calls patch for each region that has changed,
// and returns, as JSON, what else is to be done.
func (p *Page) Handle(action string, patch func(id, html string)) (string, error) {
	var do state.Action
	if err := json.Unmarshal([]byte(action), &do); err != nil {
		return "", err
	}
	app := p.app
	u := update{Effects: app.Do(do)}
	p.screen.App = app.Front()
	u.TickMs, u.ImportJob, u.Document, u.Look = app.Front().TickMs(), app.Import.Job, app.Document, p.screen.Look()
	u.Revision = fmt.Sprint(app.Runs, app.View, app.At)
	if app.NeedsComparison() {
		u.CompareJob = app.Compared.Job
	}
	p.rechart(&u)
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

func chartsOf(app *state.App) []*chart.Chart {
	switch app.View {
	case state.TransferView:
		return chart.OfTransfer(app.Transfer)
	case state.BeatView:
		return []*chart.Chart{chart.Plane(app.Trace, &app.Compared.Findings)}
	}
	return chart.All(app.Trace, &app.Compared.Findings)
}

func (p *Page) rechart(u *update) {
	app := p.screen.App
	if p.charted == app.Compared.Revision {
		return
	}
	p.charted, p.screen.Charts, u.Charts = app.Compared.Revision, chartsOf(app), map[string]json.RawMessage{}
	for _, c := range p.screen.Charts {
		if option := c.Option(); string(option) != p.drawn["plot-"+c.Key] {
			p.drawn["plot-"+c.Key], u.Charts[c.Key] = string(option), option
		}
	}
}
