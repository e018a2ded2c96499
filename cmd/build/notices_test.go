package main

import (
	"path/filepath"
	"strings"
	"testing"

	esbuild "github.com/evanw/esbuild/pkg/api"
)

func TestNoticesFollowWhatIsBundled(t *testing.T) {
	b := &build{root: t.TempDir(), credits: credits{}}
	for name, content := range map[string]string{
		"page.js":                         `import "used"`,
		"other.js":                        `import "bare"`,
		"node_modules/used/package.json":  `{"name": "used", "version": "1.0.0"}`,
		"node_modules/used/index.js":      `import "@in/ner"`,
		"node_modules/used/NOTICE":        "outer notice",
		"node_modules/used/licenses/part": "terms of a part",
		"node_modules/used/node_modules/@in/ner/package.json": `{"name": "@in/ner", "version": "2.0.0"}`,
		"node_modules/used/node_modules/@in/ner/index.js":     `alert(1)`,
		"node_modules/used/node_modules/@in/ner/licence.md":   "inner terms",
		"node_modules/unused/LICENSE":                         "unused terms",
		"node_modules/bare/package.json":                      `{"name": "bare", "version": "3.0.0"}`,
		"node_modules/bare/index.js":                          `alert(2)`,
	} {
		if err := writeWhole(filepath.Join(b.root, name), []byte(content)); err != nil {
			t.Fatal(err)
		}
	}
	b.bundle("page.js", esbuild.FormatIIFE, nil)
	text := string(b.notices())
	for _, want := range []string{"used 1.0.0", "outer notice", "terms of a part", "@in/ner 2.0.0", "inner terms"} {
		if !strings.Contains(text, want) {
			t.Errorf("the notices lack %q (%v)", want, b.err)
		}
	}
	if strings.Contains(text, "unused") {
		t.Error("the notices name a package that is not shipped")
	}
	b.bundle("other.js", esbuild.FormatIIFE, nil)
	b.notices()
	if b.err == nil || !strings.Contains(b.err.Error(), "bare 3.0.0") {
		t.Errorf("a package without a licence gives %v", b.err)
	}
}
