// Package site renders the pages of the static site. It exists for cmd/build.
package site

import (
	"bytes"

	. "maragu.dev/gomponents"
	. "maragu.dev/gomponents/html"

	"example.org/ncs/web"
)

// Assets has the address, from the site's root, of each built file by its plain name, such as "app.js".
type Assets map[string]string

// Pages returns the HTML files by their paths.
func Pages(assets Assets) (map[string][]byte, error) {
	playground, err := web.NewPage()
	if err != nil {
		return nil, err
	}
	head := Group{
		Link(Rel("icon"), Href(assets["favicon.svg"])),
		Link(Rel("stylesheet"), Href(assets["app.css"])),
		Script(Defer(), Src(assets["app.js"])),
	}
	const description = "Draw network connections, drop files on them, and step through a heuristic that makes the transfer both fast and cheap."
	needsScript := NoScript(P(Text("Stepping and editing need JavaScript.")))
	pages := map[string]Node{
		"index.html": document("NCS Playground: watch a multiobjective heuristic think", description, head, playground.Body(nil), needsScript),
		"embed.html": document("NCS Playground", description, head, playground.EmbedBody(), needsScript),
	}
	files := map[string][]byte{}
	for path, page := range pages {
		var html bytes.Buffer
		if err := page.Render(&html); err != nil {
			return nil, err
		}
		files[path] = html.Bytes()
	}
	return files, nil
}

func document(title, description string, head Node, body ...Node) Node {
	return Doctype(HTML(Lang("en"),
		Head(
			Meta(Charset("utf-8")),
			Meta(Name("viewport"), Content("width=device-width, initial-scale=1")),
			TitleEl(Text(title)),
			Meta(Name("description"), Content(description)),
			head,
		),
		Body(body...),
	))
}
