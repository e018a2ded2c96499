package web

import (
	"html"
	"regexp"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode/modetest"
)

// send carries out actions given as JSON.
func (p *Page) send(t *testing.T, actions ...string) *Page {
	t.Helper()
	for _, do := range actions {
		if _, err := p.Handle(do, func(string, string) {}); err != nil || p.c.Failure != "" {
			t.Fatal(do, err, p.c.Failure)
		}
	}
	return p
}

func (p *Page) lastScore() (detail map[string]any) {
	for _, event := range p.c.Events {
		if event.Type == "score" {
			detail = event.Detail
		}
	}
	return detail
}

func embedded(query map[string]string, fragment string) startPage {
	return startPage{Host: host{Address: "https://example.org/", Site: "https://example.org/", Embedded: true}, Query: query, Fragment: fragment}
}

func fragmentOf(t *testing.T, link scenario.Link) string {
	t.Helper()
	fragment, err := link.Fragment()
	if err != nil {
		t.Fatal(err)
	}
	return "#" + fragment
}

func TestEveryWayInOpensTheSameVariant(t *testing.T) {
	base := modetest.Example(t, "news")
	file, _ := base.Marshal()
	want, _ := variant.Of(base, "Ada L").Marshal()
	for name, actions := range map[string][]any{
		"link":            {openLink{fragmentOf(t, scenario.Link{Scenario: base, Variant: "Ada L"})}},
		"page's example":  {startPage{Query: map[string]string{"example": "news", "variant": "Ada L"}}},
		"embed's default": {embedded(map[string]string{"variant": "Ada L"}, "")},
		"embed's link":    {embedded(map[string]string{"variant": "Ada L"}, fragmentOf(t, scenario.Link{Scenario: base, Variant: "other"}))},
		"element":         {embedded(map[string]string{"variant": "Ada L", "wait": ""}, ""), loadScenario{File: string(file)}},
	} {
		p := pageAfter(t, actions...)
		if got := p.mustGet(t, "scenario.json"); got != string(want) {
			t.Errorf("%s opens %s", name, got)
		}
		if onward := pageAfter(t, openLink{fragmentOf(t, p.link())}); onward.mustGet(t, "scenario.json") != string(want) {
			t.Errorf("%s: its own link opens another scenario", name)
		}
	}
}

var handedIn = regexp.MustCompile(`id="hand-in-link"[^>]*>https://example.org/(#[^<]*)<`)

func TestWhatIsHandedInOrKeptGivesTheSameScoreAgain(t *testing.T) {
	for view, answers := range map[string][]string{
		"predict": {`{"type":"answer","connection":0}`, `{"type":"next-question"}`, `{"type":"answer","connection":2}`},
		"beat":    {`{"type":"pass-component-on","component":7}`, `{"type":"move-component","component":4,"connection":2}`},
	} {
		task := embedded(nil, fragmentOf(t, scenario.Link{Scenario: modetest.Example(t, "news"), View: view, Step: new(2), Variant: "*"}))
		student := pageAfter(t, task).send(t, `{"type":"choose-variant","value":"Ada L"}`).send(t, answers...)
		score, schedule := student.lastScore(), student.mustGet(t, "schedule.csv")
		if strings.Contains(fragmentOf(t, student.link()), "answers") {
			t.Errorf("%s: a shared link gives the answers away", view)
		}
		link := html.UnescapeString(handedIn.FindStringSubmatch(student.send(t, `{"type":"hand-in"}`).drawn())[1])
		for name, again := range map[string]*Page{
			"handed in": pageAfter(t, embedded(map[string]string{"view": view}, link)),
			"resumed":   pageAfter(t, task).send(t, `{"type":"resume-exercise","variant":"Ada L","answers":"`+score["answers"].(string)+`"}`),
		} {
			for field, want := range score {
				if got := again.lastScore()[field]; got != want {
					t.Errorf("%s, %s: %s is %v, want %v", view, name, field, got, want)
				}
			}
			if again.mustGet(t, "schedule.csv") != schedule || !strings.Contains(again.drawn(), "variant Ada L") {
				t.Errorf("%s, %s: the schedule or the variant differs", view, name)
			}
		}
	}
}

func TestAHandInWithoutAChecksumOpensAsItAlwaysHas(t *testing.T) {
	_, data, _ := strings.Cut(fragmentOf(t, scenario.Link{Scenario: modetest.Example(t, "exchanges")}), "&s=")
	// Five of the first ten steps end on the first connection: see ncs solve --trace example:exchanges.
	p := pageAfter(t, openLink{"#v=1&view=predict&answers=AAAAAAAAAA&s=" + data})
	if shown := p.drawn(); !strings.Contains(shown, "Score 50%") || strings.Contains(shown, "has been changed") || p.assigned() {
		t.Errorf("the page shows %s", shown)
	}
}

func TestAssignedWorkRefusesEveryWayToTheSolution(t *testing.T) {
	set := fragmentOf(t, scenario.Link{Scenario: modetest.Example(t, "news"), View: "predict", Assigned: true})
	p := pageAfter(t, openLink{set}).send(t, `{"type":"choose-variant","value":"Ada"}`, `{"type":"answer","connection":0}`)
	for _, way := range []string{"switch", "start-tour", "open-share", "open-blank", "open-import", "start-again", "undo"} {
		_, _ = p.Handle(`{"type":"`+way+`","name":"plan"}`, func(string, string) {})
		if place := p.mode.Place(); !place.Assigned || place.Answers != "A" || p.dialog != nil {
			t.Errorf("%s leads to %s, at %+v", way, p.kind.Name, place)
		}
	}
	if onward := pageAfter(t, openLink{fragmentOf(t, p.link())}).mode.Place(); !onward.Assigned || onward.Student != "Ada" {
		t.Errorf("the link out of an embed opens at %+v", onward)
	}
}

func TestAnswersThatDoNotFitAreRefused(t *testing.T) {
	for _, view := range []string{"predict", "beat"} {
		for _, answers := range []string{"!", "D", "é", "AAAAAAAAAAAAAAAA"} {
			p := pageAfter(t)
			link := fragmentOf(t, scenario.Link{Scenario: modetest.Example(t, "news"), View: view, Answers: answers})
			_, err := p.Handle(action.Encode(openLink{link}), func(string, string) {})
			if err != nil || !strings.Contains(p.c.Failure, "do not fit") {
				t.Errorf("%s with %s: %v, %q", view, answers, err, p.c.Failure)
			}
		}
	}
}

func TestAGradedExerciseHasOneAttemptAndKeepsItsVariantToItself(t *testing.T) {
	link := fragmentOf(t, scenario.Link{Scenario: modetest.Example(t, "news"), View: "predict", Variant: "s1234567"})
	p := pageAfter(t, embedded(map[string]string{"graded": ""}, link))
	if score := p.send(t, `{"type":"answer","connection":0}`).lastScore(); score["answers"] != "A" || score["variant"] != nil {
		t.Errorf("the host heard %v", score)
	}
	p.send(t, `{"type":"start-again"}`, `{"type":"resume-exercise","answers":"B"}`)
	if offered := regexp.MustCompile(`s1234567|Start again|Hand in|Leave|Open in`).FindString(p.drawn()); offered != "" || p.mode.Place().Answers != "A" {
		t.Errorf("the page shows %q, and has the answers %q", offered, p.mode.Place().Answers)
	}
}
