package e2e

import (
	"bytes"
	"fmt"
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/input"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

func (b *tab) pasteInto(selector, text string) {
	b.t.Helper()
	b.focus(selector)
	eval[any](b, `document.activeElement.select()`)
	call(b, input.InsertText, input.InsertTextParams{Text: text})
}

func TestATeacherCollectsTheWork(t *testing.T) {
	site, teacher := serveSite(t), newTab(t)
	set := teacher.setExercise(site, false)
	student := newTab(t).visit(set).ready()
	student.fill("#variant", "=Zoë")
	student.answerRight(keyFor(t, "=Zoë"), 3)
	link := student.handIn()

	teacher.visit(site + "lessons/")
	teacher.click("=Teachers")
	teacher.until(`$("#collect #run")?.onclick`)
	teacher.audit("for teachers")
	teacher.pasteInto("#pasted", "Here it is:\n> "+link[:76]+"\n> "+link[76:]+"\nThanks")
	teacher.click("=Collect")
	teacher.sees("#status", "paste the link that you gave out")
	teacher.pasteInto("#set", set)
	teacher.click("=Collect")
	teacher.sees("#scores tbody", "=Zoë\t30%\t3 of 10")

	loaded := len(teacher.requests())
	export := "Name;Link\r\nBob;\"" + strings.ReplaceAll(link, "&", "&amp;") + "\"\r\nCy;" + site + "\r\nDi;" + link[:200] + "\r\n"
	teacher.drop(teacher.centre("#pasted"), writeFile(t, filepath.Join(t.TempDir(), "form.csv"), []byte(export)))
	teacher.sees("#status", "4 rows: 2 scored, 4 flagged.")
	teacher.sees("#scores", "Duplicate of row 1: the same link.\tform.csv, line 2: Bob")
	teacher.sees("#scores", "Cy\t–\t–\tThis row has no hand-in link.")
	teacher.sees("#scores", "The link is cut off. Ask for it again.\tform.csv, line 4: Di")
	eval[any](teacher, `void (URL.createObjectURL = ((create) => (blob) => create((window.saved = blob)))(URL.createObjectURL))`)
	teacher.click("=Download CSV")
	if csv := eval[string](teacher, `saved.text()`); !strings.Contains(csv, "\n1,'=Zoë,30,3,10,") {
		t.Errorf("the CSV is\n%s", csv)
	}
	for _, url := range teacher.requests()[loaded:] {
		if !strings.HasPrefix(url, "blob:") {
			t.Errorf("collecting asks for %s", url)
		}
	}
	teacher.audit("collected")
	teacher.prefer("dark")
	teacher.resize(360, 740)
	teacher.audit("collected, on a phone in the dark")

	teacher.visit(eval[string](teacher, `$("#scores tbody a").href`)).ready().sees("#score", "Score 30%")
}

// bestPlan spells the optimum of a student's variant as the answers of Beat.
func bestPlan(t *testing.T, student string) string {
	s, letters := variant.Of(example(t, "news"), student), map[string]string{}
	for j, lane := range solved(t, s, api.Options{Solver: "exact"}).Schedule {
		for _, part := range lane.Components {
			letters[part.Name] = string(rune('A' + j))
		}
	}
	var answers strings.Builder
	for _, part := range s.Components {
		answers.WriteString(letters[part.Name])
	}
	return answers.String()
}

func TestThePageAnswersWhileAWholeClassIsScored(t *testing.T) {
	site := serveSite(t)
	var links []string
	for number := range 300 {
		student := fmt.Sprint("s", number)
		link := scenario.Link{View: "beat", Variant: student, Answers: bestPlan(t, student), Assigned: true}
		links = append(links, newsLink(t, site, link))
	}
	b := newTab(t).visit(site + "teachers/")
	b.pasteInto("#set", newsLink(t, site, scenario.Link{View: "beat", Variant: variant.Ask, Assigned: true}))
	// A page that did the work itself could not press Cancel in the middle of it.
	eval[any](b, `void new MutationObserver((_, observer) => {
		if ($("progress").value > 0 && $("progress").value < 1) setTimeout(() => $("#run").click()), observer.disconnect()
	}).observe($("progress"), {attributes: true})`)
	b.drop(b.centre("#pasted"), writeFile(t, filepath.Join(t.TempDir(), "links.txt"), []byte(strings.Join(links, "\n"))))
	b.sees("#status", "Cancelled")
	b.click("=Collect")
	b.sees("#status", "300 rows: 300 scored, 0 flagged.")
	if full := strings.Count(b.text("#scores tbody"), "100%"); full != 300 {
		t.Errorf("%d of 300 optimal plans get full marks", full)
	}
}

func TestTheWorstRunOfTheLabOpensInThePlayground(t *testing.T) {
	b := newTab(t).visit(serveSite(t) + "lab/")
	b.sees("#sources", "doi:10.1007/s11590-006-0020-7")
	worst := ".distributions tbody tr:nth-child(2) a"
	distance := eval[string](b, `$(`+quote(worst)+`).textContent`)
	b.visit(eval[string](b, `$(`+quote(worst)+`).href`)).ready()
	b.sees("#fold-compare", distance+" from optimal")
}

func TestThePackageOfTheLessonsDoesWithoutCollecting(t *testing.T) {
	zipped := lessonsPackage(t)
	if bytes.Contains(zipped, []byte("collect-packed")) {
		t.Error("the package holds the WASM that collects")
	}
	b := newTab(t).visit(serveLMS(t, zipped, openEdX).url + "/content/lab/lab.html")
	b.click("=Teachers")
	b.sees("#collect", "A course package cannot collect links")
}
