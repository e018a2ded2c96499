package e2e

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	cdpbrowser "github.com/chromedp/cdproto/browser"
	"github.com/chromedp/chromedp"

	"example.org/ncs/internal/scenarios/examples"
	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

const studentID = "väinö k&1@example.org"

func example(t *testing.T, name string) *scenario.Scenario {
	s, err := examples.Load(name)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

func solved(t *testing.T, s *scenario.Scenario, options api.Options) *api.Result {
	result, err := api.Solve(context.Background(), s, options)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

// downloadPackage does what a teacher does.
func (b *tab) downloadPackage(exercise string) (data []byte) {
	b.t.Helper()
	folder := b.t.TempDir()
	if _, err := chromedp.CallBrowser(b.ctx, cdpbrowser.SetDownloadBehavior, cdpbrowser.SetDownloadBehaviorParams{
		Behavior: "allow", DownloadPath: folder, BrowserContextID: chromedp.FromContext(b.ctx).BrowserContextID,
	}); err != nil {
		b.t.Fatal(err)
	}
	b.click("=Share")
	b.click("=Course package")
	b.choose("=Exercise", exercise)
	b.audit("course package")
	if slices.ContainsFunc(b.requests(), func(url string) bool { return strings.Contains(url, "ncs-package") }) {
		b.t.Error("the packer is loaded before it is needed")
	}
	b.click("=Download the package")
	if !eventually(func() bool { data, _ = os.ReadFile(filepath.Join(folder, "ncs-course.zip")); return len(data) > 0 }) {
		b.t.Fatalf("no package arrived: %s", b.text("dialog"))
	}
	return data
}

// answerFromKey answers the question on the screen as the answer key says, or else wrongly.
func (b *tab) answerFromKey(key *api.Result, right bool) {
	b.t.Helper()
	var step int
	if _, err := fmt.Sscanf(b.text("#why .tag"), "step %d", &step); err != nil {
		b.t.Fatal(err, b.text("#why"))
	}
	offered := strings.Split(b.text(".numbers button"), "\n")
	b.click("=" + offered[slices.IndexFunc(offered, func(name string) bool { return (name == key.Steps[step-1].To) == right })])
	b.centre("#go-on")
}

// arrange gives Beat the schedule of a result.
func (b *tab) arrange(s *scenario.Scenario, result *api.Result) {
	b.t.Helper()
	for _, queue := range result.Schedule {
		for _, slot := range queue.Components {
			b.choose("=Component", fmt.Sprint(slices.IndexFunc(s.Components, func(c scenario.Component) bool { return c.Name == slot.Name })))
			b.click("=" + queue.Connection)
		}
	}
}

func TestAPackageFromShareIsMarkedAndResumed(t *testing.T) {
	s := example(t, "news")
	s.Title = "Trains & <b>\"ferries\"</b> \x01 学"
	fragment, _ := (&scenario.Link{Scenario: s}).Fragment()
	zipped := newTab(t).visit(serveSite(t) + "#" + fragment).ready().downloadPackage("predict")
	if _, m := openPackage(t, zipped); m.Organizations.Only.Item.Title != `Predict the step: Trains & <b>"ferries"</b>   学` {
		t.Errorf("the title is %q", m.Organizations.Only.Item.Title)
	}
	// PHP takes uploads of up to 2 MB unless it is told otherwise, and so does Moodle on it.
	t.Logf("the package has %d bytes", len(zipped))
	if len(zipped) >= 2_000_000 {
		t.Error("that is too large")
	}
	system, b := serveLMS(t, zipped, strict), newTab(t)
	key := solved(t, variant.Of(s, studentID), api.Options{Trace: true})

	launcher := system.enter(b)
	system.holds("", "incomplete")
	quiz := launcher.exercise()
	for question := range 4 {
		quiz.answerFromKey(key, question != 1)
		quiz.click("=Next question")
	}
	system.holds("30", "incomplete")
	launcher.audit("launcher")

	b.visit("about:blank")
	launcher = system.enter(b)
	quiz = launcher.exercise()
	quiz.sees("#why", "Question 5 of 10")
	b.tolerate("net::ERR_")
	system.suffer(commitsLost)
	quiz.answerFromKey(key, true)
	launcher.sees("#news", "could not be saved")
	system.suffer(noOutage)
	eval[any](launcher, `$("#retry").click()`) // it may just have tried by itself
	system.holds("40", "incomplete")
	for range 5 {
		quiz.click("=Next question")
		quiz.answerFromKey(key, true)
	}
	system.holds("90", "completed")
	launcher.sees("header", "Score 90%. Finished, and sent")

	said := strings.Join(b.requests(), " ") + system.record()[cmiSuspended] + quiz.text("body") +
		eval[string](b, `JSON.stringify([localStorage, sessionStorage, document.cookie])`)
	if strings.Contains(said, "example.org") {
		t.Errorf("the student's id has gone elsewhere: %s", said)
	}
	for _, url := range b.requests() {
		if strings.HasPrefix(url, "http") && !strings.HasPrefix(url, system.url) {
			t.Errorf("the package asks for %s", url)
		}
	}
}

func TestTheSingleFilePacksACourseThatAlsoRunsByItself(t *testing.T) {
	single, _ := filepath.Abs(root + "/build/packages/ncs-playground.html")
	teacher := newTab(t).visit("file://" + filepath.ToSlash(single) + "?example=local-optimum").ready()
	zipped := teacher.downloadPackage("beat")

	archive, _ := openPackage(t, zipped)
	folder := t.TempDir()
	if err := os.CopyFS(folder, archive); err != nil {
		t.Fatal(err)
	}
	alone := newTab(t)
	alone.visit("file://" + filepath.ToSlash(folder) + "/course.html")
	s := example(t, "local-optimum")
	alone.exercise().arrange(s, solved(t, s, api.Options{Solver: api.Exact}))
	alone.sees("header", "Score 100%. No course system was found")

	system := serveLMS(t, zipped, strict)
	launcher := system.enter(newTab(t).phone())
	game := launcher.exercise()
	game.arrange(s, solved(t, variant.Of(s, studentID), api.Options{}))
	game.sees("#why", "level with the heuristic")
	best := system.record()[cmiScore]
	for range 5 {
		game.click("=Undo")
	}
	game.sees("#why", "still ahead")
	launcher.click("=Finish")
	launcher.click("=Yes, finish")
	system.holds(best, "completed")
	if best == "0" {
		t.Error("a level schedule has no score")
	}
	launcher.audit("launcher on a phone")
}

func lessonsPackage(t *testing.T) []byte {
	zipped, err := os.ReadFile(root + "/build/packages/ncs-course-scorm.zip")
	if err != nil {
		t.Fatal(err)
	}
	return zipped
}

func TestThePackageOfTheLessons(t *testing.T) {
	system, b := serveLMS(t, lessonsPackage(t), strict), newTab(t)
	launcher := system.enter(b)
	pages := strings.Split(launcher.text("#contents option"), "\n")
	sources, _ := filepath.Glob(root + "/site/lessons/*.md")
	beat, exercises := slices.Index(pages, "For marks: Beat the heuristic"), len(pages)-len(sources)
	if beat < 0 || !slices.Contains(pages, "For marks: Predict the step") {
		t.Fatalf("the course has %q", pages)
	}
	const lesson = `$("#page iframe").contentDocument`
	const figure = lesson + `.querySelector("ncs-playground").shadowRoot.querySelector("iframe").contentDocument`
	launcher.until(`(` + lesson + `.querySelector("ncs-playground")?.scrollIntoView(), ` + figure + `.querySelector("[data-ready] .block"))`)
	launcher.until(figure + `.querySelector("a[data-carry]").pathname === "/content/index.html"`)
	eval[any](launcher, lesson+`.querySelector(".onward a:last-child").click()`)
	launcher.until(`$("#contents").selectedIndex === 1`)

	launcher.choose("#contents", fmt.Sprint(beat))
	link, err := scenario.ParseLink(eval[string](launcher, fmt.Sprintf(`ncsCoursePlan.pages[%d].exercise`, beat)))
	if err != nil {
		t.Fatal(err)
	}
	launcher.exercise().arrange(link.Scenario, solved(t, variant.Of(link.Scenario, studentID), api.Options{Solver: api.Exact}))
	system.holds(fmt.Sprintf("%.4g", 100/float64(exercises)), "incomplete")
	system.enter(b.visit("about:blank")).exercise().sees("#why", "this is the optimum")

	// A preview must not show a student the answers to their own problem.
	launcher = system.enter(newTab(t), "preview")
	launcher.sees("#news", "preview or a review")
	launcher.until(`!$("#page iframe").src.includes("variant")`)
}

func TestAPackageInAPopUpFindsTheCourseSystemInItsOpener(t *testing.T) {
	system, b := serveLMS(t, lessonsPackage(t), moodle), newTab(t)
	system.enter(b)
	eval[any](b, `$("iframe").remove()`)
	system.holds("", "incomplete")
	eval[any](b, `void (window.popup = open("/content/course.html"))`)
	b.until(`popup.document.querySelector("#news")?.textContent`)
	eval[any](b, `popup.document.querySelector("#next").click()`)
	if !eventually(func() bool { return system.record()["cmi.core.lesson_location"] == "1" }) {
		t.Errorf("the course system holds %v", system.record())
	}
	eval[any](b, `popup.close()`)
}
