package detect_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/txtar"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
	"example.org/ncs/internal/scenarios/testcase"
)

// sample is a file of an archive in testdata. These lines of it are no part of its text:
//
//	=> the result, as describe gives it      =! a part of the error, or "not data"
//	=~ a part of a notice                    =? a choice: name|size|unit
type sample struct {
	title, text, result, failure string
	notices                      []string
	choice                       importing.Choice
}

func samples(t testing.TB) (all []sample) {
	archives, _ := filepath.Glob("testdata/*.txtar")
	for _, name := range archives {
		data, err := os.ReadFile(name)
		if err != nil {
			t.Fatal(err)
		}
		for _, file := range txtar.Parse(data).Files {
			s := sample{title: file.Name}
			for line := range strings.Lines(string(file.Data)) {
				switch mark, rest, _ := strings.Cut(strings.TrimSuffix(line, "\n"), " "); mark {
				case "=>":
					s.result = rest
				case "=!":
					s.failure = rest
				case "=~":
					s.notices = append(s.notices, rest)
				case "=?":
					parts := strings.Split(rest, "|")
					s.choice = importing.Choice{Name: parts[0], Size: parts[1], Unit: parts[2]}
				default:
					s.text += strings.NewReplacer("<ESC>", "\x1b", "<NBSP>", "\u00a0", "<FF>", "\xff").Replace(line)
				}
			}
			all = append(all, s)
		}
	}
	if all == nil {
		t.Fatal("no samples")
	}
	return all
}

func TestSamples(t *testing.T) {
	for _, s := range samples(t) {
		for _, text := range []string{s.text, strings.ReplaceAll(s.text, "\n", "\r\n"), "\n" + strings.TrimSuffix(s.text, "\n")} {
			found, err := detect.ReadAs([]byte(text), s.choice)
			got, notices := describeFound(found), strings.Join(found.Notices, " ")
			if errors.Is(err, importing.ErrNotData) {
				err = fmt.Errorf("not data: %w", err)
			}
			if got != s.result || (err != nil) != (s.failure != "") || !strings.Contains(fmt.Sprint(err), s.failure) ||
				slices.ContainsFunc(s.notices, func(part string) bool { return !strings.Contains(notices, part) }) {
				t.Errorf("%s\ngives %s %v %s\nwant  %s %s %s", s.title, got, err, notices, s.result, s.failure, s.notices)
				break
			}
		}
	}
}

func TestInputsAfterBugReports(t *testing.T) {
	for name, want := range testcase.Expected[struct {
		Bytes, Mbps []float64
		Names       []string
	}](t, "inputs") {
		if want.Bytes == nil && want.Mbps == nil {
			continue // a case for the solvers
		}
		found, err := detect.Read(testcase.Data(t, "inputs/"+name), 0)
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		var bytes, mbps []float64
		var names []string
		for _, c := range found.Parts.Components {
			bytes, names = append(bytes, c.Bytes), append(names, c.Name)
		}
		for _, c := range found.Parts.Connections {
			mbps = append(mbps, *c.Mbps)
		}
		if !slices.Equal(bytes, want.Bytes) || !slices.Equal(mbps, want.Mbps) || want.Names != nil && !slices.Equal(names, want.Names) {
			t.Errorf("%s gives %s, want %v", name, describeFound(found), want)
		}
	}
}

func TestALongHistoryOfSpeedTests(t *testing.T) {
	found, err := detect.Read([]byte("Download (Mbps),Upload (Mbps)\n"+strings.Repeat("20,5\n", 300)), 0)
	if err != nil || len(found.Parts.Connections) != 64 || !strings.Contains(fmt.Sprint(found.Notices), "first 64 of 300") {
		t.Errorf("%+v, %v", found, err)
	}
}

// Random files with awkward names are printed in each layout, and must come back as they were.
func TestListingsOfAwkwardNames(t *testing.T) {
	stems := []string{
		"index", "my page", "01 intro", "2024 report", "100 days", "photo 2", "IMG (1)", "4K video", "B side", "5 min talk", "a - b", "total", "size",
		"Mar 14 notes", "2026-03-14 minutes", "Screenshot 2026-03-14 at 09.12.33", "café", "写真", "1", "v1.2.3", "PM notes", "May 5 2024 party",
	}
	grouped := func(n int, mark string) string {
		s := fmt.Sprint(n)
		for at := len(s) - 3; at > 0; at -= 3 {
			s = s[:at] + mark + s[at:]
		}
		return s
	}
	type layout struct{ header, line, mark string }
	layouts := []layout{
		{line: "%s\t%s"}, {line: "%9s %s"}, {line: "%[2]s %[1]s"}, {line: "%[2]s,%[1]s"}, {line: "%[2]s;%[1]s", mark: "."}, {line: "%s B  %s"},
		{line: "%-40[2]s %12[1]s bytes", mark: ","},
		{header: "total 96\n", line: "-rw-r--r--  1 kim  staff %9s Mar 14 09:12 %s"},
		{line: "-rw-r--r-- 1 1000 1000 %9s 14. Mär 2024  %s"},
		{line: "-rw-r--r-- 1 kim domain users %9s 2026-03-14 09:12:00.000000000 +0100 %s"},
		{line: "2026-03-14 09:12:00 %10s %s"},
		{header: " Directory of C:\\site\n\n", line: "03/14/2026  09:12 AM %17s %s", mark: ","},
		{line: "14/03/2026  09:12 %17s %s", mark: " "},
		{header: "Mode     LastWriteTime      Length Name\n----     -------------      ------ ----\n", line: "-a---  3/14/2026 09:12 %11s %s"},
		{header: "Name                                        Length\n----                                        ------\n", line: "%-40[2]s %9[1]s"},
		{header: "| File | Bytes |\n|---|--:|\n", line: "| `%[2]s` | %[1]s |", mark: ","},
	}
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 100 * len(layouts) {
		l := layouts[round%len(layouts)]
		text, want := l.header, []string{}
		for _, at := range random.Perm(len(stems))[:3+random.IntN(5)] {
			name, size := stems[at]+[]string{".js", ".mp3", ".tar.gz"}[random.IntN(3)], 1+random.IntN(10<<random.IntN(23))
			text, want = text+fmt.Sprintf(l.line, grouped(size, l.mark), name)+"\n", append(want, fmt.Sprint(name, " ", size))
		}
		if got := describe(text); got != strings.Join(want, "|") {
			t.Errorf("\n%sgives %s", text, got)
		}
	}
}
