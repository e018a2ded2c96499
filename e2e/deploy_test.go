package e2e

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"io/fs"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func (b *tab) stepsAndSearches() {
	b.t.Helper()
	b.ready().click("=Step forward")
	b.sees("#why", "Step 1 of 24")
	b.until(`$$(".plot svg").length === 4`)
	b.choose("=Example", "local-optimum")
	b.click("=More")
	b.sees("#fold-compare", "0.17 from optimal")
}

func TestABareServerWithTheWrongWasmType(t *testing.T) {
	newTab(t).visit(serveBare(t)).stepsAndSearches()
}

func TestPackagesWorkOutsideTheCheckout(t *testing.T) {
	outside := t.TempDir()
	if err := os.CopyFS(outside, os.DirFS(root+"/build/packages")); err != nil {
		t.Fatal(err)
	}
	single := newTab(t).visit("file://" + filepath.ToSlash(outside) + "/ncs-playground.html")
	single.stepsAndSearches()
	for _, url := range single.requests()[1:] {
		if !strings.HasPrefix(url, "blob:") && !strings.HasPrefix(url, "data:") {
			t.Errorf("the single file asks for %s", url)
		}
	}

	archive, err := zip.OpenReader(filepath.Join(outside, "ncs-playground.zip"))
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	if err := os.CopyFS(filepath.Join(outside, "site"), archive); err != nil {
		t.Fatal(err)
	}
	server := httptest.NewServer(http.FileServer(http.Dir(outside)))
	t.Cleanup(server.Close)
	newTab(t).visit(server.URL + "/site/").stepsAndSearches()
}

// freshClone clones the working tree, with what is not yet committed, from a local git URL.
func freshClone(t *testing.T) string {
	origin, clone := t.TempDir(), t.TempDir()
	tree, _ := filepath.Abs(root)
	mustRun(t, origin, "git", "init", "-q")
	mustRun(t, origin, "git", "--work-tree", tree, "add", "-A")
	mustRun(t, origin, "git", "-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-qm", "Snapshot", "--no-gpg-sign")
	mustRun(t, clone, "git", "clone", "-q", "file://"+filepath.ToSlash(origin), ".")
	return clone
}

func fetch(url string) string {
	response, err := http.Get(url)
	if err != nil {
		return err.Error()
	}
	defer response.Body.Close()
	body, _ := io.ReadAll(response.Body)
	return string(body)
}

func TestAFreshClone(t *testing.T) {
	clone, tools := freshClone(t), t.TempDir()

	var netlify struct {
		Config struct {
			Build struct {
				Command, Publish string
				Environment      map[string]string
			}
		}
	}
	if err := json.Unmarshal([]byte(mustRun(t, root, "npx", "netlify-config", "--offline", "--repositoryRoot", clone, "--cwd", clone)), &netlify); err != nil {
		t.Fatal(err)
	}
	build := netlify.Config.Build
	module, _ := os.ReadFile(filepath.Join(clone, "go.mod"))
	version := build.Environment["GO_VERSION"]
	if len(version) < 4 || !bytes.Contains(module, []byte("go "+version[:4])) || build.Environment["NODE_VERSION"] == "" {
		t.Errorf("netlify.toml has the versions %v", build.Environment)
	}
	command := strings.Fields(build.Command)
	mustRun(t, clone, command[0], command[1:]...)

	// The manifest lists all files, so equal manifests and equal files make equal sites.
	if err := fs.WalkDir(os.DirFS(dist), ".", func(path string, entry fs.DirEntry, err error) error {
		ours, _ := os.ReadFile(filepath.Join(dist, path))
		if theirs, _ := os.ReadFile(filepath.Join(build.Publish, path)); err == nil && !entry.IsDir() && !bytes.Equal(ours, theirs) {
			t.Errorf("%s differs between two builds", path)
		}
		return err
	}); err != nil {
		t.Fatal(err)
	}

	install := exec.Command("go", "install", "./cmd/ncs", "./cmd/build")
	install.Dir, install.Env = clone, append(install.Environ(), "GOBIN="+tools)
	if printed, err := install.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, printed)
	}
	if got := mustRun(t, t.TempDir(), filepath.Join(tools, "ncs"), "solve", "example:exchanges"); !strings.Contains(got, "14.5 s") {
		t.Errorf("the installed ncs prints\n%s", got)
	}

	worker := filepath.Join(clone, "build", "worker")
	if err := os.RemoveAll(worker); err != nil {
		t.Fatal(err)
	}
	site := start(t, clone, filepath.Join(tools, "build"), "-serve", "-addr", "127.0.0.1:0")
	if _, err := os.Stat(worker); err == nil {
		t.Error("-serve waits for the Worker")
	}
	checkHeaders(t, site)
	for _, e := range exchanges(t) {
		if _, err := e.send(site); err != nil {
			t.Error(err)
		}
	}
	example := filepath.Join(clone, "internal", "scenarios", "examples", "12-holiday.json")
	source, _ := os.ReadFile(example)
	writeFile(t, example, []byte("{"))
	if _, err := run(clone, "go", "run", "./cmd/build"); err == nil || !strings.Contains(fetch(site), "album") {
		t.Errorf("a broken source gives %v, and must leave the site whole", err)
	}
	writeFile(t, example, bytes.ReplaceAll(source, []byte("album"), []byte("changed-name")))
	if !eventually(func() bool { return strings.Contains(fetch(site), "changed-name") }) {
		t.Error("-serve did not rebuild")
	}
}

func TestEveryDeliverableCarriesTheNotices(t *testing.T) {
	b := open(t)
	b.tolerate("favicon.ico") // a text file names no icon
	b.click("=Third-party licences")
	b.sees("body", "includes the works below")
	notices := b.text("body")
	for _, want := range []string{"echarts 6", "The Apache Software Foundation", "Mike Bostock", "zrender", "Baidu", "tslib", "idiomorph", "The Go Authors", "gomponents", "Maragu"} {
		if !strings.Contains(notices, want) {
			t.Errorf("the notices lack %q", want)
		}
	}

	file, _ := filepath.Abs(root + "/build/packages/ncs-playground.html")
	single := newTab(t).visit("file://" + filepath.ToSlash(file)).ready()
	single.click("=Third-party licences")
	archive, err := zip.OpenReader(root + "/build/packages/ncs-playground.zip")
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	zipped, _ := fs.ReadFile(archive, "notices.txt")
	uploaded, _ := os.ReadFile(filepath.Join(bundleWorker(t), "worker.js"))
	letters := func(text string) string { return strings.Join(strings.Fields(text), "") }
	for name, content := range map[string]string{"single file": single.text("footer"), "zip": string(zipped), "Worker": string(uploaded)} {
		if !strings.Contains(letters(content), letters(notices)) {
			t.Errorf("the %s lacks the notices", name)
		}
	}
}
