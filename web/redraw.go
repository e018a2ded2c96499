package web

import (
	"encoding/json"
	"fmt"
	"slices"
	"strings"

	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/dialog"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// shown is what the browser has been given, so that only changes need be sent.
type shown struct {
	// texts has each region's HTML by the region's id, and each chart's option by the id of its plot.
	texts  map[string]string
	blocks []stage.Block
	charts []*chart.Chart
}

// update is what the browser must do besides patching regions. web/assets/shared/types.d.ts mirrors it.
type update struct {
	ui.Effects
	// Charts has ECharts options by key, for those that have changed.
	Charts map[string]json.RawMessage `json:"charts,omitempty"`
	// Blocks has those that have changed, by their place among all BlockCount.
	Blocks     map[int]stage.BlockAttributes `json:"blocks"`
	BlockCount int                           `json:"blockCount"`
	CompareJob int                           `json:"compareJob"`
	ImportJob  int                           `json:"importJob"`
	Document   work.Document                 `json:"document"`
	// Revision changes whenever anything that an autosave holds does.
	Revision string  `json:"revision"`
	TickMs   float64 `json:"tickMs"`
	// Position is for the page around an embed.
	Position map[string]any `json:"position,omitempty"`
}

func (p *Page) redraw(patch func(id, html string)) (string, error) {
	c, screen := p.c, p.screen()
	u := update{Document: c.Document, Revision: fmt.Sprint(c.Runs, p.kind.Name, c.At)}
	if c.Playing && screen.Track != nil {
		u.TickMs = screen.Track.TickMs
	}
	if screen.Compares && !p.host.blank {
		u.CompareJob = c.Compared.Job
	}
	if d, open := p.dialog.(*dialog.Import); open {
		u.ImportJob = d.Job
	}
	if p.host.Embedded {
		u.Position = p.tellHost(screen.Position)
	} else {
		c.Events = nil
	}
	u.Effects = c.Effects
	if p.shows("stage") {
		u.Blocks, u.BlockCount = p.shown.changedBlocks(screen.Stage.Blocks), len(screen.Stage.Blocks)
	}
	if p.shows("charts") {
		u.Charts = p.shown.changedCharts(screen.Figures.Charts)
	}
	for _, region := range p.regions(&screen, false) {
		var html strings.Builder
		html.Grow(len(p.shown.texts[region.id]) * 9 / 8)
		if err := region.node.Render(&html); err != nil {
			return "", err
		}
		changed := p.shown.store(region.id, html.String())
		if changed {
			patch(region.id, html.String())
		}
	}
	encoded, err := json.Marshal(u)
	return string(encoded), err
}

// store keeps a text as the one that the browser has, and reports whether it differs from the last.
func (s *shown) store(id, text string) bool {
	before := s.texts[id]
	s.texts[id] = text
	return text != before
}

func (s *shown) changedBlocks(blocks []stage.Block) map[int]stage.BlockAttributes {
	changed := map[int]stage.BlockAttributes{}
	for at := range blocks {
		if at >= len(s.blocks) || blocks[at] != s.blocks[at] {
			changed[at] = blocks[at].Attributes()
		}
	}
	s.blocks = blocks
	return changed
}

func (s *shown) changedCharts(charts []*chart.Chart) map[string]json.RawMessage {
	changed := map[string]json.RawMessage{}
	for _, c := range charts {
		if slices.Contains(s.charts, c) {
			continue
		}
		option := c.Option()
		changes := s.store("plot-"+c.Key, string(option))
		if changes {
			changed[c.Key] = option
		}
	}
	s.charts = charts
	return changed
}
