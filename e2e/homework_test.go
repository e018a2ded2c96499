package e2e

import (
	"strings"
	"testing"

	"example.org/ncs/internal/scenarios/variant"
	"example.org/ncs/solver/api"
	"example.org/ncs/solver/scenario"
)

// setExercise returns the link that a teacher gives out for Predict on the news page.
func (b *tab) setExercise(site string, sameForAll bool) string {
	b.t.Helper()
	b.visit(site + "?example=news").ready()
	b.click("=Share")
	b.click("=Course package")
	if sameForAll {
		b.click(".checks input")
	}
	link := eval[string](b, `$("#share-exercise").value`)
	b.click("=Close")
	return link
}

func keyFor(t *testing.T, student string) *api.Result {
	return solved(t, variant.Of(example(t, "news"), student), api.Options{Trace: true})
}

// answerRight answers so many questions, and turns to the next.
func (b *tab) answerRight(key *api.Result, questions int) {
	b.t.Helper()
	for range questions {
		b.answerFromKey(key, true)
		b.click("=Next question")
	}
}

func (b *tab) handIn() string {
	b.t.Helper()
	b.click("=Hand in")
	return eval[string](b, `$("#hand-in-link").value`)
}

func newsLink(t *testing.T, site string, link scenario.Link) string {
	link.Scenario = example(t, "news")
	fragment, err := link.Fragment()
	if err != nil {
		t.Fatal(err)
	}
	return site + "#" + fragment
}

func TestAStudentHandsInAndTheTeacherSeesTheScore(t *testing.T) {
	teacher := newTab(t)
	student := newTab(t).phone().visit(teacher.setExercise(serveSite(t), false)).ready()
	student.audit("whose problem")
	student.fill("#variant", "Ada Lovelace")
	key := keyFor(t, "Ada Lovelace")
	for question := range 10 {
		if question > 0 {
			student.click("=Next question")
		}
		student.answerFromKey(key, question%4 > 0)
	}
	link := student.handIn()
	student.click("=Copy")
	student.sees("#why", "Copied")
	student.audit("handed in")

	teacher.visit(link).ready()
	teacher.sees("#why", "Your score: 7 of 10")
	teacher.sees("#score", "assigned work, as handed in · variant Ada Lovelace")
	teacher.click("=Question 5: wrong")
	teacher.sees("#why", "Not quite: you chose")
}

func TestAnswersOutliveTheTabAndStayWithTheirStudent(t *testing.T) {
	site := serveSite(t)
	for sameForAll, key := range map[bool]*api.Result{false: keyFor(t, "Ada"), true: keyFor(t, "")} {
		first := newTab(t)
		link := first.setExercise(site, sameForAll)
		first.visit(link).ready().fill("#variant", "Ada")
		first.answerRight(key, 3)
		first.reload().fill("#variant", "Bob")
		first.sees("#why", "Question 1 of")
		first.click(".numbers button")
		first.reload().fill("#variant", " Ada")
		first.sees("#why", "Question 4 of")
		first.sees("#score", "Score 30%")

		// What one tab reveals, the other cannot answer again.
		second := first.sibling().visit(link).ready()
		second.fill("#variant", "Ada")
		second.answerFromKey(key, false)
		first.sees("#why", "Question 5 of")
		first.sees("#score", "Score 30%")
		if stored := eval[string](first, `JSON.stringify([localStorage, sessionStorage])`); strings.Contains(stored, "Ada") {
			t.Errorf("the next student can read a name in %s", stored)
		}
	}
}

func TestPracticeOutlivesAReloadButIsNotLeftToTheNextVisitor(t *testing.T) {
	site := serveSite(t)
	b := newTab(t).visit(site + "?example=news").ready()
	b.click("=More")
	b.click("[data-fold=exercises] > summary")
	b.click("=Predict the step")
	b.answerRight(keyFor(t, ""), 2)
	b.reload().sees("#why", "Question 3 of")
	b.sibling().visit(newsLink(t, site, scenario.Link{View: "predict"})).ready().sees("#why", "Question 1 of")
	b.click("=Leave the exercise")
	if b.reload().count("#score") > 0 {
		t.Error("a reload returns to an exercise that was left")
	}

	embed := newTab(t).visit(site + "embed.html?example=news&view=predict").ready()
	embed.answerRight(keyFor(t, ""), 1)
	embed.reload().sees("#why", "Question 2 of")
}

func TestAssignedWorkHasNoEasyWayToFullMarks(t *testing.T) {
	site, b := serveSite(t), newTab(t)
	set := b.setExercise(site, false)
	b.visit(set+"&step=29").ready().sees("#notice", "has been changed since the exercise was set")

	// The second link is of the kind that earlier releases gave out.
	var handedIn string
	for _, link := range []string{set, newsLink(t, site, scenario.Link{View: "predict", Variant: "*"})} {
		b = newTab(t).visit(link).ready()
		b.fill("#variant", "Ada")
		b.answerFromKey(keyFor(t, "Ada"), false)
		for _, way := range []string{"Start again", "Leave the exercise", "Share", "Example", "Take the tour"} {
			if b.count("="+way) > 0 {
				t.Errorf("assigned work offers %q", way)
			}
		}
		handedIn = b.handIn()
	}

	b.visit(handedIn).sees("#score", "as handed in")
	b.click(".numbers button")
	b.sees("#notice", "has been handed in")
	b.sees("#why", "Question 2 of")
	b.visit(handedIn+"&restarts=0&answers=AA").sees("#why", "changed since it was handed in")
}

func TestAHandInShowsRestartsAndALateStart(t *testing.T) {
	b := newTab(t).visit(newsLink(t, serveSite(t), scenario.Link{View: "predict", Step: new(29)})).ready()
	b.answerFromKey(keyFor(t, ""), false)
	b.click("=Start again")
	b.reload().answerFromKey(keyFor(t, ""), true)
	newTab(t).visit(b.handIn()).ready().sees("#score", "begun after step 29, not at the start · started again 1 time")
}

func TestAStudentIsToldIfAnswersCannotBeSaved(t *testing.T) {
	b := newTab(t).beforeScripts(`Storage.prototype.setItem = () => { throw new DOMException("full", "QuotaExceededError") }`)
	b.visit(newsLink(t, serveSite(t), scenario.Link{View: "predict", Variant: "Ada"})).ready().answerFromKey(keyFor(t, "Ada"), true)
	b.sees("#notice", "answers cannot be saved")
}
