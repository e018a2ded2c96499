package site

import (
	"encoding/json"
	"regexp"
	"strconv"
	"testing"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web"
)

var (
	predictFigure = regexp.MustCompile(`(?s)<ncs-playground[^>]* view="predict".*?<script type="application/json">(.*?)</script>`)
	askedStep     = regexp.MustCompile(`class="tag">step (\d+) `)
)

// askedSteps sits a variant of Predict in the page, and returns the steps that it asks about.
func askedSteps(t *testing.T, s *scenario.Scenario, student string) (steps []int) {
	page, err := web.NewPage()
	fragment, tooLarge := (&scenario.Link{Scenario: s, View: "predict", Variant: student}).Fragment()
	if err != nil || tooLarge != nil {
		t.Fatal(err, tooLarge)
	}
	do := func(action map[string]any) {
		encoded, _ := json.Marshal(action)
		_, err := page.Handle(string(encoded), func(_, html string) {
			if found := askedStep.FindStringSubmatch(html); found != nil {
				step, _ := strconv.Atoi(found[1])
				steps = append(steps, step)
			}
		})
		if err != nil {
			t.Fatal(err)
		}
	}
	do(map[string]any{"type": "start-page", "fragment": "#" + fragment})
	for answered := 0; answered < len(steps); answered++ {
		do(map[string]any{"type": "answer", "connection": 0})
		do(map[string]any{"type": "next-question"})
	}
	return steps
}

// stayingWins counts the variants, of 100, in which every exchange that is asked about leaves its component where it is.
func stayingWins(t *testing.T, s *scenario.Scenario) (wins int) {
	for number := range 100 {
		student := "s" + strconv.Itoa(number)
		run, err := api.Solve(t.Context(), variant.Of(s, student), api.Options{Trace: true})
		if err != nil {
			t.Fatal(err)
		}
		moves := false
		for _, asked := range askedSteps(t, s, student) {
			step := run.Steps[asked-1]
			moves = moves || step.Phase == "exchange" && step.From != step.To
		}
		if !moves {
			wins++
		}
	}
	return wins
}

func TestAlwaysAnsweringStaysFailsTheLessonsExercises(t *testing.T) {
	news, err := example("news")
	if err != nil {
		t.Fatal(err)
	}
	if wins := stayingWins(t, news); wins < 50 || wins == 100 {
		t.Errorf("on news, which is known to reward it mostly, staying wins %d variants", wins)
	}
	exercises := 0
	for _, l := range builtLessons(t) {
		for _, figure := range predictFigure.FindAllStringSubmatch(l.html, -1) {
			s, err := scenario.Parse([]byte(figure[1]))
			if err != nil {
				t.Fatal(err)
			}
			exercises++
			if wins := stayingWins(t, s); wins > 0 {
				t.Errorf("in %s, always staying gets every exchange right in %d of 100 variants", l.name, wins)
			}
		}
	}
	if exercises == 0 {
		t.Error("no lesson has a round of Predict")
	}
}
