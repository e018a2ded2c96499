package site

import (
	"cmp"
	"compress/gzip"
	"encoding/json"
	"fmt"
	"net/url"
	"path"
	"strings"
	"text/template"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/serving/hosting"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web"
)

// builder gathers the files of the site.
type builder struct {
	assets Assets
	draw   web.DrawChart
	files  map[string][]byte
}

func newBuilder(assets Assets, draw web.DrawChart) *builder {
	return &builder{assets, draw, map[string][]byte{}}
}

// record adds the recording of an opening to assets/, and returns its name there. It is packed, since some hosts compress nothing.
func (b *builder) record(name string, opening web.Opening) (r *web.Recording, file string, err error) {
	r, err = web.Record(opening, b.draw)
	if err != nil {
		return nil, "", err
	}
	encoded, err := json.Marshal(r)
	packed := hosting.Gzip(encoded, gzip.BestCompression)
	file = b.assets.Add(name, packed)
	b.files[file] = packed
	return r, path.Base(file), err
}

// figures are those of one lesson.
type figures struct {
	*builder
	html, recordings []string
}

func placeholder(number int) string { return fmt.Sprintf("<!--figure %d-->", number) }

// functions are those by which a lesson draws its figures. [lessonFunctions] lists them.
func (f *figures) functions() template.FuncMap {
	return template.FuncMap{"figure": f.add, "tree": f.addTree, "spread": f.addSpread, "rivals": f.addRivals}
}

// keep stores a figure's HTML, and returns a placeholder for it. The HTML is put in after the Markdown has been
// converted, since an empty line in it would make the converter treat the rest as Markdown.
func (f *figures) keep(figure Node) (string, error) {
	html, err := render(figure)
	f.html = append(f.html, string(html))
	return placeholder(len(f.html) - 1), err
}

// add draws the public embed with its picture and a caption. options are its attributes, as name=value.
func (f *figures) add(s *scenario.Scenario, options, caption string) (string, error) {
	shown := *s
	shown.Description = ""            // the caption says it
	file, err := json.Marshal(&shown) // which escapes <
	link, tooLarge := (&scenario.Link{Scenario: s}).Fragment()
	if err := cmp.Or(err, tooLarge); err != nil {
		return "", err
	}
	fragment, _ := (&scenario.Link{Scenario: &shown}).Fragment() // cannot fail: it is no longer than the link above
	opening := web.Opening{Embedded: true, Query: map[string]string{}, Fragment: "#" + fragment}
	element := Group{Title(caption)}
	for _, option := range strings.Fields(options) {
		name, value, _ := strings.Cut(option, "=")
		element = append(element, Attr(name, value))
		opening.Query[name] = value
	}
	picture, err := f.picture(opening, caption)
	if err != nil {
		return "", err
	}
	return f.keep(Figure(
		El("ncs-playground", element, picture, Script(Type("application/json"), Raw(string(file)))),
		FigCaption(Text(caption), NoScript(Text(" With JavaScript this figure is live, here and on "), A(Href("../#"+link), Text("its page in the playground")), Text("."))),
	))
}

// picture is the embed's own HTML under its own style sheet, in a shadow root that needs no script.
// Its data-address tells the element how to load the live embed in the same state.
func (f *figures) picture(opening web.Opening, caption string) (Node, error) {
	recording, file, err := f.record("figure.json.gz", opening)
	if err != nil {
		return nil, err
	}
	f.recordings = append(f.recordings, file)
	theme := opening.Query["theme"]
	body, err := render(Div(Attr("inert"), If(theme != "", Data("theme", theme)), recording.EmbedBody()))
	description := cmp.Or(recording.Description(), caption) // a recording describes only its stage and its charts
	return Div(Attr("slot", "picture"), Role("img"), Aria("label", description),
		Data("address", "?recording="+url.QueryEscape(file)+opening.Fragment),
		Template(Attr("shadowrootmode", "open"), Link(Rel("stylesheet"), Href("../"+f.assets["app.css"])), Raw(recording.WithCharts(string(body)))),
	), err
}

func (f *figures) putInto(lesson string) string {
	for number, html := range f.html {
		lesson = strings.ReplaceAll(lesson, placeholder(number), html)
	}
	return lesson
}

// lessonEnd is the id of what follows the text of a lesson.
const lessonEnd = "onward"

// head prefetches what the first figure needs. The pictures' style sheet is here too, because one in a
// shadow root does not hold up the first paint; the article's own must follow it.
func (f *figures) head() Node {
	if len(f.recordings) == 0 {
		return nil
	}
	return Group{
		Link(Rel("stylesheet"), Href("../"+f.assets["app.css"])),
		// A picture that is painted while it is still being parsed would then shift.
		Link(Rel("expect"), Href("#"+lessonEnd), Attr("blocking", "render")),
		Link(Rel("prefetch"), Href("../"+f.assets["app.js"])),
		Link(Rel("prefetch"), Href("../assets/"+f.recordings[0])),
	}
}
