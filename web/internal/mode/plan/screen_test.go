package plan

import (
	"math"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver"
	"example.org/ncs/solver/scenario"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/chart"
	"example.org/ncs/web/internal/judge"
	"example.org/ncs/web/internal/mode/modetest"
	"example.org/ncs/web/internal/player"
)

func chartKeys(f chart.Figures) (keys []string) {
	for _, c := range f.Charts {
		keys = append(keys, c.Key)
	}
	return keys
}

func TestWithoutATradeOffThePageSaysWhyAndDrawsNoPlane(t *testing.T) {
	const two = `"components": [{"bytes": 1e6}, {"bytes": 2e6}]`
	for _, c := range []struct{ file, says, charts string }{
		{`"connections": [{"mbps": 8, "pricePerMB": 1}], ` + two, "Draw a second one", "0"},
		{`"connections": [{"mbps": 8, "pricePerMB": 1}, {"mbps": 4, "pricePerMB": 1}], ` + two, "Every plan costs the same", "0 value"},
		{`"connections": [{"mbps": 80}, {"mbps": 1, "pricePerMB": 1}], ` + two, "The cheapest plan is also the fastest", "0 1 value"},
		{`"connections": [{"name": "a", "mbps": 8}, {"mbps": 80, "pricePerMB": 1}], "components": [{"only": ["a"]}]`, "is pinned", "0"},
		{`"connections": [{"mbps": 8}, {"mbps": 80, "pricePerMB": 1}], ` + two, "Your target", "0 1 value plane"},
	} {
		screen := modetest.Enter(t, Kind, testcase.Parse(t, "{"+c.file+"}")).Screen()
		said, charts := modetest.Words(screen.Controls), strings.Join(chartKeys(screen.Figures), " ")
		hasSlider := strings.Contains(said, "faster cheaper")
		if !strings.Contains(said, c.says) || charts != c.charts || hasSlider != strings.Contains(charts, "plane") {
			t.Errorf("%s\nsays %q over the charts %q", c.file, said, charts)
		}
	}
}

func TestOptimalSaysWhenItRestsOnPins(t *testing.T) {
	s := modetest.Example(t, examples.Opening)
	for _, want := range []string{"How good is it? optimal Formula", "optimal, given the pins"} {
		r := modetest.Enter(t, Kind, s)
		if said := modetest.Words(r.Do(r.Reports()...).Screen().Folds); !strings.Contains(said, want) {
			t.Errorf("the folds say %q, want %q", said, want)
		}
		for i := range s.Components {
			s.Components[i].Only = []string{"Wi-Fi"}
		}
	}
}

func TestThePlaneDrawsAPlanAtItsOwnPlaceOrNotAtAll(t *testing.T) {
	left := 0
	testcase.Check(t, 200, testcase.Draw(6, 3), func(t *testing.T, s *scenario.Scenario) {
		r := modetest.Enter(t, Kind, s)
		for step := 1; step <= r.Greedy(); step++ {
			figures := r.Do(player.Seek{Value: action.Number(step)}).Screen().Figures
			at := slices.Index(chartKeys(figures), "plane")
			if at < 0 {
				return
			}
			plane, f := figures.Charts[at], r.Outcome(step)
			figures.Charts = []*chart.Chart{plane}
			var drawn strings.Builder
			_ = figures.View().Render(&drawn)
			time := plane.X.Min + plane.X.Place(f[solver.Time])*(plane.X.Max-plane.X.Min)
			cost := plane.Y.Min + plane.Y.Place(f[solver.Cost])*(plane.Y.Max-plane.Y.Min)
			misplaced := math.Abs(time-f[solver.Time])+math.Abs(cost-f[solver.Cost]) > 1e-6*(plane.X.Max+math.Abs(plane.Y.Max))
			if misplaced && strings.Contains(drawn.String(), `class="dot"`) {
				t.Fatalf("step %d: %v is drawn at %g and %g", step, f, time, cost)
			}
			if step < r.Greedy() && strings.Contains(drawn.String(), `class="dot" style`) {
				t.Fatalf("step %d: a part of a plan is drawn as a whole one", step)
			}
			if misplaced {
				left++
			}
		}
	})
	if left == 0 && !testing.Short() {
		t.Error("no plan ever left the plane, so this shows nothing")
	}
}

func TestTheOpeningIsClear(t *testing.T) {
	r := modetest.Enter(t, Kind, modetest.Example(t, examples.Opening))
	for _, f := range testcase.EverySchedule(r.Problem) {
		if r.Scalarizer.Score(f).Value <= 0 {
			t.Errorf("%v meets the target", f)
		}
	}
	if greedy, end := r.Outcome(r.Greedy())[2], r.Solution.Score.Value; end > greedy/3 || r.Projected(1) {
		t.Errorf("the exchanges take the value from %g to %g", greedy, end)
	}
	for step := 1; step <= r.Steps()-r.Problem.Components(); step++ {
		choices := judge.AtStep(r.Trace, step).Choices
		if gap := math.Abs(choices[0].Deciding().Length - choices[1].Deciding().Length); gap < 0.045 {
			t.Errorf("step %d turns on %g of the track", step, gap)
		}
	}
}

func TestTheSatelliteShowsItsLatency(t *testing.T) {
	scene := modetest.Enter(t, Kind, modetest.Example(t, "latency")).Screen().Stage
	// ice.tiff takes 0.6 s of latency, and 0.448 s for its 1.4 MB.
	ice := scene.Blocks[8]
	if said := modetest.Words(scene.View(true)); !strings.Contains(said, "600 ms latency") || !testcase.Near(ice.Wait, 0.6/1.048) {
		t.Errorf("%s waits for %g of its time, on a stage that says %s", ice.Label, ice.Wait, said)
	}
}
