package e2e

import (
	"path/filepath"
	"strings"
	"testing"

	"github.com/chromedp/cdproto/emulation"
	"github.com/chromedp/chromedp/kb"
)

func TestEveryLessonReadsAndItsFiguresRun(t *testing.T) {
	site := serveSite(t)
	b := newTab(t).visit(site + "lessons/")
	b.audit("contents")
	lessons := eval[[]string](b, `$$(".contents a").map((a) => a.href)`)
	if sources, _ := filepath.Glob(root + "/site/lessons/*.md"); len(lessons) != len(sources) || len(lessons) < 6 {
		t.Fatalf("%d lessons listed for %d files", len(lessons), len(sources))
	}
	for _, lesson := range lessons {
		b.visit(lesson)
		figures := b.count("ncs-playground")
		if figures == 0 {
			t.Errorf("%s has no figure", lesson)
		}
		for figure := range figures {
			embed := b.element(figure)
			embed.until(`$(".block.component, .plot svg, .track i")?.checkVisibility() && !$("[data-trouble]")`)
		}
		b.resize(360, 740)
		b.audit(lesson)
		b.resize(1366, 768)
	}

	plain := newTab(t)
	call(plain, emulation.SetScriptExecutionDisabled, emulation.SetScriptExecutionDisabledParams{Value: true})
	plain.visit(lessons[0]).sees("main", "can be sent in 59,049 ways")
	plain.visit(site+"lab/").sees("main", "These runs agree")
}

func TestTheBarsTheLineAndTheCornerByMouseTouchAndKeyboard(t *testing.T) {
	site := serveSite(t)
	for _, b := range []*tab{newTab(t), newTab(t).phone()} {
		b.visit(site + "lessons/one-number.html")
		bars := b.element(0).ready()
		bars.drag(bars.along("#front-slider", 0.5), bars.along("#front-slider", 1))
		bars.sees("#why", "33 s and 0 €")
		bars.sees("#why", "19 s over")
		bars.focus("#target-0")
		bars.press(kb.ArrowRight + kb.ArrowRight)
		bars.sees("#why", "18 s over")
		bars.sees("#gantt", "target 15 s")
		bars.audit("the bars")

		line := b.element(2).ready()
		line.sees(".under", "touches 1 s and 1 €")
		line.drag(line.along("#front-slider", 0.4), line.along("#front-slider", 0.9))
		line.sees(".under", "touches 10 s and 0 €")
		line.focus("#front-slider")
		line.press(kb.Home)
		line.sees(".under", "Weights: time 1, cost 0.")
		line.sees(".under", "Points reached: 2 of 3")

		corner := b.element(3).ready()
		corner.sees(".under", "touches 6.4 s and 0.6 €")
		fastAndDear := corner.along(".overlay", 0.1).plus(0, -60) // this scrolls, so it comes first
		corner.drag(corner.centre("#reference"), fastAndDear)
		corner.sees(".under", "touches 1 s and 1 €")
		corner.focus("#reference")
		corner.press(strings.Repeat(kb.ArrowRight+kb.ArrowDown, 30))
		corner.sees(".under", "Points reached: 3 of 3")
		corner.audit("the corner")

		b.click("details summary")
		b.until(`$("details p").checkVisibility()`)
	}
}

func TestTheFiguresFitAPhone(t *testing.T) {
	site, b := serveSite(t), newTab(t).phone()
	b.resize(390, 664)
	lessons := []string{"fast-or-cheap", "one-number", "greedy-then-exchanges", "how-good", "a-third-objective", "when-the-network-changes"}
	for _, lesson := range lessons {
		b.visit(site + "lessons/" + lesson + ".html")
		for number, size := range eval[[][2]int](b, `$$("main > figure > :first-child").map((e) => [e.scrollWidth, e.offsetHeight])`) {
			if size[0] > 390 || size[1] > 664 {
				t.Errorf("figure %d of %s takes %d × %d px", number+1, lesson, size[0], size[1])
			}
		}
	}
	front := b.visit(site + "lessons/fast-or-cheap.html").element(1).ready()
	front.focus("#front-slider")
	front.press(kb.End)
	front.sees(".under", " and 0 €")
}

// The first release stored these names for the two exercises, and 4 as the page of the second.
func TestMarksOfTheFirstReleaseOpenInTheLessonsPackage(t *testing.T) {
	const marks = "predict.9A0YPD:0.1:0:A;beat.n9CH8A:1:1:AABBB"
	system := serveLMS(t, lessonsPackage(t), strict)
	system.set(cmiSuspended, marks)
	system.set("cmi.core.lesson_location", "4")
	launcher := system.enter(newTab(t))
	launcher.sees("#contents option:checked", "For marks: Beat the heuristic")
	launcher.exercise().sees("#why", "Beat the heuristic")
	system.holds("55", "incomplete")
	if kept := system.record()[cmiSuspended]; kept != marks {
		t.Errorf("the marks have become %q", kept)
	}
}

func TestThePlaygroundLoadsNothingOfLessonsOrLab(t *testing.T) {
	b := open(t)
	b.sees("#fold-compare", "from optimal")
	for _, url := range b.requests() {
		if strings.Contains(url, "lab") || strings.Contains(url, "article") || strings.Contains(url, "packed") || strings.Contains(url, "solver") {
			t.Errorf("the playground loads %s", url)
		}
	}
}

func TestLab(t *testing.T) {
	b := open(t)
	b.choose("=Example", "energy")
	b.click("=Lab")
	b.until(`location.pathname.endsWith("/lab/") && $("#run").onclick`)
	b.audit("lab")
	native := b.text("#results")
	b.click("=Run")
	b.sees("#status", "Done")
	if inPage := b.text("#results"); inPage != native {
		t.Errorf("the page's study differs from the build's:\n%s\n%s", inPage, native)
	}

	b.fill("=Runs", "10000")
	b.until(`$("progress").value > 0`)
	b.click("=Cancel")
	b.fill("=Runs", "many")
	b.sees("#status", "runs: use a whole number")
	b.choose("=Instances", "own")
	b.fill("=Runs", "6")
	b.sees("#results", "6 runs of 8 components on 3 connections")
	b.resize(360, 740)
	b.audit("lab on a phone")
}
