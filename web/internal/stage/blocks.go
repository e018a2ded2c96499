package stage

import (
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/ui"
)

// labelWidth is the part of a lane below which a block has no room for a label.
const labelWidth = 0.034

// nameWidth is the part of a lane from which a block has room for most names.
const nameWidth = 0.08

// crowd is the number of blocks beyond which only the current one glides.
const crowd = 50

// BlockAttributes is how a block is drawn: class, style, title, arguments and text.
//
// There are hundreds of blocks and a step changes few, so they are patched one by one rather than
// as a region's HTML.
type BlockAttributes [5]string

// Attributes returns how the block is drawn.
func (b *Block) Attributes() BlockAttributes {
	class, style := "block "+string(b.Kind), "left:"+ui.Percent(b.Left)+";width:"+ui.Percent(b.Width)
	if b.Lane == Waiting {
		class += " unplaced"
	} else {
		style += ";--row:" + strconv.Itoa(b.Lane) + ";--t:" + ui.Fraction(b.Thickness)
	}
	coloured := b.Kind == Component || b.Kind == Many || b.Kind == Part
	if b.Lane != Waiting && coloured {
		style += ";background-color:" + ui.Colour(b.Connection)
	}
	if b.Wait > 0 {
		class, style = class+" waits", style+";--wait:"+ui.Percent(b.Wait)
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
	if b.Held {
		class += " held"
	}
	// A step is about one block, so its name must be legible.
	namedBeside := b.Kind == Component && b.Current && b.Lane != Waiting && b.Width < nameWidth
	if namedBeside {
		class += " named-beside"
	}
	if (namedBeside || b.Kind == Queue) && b.Left > 0.6 {
		class += " late"
	}
	attributes := BlockAttributes{class, style}
	if b.Kind == Component {
		attributes[2], attributes[3] = b.Label+", "+quantity.Bytes(b.Bytes), `{"Component":`+strconv.Itoa(b.Index)+"}"
	}
	if b.showsLabel() && !namedBeside {
		attributes[4] = b.Label
	}
	return attributes
}

// showsLabel reports whether the block has room for its label. A name may be cut short, but "or here" and the like may not.
func (b *Block) showsLabel() bool {
	switch b.Kind {
	case Queue:
		return true
	case Ghost:
		return b.Width > 4*labelWidth
	case Overshoot:
		return b.Width > 3*labelWidth
	default:
		return b.Width > labelWidth
	}
}

// blocks lie over the lanes, not in them, so that one element can glide from lane to lane.
// The keyboard and screen readers reach components through the list instead.
func (p *Scene) blocks(whole bool) Node {
	var blocks Group
	for at := 0; whole && at < len(p.Blocks); at++ {
		a := p.Blocks[at].Attributes()
		blocks = append(blocks, Div(Class(a[0]), Style(a[1]), Title(a[2]), Data("with", a[3]), Text(a[4])))
	}
	return Div(Class("blocks"), Aria("hidden", "true"), If(len(p.Blocks) > crowd, Data("crowded", "")),
		action.Send(p.Handles.Tap), If(p.Handles.Resizes, Data("resizes", "")),
		Iff(p.Handles.Drop != nil, func() Node { return Group{Data("drag", "block"), Data("drop", action.Name(p.Handles.Drop))} }),
		Div(ID("blocks"), blocks),
		Map(p.Marks, func(mark Moment) Node {
			return Div(Class("mark "+mark.Kind), Style("left:"+ui.Percent(mark.Left)), If(mark.Late(), Data("late", "")), Span(Text(mark.Label)))
		}),
	)
}
