package e2e

import (
	"strings"
	"testing"

	"github.com/chromedp/cdproto/network"

	"example.org/ncs/solver/api"
)

// activity is a package of Predict on the news page, with the key to the student's variant.
type activity struct {
	zipped []byte
	key    *api.Result
}

// begin opens the activity in a course system of its own, and answers some questions rightly.
func (e activity) begin(t *testing.T, script player, answers int) (system *lms, b, launcher, quiz *tab) {
	system, b = serveLMS(t, e.zipped, script), newTab(t)
	b.tolerate("net::ERR_")
	launcher = system.enter(b)
	quiz = launcher.exercise()
	quiz.answerRight(e.key, answers)
	return system, b, launcher, quiz
}

func TestNoMarkIsLost(t *testing.T) {
	e := activity{newTab(t).visit(serveSite(t) + "?example=news").ready().downloadPackage("predict"), keyFor(t, studentID)}
	t.Run("Moodle's preview leaves the attempt", e.preview)
	t.Run("Moodle gets all again on reconnecting", e.reconnect)
	t.Run("Moodle gets all again on leaving", e.leave)
	t.Run("a tab closed in an outage is made up for", e.closeInOutage)
	t.Run("the latest tab holds the attempt", e.twoTabs)
	t.Run("Open edX keeps what is completed", e.reopenInOpenEdX)
	t.Run("the last release's answers are resumed", e.resumeRelease)
}

func (e activity) preview(t *testing.T) {
	system, b := serveLMS(t, e.zipped, moodle), newTab(t)
	system.enter(b, "preview").sees("#news", "preview or a review")
	eval[any](b, `$("iframe").remove()`) // the visit ends
	system.holds("", "browsed")
	system.enter(b.visit("about:blank")).exercise().answerRight(e.key, 1)
	system.holds("10", "incomplete")

	system.enter(b.visit("about:blank"), "preview").sees("#news", "preview or a review")
	eval[any](b, `$("iframe").remove()`)
	system.holds("10", "incomplete")
}

func (e activity) reconnect(t *testing.T) {
	system, b, launcher, quiz := e.begin(t, moodle, 6)
	system.holds("60", "incomplete")
	setOffline := func(offline bool) {
		call(b, network.OverrideNetworkState, network.OverrideNetworkStateParams{
			Offline: offline, DownloadThroughput: -1, UploadThroughput: -1,
		})
	}
	system.suffer(allLost)
	setOffline(true)
	quiz.answerRight(e.key, 3)
	quiz.answerFromKey(e.key, true)
	launcher.sees("header", "Score 100%. The score could not be saved")
	system.holds("60", "incomplete")
	system.suffer(noOutage)
	setOffline(false)
	system.holds("100", "completed")
	launcher.sees("header", "Finished, and sent")
}

// stopRetries leaves the page no way to send again but the one that is tested.
func (b *tab) stopRetries() { eval[any](b, `void (window.fetch = () => new Promise(() => {}))`) }

func (e activity) leave(t *testing.T) {
	system, b, launcher, quiz := e.begin(t, moodle, 1)
	launcher.sees("#news", "Sent")
	system.suffer(commitsLost)
	quiz.answerFromKey(e.key, true)
	launcher.sees("#news", "could not be saved")
	launcher.stopRetries()
	system.suffer(noOutage)
	eval[any](b, `$("iframe").remove()`)
	// Two beacons may pass each other, and then the nearest score stays.
	if !eventually(func() bool { return strings.HasPrefix(system.record()[cmiScore], "20") }) {
		t.Errorf("the gradebook has %v", system.record())
	}
}

func (e activity) closeInOutage(t *testing.T) {
	for _, script := range []player{moodle, openEdX} {
		system, b, launcher, quiz := e.begin(t, script, 1)
		system.holds("10", "incomplete")
		launcher.sees("#news", "Sent")
		system.suffer(allLost)
		quiz.answerRight(e.key, 2)
		launcher.sees("#news", "could not be saved")
		b.visit("about:blank")
		system.suffer(noOutage)
		system.enter(b).exercise().sees("#why", "Question 4 of")
		system.holds("30", "incomplete")
	}
}

func (e activity) twoTabs(t *testing.T) {
	for _, script := range []player{moodle, strict} {
		system, older, olderLauncher, _ := e.begin(t, script, 1)
		system.holds("10", "incomplete")
		quiz := system.enter(older.sibling()).exercise()
		olderLauncher.sees("#news", "in another tab")
		olderLauncher.until(`!$("#page iframe")`)
		quiz.answerRight(e.key, 2)
		system.holds("30", "incomplete")

		// The older page still has the old marks, so reloading its frame must not win the attempt back.
		eval[any](older, `new Promise((done) => { $("iframe").onload = () => done(); frames[0].location.reload() })`)
		older.until(`frames[0].document.querySelector("#news.error, #score[hidden]") && !frames[0].document.querySelector("iframe")`)
		system.enter(older.visit("about:blank")).exercise().sees("#why", "Question 4 of")
		system.holds("30", "incomplete")
	}
}

func (e activity) reopenInOpenEdX(t *testing.T) {
	system, b, launcher, _ := e.begin(t, openEdX, 2)
	launcher.click("=Finish")
	launcher.click("=Yes, finish")
	system.holds("20", "completed")
	launcher = system.enter(b.visit("about:blank"))
	launcher.sees("#news", "Finished")
	eval[any](b, `API.settled()`)
	system.holds("20", "completed")

	launcher.exercise().answerFromKey(e.key, true)
	eval[any](b, `API.settled()`)
	if got := system.record()[published]; got != "30" {
		t.Errorf("the gradebook has %s after the third right answer", got)
	}
}

func (e activity) resumeRelease(t *testing.T) {
	system, b := serveLMS(t, e.zipped, openEdX), newTab(t)
	exercise := eval[string](system.enter(b), `ncsCoursePlan.pages[0].exercise`)
	eval[any](b, `API.settled()`)
	b.visit("about:blank")
	system.set(cmiSuspended, "predict."+exercise[len(exercise)-6:]+":0.1:0:AA")
	system.set(cmiStatus, "completed")
	system.enter(b).exercise().sees("#why", "Question 3 of")
	eval[any](b, `API.settled()`)
	if kept := system.record(); kept[cmiStatus] != "completed" {
		t.Errorf("the gradebook has %v", kept)
	}
}

func TestTheLinksOfTheLessonsLeadAright(t *testing.T) {
	system, b := serveLMS(t, lessonsPackage(t), openEdX), newTab(t)
	b.visit(system.url + "/content/index.html").ready().imports()
	b.click("=Close")
	b.click("=Lessons")
	b.until(`$$(".contents a").length >= 6`)
	b.click("=Lab")
	b.runsAStudy()
}
