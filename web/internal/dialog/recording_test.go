package dialog

import (
	"fmt"
	"testing"
)

func TestARecordingDroppedOnAConnectionGivesItTheRates(t *testing.T) {
	for name, file := range map[string]string{"bus.csv": "time,mbps\n0,0.024\n1,0.012\n", "bus.down": "1\n2\n1500\n2000\n"} {
		v := drop(t, name, file)
		if got := fmt.Sprint(v.Scenario.Connections[1].Rates); v.open || got != "&{1 [0.024 0.012]}" || len(v.Scenario.Components) != v.before {
			t.Errorf("%s: the rates are %s; %v", name, got, v.refusal)
		}
	}
}

func TestARecordingThatIsPickedIsOfferedToEachConnection(t *testing.T) {
	v := drop(t, "bus.csv", "time,mbps\n0,3\n1,-1\n").shows("row 3, column 2")
	v.contents[0] = "time,mbps\n0,3\n1,1\n"
	v.Request.Files[0].Bytes = float64(len(v.contents[0]))
	v.do(ReceiveFiles{Files: v.Request.Files}).shows("Found 1 connection", "Give these rates to LTE").do(giveRates{0})
	if got := fmt.Sprint(v.Scenario.Connections[0].Rates); v.open || got != "&{1 [3 1]}" {
		t.Errorf("the rates are %s; %v", got, v.refusal)
	}
}
