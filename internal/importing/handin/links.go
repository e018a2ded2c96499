package handin

import (
	"bytes"
	"cmp"
	"compress/zlib"
	"encoding/base64"
	"errors"
	"io"
	"regexp"
	"slices"
	"strings"

	"example.org/ncs/internal/plain/text"
	"example.org/ncs/solver/scenario"
)

var (
	// escapedAmpersand is & as HTML writes it, once or several times over, and as JSON and Markdown do.
	escapedAmpersand = regexp.MustCompile(`(?i)&(?:amp;|#0*38;|#x0*26;)+|\\u0026(?:amp;)?|\\&`)
	tidier           = strings.NewReplacer(
		"\r\n", "\n", "\r", "\n", "\u00a0", " ", "\x00", "",
		// Escapes of the other signs in a link.
		"&#61;", "=", "&#x3D;", "=", "&#x3d;", "=", `\u003d`, "=", "&#35;", "#", `\_`, "_",
		// Invisible marks at which a long word may be broken.
		"\u200b", "", "\u00ad", "", "\u2060", "", "\ufeff", "", "<wbr>", "", "<wbr/>", "", "<wbr />", "", "&shy;", "",
	)
)

// tidy undoes the changes to a link that can be undone without knowing where it is. Lines keep their numbers.
func tidy(content string) string {
	return escapedAmpersand.ReplaceAllString(tidier.Replace(content), "&")
}

// unwrapped is a text without its line breaks, so that a link which mail has wrapped is in one piece.
type unwrapped struct {
	text string
	// starts has the place in text at which each line starts.
	starts []int
}

func unwrap(content string) unwrapped {
	// The source of a mail is often quoted-printable, in which = is "=3D" and a line that goes on ends in "=".
	quotedPrintable := strings.Contains(strings.ReplaceAll(content, "=\n", ""), "v=3D")
	var joined strings.Builder
	var starts []int
	for line := range strings.SplitSeq(content, "\n") {
		starts = append(starts, joined.Len())
		line = strings.TrimRight(strings.TrimLeft(line, "> "), " ")
		if quotedPrintable {
			line = strings.TrimSuffix(line, "=")
		}
		joined.WriteString(strings.TrimSuffix(strings.TrimSuffix(line, "<br>"), "<br />"))
	}
	return unwrapped{joined.String(), starts}
}

// line returns the number of the line that a place is on.
func (u unwrapped) line(at int) int {
	number, _ := slices.BinarySearch(u.starts, at+1)
	return number
}

// lineEnd returns the place at which the line of a place ends.
func (u unwrapped) lineEnd(at int) int {
	if next := u.line(at); next < len(u.starts) {
		return u.starts[next]
	}
	return len(u.text)
}

const (
	equals    = `(?:=3D|=|%(?:25)*3[Dd]|-3D)`
	ampersand = `(?:&|%(?:25)*26(?:amp%3[Bb])?|-26)`
	firstName = `(?:step|view|at|variant|student|answers|restarts|assigned|s)`
)

var (
	// linkStart matches the opening of a fragment in any of the spellings that [decoder] knows, even if little of it is left.
	linkStart = regexp.MustCompile(`(?:#|\*|%(?:25)*23|-23)?v` + equals + `\d+` + ampersand + firstName + equals + `|(?:#|%23)v` + equals)
	address   = regexp.MustCompile(`https?://[^\s<>",;]+`)
	// linkText matches what lies between the two halves of <a href="A">B</a>, [A](B) and A<B>, up to B's fragment.
	linkText  = regexp.MustCompile(`(?:["']>|\]\(|^[^\s<>]*<)[^\s<>"]*$`)
	dataField = regexp.MustCompile(`& ?s ?=`)
	dataStart = regexp.MustCompile(`&s=eJ`) // zlib's header in base64
	nameField = regexp.MustCompile(`&(?:variant|student)=([^&]*)&`)
	starred   = regexp.MustCompile(`\*([0-9A-F]{2})`)
)

// findLinks returns the links to the playground, and all other addresses.
func findLinks(content string) (entries []Entry, others []Remark) {
	u := unwrap(content)
	starts := linkStart.FindAllStringIndex(u.text, -1)
	previous := "" // the text from the last link to this one
	for at, start := range starts {
		end := len(u.text)
		if at+1 < len(starts) {
			end = starts[at+1][0]
		}
		decode := decoder(u.text[start[0]:start[1]])
		entry := readLink(decode(u.text[start[0]:end]), decode(u.text[start[0]:min(end, u.lineEnd(start[1]-1))]))
		entry.Line = u.line(start[0])
		switch last := len(entries) - 1; {
		case !linkText.MatchString(previous) || strings.Contains(previous, "</") || !isSameLink(entries[last], entry):
			entries = append(entries, entry)
		case entries[last].Link == nil:
			entries[last] = entry
		}
		previous = u.text[start[0]:end]
	}
	return append(entries, headless(u, starts)...), otherAddresses(u, starts)
}

// headless returns the links that have lost their start: packed scenarios that belong to none of the fragments at starts.
func headless(u unwrapped, starts [][]int) (entries []Entry) {
	next := 0
	for _, found := range dataStart.FindAllStringIndex(u.text, -1) {
		opened := next
		for next < len(starts) && starts[next][0] <= found[0] {
			next++
		}
		if next == opened {
			entries = append(entries, Entry{Place: Place{Line: u.line(found[0])}, Err: scenario.ErrLinkCutOff})
		}
	}
	return entries
}

// isSameLink allows for one of the two being shortened for display.
func isSameLink(a, b Entry) bool {
	x, y := strings.TrimRight(a.Fragment, ".…"), strings.TrimRight(b.Fragment, ".…")
	return strings.HasPrefix(x, y) || strings.HasPrefix(y, x)
}

// otherAddresses returns the addresses that do not run on into one of the fragments at starts.
func otherAddresses(u unwrapped, starts [][]int) (others []Remark) {
	for from := 0; from < len(u.text); from = u.lineEnd(from) {
		for _, found := range address.FindAllStringIndex(u.text[from:u.lineEnd(from)], -1) {
			at, end := from+found[0], from+found[1]
			next, _ := slices.BinarySearchFunc(starts, at, func(start []int, at int) int { return cmp.Compare(start[0], at) })
			if next < len(starts) && starts[next][0] < end {
				continue
			}
			// The address may be wrapped before its fragment.
			wrapped := next < len(starts) && u.line(starts[next][0]) == u.line(at)+1
			if wrapped && !strings.ContainsAny(u.text[end:starts[next][0]], ": \t,;\"") {
				continue
			}
			others = append(others, Remark{Place{Line: u.line(at)}, u.text[at:end]})
		}
	}
	return others
}

// decoder returns the function that undoes the spelling in which a fragment opens, and takes off its #.
func decoder(opening string) func(string) string {
	_, spelling, _ := strings.Cut(opening, "v")
	return func(s string) string {
		_, s, _ = strings.Cut(s, "v")
		layers := 0
		switch {
		case strings.HasPrefix(spelling, "=3D"): // the source of a mail
			s = tidy(strings.ReplaceAll(s, "=3D", "="))
		case strings.HasPrefix(spelling, "-3D"): // Proofpoint's URL Defense, version 2
			s, layers = strings.ReplaceAll(s, "-", "%"), 1
		case strings.HasPrefix(opening, "*"): // its version 3, which writes * for # and for %
			s = starred.ReplaceAllString(s, "%$1")
		case strings.HasPrefix(spelling, "%"): // inside another address, as with Outlook's Safe Links; each further layer adds a "25"
			layers = 1 + strings.Index(spelling[1:], "3")/2
		}
		for range layers {
			s = tidy(text.Unescape(s))
		}
		return "v" + s
	}
}

// readLink reads the link that a text starts with. firstLine is as much of that text as stood on the link's own line.
func readLink(rest, firstLine string) (e Entry) {
	if field := dataField.FindStringIndex(rest); field != nil && !strings.Contains(rest[:field[0]], "://") {
		if data := wholeData(rest[field[1]:]); data != "" {
			e.Fragment = rest[:field[0]] + "&s=" + data
			e.Link, e.Err = scenario.ParseLink(e.Fragment)
		}
	}
	if e.Fragment == "" {
		// The link's end cannot be told from what follows, so it is judged by its first word.
		e.Fragment = firstLine[:strings.IndexAny(firstLine+" ", " \t,;\"<>])")]
		_, e.Err = scenario.ParseLink(e.Fragment)
		if e.Err == nil || !dataField.MatchString(e.Fragment) || strings.ContainsAny(e.Fragment, "…[") {
			e.Err = scenario.ErrLinkCutOff
		}
	}
	if e.Link != nil {
		e.Name = cmp.Or(e.Link.Variant, e.Link.Student)
	} else if name := nameField.FindStringSubmatch(e.Fragment); name != nil {
		e.Name = text.Unescape(name[1])
	}
	return e
}

var (
	wrapping = strings.NewReplacer(" ", "", "%20", "", "%0A", "", "%0D", "")
	// dataRun matches a link's packed scenario with any wrapping inside it, and perhaps some words after it.
	dataRun = regexp.MustCompile(`^(?:[\w -]|%20|%0A|%0D)*`)
)

// wholeData returns the packed scenario that a text starts with, or "" if that is not whole.
// Packed data marks its own end, so it is found even if the next line's words have been joined to it.
func wholeData(rest string) string {
	letters := wrapping.Replace(dataRun.FindString(rest))
	if len(letters)%4 == 1 { // a last letter on its own makes no byte
		letters = letters[:len(letters)-1]
	}
	packed, _ := base64.RawURLEncoding.DecodeString(letters) // it has only the letters of that code
	unread := bytes.NewReader(packed)
	reader, err := zlib.NewReader(unread)
	if err != nil {
		return ""
	}
	if _, err := io.CopyN(io.Discard, reader, scenario.MaxLinkBytes+1); !errors.Is(err, io.EOF) {
		return ""
	}
	return base64.RawURLEncoding.EncodeToString(packed[:len(packed)-unread.Len()])
}
