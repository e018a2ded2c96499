package main

import (
	"runtime"
	"runtime/debug"
	"strings"
	"testing"
)

func TestVersion(t *testing.T) {
	var out, errOut strings.Builder
	if code := run(t.Context(), []string{"--version"}, &out, &errOut); code != 0 || !strings.Contains(out.String(), runtime.Version()) {
		t.Errorf("exit %d: %s%s", code, &out, &errOut)
	}
	for recorded, want := range map[string]string{"v1.2.0": "ncs v1.2.0, ", "(devel)": "ncs (no commit recorded), "} {
		if got := version(&debug.BuildInfo{Main: debug.Module{Version: recorded}}); !strings.HasPrefix(got, want) {
			t.Errorf("%s gives %q", recorded, got)
		}
	}
}
