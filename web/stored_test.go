package web

import (
	"encoding/csv"
	"encoding/xml"
	"fmt"
	"os"
	"slices"
	"strings"
	"testing"
)

// The files in testdata/v1 are what users have stored. Never change them; add a folder per version.
func TestWorkStoredByVersion1OpensWhole(t *testing.T) {
	stored := func(name string) string {
		data, err := os.ReadFile("testdata/v1/" + name)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	_, fragment, _ := strings.Cut(stored("link.txt"), "#")
	for name, open := range map[string]any{
		"file": loadScenario{File: stored("scenario.json")}, "link": openLink{"#" + fragment}, "autosave": openSaved{stored("autosave.json")},
	} {
		p, steps := pageAfter(t, open), ""
		app := p.c
		for at, move := range app.Moves {
			steps += fmt.Sprintf("%s %s %s %.9f\n",
				app.PhaseOf(at+1).Kind, app.ComponentName(int(move.Component)), app.ConnectionName(int(move.To)),
				app.Outcome(at + 1)[3])
		}
		got := p.mustGet(t, "scenario.json")
		wrongStep := name != "file" && app.At != 7
		if got != stored("scenario.json") || steps != stored("steps.txt") || wrongStep {
			t.Errorf("the %s opens at step %d as\n%s%s", name, app.At, got, steps)
		}
	}
}

func TestNamesStayTextInDownloads(t *testing.T) {
	p := pageAfter(t, loadScenario{File: `{"title":"<b>\u0001&","connections":[{"name":"@SUM(1)","mbps":1}],
		"components":[{"name":"=1+1","bytes":1e6},{"name":"-a,\"b\"\n</text>","bytes":1e6}],"objectives":[{"name":"+x","perMB":{"@SUM(1)":-2}}]}`})
	for _, name := range []string{"schedule.csv", "steps.csv"} {
		rows, err := csv.NewReader(strings.NewReader(p.mustGet(t, name))).ReadAll()
		all := fmt.Sprintf("%q", rows)
		missing := func(cell string) bool { return !strings.Contains(all, cell) }
		wanted := []string{`"'=1+1"`, `"'@SUM(1)"`, `"'+x"`, `"'-a,\"b\"\n</text>"`, `"-`}
		if err != nil || slices.ContainsFunc(wanted, missing) {
			t.Errorf("%s: %v\n%s", name, err, all)
		}
	}
	var picture struct {
		Text []string `xml:"text"`
	}
	if err := xml.Unmarshal([]byte(p.mustGet(t, "stage.svg")), &picture); err != nil || picture.Text[0] != "<b> &" {
		t.Errorf("%v: %q", err, picture.Text)
	}
}
