package export

import (
	"fmt"
	"strings"

	g "maragu.dev/gomponents"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/plain/text"
	"example.org/ncs/web/internal/stage"
	"example.org/ncs/web/internal/ui"
)

// The measures of the picture, in pixels.
const (
	width      = 960.0
	left       = 200.0
	track      = width - left - 50
	laneHeight = 54.0
	letter     = 6.8 // about the width of one letter of a block's label
)

type drawing struct{ strings.Builder }

func (d *drawing) rect(x, y, w, h float64, look string) {
	fmt.Fprintf(d, `<rect x="%.2f" y="%.2f" width="%.2f" height="%.2f" %s/>`+"\n", x, y, w, h, look)
}

func (d *drawing) text(x, y float64, words, look string) {
	fmt.Fprintf(d, `<text x="%.2f" y="%.2f" %s>`, x, y, look)
	_ = g.Text(text.Printable(words)).Render(d) // writing to a strings.Builder cannot fail
	d.WriteString("</text>\n")
}

// Stage returns a Gantt chart as SVG that stands alone, in the light theme.
func Stage(title string, p *stage.Scene) string {
	const muted = `fill="#586275"`
	top := 52.0
	if p.Waiting {
		top += laneHeight
	}
	middle := func(lane int) float64 { return top + laneHeight*(float64(lane)+0.5) }
	bottom := top + laneHeight*float64(len(p.Lanes))
	d := &drawing{}
	fmt.Fprintf(d, `<svg xmlns="http://www.w3.org/2000/svg" width="%g" height="%g" viewBox="0 0 %[1]g %[2]g" font-family="sans-serif" font-size="12" fill="#1b2230">`+"\n", width, bottom+36)
	d.rect(0, 0, width, bottom+36, `fill="#fff"`)
	d.text(16, 26, text.Shorten(title, 100), `font-size="16" font-weight="bold"`)
	if p.Waiting {
		d.text(16, middle(stage.Waiting)+4, "waiting", muted)
	}
	for row, lane := range p.Lanes {
		if lane.Heading {
			d.text(16, middle(row)+14, lane.Name, `font-size="15" font-weight="bold"`)
			d.text(left, middle(row)+14, lane.Detail, muted)
			continue
		}
		d.text(16, middle(row)-2, text.Shorten(lane.Name, 22), `font-size="14" font-weight="bold"`)
		d.text(16, middle(row)+14, text.Shorten(lane.Detail, 30), muted)
		d.rect(left, middle(row)-laneHeight*lane.Thickness/2, track, laneHeight*lane.Thickness, `fill="`+ui.Colour(lane.Connection)+`" fill-opacity="0.16"`)
	}
	for _, tick := range p.Axis.Ticks() {
		x := left + track*p.Axis.Place(tick)
		d.rect(x, bottom, 1, 5, muted)
		d.text(x, bottom+19, quantity.With(tick, "s"), muted+` text-anchor="middle"`)
	}
	for _, b := range p.Blocks {
		height, look := laneHeight*b.Thickness-4, `fill="`+ui.Colour(b.Connection)+`" stroke="#fff"`
		switch {
		case b.Kind == stage.Queue:
			d.text(left+track*b.Left+6, middle(b.Lane)+4, b.Label, `font-style="italic"`)
			continue
		case b.Lane == stage.Waiting:
			height, look = 26, `fill="#c9cfdb" stroke="#fff"`
		case b.Kind == stage.Ghost:
			look = `fill="none" stroke="#8a93a5" stroke-dasharray="4 3"`
		case b.Kind == stage.Projection:
			height = 4
		case b.Kind == stage.Wasted:
			look = `fill="#fff" stroke="#b3261e"`
		case b.Kind == stage.Backlog || b.Kind == stage.Outage:
			look = `fill="#8a93a5" fill-opacity="0.3"`
		case b.Current || b.Marked || b.Pinned:
			look = `fill="` + ui.Colour(b.Connection) + `" stroke="#1b2230" stroke-width="1.5"`
		}
		d.rect(left+track*b.Left, middle(b.Lane)-height/2, track*b.Width, height, look+` rx="3"`)
		if letters := int((track*b.Width - 6) / letter); letters > 2 {
			d.text(left+track*b.Left+4, middle(b.Lane)+4, text.Shorten(b.Label, letters), "")
		}
	}
	for _, mark := range p.Marks {
		x := left + track*mark.Left
		d.rect(x, top-4, 1, bottom-top+4, "")
		d.text(x, top-8, mark.Label, `font-weight="bold" text-anchor="middle"`)
	}
	return d.String() + "</svg>\n"
}
