package handin

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"html"
	"mime/quotedprintable"
	"net/url"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"

	"pgregory.net/rapid"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/solver/scenario"
)

const site = "https://ncs.example.org/or-101/#"

func linkOf(name string, seed int64) string {
	link := scenario.Link{Scenario: generate.Scenario(5, 2, seed), View: "predict", Variant: name, Answers: "AB-_", Assigned: true}
	fragment, err := link.Fragment()
	if err != nil {
		panic(err)
	}
	return site + fragment
}

func read(content string) (f Findings) {
	f.Read("", []byte(content))
	return f
}

func wrap(s string, width int, between string) string {
	var lines []string
	for part := range slices.Chunk([]byte(s), width) {
		lines = append(lines, string(part))
	}
	return strings.Join(lines, between)
}

func mailSource(s string) string {
	var encoded strings.Builder
	writer := quotedprintable.NewWriter(&encoded)
	_, _ = writer.Write([]byte(s))
	_ = writer.Close()
	return encoded.String()
}

func safeLink(link string) string {
	return "https://eur01.safelinks.protection.outlook.com/?url=" + url.QueryEscape(link) + "&data=05%7C02&sdata=x%3D&reserved=0"
}

func anchor(link, shown string) string {
	return `<p><a href="` + html.EscapeString(link) + `" class="x">` + html.EscapeString(shown) + `</a></p>`
}

// journeys are what mail and course systems do to a link.
var journeys = map[string]func(link string) string{
	"as it is":         func(l string) string { return l },
	"in a sentence":    func(l string) string { return "Here (" + l + "). Thanks" },
	"without its site": func(l string) string { return strings.TrimPrefix(l, site) },
	"in brackets":      func(l string) string { return "<" + l + ">" },
	"HTML":             func(l string) string { return anchor(l, l) },
	"HTML, shortened":  func(l string) string { return anchor(l, l[:60]+"...") },
	"HTML twice over":  func(l string) string { return html.EscapeString(html.EscapeString(l)) },
	"HTML with breaks": func(l string) string { return wrap(l, 20, "<wbr>") },
	"Markdown":         func(l string) string { return "[" + strings.ReplaceAll(l, "_", `\_`) + "](" + l + ")" },
	"JSON":             func(l string) string { return `{"body": "` + strings.ReplaceAll(l, "&", `\u0026`) + `"}` },
	"encoded fragment": func(l string) string { return site + url.QueryEscape(strings.TrimPrefix(l, site)) },
	"Safe Links":       safeLink,
	"Safe Links twice": func(l string) string { return safeLink(safeLink(l)) },
	"Outlook's text":   func(l string) string { return l + "<" + safeLink(l) + ">" },
	"a mail's source":  func(l string) string { return mailSource(anchor(l, l)) },
	"URL Defense 2": func(l string) string {
		encoded := strings.NewReplacer("-", "-2D", "_", "-5F", "%2F", "_", "%", "-").Replace(url.QueryEscape(l))
		return "https://urldefense.proofpoint.com/v2/url?u=" + encoded + "&d=DwMFaQ&e="
	},
	"URL Defense 3": func(l string) string {
		return "https://urldefense.com/v3/__" + strings.NewReplacer("#", "*", "%", "*").Replace(l) + "__;IyU!!x$"
	},
}

func TestALinkSurvivesItsJourney(t *testing.T) {
	for how, journey := range journeys {
		t.Run(how, rapid.MakeCheck(func(t *rapid.T) {
			name := rapid.SampledFrom([]string{"Ada", "Zoë O'Neil-Ng", "a&s=b, \"c\" 100%", "李 雷", "s_1@uni.example"}).Draw(t, "name")
			link := linkOf(name, rapid.Int64Range(1, 1000).Draw(t, "seed"))
			f := read("Dear teacher\n" + journey(link) + "\nBest wishes\n" + journey(link))
			if len(f.Entries) != 2 || len(f.Addresses) > 0 {
				t.Fatalf("%+v", f)
			}
			for _, e := range f.Entries {
				if site+e.Fragment != link || e.Err != nil || e.Name != name || e.Link.Altered {
					t.Fatalf("%+v", e)
				}
			}
		}))
	}
}

func TestAWrappedLinkIsWhole(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		link := linkOf("Ada Lovelace", rapid.Int64Range(1, 1000).Draw(t, "seed"))
		between := rapid.SampledFrom([]string{"\n", "\r\n", "\r", " \n", "\n> ", "\n>> ", "\n    ", "<br>\n"}).Draw(t, "between")
		wrapped := wrap(link, rapid.IntRange(20, 100).Draw(t, "width"), between)
		f := read(wrapped + "\nThanks\n" + wrapped)
		if len(f.Entries) != 2 || site+f.Entries[0].Fragment != link || site+f.Entries[1].Fragment != link || len(f.Addresses) > 0 {
			t.Fatalf("%+v", f)
		}
	})
}

func TestALinkThatIsCutAnywhereIsNamedAndSparesTheNext(t *testing.T) {
	link, next := linkOf("Ada", 1), linkOf("Bob", 1)
	for length := len("https://n"); length < len(link); length++ {
		f := read(link[:length] + "\nRegards\n" + next)
		last := len(f.Entries) - 1
		if len(f.Entries)+len(f.Addresses) != 2 || site+f.Entries[last].Fragment != next {
			t.Fatalf("cut at %d: %+v", length, f)
		}
		// If only the last letter is lost, the next line's first may stand in for it. The checksum then proves the link whole.
		cut := f.Entries[0]
		if last > 0 && !errors.Is(cut.Err, scenario.ErrLinkCutOff) && site+cut.Fragment != link {
			t.Errorf("cut at %d: %+v", length, cut)
		}
		if strings.Contains(link[:length], "Ada&") && cut.Name != "Ada" {
			t.Errorf("cut at %d, the name is %q", length, cut.Name)
		}
	}
}

func describe(f Findings) (lines []string) {
	for _, e := range f.Entries {
		lines = append(lines, fmt.Sprintf("%s:%d %s (%s) %t", e.File, e.Line, e.Sender, e.Beside, e.Link != nil))
	}
	for _, remark := range slices.Concat(f.Notices, f.Addresses) {
		lines = append(lines, fmt.Sprintf("%s:%d %.22s", remark.File, remark.Line, remark.Text))
	}
	return lines
}

func inUTF16(s string) string {
	var data []byte
	for _, unit := range utf16.Encode([]rune("\ufeff" + s)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestATableSaysWhoseALinkIs(t *testing.T) {
	link := linkOf("", 1)
	table := "Time|First name|Surname|Your link\n9:00|Bob|Ng|sorry\n9:05|Zoë|\"Ash, Jr\"|" + link + "\n" +
		"9:10|Cy|Orr|\"" + link[:100] + "\n" + link[100:] + "\"\n9:15|Di|Poe|https://short.example/x\n"
	want := []string{
		":2 Bob Ng (9:00, Bob, Ng, sorry) false", ":3 Zoë Ash, Jr (9:05, Zoë, Ash, Jr) true", ":4 Cy Orr (9:10, Cy, Orr) true",
		":6 Di Poe (9:15, Di, Poe) false", ":6 https://short.example/",
	}
	for _, separator := range []string{",", ";", "\t"} {
		content := strings.ReplaceAll(table, "|", separator)
		for _, saved := range []string{
			content, inUTF16(strings.ReplaceAll(content, "\n", "\r\n")),
			strings.ReplaceAll(content, "&", "&amp;"), strings.Replace(content, "Bob", "Bob\x00", 1),
		} {
			if got := describe(read(saved)); !slices.Equal(got, want) {
				t.Errorf("%.30q gives %q", saved, got)
			}
		}
	}
}

func TestNoLinkGetsTheNameOfAnother(t *testing.T) {
	link := linkOf("", 1)
	for content, want := range map[string][]string{
		"Ada: @\n@ Bob\nCy @ Di @":                        {":1  (Ada) true", ":2  (Bob) true", ":3  () true", ":3  () true"},
		"Name,Link\nAda,@\nBob,\"@\nCy,@\n":               {":2 Ada (Ada) true", ":3  () true", ":4  () true"},
		"Results,\nName,Link\nAda,@\nName,Link\nBob,@\n,": {":3 Ada (Ada) true", ":5 Bob (Bob) true"},
		"Ada " + link[50:] + "\nBob @\nCy " + link[50:]:   {":1  (Ada) false", ":2  (Bob) true", ":3  (Cy) false"},
	} {
		if got := describe(read(strings.ReplaceAll(content, "@", link))); !slices.Equal(got, want) {
			t.Errorf("%.30q gives %q, want %q", content, got, want)
		}
	}
}

func zipped(files ...string) []byte {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for file := range slices.Chunk(files, 2) {
		part, _ := writer.Create(file[0])
		_, _ = part.Write([]byte(file[1]))
	}
	_ = writer.Close()
	return archive.Bytes()
}

func TestEveryFileIsReadOrNamed(t *testing.T) {
	var f Findings
	workbook := zipped("[Content_Types].xml", "<Types/>")
	f.Read("all.zip", zipped("Ada/text.html", anchor(linkOf("", 1), "my work"),
		"Bob/text.html", "<p>late</p>", "Cy/a.docx", string(workbook)))
	f.Read("form.xlsx", workbook)
	f.Read("cut.zip", workbook[:40])
	f.Read("all.mbox", []byte("Content-Transfer-Encoding: base64\n\naGk=\n\nFrom Di\n"+linkOf("", 1)))
	want := []string{
		"all.zip/Ada/text.html:1  (my work) true", "all.mbox:6  () true",
		"all.zip/Bob/text.html:0 It has no hand-in link", "all.zip/Cy/a.docx:0 It is not text, so it ",
		"form.xlsx:0 It is not text, so it ", "cut.zip:0 The archive is damaged", "all.mbox:0 Parts of this mail are",
	}
	if got := describe(f); !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func FuzzRead(f *testing.F) {
	for _, journey := range journeys {
		f.Add("Name,Link\nAda," + journey(linkOf("Ada", 1)))
	}
	f.Fuzz(func(t *testing.T, content string) {
		found := read(content)
		for _, e := range found.Entries {
			if (e.Link == nil) == (e.Err == nil) || e.Line < 1 {
				t.Errorf("%+v", e)
			}
		}
		if len(found.Entries)+len(found.Notices) == 0 {
			t.Error("the text gets no answer")
		}
	})
}
