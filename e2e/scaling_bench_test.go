package e2e

import (
	"encoding/json"
	"fmt"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/generate"
)

// BenchmarkSolving reports the time that ncs, native and as WASM in Node, gives with --timing.
// It solves each file nine times in one process, and takes the median.
func BenchmarkSolving(b *testing.B) {
	programs := map[string][]string{"native": {buildCommand(b)}, "wasm": {"node", wasmRunner(b), buildCommand(b, "GOOS=js", "GOARCH=wasm")}}
	for _, n := range []int{10_000, 100_000} {
		file := writeScenario(b, filepath.Join(b.TempDir(), "s.json"), generate.Scenario(n, 8, 1))
		for _, name := range []string{"native", "wasm"} {
			b.Run(fmt.Sprint(name, "/", n), func(b *testing.B) {
				command := slices.Concat(programs[name], []string{"solve", "--json", "--timing"}, slices.Repeat([]string{file}, 9))
				var times []float64
				for b.Loop() {
					for line := range strings.Lines(mustRun(b, ".", command[0], command[1:]...)) {
						var result struct{ ElapsedMs float64 }
						if err := json.Unmarshal([]byte(line), &result); err != nil {
							b.Fatal(err)
						}
						times = append(times, result.ElapsedMs)
					}
				}
				slices.Sort(times)
				b.ReportMetric(0, "ns/op")
				b.ReportMetric(times[len(times)/2], "median-ms")
			})
		}
	}
}
