package collect

import (
	"encoding/csv"
	"encoding/json"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/mode/modetest"
)

func address(t testing.TB, link scenario.Link) string {
	t.Helper()
	fragment, err := link.Fragment()
	if err != nil {
		t.Fatal(err)
	}
	return "https://ncs.example.org/#" + fragment
}

type outcome struct{ HTML, CSV, Summary string }

func run(set string, pasted ...string) (last outcome, err error) {
	head, _ := json.Marshal(request{Set: set, Pasted: strings.Join(pasted, "\n")})
	err = Work(head, func(report string) { _ = json.Unmarshal([]byte(report), &last) })
	return last, err
}

// The columns of the CSV.
const (
	nameColumn = 1 + iota
	scoreColumn
	answeredColumn
	questionsColumn
	flagsColumn
)

func collected(t testing.TB, set string, pasted ...string) [][]string {
	t.Helper()
	result, err := run(set, pasted...)
	if err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(result.CSV)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows[1:]
}

// Each line of the file has the score that the first release showed, the link that it gave out, and the one that it handed in.
// Never change it.
func TestLinksOfTheFirstReleaseKeepTheirScores(t *testing.T) {
	stored, err := os.ReadFile("testdata/first-release.txt")
	if err != nil {
		t.Fatal(err)
	}
	var got []string
	for line := range strings.Lines(string(stored)) {
		fields := strings.Fields(line)
		row := collected(t, fields[1], "Bob: "+fields[2])[0]
		if row[scoreColumn] != fields[0] || row[flagsColumn] != "" {
			t.Errorf("%q, want the score %s", row, fields[0])
		}
		got = append(got, row[nameColumn]+" "+row[answeredColumn])
	}
	if want := []string{"Zoë Ash 4", "Bob 4", "Zoë Ash "}; !slices.Equal(got, want) {
		t.Errorf("%q, want %q", got, want)
	}
}

// Every plan of a small scenario is handed in, so the optimum is known without a search.
func TestBeatIsScoredAsBruteForceScoresIt(t *testing.T) {
	s := modetest.Example(t, "exchanges")
	set := scenario.Link{Scenario: s, View: "beat", Variant: variant.Ask, Assigned: true}
	seen := map[string]bool{}
	for _, student := range []string{"Ada", "Bob", "Cy"} {
		in, err := variant.Of(s, student).Compile()
		if err != nil {
			t.Fatal(err)
		}
		quick, _ := solver.Heuristic(in.Problem, in.Scalarizer, in.Method, nil)
		var links []string
		var values []float64
		for plan := range 1 << len(s.Components) {
			handedIn, busy, cost := set, []float64{0, 0}, 0.0
			for i := range s.Components {
				j := plan >> i & 1
				handedIn.Answers += "AB"[j : j+1]
				busy[j] += in.Problem.Seconds[2*i+j]
				cost += in.Problem.Additive[0][2*i+j]
			}
			handedIn.Variant = student
			links = append(links, address(t, handedIn))
			values = append(values, in.Scalarizer.Score([]float64{slices.Max(busy), cost}).Value)
		}
		for plan, row := range collected(t, address(t, set), links...) {
			want := "0"
			switch value := values[plan]; {
			case value <= slices.Min(values)+1e-4:
				want = "100"
			case math.Abs(value-quick.Score.Value) < 1e-12:
				want = "50"
			case value < quick.Score.Value:
				want = "75"
			}
			seen[want] = true
			if row[scoreColumn] != want {
				t.Errorf("%s, plan %b: %q, want %s", student, plan, row, want)
			}
		}
	}
	if len(seen) != 4 {
		t.Errorf("the plans reach only the scores %v", seen)
	}
}

func TestWhatIsFlaggedAndWhatStillScores(t *testing.T) {
	set := scenario.Link{Scenario: modetest.Example(t, "news"), View: "predict", Variant: variant.Ask, Assigned: true}
	work := func(change func(*scenario.Link)) string {
		link := set
		link.Variant, link.Answers = "Ada", "AB"
		change(&link)
		return address(t, link)
	}
	whole := work(func(*scenario.Link) {})
	for _, c := range []struct {
		link, flag string
		scores     bool
	}{
		{whole, "", true},
		{work(func(l *scenario.Link) { l.Step = new(0) }), "", true},
		{work(func(l *scenario.Link) { l.Restarts = 2 }), "Started again 2 times.", true},
		{work(func(l *scenario.Link) { l.Assigned = false }), "Done as practice", true},
		{work(func(l *scenario.Link) { l.Variant = "" }), "Done on the scenario's own sizes", true},
		{work(func(l *scenario.Link) { l.Step = new(3) }), "Another starting step: 3, not 0. As it stands, it would score", false},
		{work(func(l *scenario.Link) { l.Scenario = modetest.Example(t, "exchanges") }), "Another scenario", false},
		{work(func(l *scenario.Link) { l.View, l.Answers = "beat", "AAAAAAAAAA" }), "Another exercise: Beat the heuristic.", false},
		{work(func(l *scenario.Link) { l.Answers = "AZ" }), "These answers do not fit", false},
		{work(func(l *scenario.Link) { l.View = "plan" }), "The link has no answers", false},
		{address(t, set), "The link has no answers", false},
		{strings.Replace(whole, "answers=AB", "answers=BB", 1), "The link has been changed", false},
		{strings.Replace(whole, "v=1", "v=2", 1), "This link has version 2", false},
		{whole[:len(whole)-9], "The link is cut off", false},
	} {
		row := collected(t, address(t, set), c.link)[0]
		flagged := strings.HasPrefix(row[flagsColumn], c.flag) && (c.flag == "") == (row[flagsColumn] == "")
		if !flagged || (row[scoreColumn] != "") != c.scores {
			t.Errorf("%q, want %q, scored: %t", row, c.flag, c.scores)
		}
	}
}

func TestDuplicatesAreFlaggedOnBothSides(t *testing.T) {
	set := scenario.Link{Scenario: modetest.Example(t, "news"), View: "predict"}
	work := func(student, answers string) string {
		link := set
		link.Student, link.Answers = student, answers
		return address(t, link)
	}
	var got []string
	for _, row := range collected(t, address(t, set), "Name,Link",
		"Ada,"+work("Ada", "A"), "Bob,"+work("Ada", "A"), // a copy
		"Cy,"+work("cy", "A"), "Cy Orr,"+work("Cy", "B"), // a second try
		"Di,"+work("Di", "A"), "Di,"+work("Other", "B"), // a second try under another name
		"Ed,"+work("", "A"), "Flo,"+work("", "A"), // the same answers
	) {
		got = append(got, row[flagsColumn])
	}
	same, other := "Duplicate of row %d: the same link.", "Duplicate of row %d: the same name, with other work."
	want := []string{
		fmt.Sprintf(same, 2), fmt.Sprintf(same, 1), fmt.Sprintf(other, 4), fmt.Sprintf(other, 3),
		fmt.Sprintf(other, 6), fmt.Sprintf(other, 5), "", "",
	}
	if !slices.Equal(got, want) {
		t.Errorf("%q", got)
	}
}

func TestNamesStayText(t *testing.T) {
	link := scenario.Link{Scenario: modetest.Example(t, "news"), View: "predict", Student: `=1+1;@x<img src="x">`, Answers: "A"}
	result, err := run(address(t, link), "+cmd\t"+address(t, link))
	inCSV := strings.Contains(result.CSV, `,"'=1+1;'@x<img src=""x"">",`) && strings.Contains(result.CSV, ",'+cmd\n")
	if err != nil || !inCSV || strings.Contains(result.HTML, "<img") {
		t.Errorf("%v\n%s\n%s", err, result.CSV, result.HTML)
	}
}

func TestAFormThatCannotBeUsedSaysWhy(t *testing.T) {
	s := modetest.Example(t, "news")
	set := address(t, scenario.Link{Scenario: s, View: "beat"})
	for given, want := range map[string]string{
		"": "paste the link that you gave out", set[:90]: "cut off", set + " " + set: "several links",
		address(t, scenario.Link{Scenario: s}): "sets no exercise", set: "paste what was handed in",
	} {
		if _, err := run(given, " "); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.50q gives %v, want %q", given, err, want)
		}
	}
}
