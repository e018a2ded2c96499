package main

import (
	"errors"
	"os/exec"
	"strconv"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"ncs": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{Dir: "testdata", Cmds: map[string]func(*testscript.TestScript, bool, []string){
		// "exits N ARGS..." runs ncs and expects that exit code.
		"exits": func(ts *testscript.TestScript, _ bool, args []string) {
			exit, failed := errors.AsType[*exec.ExitError](ts.Exec("ncs", args[1:]...))
			if !failed || strconv.Itoa(exit.ExitCode()) != args[0] {
				ts.Fatalf("exit %v, want %s", exit, args[0])
			}
		},
	}})
}
