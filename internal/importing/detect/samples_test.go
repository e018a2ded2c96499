package detect_test

import (
	"errors"
	"fmt"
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
//	=> the result, as describe gives it      =! a part of the error, "asks" or "not data"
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
			found, err := detect.Read([]byte(text), s.choice)
			got, notices := describeFound(found), strings.Join(slices.Concat(found.Notices, importing.Summarize(found.Remarks)), " ")
			if _, asks := errors.AsType[*importing.ColumnsError](err); asks {
				err = fmt.Errorf("asks: %w", err)
			}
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

func TestInputsAfterBugReports(t *testing.T) { checkOutsideData(t, "inputs") }
func TestInputsThatLostARow(t *testing.T)    { checkOutsideData(t, "rows") }

func checkOutsideData(t *testing.T, folder string) {
	for name, want := range testcase.Expected[struct {
		Bytes, Mbps []float64
		Names       []string
		MayAsk      bool
	}](t, folder) {
		if want.Bytes == nil && want.Mbps == nil {
			continue // a case for the solvers
		}
		found, err := detect.Read(testcase.Data(t, folder+"/"+name), importing.Choice{})
		if _, asks := errors.AsType[*importing.ColumnsError](err); asks && want.MayAsk {
			continue
		}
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
	found, err := detect.Read([]byte("Download (Mbps),Upload (Mbps)\n"+strings.Repeat("20,5\n", 300)), importing.Choice{})
	if err != nil || len(found.Parts.Connections) != 64 || len(found.Remarks) != 236 {
		t.Errorf("%d connections, %d remarks, %v", len(found.Parts.Connections), len(found.Remarks), err)
	}
}
