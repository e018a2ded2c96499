package har

import (
	"strconv"
	"strings"
)

// reason says why an entry is no component.
type reason int

const (
	sent reason = iota
	cached
	inline
	empty
	unsized
)

var reasons = [...]string{
	cached: "from the cache", inline: "with a data: or blob: address", empty: "of 0 bytes (cached or blocked)", unsized: "without a size",
}

// exporter is how the program that wrote a HAR departs from the format.
type exporter struct {
	bodyHasHeaders bool
	// zeroTimeIsCache is true where an entry that took no time, and has no headers and no server, is Firefox's
	// way to write a cache hit. It is false where the exporter writes no times at all.
	zeroTimeIsCache bool
}

// Firefox's bodySize is known to leave out the headers up to one version, and to include them from another.
const (
	lastPlainFirefox    = 43
	firstSummingFirefox = 111
)

// exporter goes by the creator's name where that settles it, and else by what the entries show.
func (log *archive) exporter() exporter {
	firefox := strings.Contains(strings.ToLower(log.creator), "firefox")
	major, _, _ := strings.Cut(log.version, ".")
	version, _ := strconv.Atoi(major)
	timed, summing := false, 0
	for _, e := range log.entries {
		timed = timed || e.time > 0
		switch {
		case e.headers <= 0 || e.length <= 0:
		case e.body == e.length+e.headers:
			summing++
		case e.body == e.length:
			summing--
		}
	}
	if firefox && (version >= firstSummingFirefox || summing == 0 && (version == 0 || version > lastPlainFirefox)) {
		summing = 1
	}
	return exporter{bodyHasHeaders: summing > 0, zeroTimeIsCache: firefox || timed}
}

// bytes returns what an entry took on the wire, or why it is left out.
func (e *entry) bytes(by exporter) (float64, reason) {
	noNetwork := e.time == 0 && e.headers == 0 && e.server == "" && max(e.transfer, e.bytesIn) <= 0
	switch {
	case e.inline:
		return 0, inline
	case e.fromCache, by.zeroTimeIsCache && noNetwork && e.status != 0:
		return 0, cached
	}
	bytes := e.recorded(by)
	switch {
	case bytes > 0:
		return bytes, sent
	case bytes == 0 || e.status == 0: // 0 is the status of a request that was blocked
		return 0, empty
	}
	return 0, unsized
}

// recorded returns the best of an entry's sizes, which is negative if none is known.
func (e *entry) recorded(by exporter) float64 {
	headers := max(0, e.headers)
	switch {
	case e.transfer >= 0:
		return e.transfer
	case e.bytesIn >= 0:
		return e.bytesIn
	case e.status == 304: // the body came from the cache
		return e.headers
	case e.body >= 0 && by.bodyHasHeaders:
		return max(e.body, headers)
	case e.body >= 0:
		return e.body + headers
	case e.method == "HEAD": // its Content-Length is that of a body which is not sent
		return e.headers
	case e.length >= 0:
		return e.length + headers
	case e.content <= 0 && e.headers > 0 && (e.status == 204 || e.status >= 300 && e.status < 400):
		return e.headers
	}
	return e.content
}
