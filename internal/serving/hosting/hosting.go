// Package hosting defines the site's response headers once, for Netlify, Cloudflare and the local server.
package hosting

import (
	"fmt"
	"slices"
	"strings"
)

// policy returns the Content-Security-Policy header, given the source that scripts and styles may come from.
// It allows the site's own files, WASM, and being framed by anyone. It also allows style attributes, which place
// the blocks on the stage, and blobs, which the background thread and the pictures for download come from.
func policy(scriptsAndStyles string) string {
	return fmt.Sprintf("Content-Security-Policy: default-src 'none'; script-src %[1]s 'wasm-unsafe-eval'; style-src %[1]s; style-src-attr 'unsafe-inline'; "+
		"img-src 'self' blob:; connect-src 'self'; worker-src 'self' blob:; frame-src 'self'; base-uri 'none'; form-action 'none'", scriptsAndStyles)
}

const (
	anyOrigin = "Access-Control-Allow-Origin: *"
	forever   = "Cache-Control: public, max-age=31536000, immutable"
	// mostRules is Cloudflare's limit. It ignores the rest.
	mostRules = 100
)

// rule sets headers by path, where a final * matches anything. No two rules may set the same header for one file,
// because the hosts would join the values. Files without a hash in their name keep the hosts' default caching: always revalidate.
type rule struct {
	path    string
	headers []string
}

// HeadersFile returns the _headers file, which Netlify and Cloudflare both read, for a site with these files.
func HeadersFile(files []string) ([]byte, error) {
	rules := []rule{
		{"/*", []string{"X-Content-Type-Options: nosniff", "Referrer-Policy: no-referrer"}},
		{"/assets/*", []string{anyOrigin}},
		{"/ncs-embed.js", []string{anyOrigin}},
		{"/ncs-solver.js", []string{anyOrigin}},
	}
	for _, file := range slices.Sorted(slices.Values(files)) {
		for _, r := range rulesFor(file) {
			if r.path != rules[len(rules)-1].path {
				rules = append(rules, r)
			}
		}
	}
	if len(rules) > mostRules {
		return nil, fmt.Errorf("_headers would have %d rules, and Cloudflare reads %d; put fewer files in assets/", len(rules), mostRules)
	}
	var text strings.Builder
	for _, r := range rules {
		text.WriteString(r.path + "\n  " + strings.Join(r.headers, "\n  ") + "\n")
	}
	return []byte(text.String()), nil
}

func rulesFor(file string) []rule {
	folder, _, inFolder := strings.Cut(file, "/")
	if folder == "assets" {
		// Hosts apply a rule to a 404 too, so /assets/* would have a missing file cached for a year.
		return []rule{{"/" + file, []string{forever}}}
	}
	if !strings.HasSuffix(file, ".html") {
		return nil
	}
	headers := []string{policy("'self'")}
	if inFolder {
		return []rule{{"/" + folder + "/*", headers}}
	}
	if file == "embed.html" {
		// In a sandboxed frame, WebKit matches 'self' with nothing, and the build does not know the
		// site's address. Inline scripts and eval stay forbidden.
		headers = []string{policy("*")}
	}
	return []rule{{"/" + file, headers}, {shortAddress("/" + file), headers}}
}

// shortAddress is where the hosts serve a file: a page goes without ".html", and an index by its folder.
func shortAddress(path string) string {
	if folder, isIndex := strings.CutSuffix(path, "/index.html"); isIndex {
		return folder + "/"
	}
	return strings.TrimSuffix(path, ".html")
}
