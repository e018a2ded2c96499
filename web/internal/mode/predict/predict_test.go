package predict

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.org/ncs/internal/plain/quantity"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
)

var tableRow = regexp.MustCompile(`<tr><th scope="row">(.*?)</th>(.*?)</tr>`)

// workOut answers as a student with a calculator would: from the words and the table on the screen alone.
func workOut(t *testing.T, r *modetest.Room) int {
	t.Helper()
	var drawn strings.Builder
	if err := r.Screen().Panel.Render(&drawn); err != nil {
		t.Fatal(err)
	}
	number := func(s string) float64 {
		v, err := strconv.ParseFloat(strings.Replace(s, "−", "-", 1), 64)
		if err != nil {
			t.Fatal(err)
		}
		return v
	}
	rows := map[string][]float64{"weight": slices.Repeat([]float64{1}, 8)}
	for _, row := range tableRow.FindAllStringSubmatch(drawn.String(), -1) {
		name := regexp.MustCompile(`<[^>]*>`).ReplaceAllString(row[1], "")
		rows[name] = nil
		for _, cell := range regexp.MustCompile(`<td>(.*?)</td>`).FindAllStringSubmatch(row[2], -1) {
			rows[name] = append(rows[name], number(cell[1]))
		}
	}
	words := modetest.Words(r.Screen().Panel)
	limit := regexp.MustCompile(`(?:deadline of|within) (\S+) s`).FindStringSubmatch(words)
	key := func(f []float64) []float64 {
		switch says := func(part string) bool { return strings.Contains(words, part) }; {
		case says("fewest components"):
			return f[:1]
		case says("cheapest connection") && f[1] <= number(limit[1]):
			return []float64{0, f[2]}
		case says("earliest"):
			return f[1:2]
		case says("deadline"):
			return []float64{max(f[0], number(limit[1])), f[1]}
		case says("least time"):
			return f
		}
		worst, sum := math.Inf(-1), 0.0
		for k, amount := range f {
			bar := (amount - rows["target"][k]) / rows["range"][k] * rows["weight"][k]
			worst, sum = max(worst, bar), sum+bar
		}
		if strings.Contains(words, "sum of its bars") {
			return []float64{sum}
		}
		return []float64{worst}
	}
	names := r.Scenario.ConnectionNames()
	offered := slices.DeleteFunc(slices.Clone(names), func(name string) bool { return rows[name] == nil })
	return slices.Index(names, slices.MinFunc(offered, func(a, b string) int { return slices.Compare(key(rows[a]), key(rows[b])) }))
}

func TestEveryAnswerFollowsFromWhatIsShown(t *testing.T) {
	changes := []func(*scenario.Scenario){
		func(*scenario.Scenario) {},
		func(s *scenario.Scenario) { s.Preference.Weights = map[string]float64{"time": 3} },
		func(s *scenario.Scenario) { s.Preference.Measure = solver.WeightedSum },
		func(s *scenario.Scenario) { s.Preference.Measure = solver.TimeFirst },
		func(s *scenario.Scenario) { s.Method.Initial = solver.EvenCount },
		func(s *scenario.Scenario) { s.Method.Initial = solver.Fastest },
		func(s *scenario.Scenario) { s.Method.Initial = solver.CheapestWithin },
		func(s *scenario.Scenario) { s.Method.Initial = solver.Unprojected },
	}
	for _, name := range []string{"news", "energy", "deadline", "local-optimum"} {
		for at, change := range changes {
			s := variant.Of(modetest.Example(t, name), strings.Repeat("x", at))
			change(s)
			r := modetest.Enter(t, Kind, s)
			count := len(chooseQuestions(r.Trace, 0))
			for range count {
				r.Do(answer{workOut(t, r)}, nextQuestion{})
			}
			if got := modetest.Words(r.Screen().Panel); !strings.Contains(got, fmt.Sprintf("Your score: %d of %d", count, count)) {
				t.Errorf("%s, change %d: %s", name, at, got)
			}
		}
	}
}

func TestARoundHasBothPhasesAndNoNearTie(t *testing.T) {
	for _, name := range examples.Names() {
		r := modetest.Enter(t, Kind, modetest.Example(t, name))
		questions := chooseQuestions(r.Trace, 0)
		t.Log(name, r.Greedy(), questions)
		if len(questions) == 0 || questions[0] > r.Greedy() || slices.Max(questions) <= r.Greedy() {
			t.Fatalf("%s asks about the steps %v, of which %d are greedy", name, questions, r.Greedy())
		}
		for _, number := range questions {
			step := r.Step(number)
			for _, c := range step.Candidates {
				lead := c.Score.Value - step.On(step.To).Score.Value
				if r.Scalarizer.Measure == solver.ASF && c.Connection != step.To && lead < 0.009 {
					t.Errorf("%s: step %d turns on %g", name, number, lead)
				}
			}
		}
	}
}

const pinned = `{"connections": [{"name": "A", "mbps": 3}, {"name": "B", "mbps": 6, "pricePerMB": 0.15}, {"name": "C", "mbps": 12, "pricePerMB": 0.4}],
	"components": [{"bytes": 9e4}, {"bytes": 12e4}, {"bytes": 38e4, "only": ["B"]}, {"bytes": 15e4}, {"bytes": 62e4}, {"bytes": 31e4}, {"bytes": 44e4}, {"bytes": 95e4}],
	"method": {"order": "given"}}`

// Links that have been handed in depend on these questions.
func TestTheQuestionsNeverChange(t *testing.T) {
	r := modetest.Enter(t, Kind, testcase.Parse(t, pinned))
	if got := fmt.Sprint(chooseQuestions(r.Trace, 0), chooseQuestions(r.Trace, 6)); got != "[1 2 4 5 6 8 9 10 12 13] [8 9 10 12 13 14 15 16]" {
		t.Errorf("the questions are %s", got)
	}
}

func TestAWrongAnswerIsTheOneExplained(t *testing.T) {
	// The first component goes to B. Projected to all 3.06 MB, A takes 8.16 s, and C costs 1.22 €.
	for j, want := range map[int]string{0: "A's is worse: time", 2: "C's is worse: cost"} {
		r := modetest.Enter(t, Kind, testcase.Parse(t, strings.Replace(pinned, `, "only": ["B"]`, "", 1)))
		r.Do(answer{j}).Sees("Not quite", "component 1 goes to B", "B wins: its worst bar", want)
		k, unit := j/2, []string{" s", " €"}[j/2]
		r.Sees(quantity.Number([]float64{8.16, 1.224}[k]-r.Scalarizer.Reference[k]) + unit + " over")
		r.Do(nextQuestion{}, reviewQuestion{0}).Sees(want)
		r.Do(nextQuestion{}).Sees("Question 2 of")
	}
}

func TestAnyScenarioMakesARoundThatCanBeFinished(t *testing.T) {
	testcase.Check(t, 100, testcase.Draw(6, 3), func(t *testing.T, s *scenario.Scenario) {
		r := modetest.Enter(t, Kind, s)
		for _, number := range chooseQuestions(r.Trace, 0) {
			said := modetest.Words(r.Screen().Panel)
			said += modetest.Words(r.Do(answer{r.Step(number).Candidates[0].Connection}).Screen().Panel)
			r.Do(nextQuestion{})
			if strings.Contains(said, "NaN") || strings.Contains(said, "Inf") {
				t.Fatal(said)
			}
		}
		if said := modetest.Words(r.Screen().Panel); !strings.Contains(said, "Your score") && !strings.Contains(said, "nothing to predict") {
			t.Fatal(said)
		}
	})
}

func TestThePlayerCannotGiveTheAnswerAway(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, "news"))
	if r.Actions().Takes(action.Name(player.SeekBy{})) || r.Screen().Figures.Charts != nil {
		t.Error("the exercise steps, or shows charts")
	}
}
