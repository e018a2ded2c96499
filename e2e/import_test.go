package e2e

import (
	"fmt"
	"net/http"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"github.com/chromedp/chromedp"
)

func TestChoosingColumnsInThePreview(t *testing.T) {
	for _, b := range []*tab{open(t), newTab(t).phone().visit(serveSite(t)).ready()} {
		b.drop(b.centre(".waiting"), writeFile(t, filepath.Join(t.TempDir(), "two.csv"), []byte("a long name of a script.js,500,900\nb.js,7000,300\n")))
		b.sees("dialog .error", "column 2 (500) or column 3 (900)")
		b.sees("#import-grid", "7000")
		b.audit("two readings")
		b.focus("=Size column")
		b.press("3")
		b.sees("dialog", "Found 2 components, 1.2 kB in all")
		b.until(`document.activeElement === $("=Size column")`)
		b.choose("=Unit", "kB")
		b.sees("dialog", "Found 2 components, 1.2 MB in all")
		b.sees("dialog", "column 3 (900) as the size")
		b.audit("chosen columns")
		b.click("=Replace")
		b.until(`$('.block[title="b.js, 300\u00a0kB"]')`)
		b.click("=Import")
		b.focus("#import-text")
		eval[any](b, `$("#import-text").value = "1536\t./hero.jpg\n20\t./index.html\n248\t./app.js\n1808\t."`)
		b.click("=Read")
		b.sees("dialog", "plain du")
	}
}

func TestTickingRowsInThePreview(t *testing.T) {
	table := "name,size (kB)\nlogo.png,100\nphoto.jpg,100\nvideo,200\nimg,\nTotal,400\n"
	for _, b := range []*tab{open(t), newTab(t).phone().visit(serveSite(t)).ready()} {
		b.drop(b.centre(".waiting"), writeFile(t, filepath.Join(t.TempDir(), "sums.csv"), []byte(table)))
		b.sees("dialog", "Found 3 components, 400 kB in all")
		b.sees("#import-remarks", "row 5: row without a size")
		b.audit("rows to tick")
		b.click("#import-row-0-6")
		b.sees("dialog", "Found 4 components, 800 kB in all")
		b.focus("#import-row-0-4")
		b.press(" ")
		b.sees("dialog", "Found 3 components, 600 kB in all")
		b.until(`document.activeElement.id === "import-row-0-4" && !document.activeElement.checked`)
		b.click("=Replace")
		b.until(`$(` + quote(block("Total")) + `) && !$(` + quote(block("video")) + `)`)
	}
}

func TestAPastedTextStaysToBeMended(t *testing.T) {
	b := open(t)
	b.click("=Import")
	eval[any](b, `$("#import-text").value = "500 a.js\n5x0 b.js\n600 c.js"`)
	b.click("=Read")
	b.sees("dialog .error", "5x0 b.js")
	eval[any](b, `$("#import-text").value = $("#import-text").value.replace("5x0", "550")`)
	b.click("=Read")
	b.sees("dialog", "Found 3 components")
}

func TestAFolderByDropAndByPicker(t *testing.T) {
	folder := filepath.Join(t.TempDir(), "site")
	for _, inner := range []string{"img", ".git"} {
		if err := os.MkdirAll(filepath.Join(folder, inner), 0o755); err != nil {
			t.Fatal(err)
		}
	}
	writeFile(t, filepath.Join(folder, ".git", "HEAD"), []byte("main"))
	for n := range 120 { // Chromium lists a hundred at a time
		writeFile(t, filepath.Join(folder, "img", fmt.Sprintf("%03d.csv", n)), make([]byte, 1000))
	}
	b := open(t)
	b.drop(b.centre(".waiting"), folder)
	b.sees("dialog", "Found 120 components, 120 kB in all")
	b.sees("dialog", "img/000.csv\t1 kB")
	b.click("=Close")
	b.click("=Import")
	b.do(chromedp.SetUploadFiles("#import-folder", []string{folder}))
	b.sees("dialog", "Found 120 components, 120 kB in all")
	b.click("=Replace")
	b.until(`$(` + quote(block("img/119.csv")) + `)`)
}

func TestAPhotoAndANoteAreComponents(t *testing.T) {
	b, folder := open(t), t.TempDir()
	photo := writeFile(t, filepath.Join(folder, "photo.jpg"), make([]byte, 700_000))
	note := writeFile(t, filepath.Join(folder, "notes.txt"), []byte("Call Kim"))
	b.drop(b.centre(".waiting"), photo, note)
	b.sees("#notice", "Added 2 components")
	b.until(`!$("dialog") && $(` + quote(block("notes.txt")) + `)`)
}

func TestTheReadersAreLoadedAtTheFirstImportAndAgainAfterAFailure(t *testing.T) {
	var reachable atomic.Bool
	b := newTab(t).visit(serveSite(t, func(site http.Handler) http.Handler {
		return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if strings.Contains(r.URL.Path, "importer") && !reachable.Load() {
				http.Error(w, "", http.StatusServiceUnavailable)
				return
			}
			site.ServeHTTP(w, r)
		})
	})).ready()
	b.tolerate("503")
	b.tolerate("Refused to execute script") // the error page, where a script was asked for
	if slices.ContainsFunc(b.requests(), func(url string) bool { return strings.Contains(url, "importer") }) {
		t.Error("the page loads the readers before any import")
	}
	table := writeFile(t, filepath.Join(t.TempDir(), "a.csv"), []byte("a.js,5 kB\n"))
	b.drop(b.centre(".waiting"), table)
	b.sees("dialog .error", "could not be loaded")
	reachable.Store(true)
	b.click("=Close")
	b.drop(b.centre(".waiting"), table)
	b.sees("dialog", "Found 1 component")
}

func TestTheSingleFileImports(t *testing.T) {
	file, _ := filepath.Abs(root + "/build/packages/ncs-playground.html")
	b := newTab(t).visit("file://" + filepath.ToSlash(file)).ready()
	b.drop(b.centre(".waiting"), writeFile(t, filepath.Join(t.TempDir(), "a.csv"), []byte("a.js,5 kB\n")))
	b.sees("dialog", "Found 1 component")
}
