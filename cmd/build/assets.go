package main

import (
	"crypto/sha256"
	"encoding/base64"
	"encoding/hex"
	"encoding/json"
	"errors"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	esbuild "github.com/evanw/esbuild/pkg/api"

	"example.org/ncs/internal/serving/hosting"
	"example.org/ncs/site"
	"example.org/ncs/web"
)

// build is the site in memory. After the first error its methods do nothing.
type build struct {
	root, goRoot string
	files        map[string][]byte  // by path in the site
	worker       map[string][]byte  // nil if it is left out
	programs     map[string]program // by folder in wasm/
	assets       site.Assets
	kit          courseKit
	credits      credits // the third-party works in all that has been compiled and bundled
	err          error
}

func buildAll(o options) (*build, error) {
	b := &build{root: o.root, files: map[string][]byte{}, programs: map[string]program{}, assets: site.Assets{}, credits: credits{}}
	b.goRoot, b.err = output(o.root, nil, "go", "env", "GOROOT")
	b.credits.addGo(b.goRoot)
	// npm mostly waits for the network, so the compiler works meanwhile.
	installed := make(chan error)
	go func() { installed <- installPackages(o.root) }()
	for _, name := range []string{"playground", "importer", "lab", "collect", "solver", "worker"} {
		if name != "worker" || !o.noWorker {
			b.compile(name)
		}
		b.credit(name) // so that the site is the same with and without the Worker
	}
	if err := errors.Join(b.err, <-installed); err != nil {
		return nil, err
	}

	announce("Bundling scripts and styles")
	background := string(b.bundle("web/assets/shared/background.js", esbuild.FormatIIFE, nil))
	b.addPlayground(background)
	b.hashed("article.css", b.bundle("web/assets/css/article.css", esbuild.FormatDefault, nil))
	b.hashed("offline.js", b.bundle("web/assets/offline/article.js", esbuild.FormatIIFE, nil))
	b.hashed("lab.js", b.bundle("web/assets/lab/lab.js", esbuild.FormatIIFE, map[string]string{
		"wasm": b.addProgram("lab"), "packed": b.addPacked("lab", "ncsPackedLab"), "background": background,
	}))
	b.hashed("collect.css", b.bundle("web/assets/collect/collect.css", esbuild.FormatDefault, nil))
	b.hashed("collect.js", b.bundle("web/assets/collect/collect.js", esbuild.FormatIIFE, map[string]string{
		"wasm": b.addProgram("collect"), "packed": b.addPacked("collect", "ncsPackedCollect"), "background": background,
	}))

	// These keep their addresses, because other people's pages name them.
	b.files["ncs-embed.js"] = b.bundle("web/assets/embed/element.js", esbuild.FormatIIFE, nil)
	b.files["ncs-solver.js"] = b.bundle("web/assets/module/solver.js", esbuild.FormatESModule,
		map[string]string{"wasm": "assets/" + b.addProgram("solver")})
	b.files["ncs-solver.d.ts"] = b.read("web/assets/module/ncs-solver.d.ts")

	b.bundleCourseKit()

	b.files[".assetsignore"] = []byte(manifest + "\n")
	worker := b.bundle("wasm/worker/index.js", esbuild.FormatESModule, nil)

	// The licence notices list what was bundled, so they are made after the bundles.
	// The Worker carries them in its script, because no other text file is uploaded with it.
	b.files[site.Notices] = b.notices()
	if !o.noWorker {
		b.worker = map[string][]byte{"worker.js": append(worker, legalComment(b.files[site.Notices])...), "worker.wasm": b.programs["worker"].wasm}
	}
	if b.err != nil {
		return nil, b.err
	}
	announce("Drawing the pages and their figures")
	pages, err := b.drawPages(o.base)
	if err != nil {
		return nil, err
	}
	maps.Copy(b.files, pages)
	b.addPacker()
	b.addServiceWorker()
	b.files["_headers"], err = hosting.HeadersFile(slices.Collect(maps.Keys(b.files)))
	return b, errors.Join(b.err, err)
}

func (b *build) drawPages(base string) (map[string][]byte, error) {
	script := b.bundle("web/assets/pictures/charts.js", esbuild.FormatESModule, b.chartTemplates())
	if b.err != nil {
		return nil, b.err
	}
	charts, err := startChartDrawer(script)
	if err != nil {
		return nil, err
	}
	pages, err := site.PagesWithCharts(b.assets, base, charts.draw)
	return pages, errors.Join(err, charts.stop())
}

func (b *build) chartTemplates() map[string]string {
	templates, err := web.ChartTemplates()
	b.err = errors.Join(b.err, err)
	return map[string]string{"templates": templates}
}

func (b *build) addPlayground(background string) {
	playground := b.programs["playground"]
	b.hashed("favicon.svg", b.read("web/assets/page/favicon.svg"))
	b.hashed("app.css", b.bundle("web/assets/css/app.css", esbuild.FormatDefault, nil))
	b.hashed("app.js", b.bundle("web/assets/page/app.js", esbuild.FormatIIFE, map[string]string{
		"wasm":       b.addProgram("playground"),
		"wasmBytes":  strconv.Itoa(len(playground.wasm)),
		"packed":     b.addPacked("playground", "ncsPackedWasm"),
		"importer":   b.addProgram("importer"),
		"importerJS": b.addPacked("importer", "ncsPackedImporter"),
		"charts":     b.hashed("echarts.js", b.bundle("web/assets/page/echarts.js", esbuild.FormatIIFE, b.chartTemplates())),
		"background": background,
	}))
}

func digest(data []byte) string {
	sum := sha256.Sum256(data)
	return hex.EncodeToString(sum[:5])
}

// hashed adds a file to assets/ under a name that changes with its content, and returns that name.
func (b *build) hashed(name string, data []byte) string {
	file := b.assets.Add(name, data)
	b.files[file] = data
	return path.Base(file)
}

// addProgram adds a WASM to assets/, gzipped, and returns its name there.
func (b *build) addProgram(name string) string {
	return b.hashed(name+".wasm.gz", b.programs[name].packed)
}

// addPacked adds a WASM as a script that sets a global to its gzipped bytes, in base64.
// It serves pages that can load a script but cannot fetch a file, such as those on file://.
func (b *build) addPacked(name, global string) string {
	return b.hashed(name+"-packed.js", []byte("globalThis."+global+`="`+base64.StdEncoding.EncodeToString(b.programs[name].packed)+`";`))
}

func (b *build) read(source string) (data []byte) {
	if b.err == nil {
		data, b.err = os.ReadFile(filepath.Join(b.root, source))
	}
	return data
}

func (b *build) compile(name string) {
	if b.err == nil {
		announce("Compiling wasm/" + name)
		b.programs[name], b.err = compileProgram(b.root, name, cache(filepath.Join(b.root, "build", "cache")))
	}
}

func (b *build) credit(name string) {
	if b.err == nil {
		b.err = b.credits.addProgram(b.root, "./wasm/"+name)
	}
}

func (b *build) notices() (text []byte) {
	if b.err == nil {
		text, b.err = b.credits.notices()
	}
	return text
}

// oldestBrowsers are those that docs/deploying.md promises. esbuild lowers syntax and adds prefixes for them.
var oldestBrowsers = []esbuild.Engine{
	{Name: esbuild.EngineSafari, Version: "16.4"}, {Name: esbuild.EngineIOS, Version: "16.4"},
	{Name: esbuild.EngineFirefox, Version: "128"}, {Name: esbuild.EngineChrome, Version: "111"}, {Name: esbuild.EngineEdge, Version: "111"},
}

// bundle returns a script or style sheet with all that it imports. assets becomes the constant ASSETS.
func (b *build) bundle(entry string, format esbuild.Format, assets map[string]string) []byte {
	if b.err != nil {
		return nil
	}
	constant, _ := json.Marshal(assets) // strings always encode
	result := esbuild.Build(esbuild.BuildOptions{
		AbsWorkingDir: b.root, EntryPoints: []string{entry}, Bundle: true, Metafile: true,
		Format: format, Target: esbuild.ES2022, Engines: oldestBrowsers,
		MinifyWhitespace: true, MinifyIdentifiers: true, MinifySyntax: true, LegalComments: esbuild.LegalCommentsEndOfFile,
		External: []string{"node:*", "*.wasm"},
		Alias:    map[string]string{"go-wasm-exec": filepath.Join(b.goRoot, "lib", "wasm", "wasm_exec.js")},
		Define:   map[string]string{"ASSETS": string(constant), "process.env.NODE_ENV": `"production"`},
	})
	if len(result.Errors) > 0 {
		b.err = errors.New(strings.Join(esbuild.FormatMessages(result.Errors, esbuild.FormatMessagesOptions{}), ""))
		return nil
	}
	b.err = b.credits.addBundle(b.root, result.Metafile)
	return result.OutputFiles[0].Contents
}
