package site

import (
	"strings"
	"sync"
	"testing"
	"testing/fstest"
)

func lessonFrom(source string) ([]lesson, error) {
	return newBuilder(Assets{}, nil).readLessons(fstest.MapFS{"lessons/07-mine.md": {Data: []byte(source)}})
}

var readOnce = sync.OnceValues(func() ([]lesson, error) { return newBuilder(Assets{}, nil).readLessons(lessonFiles) })

func builtLessons(t *testing.T) []lesson {
	lessons, err := readOnce()
	if err != nil {
		t.Fatal(err)
	}
	return lessons
}

func TestOneFileMakesALesson(t *testing.T) {
	lessons, err := lessonFrom("\ufeff# Mine\r\n\r\nIt takes {{num (solve (example \"exchanges\")).Objectives.time}} s.\r\n\r\n{{figure (example \"news\") \"step=3 locked\" \"A <caption>\"}}\r\n")
	if err != nil {
		t.Fatal(err)
	}
	l := lessons[0]
	rightHead := l.name == "mine.html" && l.title == "Mine" && l.summary == "It takes 14.5 s."
	rightFigure := strings.Contains(l.html, `step="3" locked=""`) && !strings.Contains(l.html, "<caption>")
	if !rightHead || !rightFigure {
		t.Errorf("%+v", l)
	}
}

func TestAWrongLessonStopsTheBuild(t *testing.T) {
	for source, want := range map[string]string{
		"# A\n\n{{expect (lt (solve (example \"news\")).Value -5.0)}}": "07-mine.md:3:2",
		"# A\n{{(solve (example \"news\")).Objectives.tme}}":           `"tme"`,
		"# A\n{{example \"nwes\"}}":                                    `did you mean "news"`,
		"# A\n{{figure (example \"news\") \"panels=stag\" \"A.\"}}":    `unknown panel "stag"`,
		"No title": "starts with its title",
	} {
		if _, err := lessonFrom(source); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", source, err, want)
		}
	}
}

func TestTheFactsOfAResult(t *testing.T) {
	// Sizes 3, 3, 2, 2 and 2 on two equal connections: 7 s against the optimum's 6 s, with the target at 9 s in a range of 6 s.
	// With the connections' names exchanged, every component is on the other.
	lessons, err := lessonFrom(`# A
{{$s := example "local-optimum"}}{{$r := solve $s}}
{{ends $r "Wi-Fi"}} {{ends $r "Tether"}} {{num (bar $r "time")}} {{differing $r $r}} {{differing $r (solve (example "local-optimum" "{\"connections\": [{\"name\": \"Tether\", \"mbps\": 8}, {\"name\": \"Wi-Fi\", \"mbps\": 8}]}"))}}
{{schedules 3 10}} {{schedules 2 100}}`)
	if err != nil {
		t.Fatal(err)
	}
	if got, want := lessons[0].summary, "7 5 −0.333 0 5 59,049 1.3·10<sup>30</sup>"; got != want {
		t.Errorf("%q, want %q", got, want)
	}
}

func TestEveryQuestionHasAFoldedAnswer(t *testing.T) {
	for _, l := range builtLessons(t) {
		_, section, _ := strings.Cut(l.html, "<h2>Check yourself</h2>")
		questions := strings.Split(section, "<li>")[1:]
		if len(questions) == 0 || strings.Count(section, "<ol") != 1 {
			t.Errorf("%s does not end in one list of questions", l.name)
		}
		for _, question := range questions {
			if !strings.Contains(question, "<details><summary>Answer</summary>\n<p>") {
				t.Errorf("%s has no answer to %s", l.name, question)
			}
		}
	}
}
