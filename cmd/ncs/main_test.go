package main

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"ncs": main}) }

func TestScripts(t *testing.T) {
	// The scripts themselves stay in UTF-8.
	legacyFile := func(env *testscript.Env) error {
		return os.WriteFile(filepath.Join(env.WorkDir, "legacy.json"), []byte("{\"connections\":[{\"name\":\"Caf\xe9\",\"mbps\":1}],\"components\":[{}]}"), 0o644)
	}
	testscript.Run(t, testscript.Params{Dir: "testdata", Setup: legacyFile, Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits N ARGS..." runs ncs and expects that exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			exit, failed := errors.AsType[*exec.ExitError](ts.Exec("ncs", args[1:]...))
			if !failed || strconv.Itoa(exit.ExitCode()) != args[0] {
				ts.Fatalf("exit %v, want %s", exit, args[0])
			}
		},
	}})
}
