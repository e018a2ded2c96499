// Package address makes names out of URLs, leaving out the parts where secrets are usually kept.
package address

import (
	"cmp"
	"strconv"
	"strings"

	"example.org/ncs/internal/plain/text"
)

// split returns a URL's host and path, without credentials, parameters, query and fragment.
func split(url string) (host, path string) {
	scheme, rest, found := strings.Cut(url, ":")
	if found && !strings.HasPrefix(rest, "//") && !strings.ContainsAny(scheme, "/?#") {
		return text.Shorten(scheme, 12) + " URL", "" // data: and blob: hold content, not a name
	}
	if !found || strings.ContainsAny(scheme, "/?#") {
		rest = url
	}
	host, path, _ = strings.Cut(before(strings.TrimPrefix(rest, "//"), "?#"), "/")
	return host[strings.LastIndexByte(host, '@')+1:], before(unescape(path), "?#;&=")
}

func before(s, stops string) string {
	if at := strings.IndexAny(s, stops); at >= 0 {
		return s[:at]
	}
	return s
}

func unescape(s string) string {
	var out []byte
	for at := 0; at < len(s); at++ {
		b := s[at]
		if b == '%' && at+2 < len(s) {
			if code, err := strconv.ParseUint(s[at+1:at+3], 16, 8); err == nil {
				b, at = byte(code), at+2
			}
		}
		out = append(out, b)
	}
	return text.Printable(string(out))
}

// Host returns a URL's host.
func Host(url string) string {
	host, _ := split(url)
	return text.Shorten(host, 80)
}

// Name returns the last part of a URL's path or, without a path, its host.
func Name(url string) string {
	host, path := split(url)
	path = strings.TrimRight(path, "/")
	last := path[strings.LastIndexAny(path, "/@")+1:]
	return strings.Clone(text.Shorten(cmp.Or(last, host, "request"), 80))
}

// IsInline reports whether a URL holds or points to content that is not sent over the network.
func IsInline(url string) bool {
	scheme := strings.ToLower(url[:min(len(url), 5)])
	return scheme == "data:" || scheme == "blob:"
}
