package e2e

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
)

// buildCommand builds ncs, for another system if the environment says so.
func buildCommand(t testing.TB, env ...string) string {
	file := filepath.Join(t.TempDir(), "ncs.exe")
	command := exec.Command("go", "build", "-o", file, "../cmd/ncs")
	command.Env = append(command.Environ(), env...)
	if printed, err := command.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	return file
}

func wasmRunner(t testing.TB) string {
	return filepath.Join(strings.TrimSpace(mustRun(t, ".", "go", "env", "GOROOT")), "lib", "wasm", "wasm_exec_node.js")
}

func writeScenario(t testing.TB, path string, s *scenario.Scenario) string {
	data, err := s.Marshal()
	if err != nil {
		t.Fatal(err)
	}
	return writeFile(t, path, data)
}

func TestNativeAndWasmAgreeToTheBit(t *testing.T) {
	folder := t.TempDir()
	files := []string{writeScenario(t, filepath.Join(folder, "large"), generate.Scenario(300, 6, 1))}
	testcase.Check(t, 150, testcase.Draw(12, 4), func(t *testing.T, s *scenario.Scenario) {
		if s.Preference.Measure == "time-first" { // the exact solver refuses it
			s.Preference.Measure = ""
		}
		files = append(files, writeScenario(t, filepath.Join(folder, fmt.Sprint(len(files))), s))
	})
	for at := range files {
		files[at] = filepath.Base(files[at]) // Go's WASM takes few bytes of arguments
	}
	runner := wasmRunner(t)
	native, wasm := buildCommand(t), buildCommand(t, "GOOS=js", "GOARCH=wasm")
	for _, flags := range []string{
		"solve --trace", "solve --solver improved", "solve --solver exact --work 1e5", "pareto --work 1e5",
		"simulate --runs 3", "simulate --runs 1 --rates",
	} {
		args := append(strings.Fields(flags+" --json"), files...)
		want := strings.Split(mustRun(t, folder, native, args...), "\n")
		got := strings.Split(mustRun(t, folder, "node", append([]string{runner, wasm}, args...)...), "\n")
		for at := range files {
			if got[at] != want[at] {
				t.Fatalf("%s, file %d:\nWASM   %.600s\nnative %.600s", flags, at, got[at], want[at])
			}
		}
	}
	for _, file := range []string{files[0], files[1], files[2], "example:news", "example:deadline", "example:energy"} {
		args := []string{"vary", "--variant", "Väinö", file}
		want := mustRun(t, folder, native, args...)
		got := mustRun(t, folder, "node", append([]string{runner, wasm}, args...)...)
		if got != want {
			t.Errorf("the variant of %s:\nWASM   %.600s\nnative %.600s", file, got, want)
		}
	}
}

// On arm64 the compiler may fuse a*b+c, which rounds once instead of twice and so changes results.
func TestNoFusedArithmeticOnArm64(t *testing.T) {
	listing := mustRun(t, ".", "go", "tool", "objdump", "-s", `^example.org/ncs/(solver|internal/(plain/rng|scenarios/(generate|variant)))`, buildCommand(t, "GOOS=linux", "GOARCH=arm64"))
	if !strings.Contains(listing, "FMULD") {
		t.Fatal("the listing holds no arithmetic")
	}
	for _, line := range regexp.MustCompile(`(?m)^.*\bFN?M(ADD|SUB)D\b.*$`).FindAllString(listing, -1) {
		t.Errorf("wrap the product in float64(): %s", strings.Fields(line)[0])
	}
}
