package dialog

import (
	"fmt"
	"strings"
	"testing"

	"example.org/ncs/internal/importing/intake"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/importer"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/editor"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// visit plays the browser's part for an Import dialog.
type visit struct {
	*Import
	t        *testing.T
	contents []string
	open     bool
	before   int
}

// drop drops files, given by name and content, on the second connection. A name with a slash is in a folder.
func drop(t *testing.T, pairs ...string) *visit {
	e := &editor.Editor{Work: &work.Work{}, Feedback: &ui.Feedback{}, Folds: ui.Folds{}}
	v := &visit{t: t, Import: &Import{Editor: e}}
	v.must(e.OpenExample(examples.Names()[0]))
	v.before, v.Done = len(e.Scenario.Components), func() { v.open = false }
	do := ReceiveFiles{Connection: new(1)}
	for at := 0; at < len(pairs); at += 2 {
		file := intake.File{Name: pairs[at], Bytes: float64(len(pairs[at+1]))}
		if folder, name, inside := strings.Cut(file.Name, "/"); inside {
			file.Folder, file.Name = folder, name
		}
		do.Files, v.contents = append(do.Files, file), append(v.contents, pairs[at+1])
	}
	var err error
	v.open, err = v.Drop(do)
	v.must(err)
	return v.runJob()
}

func (v *visit) must(err error) {
	v.t.Helper()
	if err != nil {
		v.t.Fatal(err)
	}
}

func (v *visit) runJob() *visit {
	if v.Job == 0 {
		return v
	}
	input := action.Encode(v.Request) + "\n"
	for _, at := range v.Request.Read {
		input += v.contents[at]
	}
	v.must(importer.Work([]byte(input), func(report string) { v.do(importReport{Job: v.Job, Report: report}) }))
	return v
}

func (v *visit) do(send any) *visit {
	v.must(v.Actions().Handle(action.Encode(send)))
	return v.runJob()
}

func (v *visit) shows(parts ...string) *visit {
	v.t.Helper()
	var html strings.Builder
	v.must(v.View().Render(&html))
	for _, part := range parts {
		if !v.open || !strings.Contains(html.String(), part) {
			v.t.Errorf("open: %v; no %q in %s", v.open, part, &html)
		}
	}
	return v
}

// leaves checks that the dialog has gone, and the components from an index on.
func (v *visit) leaves(from int, want string) {
	v.t.Helper()
	var got []string
	for _, c := range v.Scenario.Components[from:] {
		got = append(got, fmt.Sprintf("%s %.0f pins %d", c.Name, c.Bytes, len(c.Only)))
	}
	if v.open || strings.Join(got, "|") != want {
		v.t.Errorf("open: %v; components %q, want %s", v.open, got, want)
	}
}

func TestOrdinaryFilesAreAddedWithoutAQuestion(t *testing.T) {
	v := drop(t, "beach.jpg", "\xff\x00", "notes.txt", "Call Kim")
	v.leaves(v.before, "beach.jpg 2 pins 0|notes.txt 8 pins 0")
}

func TestATableAmongOrdinaryFiles(t *testing.T) {
	v := drop(t, "beach.jpg", "\xff\x00", "sizes.txt", "a.js 5 kB\n").shows("Found 2 components", "sizes.txt: Took column 1 (a.js) as the name")
	v.do(chooseSizeColumn{"2"}).do(finishImport{}).leaves(v.before, "a.js 5000 pins 0|beach.jpg 2 pins 0")
}

func TestTwoReadingsAreNamedAndOneIsChosen(t *testing.T) {
	v := drop(t, "two.csv", "<b>.js,500,900\nb.js,7000,300\n").shows("column 2 (500) or column 3 (900)", "1: &lt;b&gt;.js")
	v.do(finishImport{}).shows("Nothing was changed")
	v.do(chooseSizeColumn{"3"}).shows("1.2\u00a0kB in all", `<option value="3" selected>`)
	v.do(chooseNameColumn{"3"}).shows("cannot be both")
	v.do(chooseNameColumn{"2"}).do(chooseUnit{"KiB"}).do(finishImport{Replace: true}).leaves(0, "500 921600 pins 0|7000 307200 pins 0")
}

func TestAFolderIsListedAndNotRead(t *testing.T) {
	v := drop(t, "site/", "", "site/.git", "", "site/img/a.png", "123", "site/sizes.csv", "name,bytes\na,1\n").shows("Found 2 components", "Left out 1 hidden")
	v.do(finishImport{Replace: true}).leaves(0, "img/a.png 3 pins 0|sizes.csv 15 pins 0")
	if v.Scenario.Title != "site" {
		t.Errorf("the title is %q", v.Scenario.Title)
	}
	drop(t, "empty/", "").shows("empty: the folder has no files")
}

func TestAnEmptyPageOfAHARLeavesTheOthersToChoose(t *testing.T) {
	har := `{"log":{"entries":[{"pageref":"1","response":{"bodySize":0}},{"pageref":"2","request":{"url":"https://h/two"},"response":{"bodySize":7}}]}}`
	drop(t, "a.har", har).shows("nothing was sent", "Page 2: h").do(choosePage{1}).do(finishImport{Replace: true}).leaves(0, "two 7 pins 0")
}

func TestTheGridIsShownWhileColumnsAreAskedFor(t *testing.T) {
	drop(t, "two.csv", "<b>.js,500,900\nb.js,7000,300\n").shows("<td>&lt;b&gt;.js</td><td>500</td><td>900</td>")
}

func TestRowsOfEachFileAreTicked(t *testing.T) {
	v := drop(t, "a.csv", "name,bytes\na.js,1\nb.js,2\nclip,3\n", "b.csv", "name,bytes\nc.js,5\n<i>,\nTotal,5\n")
	v.shows("Found 4 components", "a.csv, row 4: possible total", "b.csv, row 4: total", "&lt;i&gt;")
	v.do(tickRow{File: 0, Line: 4, Value: "false"}).shows("Found 3 components", "clip, 3")
	v.do(tickRow{File: 1, Line: 4, Value: "true"}).do(finishImport{Replace: true})
	v.leaves(0, "a.js 1 pins 0|b.js 2 pins 0|c.js 5 pins 0|Total 5 pins 0")
}

func TestAFolderCanBeTickedWhereNothingElseIsListed(t *testing.T) {
	v := drop(t, "ls.txt", "drwxr-xr-x 2 kim kim 4096 Mar 14 09:12 img\n").shows("only folders", "img, 4096")
	v.do(tickRow{Line: 1, Value: "true"}).do(finishImport{Replace: true}).leaves(0, "img 4096 pins 0")
}
