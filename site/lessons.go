package site

import (
	"bytes"
	"cmp"
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"
	"text/template"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/renderer/html"
	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/internal/plain/text"
)

//go:embed lessons/*.md
var lessonFiles embed.FS

// lesson is a file NN-name.md: a heading, a paragraph that says what it is about, and the rest.
type lesson struct {
	name, title, summary, html string
	figures                    *figures
}

func (b *builder) readLessons(files fs.FS) (lessons []lesson, err error) {
	paths, err := fs.Glob(files, "lessons/*.md")
	if err != nil {
		return nil, err
	}
	for _, file := range paths {
		l, err := b.readLesson(files, file)
		if err != nil {
			return nil, fmt.Errorf("site/%s: %w", file, err)
		}
		lessons = append(lessons, l)
	}
	return lessons, nil
}

func (b *builder) readLesson(files fs.FS, file string) (l lesson, err error) {
	drawn := &figures{builder: b}
	source, err := template.New(path.Base(file)).Option("missingkey=error").
		Funcs(lessonFunctions).Funcs(drawn.functions()).ParseFS(files, file)
	if err != nil {
		return l, err
	}
	var markdown, rendered bytes.Buffer
	if err := source.Execute(&markdown, nil); err != nil {
		return l, err
	}
	plain := strings.TrimSpace(strings.ReplaceAll(string(text.Decode(markdown.Bytes())), "\r\n", "\n"))
	heading, rest, _ := strings.Cut(plain, "\n")
	summary, _, _ := strings.Cut(strings.TrimSpace(rest), "\n\n")
	if !strings.HasPrefix(heading, "# ") {
		return l, errors.New(`line 1: a lesson starts with its title, as "# Title"`)
	}
	// Lessons are the site's own sources, so their HTML passes: they need it for figures and MathML.
	converter := goldmark.New(
		goldmark.WithExtensions(extension.Table, extension.Typographer),
		goldmark.WithRendererOptions(html.WithUnsafe()),
	)
	err = converter.Convert([]byte(plain), &rendered)
	stem := strings.TrimSuffix(path.Base(file), ".md")
	return lesson{
		name:  cmp.Or(strings.TrimLeft(stem, "0123456789-"), stem) + ".html",
		title: heading[2:], summary: strings.Join(strings.Fields(strings.ReplaceAll(summary, "*", "")), " "),
		html: drawn.putInto(rendered.String()), figures: drawn,
	}, err
}

// addLessons adds a page per lesson, and their table of contents.
func addLessons(pages map[string]Node, assets Assets, lessons []lesson) error {
	head := Group{assets.head("../", "article.css", "offline.js"), Script(Defer(), Src("../ncs-embed.js"))}
	pages["lessons/index.html"] = article("Lessons", "Short lessons on multiobjective optimisation, around live figures.", head,
		H1(Text("Lessons")),
		P(Text("Each takes about five minutes, and has figures that you can step through and change.")),
		Ol(Class("contents"), Map(lessons, func(l lesson) Node { return Li(A(Href(l.name), Text(l.title)), P(Text(l.summary))) })),
		P(A(Href("../teachers/"), Text("For teachers")), Text(": present, embed, set an exercise and collect the work.")),
	)
	for at, l := range lessons {
		if pages["lessons/"+l.name] != nil {
			return fmt.Errorf("site/lessons: two pages would be named %s; rename a file", l.name)
		}
		before, after := A(Href("./"), Text("All lessons")), A(Href("../lab/"), Text("On to the lab →"))
		if at > 0 {
			before = A(Href(lessons[at-1].name), Text("← "+lessons[at-1].title))
		}
		if at+1 < len(lessons) {
			after = A(Href(lessons[at+1].name), Text(lessons[at+1].title+" →"))
		}
		onward := Nav(ID(lessonEnd), Class("onward"), Aria("label", "Other lessons"), before, after)
		pages["lessons/"+l.name] = article(l.title, l.summary, Group{l.figures.head(), head}, Raw(l.html), onward)
	}
	return nil
}
