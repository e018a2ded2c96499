package view

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/stage"
)

// labelWidth is the part of a lane below which a block has no room for a label.
const labelWidth = 0.034

// crowd is the number of blocks beyond which only the current one glides.
const crowd = 50

// BlockAttributes is how a block is drawn: class, style, title, component and text.
//
// There are hundreds of blocks and a step changes few, so they are patched one by one rather than
// as a region's HTML.
type BlockAttributes [5]string

// Attributes returns how a block is drawn.
func Attributes(b *stage.Block) BlockAttributes {
	class, style := "block "+string(b.Kind), "left:"+stage.Percent(b.Left)+";width:"+stage.Percent(b.Width)
	if b.Lane == stage.Waiting {
		class += " unplaced"
	} else {
		style += ";--row:" + strconv.Itoa(b.Lane) + ";--t:" + fraction(b.Thickness)
	}
	if b.Lane != stage.Waiting && (b.Kind == stage.Component || b.Kind == stage.Many || b.Kind == stage.Part) {
		style += ";background-color:" + stage.Colour(b.Connection)
	}
	if b.Current {
		class += " current"
	}
	if b.Pinned {
		class += " pinned"
	}
	if b.Marked {
		class += " marked"
	}
	attributes := BlockAttributes{class, style}
	if b.Kind == stage.Component {
		attributes[2], attributes[3] = b.Label+", "+quantity.Bytes(b.Bytes), strconv.Itoa(b.Index)
	}
	if b.Width > labelWidth {
		attributes[4] = b.Label
	}
	return attributes
}

// blocks lie over the lanes, not in them, so that one element can glide from lane to lane.
// The keyboard and screen readers reach components through the list instead.
func (s Screen) blocks() Node {
	var blocks Group
	for at := 0; s.Whole && at < len(s.Picture.Blocks); at++ {
		a := Attributes(&s.Picture.Blocks[at])
		blocks = append(blocks, Div(Class(a[0]), Style(a[1]), Title(a[2]), Data("id", a[3]), Data("do", "select-component"), Data("drag", "block"), Text(a[4])))
	}
	return Div(Class("blocks"), Aria("hidden", "true"), If(len(s.Picture.Blocks) > crowd, Data("crowded", "")),
		Div(ID("blocks"), blocks),
		Map(s.Picture.Marks, func(mark stage.Moment) Node {
			return Div(Class("mark "+mark.Kind), Style("left:"+stage.Percent(mark.Left)), If(mark.Late(), Data("late", "")), Span(Text(mark.Label)))
		}),
	)
}
