package web

import (
	"strconv"
	"strings"
	"testing"

	"example.org/ncs/internal/plain/rng"
	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/web/internal/state"
)

// Whatever is done in whatever order, the page must draw, and never show a number that is none.
func TestRandomActions(t *testing.T) {
	types := strings.Fields(`first back forward last next-phase next-move seek seek-by seek-along play tick undo redo example view view close dismiss
		add-connection select-connection select-connection scale-rate preset delete-connection add-component add-batch select-component pin scale-size
		delete-component clear-components balance reference add-objective delete-objective pick compare cancel-compare share share-tab close-dialog import
		select-event shift-event delete-event open-replan close-replan next-question take set set set fold report`)
	for seed := range int64(60) {
		p, random := pageAfter(t), rng.New(seed, 0)
		pick := func(choices ...string) string { return choices[random.Intn(len(choices))] }
		var done []state.Action
		if seed%3 == 0 {
			p = pageAfter(t, state.Action{Type: "load", Value: pick(offlineAtFirst, offlineForEver)})
		}
		for range 300 {
			do := state.Action{Type: pick(types...), ID: pick("0", "0", "1", "2", "9"), Value: pick("", "0", "1", "0.5", "3"), X: random.Between(-1, 2), Y: random.Between(-1, 2), Gesture: random.Intn(3)}
			switch do.Type {
			case "example":
				do.Value = pick(examples.Names()...)
			case "view", "share-tab", "pick":
				do.ID = pick("plan", "transfer", "transfer", "predict", "beat", "embed", "download", "optimum", "front", "step")
			case "fold":
				do.ID, do.Value = pick("formula", "compare", "components", "objectives", "method"), "true"
			case "set":
				fields := append(append(p.app.EditorFields(), p.app.LiveFields()...), p.app.MethodGroups()[0].Fields...)
				field := fields[random.Intn(len(fields))]
				if do.ID = field.Key; field.Options != nil {
					do.Value = field.Options[random.Intn(len(field.Options))].Value
				}
			case "report":
				if job := strconv.Itoa(p.app.Compared.Job); len(p.app.Scenario.Components) < 7 {
					_ = Work("compare", []byte(p.mustAsk(t, "scenario.json")), func(report string) {
						_, _ = p.Handle(encode(state.Action{Type: "compare-report", ID: job, Value: report}), func(string, string) {})
					})
				}
			}
			done = append(done, do)
			var shown strings.Builder
			update, err := p.Handle(encode(do), func(id, html string) {
				if id != "dialog" { // a link may spell anything
					shown.WriteString(html)
				}
			})
			if all := shown.String() + update + p.mustAsk(t, "figure"); err != nil || strings.Contains(all, "NaN") || strings.Contains(all, "+Inf") || strings.Contains(all, "%!") {
				t.Fatalf("seed %d: %v after %+v", seed, err, done[max(0, len(done)-6):])
			}
		}
	}
}
