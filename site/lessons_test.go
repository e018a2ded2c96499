package site

import (
	"strings"
	"testing"
	"testing/fstest"
)

func lessonFrom(source string) ([]lesson, error) {
	return newBuilder(Assets{}, nil).readLessons(fstest.MapFS{"lessons/07-mine.md": {Data: []byte(source)}})
}

func TestOneFileMakesALesson(t *testing.T) {
	lessons, err := lessonFrom("\ufeff# Mine\r\n\r\nIt takes {{num (solve (example \"exchanges\")).Objectives.time}} s.\r\n\r\n{{figure (example \"news\") \"step=3 locked\" \"A <caption>\"}}\r\n")
	if err != nil {
		t.Fatal(err)
	}
	if l := lessons[0]; l.name != "mine.html" || l.title != "Mine" || l.summary != "It takes 14.5 s." || !strings.Contains(l.html, `step="3" locked=""`) || strings.Contains(l.html, "<caption>") {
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
