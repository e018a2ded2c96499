package detect_test

import (
	"errors"
	"flag"
	"fmt"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"example.org/ncs/internal/importing"
	"example.org/ncs/internal/importing/detect"
)

// awkward are names that look like something else: totals, commands, dates, numbers, units, folders and titles.
var awkward = []string{
	"index", "video", "my page", "café", "写真", "a - b", "IMG (1)", "★ star", "logo@2x 45% off", "it's", `"Heroes" live`,
	"a,b", "a;b", "two  blanks", "# hash", "find: me",
	"Total Recall", "sum of parts", "average", "all hands", "3 files more", "du soleil", "ls notes", "$ money", "> quote",
	"12:30 call", "2026-03-14 minutes", "Mar 14 notes", "May 5 2024 party", "Screenshot 2026-03-14 at 09.12.33", "PM notes",
	"01 intro", "2024 report", "100 days", "Chapter 1", "IMG 4412", "v1.2.3", "4K video", "B side", "GB travel", "2 MB limit", "5 min talk",
	"service-worker", "cache", "null", "dir", "folder", "data: set", "size", "name", "File Name", "bytes", "size (kB)",
}

// form is a way to write rows. In line, %[1]s is the size, %[2]s the name and %[3]s the name as a quoted cell.
type form struct {
	header, line string
	// mark groups the digits.
	mark string
	// before, folder and total are lines that must be left out and named. In total, %s is the sum.
	before, folder, total string
	// onlyFiles is true if the form cannot tell a name's end from a size, so that the names need extensions.
	onlyFiles bool
	// mayHaveUnits is true if a unit may stand between a size and its name, so that no name can start with one.
	mayHaveUnits bool
}

const (
	lsFolder  = "drwxr-xr-x 2 kim kim 4096 Mar 14 09:12 img"
	dirFolder = "03/14/2026  09:12 AM    <DIR>          img"
)

var forms = []form{
	{header: "name,bytes", line: "%[3]s,%[1]s", total: "Total,%s"},
	{before: "My page", header: "Size (B);File", line: "%[1]s;%[3]s", mark: ".", total: "%s;"},
	{header: "Name\tType\tSize", line: "%[2]s\tfile\t%[1]s", folder: "img\tFile folder\t"},
	{header: "| File | Bytes |\n|---|--:|", line: "| %[2]s | %[1]s |", mark: ",", total: "| **Total** | %s |"},
	{header: "File Name                                   Size (B)", line: "%-43[2]s %[1]s",
		total: "Total                                       %s"},
	{header: "Name                  Length\n----                  ------", line: "%-19[2]s %8[1]s"},
	{header: "     Size  Name", line: "%9s  %[2]s"},
	{header: "name size", line: "%[2]s %[1]s"},
	{header: "size name", line: "%s %[2]s", mayHaveUnits: true},
	{header: "Mode     LastWriteTime      Length Name\n----     -------------      ------ ----", line: "-a---  3/14/2026 09:12 %11s %[2]s"},
	{line: "Name   : %[2]s\nLength : %[1]s"},
	{before: "$ du -bc *", line: "%s\t%[2]s", total: "%s\ttotal"},
	{line: "%s\t%[2]s"},
	{line: "%9s %[2]s", total: "%9s total"},
	{line: "%s %[2]s", total: "%s insgesamt"},
	{line: "%9s %[2]s"},
	{line: "  3  12 %9s %[2]s"},
	{before: "total 96", line: "-rw-r--r--  1 kim  staff %9s Mar 14 09:12 %[2]s", folder: lsFolder},
	{line: "-rw-r--r-- 1 1000 1000 %9s 14. Mär 2024  %[2]s"},
	{before: "tổng 96", line: "-rw-r--r-- 1 kim kim %9s 09:12  5 Thg 9  %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s 2024년  3월  4일 %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s 2024年 3月 4日 %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s 2024 márc   4 %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s 14.12. 09:12 %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s  4. мар. у 09:12 %[2]s"},
	{line: "-rw-r--r-- 1 kim kim %9s 14 de març 09.12 %[2]s"},
	{line: "-rw-r--r-- 1 kim domain users %9s 2026-03-14 09:12:00.000000000 +0100 %[2]s"},
	{line: "-rw-r--r-- kim/kim %9s 2026-03-14 09:12 %[2]s"},
	{before: ` Directory of C:\site`, line: "03/14/2026  09:12 AM %17s %[2]s", mark: ",", folder: dirFolder,
		total: "    2 File(s) %14s bytes"},
	{line: "14/03/2026  09:12 %17s %[2]s", mark: " "},
	{line: "2026-03-14 09:12:00 %10s %[2]s", folder: "                           PRE img/", onlyFiles: true},
	{line: "2026-03-14 09:12:00 %10s Bytes %[2]s"},
	{line: "%10s  2026-03-14T09:12:00Z  %[2]s"},
	{line: "100644 blob 8ab686eafeb1 %7s\t%[2]s", folder: "040000 tree 9ab686eafeb1       -\timg"},
	{line: "├── [%11s]  %[2]s"},
	{line: "f %s ./%[2]s", folder: "d 4096 ./img"},
	{line: "%[3]s,%[1]s"},
	{line: "%[3]s;%[1]s", mark: "."},
	{line: "%[2]s\t%[1]s"},
	{line: "%s %[2]s", onlyFiles: true, mayHaveUnits: true},
	{line: "%[2]s %[1]s", onlyFiles: true},
	{line: "%s B  ./%[2]s", onlyFiles: true},
	{line: "./%-45[2]s %12[1]s bytes", mark: ",", onlyFiles: true},
}

func grouped(n int, mark string) string {
	s := fmt.Sprint(n)
	for at := len(s) - 3; at > 0; at -= 3 {
		s = s[:at] + mark + s[at:]
	}
	return s
}

// fixSeed makes rapid draw the same cases in every run, unless -rapid.seed asks for others.
func fixSeed(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() != "0" {
		return
	}
	if err := errors.Join(flag.Set("rapid.seed", "1"), flag.Set("rapid.nofailfile", "true")); err != nil {
		t.Fatal(err)
	}
}

// Known rows are written in each form, and exactly those must come back. Every other line must be named.
func TestKnownRowsComeBackFromEveryForm(t *testing.T) {
	fixSeed(t)
	for _, f := range forms {
		t.Run(f.line, rapid.MakeCheck(func(t *rapid.T) {
			var text strings.Builder
			var want []string
			var leftOut []int
			write := func(lines string, isLeftOut bool) {
				if lines == "" {
					return
				}
				text.WriteString(lines + "\n")
				if isLeftOut {
					leftOut = append(leftOut, strings.Count(text.String(), "\n"))
				}
			}
			write(f.before, true)
			write(f.header, false)
			sum := 0
			// One plain row shows where a listing's columns are, wherever it stands.
			names := rapid.SliceOfNDistinct(rapid.SampledFrom(awkward), 1, 6, rapid.ID).Draw(t, "names")
			for _, name := range slices.Insert(names, rapid.IntRange(0, len(names)).Draw(t, "place"), "app.js") {
				if f.mayHaveUnits && (name == "B side" || name == "GB travel") {
					continue
				}
				size := rapid.IntRange(2200, 9_000_000).Draw(t, "size")
				if sum > 0 && rapid.Bool().Draw(t, "is the sum of those above") {
					size = sum
				}
				if name != "app.js" && (f.onlyFiles || rapid.Bool().Draw(t, "has an extension")) {
					name += ".mp3"
				}
				quoted := `"` + strings.ReplaceAll(name, `"`, `""`) + `"`
				write(fmt.Sprintf(f.line+"%.0[3]s", grouped(size, f.mark), name, quoted), false)
				if strings.Contains(f.line, "./") {
					name = "./" + name
				}
				want, sum = append(want, fmt.Sprint(name, " ", size)), sum+size
			}
			write(f.folder, true)
			if f.total != "" {
				write(fmt.Sprintf(f.total, grouped(sum, f.mark)), true)
			}

			found, err := detect.Read([]byte(text.String()), importing.Choice{})
			if got := describeFound(found); err != nil || got != strings.Join(want, "|") {
				t.Fatalf("\n%sgives %s, %v", &text, got, err)
			}
			if named := linesLeftOut(found); !slices.Equal(named, leftOut) {
				t.Fatalf("\n%snames the lines %v, want %v", &text, named, leftOut)
			}
		}))
	}
}

func linesLeftOut(found *importing.Import) (lines []int) {
	for _, r := range found.Remarks {
		if !r.Taken {
			lines = append(lines, r.Line)
		}
	}
	return lines
}

// Whatever lines are mixed, each of them becomes a component or is named, unless the import stops.
func TestEveryLineIsAccountedFor(t *testing.T) {
	fixSeed(t)
	pool := []string{
		"500 a.js", "600\tb.js", "c.js 700", "d.js,800", "e.js  18 kB", "1.5M f.jpg", "1100 total", "Total,800", "4096 .", "$ du -b *",
		"-----", "Some words", "Done in 52 ms", lsFolder, dirFolder, "-rw-r--r-- 1 kim kim 900 Mar 14 09:12 g.js", "h.js,(cached)", "",
	}
	rapid.Check(t, func(t *rapid.T) {
		lines := rapid.SliceOfN(rapid.SampledFrom(pool), 1, 6).Draw(t, "lines")
		choice := importing.Choice{Size: rapid.SampledFrom([]string{"", "1", "2"}).Draw(t, "column"), KeepAll: rapid.Bool().Draw(t, "all")}
		header := rapid.SampledFrom([]string{"", "name,bytes\n"}).Draw(t, "header")
		found, err := detect.Read([]byte(header+strings.Join(lines, "\n")), choice)
		if err != nil {
			return
		}
		filled := slices.DeleteFunc(slices.Clone(lines), func(s string) bool { return s == "" })
		if header != "" && lines[0] == "-----" {
			filled = filled[1:] // the header's underline
		}
		if got := len(found.Parts.Components) + len(linesLeftOut(found)); got != len(filled) {
			t.Fatalf("%d of %d lines: %s %+v", got, len(filled), describeFound(found), found.Remarks)
		}
	})
}

func TestRowsAreTakenOrLeftAsTicked(t *testing.T) {
	const table = "name,bytes\na.js,100\nb.js,100\nvideo,200\nimg,\nTotal,400\n"
	for want, choice := range map[string]importing.Choice{
		"a.js 100|b.js 100|video 200":           {},
		"a.js 100|b.js 100|video 200|Total 400": {KeepAll: true},
		"a.js 100|b.js 100|Total 400":           {Ticks: map[int]bool{4: false, 5: true, 6: true}},
	} {
		found, err := detect.Read([]byte(table), choice)
		if got := describeFound(found); err != nil || got != want {
			t.Errorf("%+v gives %s, %v", choice, got, err)
		}
	}
}
