package e2e

import (
	"bufio"
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"net/http"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"example.org/ncs/internal/scenarios/generate"
)

// start runs a server until the test ends, and returns the first address that it prints.
func start(t testing.TB, dir, name string, args ...string) string {
	command := exec.Command(name, args...)
	command.Dir, command.Env, command.Stderr = dir, append(command.Environ(), quiet...), os.Stderr
	in, _ := command.StdinPipe()
	out, _ := command.StdoutPipe()
	if err := command.Start(); err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		_ = in.Close()
		defer time.AfterFunc(2*time.Second, func() { _ = command.Process.Kill() }).Stop()
		_ = command.Wait()
	})
	for lines := bufio.NewScanner(out); lines.Scan(); {
		if at := strings.Index(lines.Text(), "http://127.0.0.1"); at >= 0 {
			go func() { _, _ = io.Copy(io.Discard, out) }()
			return lines.Text()[at:]
		}
	}
	t.Fatalf("%s printed no address", name)
	return ""
}

func bundleWorker(t testing.TB) string {
	bundle := t.TempDir()
	mustRun(t, root, "npx", "wrangler", "deploy", "--dry-run", "--outdir", bundle)
	return bundle
}

// client keeps no connections: workerd may close an idle one just as it is used again, and a POST is not retried.
var client = &http.Client{Transport: &http.Transport{DisableKeepAlives: true}}

// exchange is a request and what must come back.
type exchange struct {
	method, path string
	body         []byte
	chunked      bool
	status       int
	// want is the whole answer if the status is 200, and else a part of it.
	want string
}

func (e exchange) send(site string) (*http.Response, error) {
	var body io.Reader = bytes.NewReader(e.body)
	if e.chunked {
		body = io.MultiReader(body) // hides the length
	}
	request, err := http.NewRequest(e.method, site+e.path, body)
	if err != nil {
		return nil, err
	}
	response, err := client.Do(request)
	if err != nil {
		return nil, err
	}
	defer response.Body.Close()
	answer, err := io.ReadAll(response.Body)
	right := string(answer) == e.want || e.status >= 400 && json.Valid(answer) && strings.Contains(string(answer), e.want)
	if err == nil && (response.StatusCode != e.status || !right || response.Header.Get("Access-Control-Allow-Origin") != "*") {
		err = fmt.Errorf("%s %s gives %d %.300s, want %d %.300s", e.method, e.path, response.StatusCode, answer, e.status, e.want)
	}
	return response, err
}

// exchanges returns good requests, with the answers of the native command, and bad ones.
func exchanges(t *testing.T) []exchange {
	ncs, file := buildCommand(t), filepath.Join(t.TempDir(), "s.json")
	var all []exchange
	good := func(n int, seed int64, command, query string) {
		body, _ := os.ReadFile(writeScenario(t, file, generate.Scenario(n, 4, seed)))
		flags := strings.Fields(strings.ReplaceAll("&"+query, "&", " --"))
		want := mustRun(t, ".", ncs, slices.Concat([]string{command, "--json", file}, flags)...)
		all = append(all, exchange{"POST", "api/" + command + "?" + query, body, seed%2 == 0, 200, want})
	}
	for seed := range int64(3) {
		good(200, seed, "solve", "seed=9")
		good(20, seed, "solve", "trace=true")
		good(30, seed, "solve", "solver=improved")
		good(30, seed, "solve", "solver=exact&gap=1e-3&time-limit=10s")
		good(4, seed, "pareto", "seed=2")
	}
	valid, padded := all[0].body, append(bytes.Repeat([]byte(" "), 1_000_001-len(all[0].body)), all[0].body...)
	crowd := []byte(`{"connections":[{"mbps":1}],"components":[` + strings.Repeat("{},", 40_000) + `{}]}`)
	return append(all,
		exchange{"POST", "api/solve?seed=9", padded[1:], true, 200, all[0].want},
		exchange{"POST", "api/solve", padded, false, 413, "limit of 1 MB"},
		exchange{"POST", "api/solve", slices.Concat(padded, padded), true, 413, "limit of 1 MB"},
		exchange{"POST", "api/solve", crowd, false, 413, "limit of 40,000"},
		exchange{"POST", "api/solve?trace", []byte(`{"connections":[{"mbps":1}],"components":[{}],"method":{"passes":2e9}}`), false, 413, "steps in a trace"},
		exchange{"POST", "api/solve", valid[:50], false, 400, "broken JSON"},
		exchange{"POST", "api/pareto", []byte(`{"connections":[{"mbps":0}],"components":[]}`), false, 400, "connections[0].mbps"},
		exchange{"POST", "api/solve?slover=exact", valid, false, 400, "did you mean"},
		exchange{"GET", "api/solve", nil, false, 405, "takes POST"},
		exchange{"POST", "api/nothing", valid, false, 404, "there is no"},
		exchange{"OPTIONS", "api/solve", nil, false, 204, ""},
	)
}

func checkHeaders(t *testing.T, site string) {
	wasm, _ := filepath.Glob(dist + "/assets/playground-*.wasm.gz")
	for path, want := range map[string][]string{
		"":                                 {"200", "must-revalidate", "wasm-unsafe-eval"},
		"ncs-solver.js":                    {"200", "must-revalidate", "Origin:[*]"},
		"assets/" + filepath.Base(wasm[0]): {"200", "immutable", "Origin:[*]"},
		"assets/app-0000000000.js":         {"404", "max-age=0"},
		"no/such/page":                     {"404", "No connection leads here"},
	} {
		response, err := http.Get(site + path)
		if err != nil {
			t.Fatal(err)
		}
		start, _ := io.ReadAll(io.LimitReader(response.Body, 2000))
		_ = response.Body.Close()
		got := fmt.Sprint(response.StatusCode, response.Header, string(start))
		if slices.ContainsFunc(want, func(part string) bool { return !strings.Contains(got, part) }) {
			t.Errorf("/%s: %.700s, want %q", path, got, want)
		}
	}
}

func TestWorker(t *testing.T) {
	site := start(t, root, "node", "e2e/worker/serve.mjs", bundleWorker(t))
	checkHeaders(t, site)
	b := newTab(t).visit(site).ready()
	b.click("=Step forward")
	b.sees("#why", "Step 1 of 24")
	coursePage(t, snippet(t, 0, site)).frame(`$("iframe")`).sees("#why", "Step 7 of 24")

	const requests, concurrency = 2000, 32
	all, memory := exchanges(t), make([]int, requests)
	var senders sync.WaitGroup
	for sender := range concurrency {
		senders.Go(func() {
			for at := sender; at < requests && !t.Failed(); at += concurrency {
				response, err := all[at%len(all)].send(site)
				if err == nil {
					_, err = fmt.Sscanf(response.Header.Get("X-NCS-Instance"), "starts=1 memory=%d", &memory[at])
				}
				if err != nil {
					t.Errorf("request %d: %v", at, err)
				}
			}
		})
	}
	senders.Wait()
	early, late := slices.Max(memory[:requests/4]), slices.Max(memory)
	t.Logf("WASM memory: %d bytes after a quarter, %d at the end", early, late)
	if late > early+16<<20 || late > 64<<20 {
		t.Error("the memory is not level")
	}
}

func TestWorkerEndsByWorkAndStartsAfreshAfterACrash(t *testing.T) {
	command := exec.Command("node", "e2e/worker/crash.mjs")
	hard, _ := generate.Scenario(150, 6, 2).Marshal()
	command.Dir, command.Stdin = root, bytes.NewReader(hard)
	got, err := command.CombinedOutput()
	if want := "200 limit starts=1\n200 limit starts=1\n500 undefined undefined\n200 limit starts=2\n"; err != nil || string(got) != want {
		t.Errorf("%v\n%s", err, got)
	}
}

// BenchmarkWorker times whole requests to workerd on loopback: the first of an isolate, and later ones.
func BenchmarkWorker(b *testing.B) {
	bundle := bundleWorker(b)
	body, _ := generate.Scenario(50, 4, 1).Marshal()
	post := func(b *testing.B, url string) {
		response, err := http.Post(url, "application/json", bytes.NewReader(body))
		if err != nil || response.StatusCode != http.StatusOK {
			b.Fatal(response, err)
		}
		_, _ = io.Copy(io.Discard, response.Body)
		_ = response.Body.Close()
	}
	b.Run("cold", func(b *testing.B) {
		for b.Loop() {
			b.StopTimer()
			site := start(b, root, "node", "e2e/worker/serve.mjs", bundle)
			b.StartTimer()
			post(b, site+"api/solve")
		}
	})
	site := start(b, root, "node", "e2e/worker/serve.mjs", bundle)
	for _, path := range []string{"solve", "solve?solver=improved", "solve?solver=exact", "pareto"} {
		b.Run("warm/"+path, func(b *testing.B) {
			post(b, site+"api/"+path)
			for b.Loop() {
				post(b, site+"api/"+path)
			}
		})
	}
}
