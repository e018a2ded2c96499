package e2e

import (
	"bytes"
	"image/png"
	"os"
	"path/filepath"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"
	"github.com/chromedp/chromedp/kb"

	"example.org/ncs/internal/scenarios/testcase"
	"example.org/ncs/solver/scenario"
)

func (b *tab) renameFirstLane(name string) {
	b.t.Helper()
	b.click("#lane-0")
	b.fill("=Name", name)
	b.click("=Done")
}

func (b *tab) reload() *tab {
	b.do(chromedp.Reload())
	return b.ready()
}

func (b *tab) sibling() *tab {
	return attach(b.t, browser, chromedp.WithExistingBrowserContext(chromedp.FromContext(b.ctx).BrowserContextID))
}

func TestImportByDropPickerAndPaste(t *testing.T) {
	b, folder := open(t), t.TempDir()
	table := writeFile(t, filepath.Join(folder, "files.csv"), []byte("File;Size (MB)\na.jpg;1,5\nb.jpg;0,5\n"))
	b.drop(b.centre(".waiting"), table)
	b.sees("dialog", "Found 2 components, 2 MB in all")
	b.audit("import")
	b.click("=Add")
	b.sees("#why", "of 48")
	b.click("=Undo")
	b.sees("#why", "of 40")

	b.drop(b.centre(".waiting"), writeFile(t, filepath.Join(folder, "sheet.xlsx"), []byte("PK\x03\x04")))
	b.sees("dialog", "save the sheet as CSV")
	b.sees("#why", "of 40")
	b.click("=Treat as a component")
	b.until(`$(` + quote(block("sheet.xlsx")) + `)`)

	b.click("=Import")
	b.do(chromedp.SetUploadFiles("#import-file", []string{writeFile(t, filepath.Join(folder, "load.har"), []byte(`{"log":{"entries":[
		{"pageref":"1","request":{"url":"https://h/one?SECRET"},"response":{"bodySize":5}},{"pageref":"2","request":{"url":"https://h/two"},"response":{"bodySize":7}}]}}`))}))
	b.sees("dialog", "one\t5 B")
	b.choose("=Page", "1")
	b.sees("dialog", "two\t7 B")
	b.click("=Replace")
	b.sees("#why", "of 4")

	eval[any](b, `((data) => (data.setData("text/plain", "name\trate\nCable\t2 MB/s"), document.body.dispatchEvent(new ClipboardEvent("paste", {clipboardData: data, bubbles: true}))))(new DataTransfer())`)
	b.click("=Replace")
	b.sees(".lane", "Cable\n16 Mbit/s")
}

func TestALargeHARIsReadOffThePagesThread(t *testing.T) {
	entry := `{"request":{"url":"https://h/a"},"response":{"bodySize":9,"content":{"text":"` + strings.Repeat("x", 25_000) + `"}}}`
	file := writeFile(t, filepath.Join(t.TempDir(), "big.har"), []byte(`{"log":{"entries":[`+strings.Repeat(entry+",", 1999)+entry+`]}}`))
	b := newTab(t).beforeScripts(`for (const read of ["text", "arrayBuffer", "bytes", "stream"]) Blob.prototype[read] = () => { throw new Error("the page read a file") }`)
	b.visit(serveSite(t)).ready().drop(b.centre(".waiting"), file)
	b.sees("dialog", "Found 2,000 components")
}

func TestLinksAndTabsNeverDestroySavedWork(t *testing.T) {
	site := serveSite(t)
	first := newTab(t).visit(site).onTheNews()
	first.renameFirstLane("Mine")
	first.click("=Last step")
	first.click("=Step back")
	first.reload().sees("#lane-0", "Mine")
	first.sees("#why", "Step 39 ")

	second := first.sibling().visit(site).ready()
	second.sees("#lane-0", "Mine")
	second.renameFirstLane("Theirs")
	second.click("=First step")
	second.click("=Share")
	link := eval[string](second, `$("#share-link").value`)
	second.click("=Copy")
	second.sees(".copyable button", "Copied")

	third := first.sibling().visit(link).ready()
	third.sees("#why", "Step 0 ")
	third.sees("#lane-0", "Theirs")
	third.renameFirstLane("Third")
	third.until(`localStorage.length === 3`)
	for name, b := range map[string]*tab{"Mine": first, "Theirs": second, "Third": third} {
		b.reload().sees("#lane-0", name)
	}

	first.choose("=Example", "energy")
	first.renameFirstLane("Fourth")
	first.click("=Import")
	first.until(`$$(".saved li").length === 4`)
	first.click(".saved li:last-child button")
	first.sees("#lane-0", "Mine")

	cut := first.sibling().visit(link[:len(link)-9]).ready()
	cut.sees("#notice", "This link is cut off")
}

func TestRecentWorkStaysInTheMenu(t *testing.T) {
	site := serveSite(t)
	b := newTab(t).visit(site).onTheNews()
	b.addTen()
	b.choose("=Example", "energy")
	b.visit(site).ready().sees("#example optgroup:last-child", "Yours: A news page on the train")
	b.choose("=Example", eval[string](b, `$("#example optgroup:last-child option").value`))
	b.sees("#why", "of 80")
}

func TestAMessageCoversNoButtonOfTheEditor(t *testing.T) {
	b := newTab(t).phone().visit(serveSite(t)).onTheNews()
	b.addTen()
	b.click("#lane-2")
	b.sees("#editor .toast", "Added 10 components")
	b.click("=Done")
	b.until(`!$("#editor")`)
}

func TestBlockedOrFullStorageBreaksNothing(t *testing.T) {
	for _, script := range []string{
		`for (const name of ["localStorage", "sessionStorage"]) Object.defineProperty(window, name, {get() { throw new DOMException("no", "SecurityError") }})`,
		`Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError") }`,
	} {
		b := newTab(t).beforeScripts(script).visit(serveSite(t)).onTheNews()
		b.addTen()
		b.sees("#notice", "cannot be saved")
		b.click("=Last step")
		b.click("=Step back")
		b.sees("#why", "Step 79 of 80")
	}
}

func TestDownloads(t *testing.T) {
	b, folder := open(t), t.TempDir()
	if _, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: folder, BrowserContextID: chromedp.FromContext(b.ctx).BrowserContextID,
	}); err != nil {
		t.Fatal(err)
	}
	get := func(button, name string) (data []byte) {
		t.Helper()
		b.click(button)
		if !eventually(func() bool { data, _ = os.ReadFile(filepath.Join(folder, name)); return len(data) > 0 }) {
			t.Fatalf("%s did not arrive", name)
		}
		return data
	}
	for range 30 {
		b.addTen()
	}
	b.click("=Share")
	b.sees("dialog", "may cut it off")
	link, err := scenario.ParseLink(eval[string](b, `$("#share-link").value`))
	if file := testcase.Parse(t, get("=Download the file", "ncs-scenario.json")); err != nil || len(file.Components) != 310 || len(link.Scenario.Components) != 310 {
		t.Errorf("%d components; %v", len(file.Components), err)
	}
	b.click("=Download")
	for _, c := range [][3]string{
		{"=Schedule (CSV)", "ncs-schedule.csv", ",hero.jpg,620000,"}, {"=Steps (CSV)", "ncs-steps.csv", "\n1240,order,"},
		{"=Model (LP)", "ncs-model.lp", "x_310_3"}, {"=SVG", "ncs-stage.svg", ">Wi-Fi</text>"},
	} {
		if !bytes.Contains(get(c[0], c[1]), []byte(c[2])) {
			t.Errorf("%s lacks %q", c[1], c[2])
		}
	}
	b.choose("=Picture", "plane")
	if picture, err := png.Decode(bytes.NewReader(get("=PNG", "ncs-plane.png"))); err != nil || picture.Bounds().Dx() != 1120 {
		t.Errorf("PNG: %v", err)
	}
	b.press(kb.Escape)
	b.until(`!$("dialog") && document.activeElement === $("=Share")`)
}
