// Package ui has the small parts that every view is made of.
package ui

import (
	"math"
	"slices"
	"strconv"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/scenarios/describe"
	"example.org/ncs/web/internal/action"
)

// Command returns a button that sends an action.
func Command(label string, send any, more ...Node) Node {
	return Button(Type("button"), action.Send(send), Group(more), Text(label))
}

// IconCommand is [Command] with a picture for a label. keys are its shortcut.
func IconCommand(label, keys, path string, send any, off bool, more ...Node) Node {
	return Command("", send, Class("icon"), Aria("label", label), Title(label+" ("+keys+")"), Unavailable(off), Group(more), Icon(path))
}

// Unavailable greys a button out but leaves it focusable, so that the keyboard does not lose its place.
func Unavailable(when bool) Node { return If(when, Aria("disabled", "true")) }

// Pressed says whether a button is the chosen one of its group.
func Pressed(on bool) Node { return Aria("pressed", strconv.FormatBool(on)) }

// Icon draws a path on a grid of 16 by 16.
func Icon(path string) Node {
	return SVG(Attr("viewBox", "0 0 16 16"), Aria("hidden", "true"), El("path", Attr("d", path)))
}

// Choice is an option of a select.
type Choice = describe.Option

// Choices returns the choices given as pairs of a value and a label.
func Choices(pairs ...string) (choices []Choice) {
	for pair := range slices.Chunk(pairs, 2) {
		choices = append(choices, Choice{Value: pair[0], Label: pair[1]})
	}
	return choices
}

// Numbered returns choices whose values are their indices.
func Numbered(labels []string) (choices []Choice) {
	for at, label := range labels {
		choices = append(choices, Choice{Value: strconv.Itoa(at), Label: label})
	}
	return choices
}

// Options returns the options of a select.
func Options(choices []Choice, chosen string) Node {
	return Map(choices, func(c Choice) Node { return Option(Value(c.Value), If(c.Value == chosen, Selected()), Text(c.Label)) })
}

// Note returns a paragraph in small print.
func Note(words string) Node { return P(Class("note"), Text(words)) }

// Heading returns the head of a column, with its unit.
func Heading(name, unit string, more ...Node) Node {
	return Th(Scope("col"), Group(more), Text(name), If(unit != "", Small(Text(" "+unit))))
}

// Scrolling lets a wide table scroll sideways, also by keyboard.
func Scrolling(label string, table Node) Node {
	return Div(Class("scroll"), Role("group"), Aria("label", label), TabIndex("0"), table)
}

// colours are those of the connections, in turn. They follow Okabe and Ito's palette for
// colour-blind readers, lightened so that dark text can be read on them.
var colours = []string{"#6cc0f0", "#f2b544", "#4fcaa4", "#e3a2c8", "#f29668", "#e9df63", "#a3aef5", "#b9c2c9"}

// Colour returns the colour of connection j.
func Colour(j int) string { return colours[j%len(colours)] }

// Swatch shows the colour of connection j.
func Swatch(j int) Node { return Span(Class("swatch"), Style("--c:"+Colour(j))) }

// Percent writes a part from 0 to 1 for CSS.
func Percent(part float64) string {
	return strconv.FormatFloat(math.Round(part*1e5)/1e3, 'f', -1, 64) + "%"
}

// Fraction writes a number with two decimals, for an attribute.
func Fraction(v float64) string { return strconv.FormatFloat(v, 'f', 2, 64) }

// Folds has the folds that are open, by name.
type Folds map[string]bool

// ToggleFold says that the visitor has opened or closed a fold.
type ToggleFold struct {
	Fold string
	Open bool
}

// Fold draws its content only while it is open.
func (f Folds) Fold(name, title string, content func() Node, aside ...Node) Node {
	return Details(ID("fold-"+name), Data("fold", name), If(f[name], Attr("open")), Summary(Text(title), Group(aside)), Iff(f[name], content))
}
