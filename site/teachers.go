package site

import (
	_ "embed"
	"strings"

	"github.com/yuin/goldmark"
	"github.com/yuin/goldmark/extension"
	"github.com/yuin/goldmark/parser"
	. "maragu.dev/gomponents"

	"example.org/ncs/web/collect"
)

//go:embed teachers.md
var teachersText []byte

// teachersPage says how to use the playground in a course, and ends in the form that collects students' work.
func teachersPage(assets Assets) (Node, error) {
	var html strings.Builder
	converter := goldmark.New(goldmark.WithExtensions(extension.Typographer), goldmark.WithParserOptions(parser.WithAutoHeadingID()))
	err := converter.Convert(teachersText, &html)
	const summary = "Present, embed, set an exercise, make a course package, and collect the work."
	return article("For teachers", summary, assets.head("../", "collect.css", "collect.js"), Raw(html.String()), collect.Collector()), err
}
