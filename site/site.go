// Package site renders the pages of the static site. It exists for cmd/build.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"fmt"
	"strings"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web"
	"example.org/ncs/web/lab"
)

const (
	title        = "NCS Playground: watch a multiobjective heuristic think"
	noticesLabel = "Third-party licences"
	description  = "Draw network connections, drop files on them, and step through a heuristic that makes the transfer both fast and cheap."
)

// Notices is the path of the file with the licences of all that the site includes.
const Notices = "notices.txt"

// Packer is the path of the script that packs a course. In the single-file page, it finds each embedded file by its data-file attribute.
const Packer = "ncs-package.js"

// Opening is the plain name of the recording of the playground's opening.
const Opening = "opening.json.gz"

// Assets has the address, from the site's root, of each built file by its plain name, such as "app.js".
type Assets map[string]string

// Add registers a file under a name that changes with its content, and returns its path.
func (a Assets) Add(name string, data []byte) string {
	stem, extension, _ := strings.Cut(name, ".")
	a[name] = fmt.Sprintf("assets/%s-%.5x.%s", stem, sha256.Sum256(data), extension)
	return a[name]
}

// Pages is [PagesWithCharts] with the charts left for the browser to draw.
func Pages(assets Assets, base string) (map[string][]byte, error) {
	return PagesWithCharts(assets, base, nil)
}

// PagesWithCharts returns the HTML files, and the recordings that they play, by their paths. base is where the 404 page links to.
func PagesWithCharts(assets Assets, base string, draw web.DrawChart) (map[string][]byte, error) {
	b := newBuilder(assets, draw)
	playground, file, err := b.record(Opening, web.Opening{})
	if err != nil {
		return nil, err
	}
	lessons, err := b.readLessons(lessonFiles)
	if err != nil {
		return nil, err
	}
	var recordings []string
	for _, l := range lessons {
		recordings = append(recordings, l.figures.recordings...)
	}
	blank, err := web.NewPage()
	if err != nil {
		return nil, err
	}
	head := assets.head("", "app.css", "app.js")
	early := Link(Rel("preload"), As("fetch"), CrossOrigin(""), Href(assets[Opening]))
	needsScript := NoScript(P(Text("Stepping and editing need JavaScript.")))
	pages := map[string]Node{
		"index.html": document(title, description, Group{head, early},
			Data("recordings", file), playground.Body(playgroundNavigation()), needsScript, footer(noticesLink(""))),
		"embed.html": document("NCS Playground", description, head, Data("recordings", strings.Join(recordings, " ")), blank.EmbedBody(), needsScript),
		"404.html":   notFound(base),
	}
	if err := addLessons(pages, assets, lessons); err != nil {
		return nil, err
	}
	experiments, err := lab.Page()
	if err != nil {
		return nil, err
	}
	pages["lab/index.html"] = article("Lab", "Rerun the experiments on the heuristic: which start, which order, how many passes.", assets.head("../", "article.css", "lab.js"), experiments)
	pages["teachers/index.html"], err = teachersPage(assets)
	if err != nil {
		return nil, err
	}

	for path, page := range pages {
		b.files[path], err = render(page)
		if err != nil {
			return nil, err
		}
	}
	b.files["index.html"] = []byte(playground.WithCharts(string(b.files["index.html"])))
	return b.files, nil
}

// SingleFile returns the playground with all that it needs inside. read returns a built file by its plain name.
func SingleFile(read func(name string) []byte) ([]byte, error) {
	playground, err := web.NewPage()
	if err != nil {
		return nil, err
	}
	head := Group{
		Link(Rel("icon"), Href("data:image/svg+xml;base64,"+base64.StdEncoding.EncodeToString(read("favicon.svg")))),
		StyleEl(Data("file", "app.css"), Raw(string(read("app.css")))),
	}
	// esbuild has made "</script" safe. An opening comment could hide the closing tag too.
	scripts := Map([]string{"playground-packed.js", "echarts.js", "app.js", "importer-packed.js", Packer}, func(name string) Node {
		return Script(Data("file", name), Raw(strings.ReplaceAll(string(read(name)), "<!--", `\x3C!--`)))
	})
	licences := Details(Summary(Text(noticesLabel)), Pre(Data("file", Notices), Style("text-align:left;white-space:pre-wrap;overflow-wrap:anywhere"), Text(string(read(Notices)))))
	return render(document(title, description, head, Data("single", ""), playground.Body(nil), footer(licences), scripts))
}

func render(page Node) ([]byte, error) {
	var html bytes.Buffer
	err := page.Render(&html)
	return html.Bytes(), err
}

// head links a page to its icon, its style sheet and its scripts. root leads from the page to the site's root.
func (a Assets) head(root, styles string, scripts ...string) Node {
	return Group{
		Link(Rel("icon"), Href(root+a["favicon.svg"])),
		Link(Rel("stylesheet"), Href(root+a[styles])),
		Map(scripts, func(name string) Node { return Script(Defer(), Src(root+a[name])) }),
	}
}

func document(title, description string, head Node, body ...Node) Node {
	return Doctype(HTML(Lang("en"),
		Head(
			Meta(Charset("utf-8")),
			Meta(Name("viewport"), Content("width=device-width, initial-scale=1")),
			Meta(Name("color-scheme"), Content("light dark")),
			TitleEl(Text(title)),
			Meta(Name("description"), Content(description)),
			head,
		),
		Body(body...),
	))
}

// playgroundNavigation carries the scenario to the lab. It leaves out the teachers' page, to keep the first screen quiet.
func playgroundNavigation() Node {
	return Nav(Aria("label", "Site"), A(Href("lessons/"), Text("Lessons")), A(Href("lab/"), Data("carry", ""), Text("Lab")))
}

func articleNavigation() Node {
	return Nav(Aria("label", "Site"),
		A(Href("../lessons/"), Text("Lessons")), A(Href("../lab/"), Text("Lab")), A(Href("../teachers/"), Text("Teachers")))
}

func footer(content Node) Node {
	return Footer(Class("note"), Style("padding:0 16px 4px;text-align:right"), content)
}

func noticesLink(root string) Node { return A(Href(root+Notices), Text(noticesLabel)) }

// article is a page of text, one folder below the root.
func article(title, description string, head Node, content ...Node) Node {
	return document(title+": NCS Playground", description, head,
		Header(Class("top"), Div(Class("brand"), A(Href("../"), Text("NCS Playground"))), articleNavigation()),
		Main(Class("article"), Group(content)),
		footer(noticesLink("../")))
}

// notFound loads nothing, since it cannot know at what depth it is served.
func notFound(base string) Node {
	return document("Page not found: NCS Playground", "There is no page at this address.", nil,
		Main(Style("max-width:30em;margin:20vh auto;padding:1em;font:1.1rem/1.5 system-ui,sans-serif"),
			H1(Text("No connection leads here")),
			P(Text("There is no page at this address. "), A(Href(base), Text("Go to the playground")), Text(".")),
		))
}
