package state

import (
	"encoding/json"
	"strconv"
	"testing"

	"example.org/ncs/web/internal/compare"
)

func reports(t *testing.T, a *App) (actions []Action) {
	t.Helper()
	if err := compare.Run(a.Scenario, func(found *compare.Findings) {
		encoded, _ := json.Marshal(found)
		actions = append(actions, Action{Type: "compare-report", ID: strconv.Itoa(a.Compared.Job), Value: string(encoded)})
	}); err != nil {
		t.Fatal(err)
	}
	return actions
}

func TestTheAnswerToAnEarlierEditIsNeverShown(t *testing.T) {
	a := start(t)
	stale := reports(t, a)
	a.Do(stale[0])
	a.Do(Action{Type: "delete-component", ID: "0"})
	for _, report := range stale {
		a.Do(report)
	}
	if found := a.Compared; found.Improved != nil || found.Optimum != nil || found.Front != nil || found.Job == 0 {
		t.Fatalf("stale findings: %+v", found)
	}
	for _, report := range reports(t, a) {
		a.Do(report)
	}
	if found := a.Compared; len(found.Optimum.Assignment) != 9 || !found.FrontComplete || found.Job != 0 {
		t.Errorf("fresh findings: %+v", found)
	}
}
