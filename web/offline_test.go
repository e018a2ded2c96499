package web

import (
	"strings"
	"testing"

	"example.org/ncs/web/internal/mode"
)

const (
	offlineAtFirst = `{"connections": [{"name": "Wi-Fi", "mbps": 8, "up": false}, {"name": "5G", "mbps": 16, "pricePerMB": 1, "up": false}],
		"components": [{"name": "a", "bytes": 1e6}, {"name": "b", "bytes": 2e6, "only": ["5G"]}],
		"events": [{"at": 2, "connection": "Wi-Fi", "up": true}, {"at": 5, "connection": "5G", "up": true}]}`
	offlineForEver = `{"connections": [{"name": "Wi-Fi", "mbps": 8, "up": false}], "components": [{"bytes": 1e6}], "events": [{"at": 2, "connection": "Wi-Fi", "mbps": 1}]}`
)

func TestATransferMayStartWithoutAConnection(t *testing.T) {
	for _, c := range []struct {
		scenario, view string
		want           []string
	}{
		// a takes 1 s from 2 s on, and b takes 1 s from 5 s on.
		{offlineAtFirst, "transfer", []string{"No connection is up", "static</th><td>6\u00a0s</td>", "dynamic</th><td>6\u00a0s</td>"}},
		{offlineAtFirst, "plan", []string{"leaves out their wait", "down at the start"}},
		{offlineForEver, "transfer", []string{"never ends: 1 component stranded"}},
	} {
		shown := pageAfter(t, loadScenario{File: c.scenario}, mode.Switch{Name: c.view}).drawn()
		for _, want := range c.want {
			if !strings.Contains(shown, want) {
				t.Errorf("the %s does not show %q", c.view, want)
			}
		}
		if err := Work("compare", []byte("{}\n"+c.scenario), func(string) {}); err != nil {
			t.Errorf("the comparison: %v", err)
		}
	}
}
