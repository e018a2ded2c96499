package web

import (
	"encoding/json"
	"html"
	"regexp"
	"strings"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/web/internal/action"
	"example.org/ncs/web/internal/mode"
	"example.org/ncs/web/internal/ui"
	"example.org/ncs/web/internal/work"
)

// control matches an element that sends an action, with its arguments and, for a select, its options.
var (
	control = regexp.MustCompile(`<(\w+)[^>]*? data-do="([^"]+)"(?: data-with="([^"]*)")?([^>]*)>((?:<option[^>]*>[^<]*</option>)*)`)
	options = regexp.MustCompile(`value="([^"]*)"`)
	drop    = regexp.MustCompile(`data-drop="([^"]+)"`)
)

// Whatever is done in whatever order, the page must handle all that it offers, and never show a number that is none.
func TestRandomActions(t *testing.T) {
	for seed := range int64(testcase.Seeds(18)) {
		random := rng.New(seed, 0)
		pick := func(choices ...string) string { return choices[random.Intn(len(choices))] }
		p := pageAfter(t, ui.ToggleFold{Fold: "exercises", Open: true})
		if seed%3 == 0 {
			p = pageAfter(t, loadScenario{File: pick(offlineAtFirst, offlineForEver)})
		}
		if seed%3 == 1 { // the page has no button for these
			p = pageAfter(t, mode.Switch{Name: []string{"front", "line", "corner", "bars"}[seed/3%4]})
		}
		var done []string
		for range 200 {
			do := scripted(p, random)
			controls := control.FindAllStringSubmatch(p.drawn()+p.shown.texts["dialog"], -1)
			for _, c := range append(controls, drop.FindAllStringSubmatch(p.drawn(), -1)...) {
				if name := c[min(2, len(c)-1)]; !p.actions().Takes(name) {
					t.Fatalf("seed %d: the %s offers %s, which nothing handles", seed, p.kind.Name, name)
				}
			}
			// Blocks are not among the controls, and thousands of components would make the test slow.
			if c := controls[random.Intn(len(controls))]; random.Intn(3) > 0 && c[1] != "div" && !strings.Contains(c[3], "100") {
				do = map[string]any{"type": c[2]}
				if c[1] != "button" {
					do["value"] = pick("", "0", "1", "0.5", "3", "true")
				}
				if choices := options.FindAllStringSubmatch(c[5], -1); choices != nil {
					do["value"] = choices[random.Intn(len(choices))][1]
				}
				value, typed := do["value"]
				_ = json.Unmarshal([]byte(html.UnescapeString(c[3])), &do) // there may be no arguments
				if typed {
					delete(do, "Value")
					do["value"] = value
				}
			}
			encoded, _ := json.Marshal(do)
			done = append(done, string(encoded))
			update, err := p.Handle(string(encoded), func(string, string) {})
			all := p.drawn() + update + p.mustGet(t, "stage.svg")
			badNumber := strings.Contains(all, "NaN") || strings.Contains(all, "+Inf") || strings.Contains(all, "%!")
			if err != nil || badNumber {
				t.Fatalf("seed %d: %v after %s", seed, err, done[max(0, len(done)-6):])
			}
		}
	}
}

// scripted returns an action of the kind that comes from keys, drags and the background.
func scripted(p *Page, random *rng.Source) map[string]any {
	types := strings.Fields(`tick tick undo redo close-editor leave-editor close-dialog scale-rate scale-size move-target shift-event delete-event
		toggle-fold toggle-fold pick-point compare-report compare-report`)
	do := map[string]any{
		"type": types[random.Intn(len(types))], "gesture": random.Intn(3), "open": true, "job": p.c.Compared.Job, "value": random.Intn(3), "event": random.Intn(3),
		"connection": random.Intn(len(p.c.Scenario.Connections)),
		"fold":       strings.Fields("formula compare components objectives method exercises")[random.Intn(6)], "series": strings.Fields("optimum front step")[random.Intn(3)],
	}
	for _, measure := range strings.Fields("ms doublings factor time cost seconds") {
		do[measure] = random.Between(-1, 2)
	}
	if handles := p.mode.Screen().Stage.Handles; len(p.c.Scenario.Components) > 0 && random.Intn(4) == 0 {
		do["component"] = random.Intn(len(p.c.Scenario.Components))
		if onBlock := []any{handles.Tap, handles.Drop}[random.Intn(2)]; onBlock != nil {
			do["type"] = action.Name(onBlock)
		}
	}
	if do["type"] == "compare-report" && len(p.c.Scenario.Components) < 7 {
		input, _ := p.compareInput()
		_ = Work("compare", []byte(input), func(report string) {
			_, _ = p.Handle(action.Encode(work.CompareReport{Job: p.c.Compared.Job, Report: report}), func(string, string) {})
		})
	}
	return do
}
